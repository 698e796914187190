// Makes a step of a link command, in the driver's syntax and within the system's limit on length.
import type { Config } from '../../../config/settings.ts';
import { optimisesAtLink, parseDriver } from '../../../driver/command.ts';
import { dialectOf } from '../../../driver/dialect.ts';
import { inDriverSyntax } from '../../../driver/syntax.ts';
import { wordsWith } from '../../../driver/tokens.ts';
import { printRelinkCommand } from '../../../formats/libtool/relink-command.ts';
import { SWITCHES } from '../../../options/switches.ts';
import { basename } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import {
  type Argv,
  type Hint,
  type Part,
  type RunStep,
  type SecondTry,
  type Step,
  toolRuns,
} from '../../../plan/steps.ts';
import { methodOf } from '../../methods/index.ts';
import type { BuildRunPath } from '../../methods/run-path-flags.ts';
import { ltoObjectOf } from '../../shared/debug-files.ts';
import { withinLimit } from '../../shared/limits.ts';
import type { LinkRequest } from '../arguments/index.ts';
import { withOriginFlag } from './run-paths.ts';

export interface Link {
  readonly parts: readonly Part[];
  readonly output: string;
  /** The output's final name, if it is linked under a temporary one. */
  readonly finalName?: string;
  readonly hints?: readonly Hint[];
  readonly toBuildTree?: BuildRunPath;
  /** That run path must also beat LD_LIBRARY_PATH. */
  readonly isPinned?: boolean;
  readonly why: string;
}

export function linkSteps(link: Link, request: LinkRequest, context: Context): Step[] {
  const { output, finalName, toBuildTree, isPinned = false } = link;
  const lto = keepingLtoObject(finalName ?? output, request, context);
  const whole = { ...link, parts: [...link.parts, ...lto.parts] };
  const first = { ...runOf(whole, request, context), secondTry: secondTryOf(whole, request, context) };
  const linking = withinLimit(first, request.driver.words.length, request.scratch, context);
  const edits = toBuildTree?.parts.length ? overruleDriver(output, isPinned, context.config) : [];
  return [...lto.steps, ...linking, ...edits, ...(toBuildTree?.afterLink?.(output) ?? [])];
}

function runOf(
  { parts, output, finalName, hints = [], why }: Link,
  request: LinkRequest,
  context: Context,
): Step & RunStep {
  const { config } = context;
  const all = (context.switches.sameBytes ? parts : withOriginFlag(parts, config)).flatMap(({ words }) => words);
  const flags = methodOf(context).tidyArguments?.(all) ?? all;
  const args = inDriverSyntax([...flags, ...config.link_output_flag_spec.fill({ output })], config);
  const unpacked = parts.some(({ words }) =>
    words.some((word) => word.startsWith(request.scratch) && word.includes('/members/')),
  );
  const names = {
    ...(finalName && { [basename(output)]: basename(finalName) }),
    ...(unpacked && { [`${request.scratch}/members/`]: '', [`${request.scratch}-shared/members/`]: '' }),
  };
  const messages = { names, hints };
  const makes = request.target.kind === 'program' && request.target.isDevice ? undefined : output;
  return { kind: 'run', argv: [...request.driver.words, ...args], parts, makes, messages, why };
}

function secondTryOf(link: Link, request: LinkRequest, context: Context): SecondTry | undefined {
  if (!link.parts.some(({ onSecondTry }) => onSecondTry)) return undefined;
  const parts = link.parts.map((part) => (part.onSecondTry ? { words: part.onSecondTry } : part));
  const run = runOf({ ...link, parts }, request, context);
  const steps = withinLimit(run, request.driver.words.length, `${request.scratch}-again`, context);
  return {
    preparation: steps.filter(({ kind }) => kind !== 'run'),
    link: toolRuns(steps)[0]!,
    isForLibrary: request.target.kind === 'library',
    warning: `${basename(request.output)} was linked on a second try, with each mention of its archives, since a GNU script keeps only the last; to keep them all, give ${SWITCHES.preserveDuplicates[0]}`,
  };
}

function keepingLtoObject(binary: string, request: LinkRequest, context: Context): { parts: Part[]; steps: Step[] } {
  const { config, disk } = context;
  const { target, driver, linker, objdir } = request;
  const isFinal = target.kind === 'library' || (target.kind === 'program' && !target.isDevice);
  const isGiven = linker.options.some(({ name }) => name === '-object_path_lto');
  if (config.lto_object_flag_spec.empty || !isFinal || isGiven || !optimisesAtLink(driver))
    return { parts: [], steps: [] };
  const output = disk.absolute(ltoObjectOf(binary, config.objdir));
  const why = 'keep the debug information of -flto, for dsymutil';
  return {
    parts: [{ words: config.lto_object_flag_spec.fill({ wl: config.wl, output }), why }],
    steps: [
      { kind: 'make-directory', path: objdir, why },
      { kind: 'remove-tree', path: output, why: 'one kind of LTO leaves a file there, and the other a directory' },
    ],
  };
}

/**
 * A compiler wrapper may add a run path before ours, or --enable-new-dtags after, so the binary is edited afterwards.
 */
function overruleDriver(path: string, pinned: boolean, config: Config): Step[] {
  const { linkDefaults } = config;
  const isUnpinned = linkDefaults.tags === 'new' || config.pinned_run_path_needs_edit;
  if (!linkDefaults.addsRunPath && !(pinned && isUnpinned)) return [];
  return [{ kind: 'reorder-run-path', path, pinned, why: "the build tree comes before the compiler's own run path" }];
}

/** The command that links the same output again, for its installed place. */
export function relinkCommand({ driver }: LinkRequest, context: Context): string {
  const switches = context.switches.sameBytes ? [SWITCHES.sameBytes[0]] : [];
  const words = [...context.configOptions, ...switches, '--mode=relink', ...driver.words, ...driver.argsAsTyped];
  return printRelinkCommand(context.installation.program, { directory: context.disk.cwd(), words });
}

/** A command that compiles C of our own for the same machine as the link. */
export function helperCompile(args: Argv, { driver }: LinkRequest, config: Config): Argv {
  const compiler = config.LTCC.length ? config.LTCC : driver.words;
  // The package's C compiler may be of another family than the one that links.
  const driver_family =
    config.driver_family === 'nvcc' && parseDriver(compiler).name !== driver.name ? 'gcc' : config.driver_family;
  const given = [...config.LTCFLAGS, ...(driver_family === config.driver_family ? driver.args : [])];
  const words = [...wordsWith('machine', given, dialectOf(driver_family)), ...config.c_source_flag, ...args];
  return [...compiler, ...inDriverSyntax(words, { ...config, driver_family })];
}
