// The words of a program's link, and how the program will find the libraries of the build tree.
import { unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { basename, isAbsolute } from '../../../paths.ts';
import { type Context, remark, warn } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import type { DirectRecord } from '../../../wrappers/direct-record.ts';
import { methodOf } from '../../methods/index.ts';
import type { FinalRunPath } from '../../methods/method.ts';
import { type BuildRunPath, NO_BUILD_RUN_PATH } from '../../methods/run-path-flags.ts';
import type { LinkRequest } from '../arguments/index.ts';
import type { ProgramTarget } from '../arguments/target.ts';
import { wantsStatic } from '../arguments/words.ts';
import { isLibrary, librariesOf, type LibraryEntry } from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import type { Library } from '../inputs/library.ts';
import { asRoots } from '../inputs/modules.ts';
import { buildRunPath, displacedBy, inBuildTreeOnly, runPathsAreOff } from './build-run-path.ts';
import { directLink } from './direct.ts';
import { type Choices, loadedLibraries, type Placed, placeLibraries } from './libraries.ts';
import { finalRunPath, isRelativeRunPath } from './run-paths.ts';
import { needsBuildTree, scriptsRunPath } from './same-bytes.ts';

/** `final` needs no library of the build tree. `pinned` finds them by a run path, and `wrapped` by a wrapper. */
export type Form = 'final' | 'pinned' | 'wrapped';

export interface ProgramLine {
  readonly kind: 'program';
  readonly inputs: LinkInputs;
  readonly target: ProgramTarget;
  readonly form: Form;
  readonly parts: readonly Part[];
  readonly linked: readonly Library[];
  /** The libraries and modules that the loader would not find by itself. */
  readonly unfindable: readonly Library[];
  readonly toBuildTree: BuildRunPath;
  /** What install has to undo in a `pinned` program. */
  readonly record?: DirectRecord;
  /** Install has to link the program again. */
  readonly relinks?: boolean;
}

/** What the loader would not find by itself. */
interface Unfindable {
  readonly libraries: readonly Library[];
  readonly modules: readonly LibraryEntry[];
}

export function programLine(
  inputs: LinkInputs,
  target: ProgramTarget,
  inherited: readonly Part[],
  context: Context,
): ProgramLine {
  const { config } = context;
  const { request } = inputs;
  const method = methodOf(context);
  const { placed, body, final } = commonWords(inputs, target, inherited, context);
  const libraries = unfindableLibraries(inputs, placed, config);
  const modules = asRoots(inputs.opened)
    .filter(isLibrary)
    .filter(({ input }) => input.library.place !== 'installed');
  const unfindable = unique([...libraries, ...librariesOf(modules)]);
  const form = context.switches.sameBytes
    ? formOfScript(inputs, placed)
    : chooseForm(request, target, { libraries, modules }, context);
  const line = { kind: 'program', inputs, target, form, linked: librariesOf(placed.linked), unfindable } as const;

  switch (form) {
    case 'final':
      return { ...line, parts: [...body, ...final.parts], toBuildTree: NO_BUILD_RUN_PATH };
    case 'pinned': {
      const { toBuildTree, pinning, record } = directLink(inputs, placed, target.file, context);
      const takesOneFlag = config.hardcode_libdir_separator && !method.joinsRunPaths;
      const toHost = [...(takesOneFlag ? [] : final.parts), ...displacedBy(toBuildTree, final, context)];
      return { ...line, parts: [...toBuildTree.parts, ...body, ...toHost, ...pinning], toBuildTree, record };
    }
    case 'wrapped': {
      const names = unique(unfindable.map(({ file }) => basename(file)));
      remark(context, `${target.file} has a wrapper, because the loader would not find ${names.join(' ')} by itself`);
      // A run path that beats the wrapper's variable does so for dlopen too. But modules are not worth a relink.
      const searched = inBuildTreeOnly([...placed.loaded, ...(method.linksAgain ? [] : modules)]);
      const unlistable = unlistableDirectory(unfindable, config);
      const toBuildTree =
        (unlistable || !runPathsAreOff(config)) && method.wrapperNeedsRunPath(final, unlistable, context)
          ? buildRunPath(searched, request.objdir, request, context)
          : NO_BUILD_RUN_PATH;
      const relinks = (method.linksAgain || !!context.switches.sameBytes) && toBuildTree.parts.length > 0;
      const toHost = relinks ? [] : [...final.parts, ...displacedBy(toBuildTree, final, context)];
      return { ...line, parts: [...toBuildTree.parts, ...body, ...toHost], toBuildTree, relinks };
    }
  }
}

/** The script makes a wrapper only for a program that may be installed, and that is not meant to be static. */
function isWrappedByScript({ request }: LinkInputs, { inRunPathOrder }: Placed): boolean {
  return needsBuildTree(inRunPathOrder) && !request.has('-no-install') && !wantsStatic(request);
}

function formOfScript(inputs: LinkInputs, placed: Placed): Form {
  const { target, relinking } = inputs.request;
  const isDevice = target.kind === 'program' && target.isDevice;
  return isWrappedByScript(inputs, placed) && !relinking && !isDevice ? 'wrapped' : 'final';
}

function chooseForm(request: LinkRequest, target: ProgramTarget, unfindable: Unfindable, context: Context): Form {
  const { config, switches } = context;
  const method = methodOf(context);
  const obstacle = (): string | undefined => method.obstacleToNoWrapper(request.linker, context);
  if (request.relinking || target.isDevice || !config.shlibpath_var) return 'final';
  if (!unfindable.libraries.length) {
    // Modules alone are no reason for a wrapper, since a Makefile may take the output for the program itself. GNU's
    // script gives such a program no run path either, and its package may count on that.
    const wantsRunPath = unfindable.modules.length > 0 && (switches.noWrappers || !config.hasGnuScript);
    return wantsRunPath && !obstacle() ? 'pinned' : 'final';
  }
  // For a program that is never installed, any run path will do, if the platform has one.
  const staysHere = request.has('-no-install') && !config.build_run_path_flag_spec.empty;
  if (staysHere && !method.obstacleToBuildRunPath?.(context)) return 'pinned';
  if (!staysHere && !switches.noWrappers) return 'wrapped';
  if (!obstacle()) return 'pinned';
  warn(context, `${target.file} gets a wrapper after all: ${obstacle()}`);
  return 'wrapped';
}

/** What the line has in every form: all but its run paths, and the run path of the installed file. */
function commonWords(
  inputs: LinkInputs,
  target: ProgramTarget,
  inherited: readonly Part[],
  context: Context,
): { placed: Placed; body: Part[]; final: FinalRunPath } {
  const { config } = context;
  const { request, preloadTable } = inputs;
  const cannotLoad = lacksLoadingFlag(request, config);
  const choices: Choices = {
    // GNU's script gives even a static program the position-independent objects.
    objects: wantsStatic(request) && !config.hasGnuScript ? 'nonPic' : 'pic',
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
  const runPath = context.switches.sameBytes
    ? scriptsRunPath(inputs, placed.inRunPathOrder, isWrappedByScript(inputs, placed) ? 'installed' : 'both', context)
    : target.isStatic
      ? []
      : finalRunPath(inputs, placed.inRunPathOrder, context);
  // A relative directory goes before those of -Wl,-rpath too.
  const isOvertaken = request.linker.runPaths.some(isAbsolute) && !config.hardcode_libdir_separator;
  const leading = isOvertaken ? runPath.filter(isRelativeRunPath) : [];
  return {
    placed,
    body: [
      ...leading,
      ...ownFlags(request, target, config),
      { words: loading, why: 'let the program load libraries' },
      ...placed.body,
    ],
    final: { linker: request.linker, parts: runPath.filter((part) => !leading.includes(part)) },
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

/** A directory that the wrapper's variable cannot hold, since it has the variable's separator in its name. */
function unlistableDirectory(libraries: readonly Library[], { path_style }: Config): string | undefined {
  const separator = path_style === 'windows' ? /;/ : /[:;]/;
  return libraries.map(({ loadDirectory }) => loadDirectory).find((directory) => separator.test(directory));
}
