// The body of a recipe: its guards, and a plan for each of libtool's own flags. share/recipes/compile.sh sorts the
// compiler's arguments with an sh copy of the option table, and leaves the call to Node if one needs rewriting, as
// `-Wc,FLAG` and `@file` do.
//
// For example, `--mode=compile gcc -O2 -c a.c -o sub/a.lo` sets "$@" to `gcc -O2 -c a.c`, $tlt_directory to `sub/` and
// $tlt_stem to `a`. On Linux the recipe's first compile is:
//   "$@" -fPIC -DPIC -o "$tlt_directory".libs/"$tlt_stem".o
import type { PlannedCall } from '../../../call/prepare.ts';
import { logPrefix } from '../../../call/session.ts';
import type { Config } from '../../../config/settings.ts';
import { quote, singleQuote } from '../../../formats/shell.ts';
import { lines } from '../../../formats/text.ts';
import { COMPILE_FLAGS, type CompileFlag, PIE_FLAGS, planCompile } from '../../../modes/compile.ts';
import type { Context } from '../../../plan/context.ts';
import { ARGUMENTS, hole, printSteps } from './print-steps.ts';

/** Arguments that the planner rewrites. */
const REWRITTEN = ['-Xcompiler', '-Wc,*', '-o*.lo', '--driver-mode=*', '@*', '--explain'];

/** The configuration that the recipe is for. */
export interface Recorded {
  readonly context: Context;
  /** It would be another for a call with a flag such as --target. */
  readonly declinesTargets: boolean;
}

/** The text returns, with nothing changed, from a call that it cannot serve. Undefined if sh cannot do a plan. */
export function printBody(
  { options, driver }: PlannedCall,
  { context, declinesTargets }: Recorded,
  guards: readonly string[],
  name: string,
): string | undefined {
  const { config, installation } = context;
  const prefix = options.quiet ? undefined : logPrefix(name, 'compile');
  const flags = COMPILE_FLAGS.filter((flag) => flag !== '-shared' || config.build_libtool_libs);
  // sh reads no further than the plan that it runs, so the usual one comes first.
  const plans = [undefined, ...flags].map((flag) => printPlanFor(flag, prefix, context));
  if (!plans.every((plan) => plan !== undefined)) return undefined;
  const words = [...options.taken.filter((word) => !word.startsWith('--script=')), ...driver.words];
  return lines(
    `[ "$tlt_root" -ef ${quote(installation.root)} ] || return`,
    `[ "$tlt_call" = ${singleQuote(words.map((word) => ` ${word}`).join(''))} ] || return`,
    options.script ? `[ "$tlt_script" -ef ${quote(config.script!)} ] || return` : '[ -z "$tlt_script" ] || return',
    ...guards,
    // The guards hold, so Node need not write this recipe again, even if it has to serve the call.
    `tlt_recipe= tlt_name=${quote(name)} tlt_driver_words=${driver.words.length} tlt_logging=${prefix ? 'yes' : ''}`,
    ...printClassifier(flags, declinesTargets, context),
    `shift ${options.taken.length}`,
    `tlt_word="$*" && [ \${#tlt_word} -lt ${roomFor(config)} ] && tlt_parse "$@" || return`,
    'eval "set -- $tlt_kept"',
    ...plans.flat(),
  );
}

/** Only the planner can shorten a command. Half the limit leaves room for what it adds. */
function roomFor({ max_cmd_len }: Config): number {
  return Math.floor(Math.min(max_cmd_len, 2 ** 30) / 2);
}

/** The plan for one flag, such as -static, or for none. */
function printPlanFor(
  flag: CompileFlag | undefined,
  prefix: string | undefined,
  context: Context,
): string[] | undefined {
  const holes = {
    compiler: [],
    args: [ARGUMENTS],
    directory: hole('tlt_directory'),
    stem: hole('tlt_stem'),
    sideFiles: false,
  };
  const steps = planCompile({ ...holes, flags: flag ? [flag] : [] }, { ...context, findings: [] });
  const printed = printSteps(steps, prefix);
  // An object can be copied only if no flag writes other files that are named after it.
  const condition = steps.some(({ kind }) => kind === 'copy') ? ['[ -z "$tlt_side" ] || return'] : [];
  return printed && [`if [ "$tlt_flag" = ${quote(flag ?? '')} ]; then`, ...condition, ...printed, 'fi'];
}

/** The table of options, as sh. */
function printClassifier(
  flags: readonly CompileFlag[],
  declinesTargets: boolean,
  { config, dialect, switches }: Context,
): string[] {
  const declined = [
    ...REWRITTEN,
    ...(switches.sameBytes ? PIE_FLAGS : []),
    ...dialect.patterns(({ values = 0, target }) => values > 1 || (target && declinesTargets)),
    ...(config.build_libtool_libs ? [] : ['-shared']),
  ];
  const kinds: [globs: readonly string[], kind: string][] = [
    // sh tries each pattern in turn, so the commonest options come first.
    [['-D?*', '-I?*', '-W[!c]*', '-O*', '-g', '-c', '-MD', '-MP'], 'option'],
    [['-o'], '-o'],
    [['-MT', '-MF'], 'takes-value'],
    [flags, 'flag'],
    [declined, 'declined'],
    [['[!-]*'], 'source'],
    [dialect.patterns(({ values }) => values === 1), 'takes-value'],
    [dialect.patterns(({ sideFiles }) => sideFiles), 'side-files'],
    [['*'], 'option'],
  ];
  return [
    'tlt_classify() { case $tlt_word in',
    ...kinds.map(([globs, kind]) => `${globs.join('|')}) tlt_kind=${kind} ;;`),
    'esac; }',
  ];
}
