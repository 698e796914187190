// A program: linked where it is asked for, or in the objdir behind a wrapper if it needs the build tree's libraries.
import { basename, dirname } from 'node:path';
import { UserError } from '../../errors.ts';
import { unique } from '../../paths.ts';
import type { Part, Step } from '../../plan/steps.ts';
import { companionScript } from '../../wrappers/executable.ts';
import { remark, warn } from '../context.ts';
import { linkStep, linkWhole } from './command.ts';
import { isLibrary, librariesOf, type LibraryEntry } from './dependencies.ts';
import { exportedSymbols } from './exports.ts';
import { type Job, objectsOf, userLinkerOptions } from './job.ts';
import type { Library } from './library.ts';
import { type LinkLine, linkLine } from './link-line.ts';
import { asRoots, type Module, programModules, tableModule, tableObject, tableSteps } from './preload.ts';
import { VERSION_FLAGS, wantsStatic } from './request.ts';
import { absoluteDirectory, buildRunPath, finalRunPath, linkPath, loadedLibraries } from './run-paths.ts';
import { planWrapper } from './wrapper.ts';

const PROGRAM = '@PROGRAM@';

export function planProgram(job: Job): Step[] {
  const { request, context, objdir } = job;
  const { config } = context;
  const output = request.output.endsWith(config.exeext) ? request.output : request.output + config.exeext;
  const { preloaded, opened } = programModules(job);
  const hasTable =
    request.all('-dlopen').length + request.all('-dlpreopen').length + preloaded.length + opened.length > 0;
  const line = programLine(job, preloaded, hasTable);
  const table = hasTable ? preloadTable(job, preloaded, line) : [];

  const loaded = loadedLibraries(job, line.shared);
  const asked = (['-rpath', '-R'] as const).flatMap((flag) =>
    request.all(flag).map((directory) => absoluteDirectory(flag, directory, context)),
  );
  const toHost = finalRunPath(job, line, asked);
  const body = [...ownFlags(job), ...linkPath(loaded, line, context), ...line.parts];
  const real = `${objdir}/${basename(output)}`;
  if (request.relinking)
    return [...table, ...linkStep(job, [...body, ...toHost], `${real}T`, 'link the program for its installed place')];

  // A DLL has no run path of its own, so the wrapper must also serve those that the modules load.
  const served = config.import_library
    ? loadedLibraries(job, [...line.shared, ...asRoots(opened).filter(isLibrary)])
    : loaded;
  const needy = served.filter(({ input }) => config.import_library || input.library.place !== 'installed');
  const forget: Step = {
    kind: 'remove',
    paths: [companionScript(output, config.objdir)].filter(context.disk.exists),
    why: 'the program has no wrapper now',
  };
  if (!needy.length || !config.shlibpath_var) {
    return [
      forget,
      ...table,
      ...linkWhole(
        job,
        [...body, ...toHost],
        output,
        'link the program; it needs no library of the build tree, and so no wrapper',
      ),
    ];
  }
  if (request.has('-no-install') && !config.build_run_path_flag_spec.empty) {
    const pinned = {
      words: config.pinned_run_path_flag_spec.fill(config),
      why: `${config.shlibpath_var} must not swap in another copy`,
    };
    const parts = [
      ...buildRunPath(loaded, dirname(output), context, true),
      ...body,
      ...(config.hardcode_libdir_separator ? [] : toHost),
      pinned,
    ];
    return [
      forget,
      ...table,
      ...linkWhole(job, parts, output, 'link the program; with -no-install a run path does the work of a wrapper'),
    ];
  }

  const unfindable = unique(librariesOf(needy).map(({ file }) => basename(file)));
  remark(context, `${output} has a wrapper, because the loader would not find ${unfindable.join(' ')} by itself`);
  const toBuildTree = needsOwnRunPath(job, toHost, needy) ? buildRunPath(loaded, objdir, context) : [];
  const relinks = toBuildTree.length > 0 && config.install_method === 'relink';
  return [
    { kind: 'remove', paths: [output], why: 'make must not take the old wrapper for the result' },
    { kind: 'make-directory', path: objdir, why: 'hold the real program' },
    ...table,
    ...linkStep(job, [...toBuildTree, ...body, ...(relinks ? [] : toHost)], real, 'link the real program'),
    ...planWrapper(job, output, librariesOf(needy), librariesOf(line.shared), relinks),
  ];
}

