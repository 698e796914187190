// The words of a program's link, and how the program will find the libraries of the build tree.
import { unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { UserError } from '../../../errors.ts';
import type { Renaming } from '../../../formats/build-names.ts';
import { basename, isAbsolute } from '../../../paths.ts';
import { type Context, remark, warn } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import type { DirectRecord } from '../../../wrappers/direct-record.ts';
import type { LinkRequest } from '../arguments/index.ts';
import type { ProgramTarget } from '../arguments/target.ts';
import { wantsStatic } from '../arguments/words.ts';
import { isLibrary, librariesOf } from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import type { Library } from '../inputs/library.ts';
import { asRoots } from '../inputs/modules.ts';
import { buildRunPath, inBuildTreeOnly } from './build-run-path.ts';
import { directLink, obstacleToDirect } from './direct.ts';
import { type Choices, loadedLibraries, type Placed, placeLibraries } from './libraries.ts';
import { displacedRunPath, finalRunPath, hasRunPath, isRelativeRunPath, runPathYields } from './run-paths.ts';

export interface ProgramLine {
  readonly kind: 'program';
  readonly inputs: LinkInputs;
  readonly target: ProgramTarget;
  /** `final` needs no library of the build tree. `pinned` finds them by a run path, and `wrapped` by a wrapper. */
  readonly form: 'final' | 'pinned' | 'wrapped';
  readonly parts: readonly Part[];
  readonly linked: readonly Library[];
  /** The libraries and modules that the loader would not find by itself. */
  readonly unfindable: readonly Library[];
  /** What install has to undo in a `pinned` program. */
  readonly record?: DirectRecord;
  readonly renamed?: readonly Renaming[];
  /** Install has to link the program again. */
  readonly relinks: boolean;
  readonly hasBuildRunPath: boolean;
}

export function programLine(
  inputs: LinkInputs,
  target: ProgramTarget,
  inherited: readonly Part[],
  context: Context,
): ProgramLine {
  const { config } = context;
  const { request, preloadTable } = inputs;
  const cannotLoad = lacksLoadingFlag(request, config);
  const choices: Choices = {
    objects: wantsStatic(request) ? 'nonPic' : 'pic',
    extraObjects: preloadTable ? [{ words: [preloadTable], why: 'the table of preloaded symbols' }] : [],
    inherited,
    hasLoader: !target.isStatic,
    prefersStatic: ({ place }) =>
      target.isStatic ||
      cannotLoad ||
      request.has('-all-static') ||
      request.has('-static-libtool-libs') ||
      (request.has('-static') && place === 'build-tree'),
  };
  const placed = placeLibraries(inputs, choices, context);
  const loading = cannotLoad && placed.linked.length ? [config.loading_program_flag] : [];
  const body = [
    ...ownFlags(request, target, config),
    { words: loading, why: 'let the program load libraries' },
    ...placed.body,
  ];
  const runPath = target.isStatic ? [] : finalRunPath(inputs, placed.linked, context);
  // A relative directory goes before those of -Wl,-rpath too.
  const leading =
    request.linker.runPaths.some(isAbsolute) && !config.hardcode_libdir_separator
      ? runPath.filter(isRelativeRunPath)
      : [];
  body.unshift(...leading);
  const toHost = runPath.filter((part) => !leading.includes(part));
  const libraries = unfindableLibraries(inputs, placed, config);
  const modules = asRoots(inputs.opened)
    .filter(isLibrary)
    .filter(({ input }) => input.library.place !== 'installed');
  const unfindable = unique([...libraries, ...librariesOf(modules)]);
  const line = {
    kind: 'program',
    inputs,
    target,
    linked: librariesOf(placed.linked),
    unfindable,
    relinks: false,
    hasBuildRunPath: false,
  } as const;
  // GNU's script leaves a program that has only modules to find as it is, and its package may count on that.
  const opensModules = modules.length > 0 && (context.switches.noWrappers || !config.hasGnuScript);
  // Modules alone are no reason for a wrapper, since a Makefile may take the output for the program itself.
  const hasOnlyModules = opensModules && !libraries.length;
  const wantsDirect = context.switches.noWrappers || hasOnlyModules;
  // For a program that is never installed, any run path will do, if the platform has one.
  const staysHere = request.has('-no-install') && !config.build_run_path_flag_spec.empty;
  const obstacle =
    wantsDirect || (staysHere && config.install_method === 'edit-names')
      ? obstacleToDirect(inputs, context)
      : undefined;
  const isDirect = wantsDirect && !obstacle;
  const standsAlone = request.relinking || target.isDevice;
  if (standsAlone || !(libraries.length || (hasOnlyModules && isDirect)) || !config.shlibpath_var)
    return { ...line, form: 'final', parts: [...body, ...toHost] };

  if (isDirect || (staysHere && !(obstacle && config.install_method === 'edit-names'))) {
    const { before, after, record, renamed } = directLink(inputs, placed, target.file, context);
    const oneFlagOnly = config.hardcode_libdir_separator && config.install_method !== 'edit-run-path';
    const parts = [
      ...before,
      ...body,
      ...(oneFlagOnly ? [] : toHost),
      ...displacedRunPath(inputs, before, toHost, context),
      ...after,
    ];
    return { ...line, form: 'pinned', parts, record, renamed, hasBuildRunPath: true };
  }

  if (obstacle) warn(context, `${target.file} gets a wrapper after all: ${obstacle}`);
  const names = unique(unfindable.map(({ file }) => basename(file)));
  remark(context, `${target.file} has a wrapper, because the loader would not find ${names.join(' ')} by itself`);
  // A run path that beats the wrapper's variable does so for dlopen too. But modules are not worth a relink.
  const searched = [...placed.loaded, ...(config.install_method === 'relink' ? [] : modules)];
  const toBuildTree = needsOwnRunPath(inputs, toHost, unfindable, context)
    ? buildRunPath(inBuildTreeOnly(searched), request.objdir, request, context).parts
    : [];
  const relinks = toBuildTree.length > 0 && config.install_method === 'relink';
  return {
    ...line,
    form: 'wrapped',
    parts: [
      ...toBuildTree,
      ...body,
      ...(relinks ? [] : toHost),
      ...displacedRunPath(inputs, toBuildTree, toHost, context),
    ],
    relinks,
    hasBuildRunPath: toBuildTree.length > 0,
  };
}

/** On Emscripten only a program built with -sMAIN_MODULE can load libraries. Any other takes their archives. */
function lacksLoadingFlag({ driver }: LinkRequest, { loading_program_flag }: Config): boolean {
  const setting = /\w{3,}/.exec(loading_program_flag.replace(/^-s/, ''))?.[0];
  return !!setting && !driver.args.some((word) => word.includes(setting));
}

function unfindableLibraries({ opened, graph }: LinkInputs, { linked, loaded }: Placed, config: Config): Library[] {
  if (!config.loads_by_path_only) return librariesOf(loaded).filter(({ place }) => place !== 'installed');
  // On a host with no run paths, the wrapper must list installed libraries too, and those that the modules load.
  return librariesOf(loadedLibraries([...linked, ...asRoots(opened).filter(isLibrary)], graph));
}

function ownFlags(request: LinkRequest, { isStatic }: ProgramTarget, config: Config): Part[] {
  const opensItself = [...request.all('-dlopen'), ...request.all('-dlpreopen')].some(
    (word) => word === 'self' || word === 'force',
  );
  // A static program has no dynamic symbols, and with this flag would ask for a loader that it cannot use.
  const exporting = (request.has('-export-dynamic') || opensItself) && !isStatic;
  // With -static beside it, gcc mixes the start files of the two kinds.
  const isStaticPie = request.driver.args.some((word) => /^(-Wc,)?--?static-pie$/.test(word));
  return [
    { words: request.has('-all-static') && !isStaticPie ? config.link_static_flag : [], why: 'from -all-static' },
    {
      words: exporting ? config.export_dynamic_flag_spec.fill(config) : [],
      why: "let modules see the program's symbols",
    },
  ];
}

/** Whether the wrapper's variable is not enough: a run path may beat it, or it cannot hold the directory. */
function needsOwnRunPath(
  { request: { linker } }: LinkInputs,
  toHost: readonly Part[],
  unfindable: readonly Library[],
  context: Context,
): boolean {
  const { config, variable } = context;
  const unlistable = unfindable.find(({ loadDirectory }) =>
    (config.path_style === 'windows' ? /;/ : /[:;]/).test(loadDirectory),
  );
  if (unlistable && config.install_method !== 'edit-run-path') {
    throw new UserError(
      `${config.shlibpath_var} cannot hold '${unlistable.loadDirectory}'`,
      "build in a directory with no ':' or ';' in its name",
    );
  }
  if (config.install_method !== 'edit-run-path') return config.install_method === 'relink';

  return (
    !!unlistable ||
    (!runPathYields(linker, config) &&
      (hasRunPath(linker, toHost) || config.linkDefaults.addsRunPath || !!variable('LD_RUN_PATH')))
  );
}
