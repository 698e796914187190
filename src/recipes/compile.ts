// Leaves a recipe where bin/tlibtool looked for one, so that the next such compile call needs no Node. Its planner reads
// nothing but the configuration, and one recipe serves every directory below a script.
import fixedPart from '../../share/recipes/compile.sh';
import type { Config } from '../config/settings.ts';
import { wordsWith } from '../driver/tokens.ts';
import { quote, singleQuote } from '../formats/shell.ts';
import { COMPILE_FLAGS, type CompileFlag, planCompile } from '../modes/compile.ts';
import type { Context } from '../modes/context.ts';
import { storeInCache } from '../system/cache.ts';
import { disk } from '../system/disk.ts';
import { environment, launch } from '../system/launch.ts';
import { cacheForRecipe, type PlannedCall } from './call.ts';
import { hole, isPrintable, type Manner, printPlan, printRecipe, withoutComments } from './print.ts';
import { guardOnVariable } from './record.ts';
import { guardsOnTimes } from './stamps.ts';

/** Arguments that the planner rewrites. */
const REWRITTEN = ['-Xcompiler', '-Wc,*', '-o*.lo', '--driver-mode=*', '@*', '--explain'];
const VARIABLES = ['TLIBTOOL_COMPILE_ONCE', 'TLIBTOOL_PLATFORM_PATH'];
const ARGUMENTS = hole('@');

export function storeCompileRecipe(call: PlannedCall, name: string, logPrefix: string | undefined): void {
  const { driver, options, context } = call;
  const { config, dialect } = context;
  const probed = !config.script;
  // The launcher takes all the words before the first option for the compiler.
  const launcherAgrees = driver.args[0]?.startsWith('-') && driver.words.every((word) => !word.startsWith('-'));
  const dependsOnArguments =
    config.driver_family === 'nvcc' ||
    driver.args.includes('--driver-mode=cl') ||
    (probed && wordsWith('target', driver.args, dialect).length > 0);
  const cache = launcherAgrees && isPrintable(call.steps) && !dependsOnArguments ? cacheForRecipe(call) : undefined;
  const fileGuards = cache && guardsOnTimes(config.consulted, cache);
  if (!fileGuards) return;

  const words = [...options.taken.filter((word) => !word.startsWith('--script=')), ...driver.words];
  const guards = [
    `[ "$tlt_call" = ${singleQuote(words.map((word) => ` ${word}`).join(''))} ]`,
    options.script ? `[ "$tlt_script" -ef ${quote(config.script!)} ]` : '[ -z "$tlt_script" ]',
    ...[...VARIABLES, ...(probed ? ['PATH'] : [])].map((variable) => guardOnVariable(variable, environment[variable])),
    ...fileGuards,
    ...ownerGuards(config.consulted),
  ];
  const manner = { name, logPrefix, lists: { [ARGUMENTS]: { words: '"$@"', logged: 'tlt_shown' } } };
  const flags = COMPILE_FLAGS.filter((flag) => flag !== '-shared' || config.build_libtool_libs);
  const body = [
    withoutComments(fixedPart),
    ...printClassifier(flags, context),
    `shift ${options.taken.length}; tlt_driver_words=${driver.words.length} tlt_logging=${logPrefix ? 'yes' : ''}`,
    `tlt_word="$*" && [ \${#tlt_word} -lt ${roomFor(config)} ] && tlt_parse "$@" || return`,
    'eval "set -- $tlt_kept"',
    ...[undefined, ...flags].flatMap((flag) => printVariant(flag, manner, context)),
  ];
  storeInCache(launch.recipe, printRecipe(guards, manner, body));
}

/** Only the planner can shorten a command. Half the limit leaves room for what it adds. */
function roomFor({ max_cmd_len }: Config): number {
  return Math.floor(Math.min(max_cmd_len, 2 ** 30) / 2);
}

/** Each is a command of its own, so that sh reads no further than the one that it needs. */
function printVariant(flag: CompileFlag | undefined, manner: Manner, context: Context): string[] {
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
    ...printPlan(steps, manner),
    'fi',
  ];
}

/** The table of options, as sh. */
function printClassifier(flags: readonly CompileFlag[], { config, dialect }: Context): string[] {
  const declined = [
    ...REWRITTEN,
    ...dialect.patterns(({ values = 0, target }) => values > 1 || (target && !config.script)),
    ...(config.build_libtool_libs ? [] : ['-shared']),
  ];
  const kinds: [globs: readonly string[], kind: string][] = [
    // sh tries each pattern in turn, and most words are these.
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

/** Whether a script counts depends on who owns it, and on who owns the current directory if the user does not. */
function ownerGuards(consulted: readonly string[]): string[] {
  const isOurs = (path: string): boolean => disk.owner(path) === launch.userId;
  const scripts = consulted.filter((path) => path.endsWith('/libtool') && disk.isFile(path));
  return [...scripts, ...(scripts.every(isOurs) ? [] : ['.'])].map(
    (path) => `[ ${isOurs(path) ? '' : '! '}-O ${quote(path)} ]`,
  );
}
