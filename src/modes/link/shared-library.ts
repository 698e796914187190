// The link of a shared library or module, and the names that lead to it.
import { basename } from 'node:path';
import { unique } from '../../paths.ts';
import type { Part, Step } from '../../plan/steps.ts';
import { because } from '../context.ts';
import { gatherMembers } from './archive.ts';
import { linkStep } from './command.ts';
import type { Entry, LibraryEntry } from './dependencies.ts';
import { planExports } from './exports.ts';
import { type Job, objectsOf } from './job.ts';
import { linkLine } from './link-line.ts';
import { absoluteDirectory, buildRunPath, finalRunPath, linkPath, loadedLibraries } from './run-paths.ts';
import type { LibraryNames } from './versions.ts';

/** What a library is made of, besides the objects on its command line. */
export interface Contents {
  readonly objects: readonly string[];
  /** Archives that become part of it. */
  readonly archives: readonly string[];
  readonly modules: readonly Entry[];
  readonly provided: (entry: LibraryEntry) => boolean;
}

export interface SharedLink {
  readonly steps: readonly Step[];
  /** As linked, it has something of the build tree in it. */
  readonly differsWhenInstalled: boolean;
}

export function planSharedLibrary(job: Job, names: LibraryNames, libdir: string, contents: Contents): SharedLink {
  const { request, context, objdir } = job;
  const { config } = context;
  const { wl } = config;
  const unpacked = gatherMembers(
    { ...job, scratch: `${job.scratch}-shared` },
    [],
    config.whole_archive_flag_spec.empty ? contents.archives : [],
  );
  const whole = contents.archives.map((convenience) => ({
    words: config.whole_archive_flag_spec.fill({ wl, convenience }),
    why: `all of ${basename(convenience)} becomes part of the library`,
  }));
  const line = linkLine(job, {
    extraRoots: contents.modules,
    objects: 'pic',
    extraObjects: [{ words: [...contents.objects, ...unpacked.files] }, ...whole],
    provided: contents.provided,
    prefersStatic: () => false,
  });
  const loaded = loadedLibraries(job, line.shared);
  const toBuildTree =
    request.relinking || config.install_method === 'copy' ? [] : buildRunPath(loaded, objdir, context);
  const asked = request.all('-R').map((directory) => absoluteDirectory('-R', directory, context));
  const toHost = toBuildTree.length && config.install_method === 'relink' ? [] : finalRunPath(job, line, asked);
  const exports = planExports(job, [...objectsOf(job, 'pic'), ...contents.objects, ...contents.archives], names.soname);

  const implib = `${objdir}/${names.libraryNames[0]}`;
  const parts = [
    ...toBuildTree,
    ...toHost,
    ...linkPath(loaded, line, context),
    ...line.parts,
    ...identity(job, names, libdir, implib),
    ...exports.parts,
  ];
  const output = `${objdir}/${names.binary}${request.relinking ? 'T' : ''}`;
  const importer = exports.file ? config.import_library_command.fill({ implib, export_symbols: exports.file }) : [];
  const links = request.relinking || config.import_library ? [] : unique(names.libraryNames).slice(1);
  return {
    differsWhenInstalled: toBuildTree.length > 0,
    steps: [
      ...unpacked.steps,
      ...exports.steps,
      ...linkStep(job, parts, output, 'link the shared library'),
      ...(importer.length
        ? [{ kind: 'run', argv: importer, makes: implib, why: 'make the import library' } as const]
        : []),
      ...links.map((link): Step => ({
        kind: 'symlink',
        path: `${objdir}/${link}`,
        target: names.binary,
        why: `give ${names.binary} its name ${link}`,
      })),
    ],
  };
}

/** The flags that make the output a shared library with this name and version. They come last, so they hold. */
function identity({ request, context }: Job, names: LibraryNames, libdir: string, implib: string): Part[] {
  const { config } = context;
  const { wl, pic_flag } = config;
  const isBundle = request.has('-module') && !config.module_flag_spec.empty;
  const kind = isBundle ? 'module_flag_spec' : 'shared_flag_spec';
  const { current, revision } = names.version;
  const versions = { wl, compatibility_version: `${current + 1}`, current_version: `${current + 1}.${revision}` };
  return [
    {
      words: config[kind].fill({ wl, pic_flag, libdir, implib, soname: names.soname }),
      why: `make a shared library (${because(context, kind)})`,
    },
    {
      words: names.versioned && !isBundle ? config.version_flag_spec.fill(versions) : [],
      why: 'the version, as this platform records it',
    },
    {
      words: request.has('-no-undefined') ? [] : config.allow_undefined_flag.fill({ wl }),
      why: '-no-undefined is not given',
    },
  ];
}
