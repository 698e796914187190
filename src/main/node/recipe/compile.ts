// Makes the recipe for a compile: sh that serves later compiles with the same compiler and libtool options, with no
// Node (see ../modes.ts). The plan depends only on the configuration, so that is loaded again through a recorder, and
// all that it read becomes a guard. The compiler's arguments are holes. share/recipes/compile.sh sorts them with an sh
// copy of the option table, and leaves the call to Node if one needs rewriting, as `-Wc,FLAG` and `@file` do.
//
// For example, `--mode=compile gcc -O2 -c a.c -o sub/a.lo` sets "$@" to `gcc -O2 -c a.c`, $tlt_directory to `sub/` and
// $tlt_stem to `a`. On Linux the recipe's first compile is:
//   "$@" -fPIC -DPIC -o "$tlt_directory".libs/"$tlt_stem".o
import { Recorder } from '../../../cache/recorder.ts';
import { type PlannedCall, showsOnlyCommands } from '../../../call/prepare.ts';
import type { Config } from '../../../config/settings.ts';
import type { Driver } from '../../../driver/command.ts';
import { wordsWith } from '../../../driver/tokens.ts';
import { quote, singleQuote } from '../../../formats/shell.ts';
import { COMPILE_FLAGS, type CompileFlag, planCompile } from '../../../modes/compile.ts';
import type { Context } from '../../../plan/context.ts';
import { launch } from '../../../system/node/launch.ts';
import type { World } from '../../../system/world.ts';
import { cacheForRecipe } from './call.ts';
import { printGuards } from './print-guards.ts';
import { hole, isPrintable, type LogStyle, type PrintOptions, printPlan, printRecipe } from './print.ts';

/** Arguments that the planner rewrites. */
const REWRITTEN = ['-Xcompiler', '-Wc,*', '-o*.lo', '--driver-mode=*', '@*', '--explain'];
const ARGUMENTS = hole('@');

/**
 * Loads the call's configuration again. Given a script or a place to search from, one recipe serves many directories.
 */
export type Configurer = (
  where: { driver: Driver; script: string | undefined; searchFrom: string },
  world: World,
) => Promise<Context>;

/** The recipe's text. Undefined if this call cannot have one. */
export async function compileRecipe(
  call: PlannedCall,
  configure: Configurer,
  logStyle: LogStyle,
): Promise<string | undefined> {
  const { driver, options } = call;
  const { config, dialect } = call.context;
  // The launcher takes all the words before the first option for the compiler.
  const launcherAgrees = driver.args[0]?.startsWith('-') && driver.words.every((word) => !word.startsWith('-'));
  const rewritesArguments = config.driver_family === 'nvcc' || driver.args.includes('--driver-mode=cl');
  const cache = launcherAgrees && isPrintable(call.steps) && !rewritesArguments ? cacheForRecipe(call) : undefined;
  if (!cache) return undefined;

  // The arguments are a hole. If the configuration looks at them, it is for flags such as --target, and finds none.
  let looksAtArguments = false;
  const bare = {
    ...driver,
    get args(): string[] {
      looksAtArguments = true;
      return [];
    },
  };
  const recorder = new Recorder(call.context);
  const context = await configure(
    { driver: bare, script: options.script && config.script, searchFrom: launch.top || '/' },
    recorder.world,
  );
  if (looksAtArguments && wordsWith('target', driver.args, dialect).length) return undefined;
  const conditions = showsOnlyCommands({ ...call, context }) && (await recorder.finish());
  const recorded = conditions && printGuards(conditions, cache);
  if (!recorded) return undefined;

  const words = [...options.taken.filter((word) => !word.startsWith('--script=')), ...driver.words];
  const guards = [
    `[ "$tlt_call" = ${singleQuote(words.map((word) => ` ${word}`).join(''))} ] || return`,
    options.script ? `[ "$tlt_script" -ef ${quote(config.script!)} ] || return` : '[ -z "$tlt_script" ] || return',
    ...recorded,
  ];
  const printOptions = { ...logStyle, lists: { [ARGUMENTS]: { words: '"$@"', logged: 'tlt_shown' } } };
  const flags = COMPILE_FLAGS.filter((flag) => flag !== '-shared' || config.build_libtool_libs);
  const recipeFor = (variants: readonly (CompileFlag | undefined)[]): string =>
    printRecipe(guards, printOptions, [
      ...printClassifier(flags, looksAtArguments, context),
      `shift ${options.taken.length}; tlt_driver_words=${driver.words.length} tlt_logging=${logStyle.logPrefix ? 'yes' : ''}`,
      `tlt_word="$*" && [ \${#tlt_word} -lt ${roomFor(config)} ] && tlt_parse "$@" || return`,
      'eval "set -- $tlt_kept"',
      ...variants.flatMap((flag) => printVariant(flag, printOptions, context)),
    ]);
  // Most calls have no flag such as -static, so a short recipe for that case comes first, and sh reads no further.
  const hasFlag = flags.map((flag) => `*' ${flag} '*`).join('|');
  return `case " $* " in ${hasFlag}) ;; *)\n${recipeFor([undefined])}return ;; esac\n${recipeFor([undefined, ...flags])}`;
}

/** Only the planner can shorten a command. Half the limit leaves room for what it adds. */
function roomFor({ max_cmd_len }: Config): number {
  return Math.floor(Math.min(max_cmd_len, 2 ** 30) / 2);
}

/** The plan for one flag, such as -static. Each plan is its own sh command, so that sh parses no more than it needs. */
function printVariant(flag: CompileFlag | undefined, printOptions: PrintOptions, context: Context): string[] {
  const holes = {
    compiler: [],
    args: [ARGUMENTS],
    directory: hole('tlt_directory'),
    stem: hole('tlt_stem'),
    sideFiles: false,
  };
  const steps = planCompile({ ...holes, flags: flag ? [flag] : [] }, { ...context, findings: [] });
  return [
    `if [ "$tlt_flag" = ${quote(flag ?? '')} ]; then`,
    ...(steps.some(({ kind }) => kind === 'copy') ? ['[ -z "$tlt_side" ] || return'] : []),
    ...printPlan(steps, printOptions),
    'fi',
  ];
}

/** The table of options, as sh. */
function printClassifier(
  flags: readonly CompileFlag[],
  declinesTargets: boolean,
  { config, dialect }: Context,
): string[] {
  const declined = [
    ...REWRITTEN,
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
