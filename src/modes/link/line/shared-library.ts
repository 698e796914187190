// The words of the link of a shared library or module.
import { basename } from 'node:path';
import type { Part, Step } from '../../../plan/steps.ts';
import { because, type Context } from '../../context.ts';
import type { LinkRequest } from '../arguments/index.ts';
import type { LibraryTarget } from '../arguments/target.ts';
import { type LinkInputs, objectsOf } from '../inputs/index.ts';
import { archiveOf } from '../inputs/library.ts';
import { gatherMembers } from '../inputs/members.ts';
import { planExports } from './exports.ts';
import { placeLibraries } from './libraries.ts';
import { buildRunPath, finalRunPath } from './run-paths.ts';

export interface SharedLine {
  /** What makes the files that the words name: unpacked members, and the export list. */
  readonly preparation: readonly Step[];
  readonly parts: readonly Part[];
  readonly exportList: string | undefined;
  readonly importLibrary: string;
  /** As linked, it has something of the build tree in it. */
  readonly differsWhenInstalled: boolean;
}

export function sharedLine(inputs: LinkInputs, target: LibraryTarget, context: Context): SharedLine {
  const { config, disk } = context;
  const { request } = inputs;
  const archives = inputs.absorbed.map((library) => archiveOf(library, context));
  const table = inputs.preloadTable ? [inputs.preloadTable] : [];
  const unpacked = gatherMembers(
    [],
    config.whole_archive_flag_spec.empty ? archives : [],
    `${request.scratch}-shared`,
    disk,
  );
  const whole = archives.map((convenience) => ({
    words: config.whole_archive_flag_spec.fill({ wl: config.wl, convenience }),
    why: `all of ${basename(convenience)} becomes part of the library`,
  }));
  const extraObjects = [{ words: [...table, ...unpacked.files] }, ...whole];
  const { body, linked, loaded } = placeLibraries(
    inputs,
    { objects: 'pic', extraObjects, hasLoader: true, prefersStatic: () => false },
    context,
  );

  const toBuildTree =
    request.relinking || config.install_method === 'copy' ? [] : buildRunPath(loaded, request.objdir, context);
  const toHost =
    toBuildTree.length && config.install_method === 'relink' ? [] : finalRunPath(inputs, linked, ['-R'], context);
  const exports = planExports(
    inputs,
    [...objectsOf(inputs.given, 'pic'), ...table, ...archives],
    target.names.soname,
    context,
  );
  const importLibrary = `${request.objdir}/${target.names.libraryNames[0]}`;
  return {
    preparation: [...unpacked.steps, ...exports.steps],
    parts: [...toBuildTree, ...toHost, ...body, ...identity(request, target, importLibrary, context), ...exports.parts],
    exportList: exports.file,
    importLibrary,
    differsWhenInstalled: toBuildTree.length > 0,
  };
}

/** The flags that make the output a shared library with this name and version. They come last, so they hold. */
function identity(request: LinkRequest, { names, libdir }: LibraryTarget, implib: string, context: Context): Part[] {
  const { config } = context;
  const { wl, pic_flag } = config;
  const isBundle = request.has('-module') && !config.module_flag_spec.empty;
  const kind = isBundle ? 'module_flag_spec' : 'shared_flag_spec';
  const { current, revision } = names.version;
  const versions = { wl, compatibility_version: `${current + 1n}`, current_version: `${current + 1n}.${revision}` };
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
