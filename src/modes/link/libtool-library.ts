// `-o libfoo.la`: a shared library, a static one or both, or a convenience library; then the .la that names them.
import { basename } from 'node:path';
import type { LaFile } from '../../formats/libtool/la.ts';
import { stem, unique } from '../../paths.ts';
import type { Step } from '../../plan/steps.ts';
import { requireSharedLibraries } from '../compile.ts';
import { because, remark, warn } from '../context.ts';
import { archiveSteps, gatherMembers, plainArchives } from './archive.ts';
import { relinkCommand } from './command.ts';
import { type Entry, expand, librariesOf, type LibraryEntry } from './dependencies.ts';
import { flagsToPassOn } from './inherited.ts';
import { archiveOf, type Job, objectsOf } from './job.ts';
import { controlFileSteps, recordedDependencies, recordedModules, staleFiles } from './la-files.ts';
import { isConvenience, type Library } from './library.ts';
import { asRoots, type Module, namedModules, tableModule, tableObject, tableSteps } from './preload.ts';
import { VERSION_FLAGS, wantsStatic } from './request.ts';
import { absoluteDirectory } from './run-paths.ts';
import { type Contents, planSharedLibrary } from './shared-library.ts';
import { libraryNames } from './versions.ts';

export function planLibtoolLibrary(job: Job): Step[] {
  const { request, context, objdir } = job;
  const { config } = context;
  const [rpath, ...otherRpaths] = unique(request.all('-rpath'));
  if (otherRpaths.length)
    warn(context, `a library is installed in one place, so '-rpath ${otherRpaths[0]}' is ignored`);
  const libdir = rpath === undefined ? '' : absoluteDirectory('-rpath', rpath, context);
  const versionFlag = VERSION_FLAGS.find((flag) => request.last(flag));
  if (versionFlag && !libdir)
    warn(context, `'${versionFlag}' is ignored for convenience libraries, which have no -rpath`);
  const names = libraryNames(request, config);
  const shared = buildsShared(job, libdir);
  const archived = !shared || (config.build_old_libs && !request.has('-shared'));

  const modules = namedModules(job, '-dlpreopen');
  const closure = expand([...job.roots, ...asRoots(modules)], job.inputs, { follows: () => true });
  const contents = contentsOf(job, modules, closure);
  const isShared = (library: Library): boolean => !!library.shared;
  const table = modules.length
    ? tableSteps(
        job,
        stem(request.output),
        modules.map((module) => tableModule(module, isShared, job)),
      )
    : [];
  const sharedLink = shared ? planSharedLibrary(job, names, libdir, contents) : undefined;
  if (request.relinking) return [...table, ...(sharedLink?.steps ?? [])];

  // A convenience library may end up in a shared one, so it holds position-independent code.
  const which = libdir || wantsStatic(request) || !config.build_libtool_libs ? 'nonPic' : 'pic';
  const moduleObjects = modules.flatMap((module) => (module.kind === 'object' ? [module[which]] : []));
  const members = archived
    ? gatherMembers(
        job,
        [...objectsOf(job, which), ...moduleObjects, ...contents.objects],
        [...contents.archives, ...(libdir ? localArchives(job) : [])],
      )
    : undefined;
  const staticSteps = members
    ? [...members.steps, ...archiveSteps(job, `${objdir}/${names.archive}`, members.files)]
    : [];

  const la: LaFile = {
    dlname: shared ? names.soname : '',
    libraryNames: shared ? names.libraryNames : [],
    oldLibrary: archived ? names.archive : '',
    inheritedFlags: flagsToPassOn(closure),
    dependencies: recordedDependencies(job, closure, contents),
    weakNames: request.all('-weak'),
    version: libdir ? names.version : undefined,
    installed: false,
    module: request.has('-module'),
    dlopen: recordedModules(job, closure),
    dlpreopen: [],
    libdir,
    relinkCommand: sharedLink?.differsWhenInstalled ? relinkCommand(job) : '',
    host: config.host,
  };
  return [
    {
      kind: 'remove',
      paths: staleFiles(job, la),
      why: 'make must not take an old .la for the result',
    },
    { kind: 'make-directory', path: objdir, why: 'hold the libraries' },
    ...table,
    {
      kind: 'together',
      branches: [sharedLink?.steps ?? [], staticSteps],
      why: 'the two libraries do not depend on each other',
    },
    ...controlFileSteps(job, la, librariesOf(closure)),
  ];
}

/** An archive of the build tree will not be there for the installed library's users, so its members go along. */
function localArchives(job: Job): string[] {
  return plainArchives(job).filter((path) => !path.startsWith('/'));
}

function buildsShared({ request, context }: Job, libdir: string): boolean {
  const { config } = context;
  const name = basename(request.output);
  if (request.has('-shared')) requireSharedLibraries(context);
  const staticOnly = (reason: string, tell = remark): false => (
    tell(context, `${name} is static only: ${reason}`),
    false
  );
  if (!libdir) return staticOnly('with no -rpath it is a convenience library');
  if (wantsStatic(request)) return staticOnly('a -static flag is given');
  if (config.shared_flag_spec.empty)
    return staticOnly(
      `no descriptor says how to link shared libraries for ${config.host}; see docs/platforms.md`,
      warn,
    );
  if (!config.build_libtool_libs) return staticOnly(because(context, 'build_libtool_libs'));
  if (!request.has('-no-undefined') && config.allow_undefined_flag.fill(config)[0] === 'unsupported') {
    return staticOnly(
      `a shared library for ${config.host} can have no undefined symbols; add -no-undefined if it has none`,
      warn,
    );
  }
  return true;
}

function contentsOf(job: Job, modules: readonly Module[], closure: readonly Entry[]): Contents {
  const preloaded = librariesOf(asRoots(modules));
  const named = librariesOf(job.roots);
  const absorbed = new Set([...named.filter(isConvenience), ...preloaded.filter(({ shared }) => !shared)]);
  const weak = [...job.request.all('-weak'), ...librariesOf(closure).flatMap(({ la }) => la.weakNames)].map((name) =>
    basename(name),
  );
  const isWeak = ({ parent, input }: LibraryEntry): boolean =>
    !!parent && preloaded.length > 0 && weak.includes(basename(input.library.file));
  return {
    objects: modules.length ? [tableObject(job)] : [],
    archives: [...absorbed].map((library) => archiveOf(library, job.context)),
    modules: asRoots(modules),
    provided: (entry) => absorbed.has(entry.input.library) || isWeak(entry),
  };
}