function programLine(job: Job, preloaded: readonly Module[], hasTable: boolean): LinkLine {
  const { request } = job;
  const weak = librariesOf(job.roots).flatMap(({ la }) => la.weakNames.map((name) => basename(name)));
  const fromModule = ({ parent }: LibraryEntry): boolean =>
    !!parent && (preloaded.includes(parent.input) || fromModule(parent));
  return linkLine(job, {
    extraRoots: asRoots(preloaded),
    objects: wantsStatic(request) ? 'nonPic' : 'pic',
    extraObjects: hasTable ? [{ words: [tableObject(job)], why: 'the table of preloaded symbols' }] : [],
    provided: (entry) => fromModule(entry) && weak.includes(basename(entry.input.library.file)),
    prefersStatic: ({ place }) =>
      request.has('-all-static') ||
      request.has('-static-libtool-libs') ||
      (request.has('-static') && place === 'build-tree'),
  });
}

function preloadTable(job: Job, preloaded: readonly Module[], line: LinkLine): Step[] {
  const { request, context } = job;
  const opensItself = request.has('-all-static') ? context.config.dlopen_self_static : context.config.dlopen_self;
  const listsItself =
    request.all('-dlpreopen').includes('self') || (request.all('-dlopen').includes('self') && !opensItself);
  const shared = new Set<Library>(librariesOf(line.shared));
  return tableSteps(job, PROGRAM, [
    ...(listsItself ? [{ name: PROGRAM, symbols: exportedSymbols(job, objectsOf(job, 'pic')) }] : []),
    ...preloaded.map((module) => tableModule(module, (library) => shared.has(library), job)),
  ]);
}

function ownFlags({ request, context }: Job): Part[] {
  const { config } = context;
  for (const flag of VERSION_FLAGS) {
    if (request.last(flag) !== undefined) warn(context, `'${flag}' is ignored for programs`);
  }
  for (const flag of ['-module', '-avoid-version', '-no-undefined', '-no-fast-install'] as const) {
    if (request.has(flag)) remark(context, `dropped ${flag}: it means nothing for this program`);
  }
  const opensItself = [...request.all('-dlopen'), ...request.all('-dlpreopen')].some(
    (word) => word === 'self' || word === 'force',
  );
  // A static program has no dynamic symbols, and with this flag would ask for a loader that it cannot use.
  const exporting = (request.has('-export-dynamic') || opensItself) && !request.has('-all-static');
  return [
    { words: request.has('-all-static') ? config.link_static_flag : [], why: 'from -all-static' },
    {
      words: exporting ? config.export_dynamic_flag_spec.fill(config) : [],
      why: "let modules see the program's symbols",
    },
  ];
}

/** Whether the wrapper's variable is not enough: a run path may beat it, or it cannot hold the directory. */
function needsOwnRunPath(job: Job, toHost: readonly Part[], needy: readonly LibraryEntry[]): boolean {
  const { config, environment } = job.context;
  const unlistable = librariesOf(needy).find(({ loadDirectory }) =>
    (config.path_style === 'windows' ? /;/ : /[:;]/).test(loadDirectory),
  );
  if (unlistable && !config.run_path_origin) {
    throw new UserError(
      `${config.shlibpath_var} cannot hold '${unlistable.loadDirectory}'`,
      "build in a directory with no ':' or ';' in its name",
    );
  }
  if (config.install_method !== 'edit-run-path') return config.install_method === 'relink';
  const options = userLinkerOptions(job);
  const tags = options.findLast((option) => /^--?(en|dis)able-new-dtags$/.test(option));
  const yields = tags ? tags.includes('enable') : config.shlibpath_overrides_runpath;
  const hasRunPath =
    toHost.some(({ words }) => words.length) ||
    options.some((option) => /^(--?rpath(=|$)|-R)/.test(option)) ||
    !!environment.LD_RUN_PATH;
  return !!unlistable || (hasRunPath && !yields);
}
