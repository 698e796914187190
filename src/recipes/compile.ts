// Leaves a recipe where bin/tlibtool looked for one, so that the next such compile call needs no Node.
import type { Options } from '../cli/options.ts';
import { logPrefix } from '../cli/session.ts';
import type { Driver } from '../driver/command.ts';
import { wordsWith } from '../driver/tokens.ts';
import { quote, singleQuote } from '../formats/shell.ts';
import { COMPILE_FLAGS, planCompile } from '../modes/compile.ts';
import type { Context } from '../modes/context.ts';
import { isWithin } from '../paths.ts';
import { storeInCache, writableDirectory } from '../system/cache.ts';
import { disk } from '../system/disk.ts';
import { environment, launch } from '../system/launch.ts';
import { HOLES, printRecipe, type Recipe } from './print.ts';
import { guardsOnTimes } from './stamps.ts';

/** Arguments that the planner rewrites. */
const REWRITTEN = ['-Xcompiler', '-Wc,*', '-o*.lo', '--driver-mode=*', '@*'];
const FIXED_PART = `${launch.root}/share/recipes/compile.sh`;
const VARIABLES = ['TLIBTOOL_COMPILE_ONCE', 'TLIBTOOL_PLATFORM_PATH'];

export function storeRecipe(driver: Driver, options: Options, context: Context, name: string): void {
  const { config, dialect } = context;
  const probed = !config.script;
  const ordinary =
    !options.dryRun &&
    !options.explain &&
    !options.debug &&
    !options.verbose &&
    !context.findings.some(({ level }) => level === 'warning');
  // The launcher takes all the words before the first option for the compiler.
  const launcherAgrees = driver.args[0]?.startsWith('-') && driver.words.every((word) => !word.startsWith('-'));
  const dependsOnArguments =
    driver.args.includes('--driver-mode=cl') || (probed && wordsWith('target', driver.args, dialect).length > 0);
  const cache = ordinary && launcherAgrees && !dependsOnArguments ? writableDirectory(context.cache) : undefined;
  if (!cache || !isWithin(cache, launch.recipe)) return;
  const fileGuards = guardsOnTimes([...config.consulted, FIXED_PART], cache);
  if (!fileGuards) return;

  const flags = COMPILE_FLAGS.filter((flag) => flag !== '-shared' || config.build_libtool_libs);
  const choices = [[], ...flags.map((flag) => [flag])];
  const holes = { command: [HOLES.arguments], directory: HOLES.directory, stem: HOLES.stem, sideFiles: false };
  const scratch = { ...context, findings: [] };
  const call = [...options.taken.filter((word) => !word.startsWith('--script=')), ...driver.words];
  const recipe: Recipe = {
    guards: [
      `[ "$tlt_call" = ${singleQuote(call.map((word) => ` ${word}`).join(''))} ]`,
      `[ "$tlt_self" -ef ${quote(launch.launcher)} ]`,
      options.script ? `[ "$tlt_script" -ef ${quote(config.script!)} ]` : '[ -z "$tlt_script" ]',
      ...[...VARIABLES, ...(probed ? ['PATH'] : [])].map(
        (variable) => `[ "\${${variable}-}" = ${singleQuote(environment[variable] ?? '')} ]`,
      ),
      ...fileGuards,
      ...ownerGuards(config.consulted),
    ],
    driverWords: driver.words.length,
    optionCount: options.taken.length,
    declined: [
      ...REWRITTEN,
      ...dialect.patterns(({ values = 0 }) => values > 1),
      ...(probed ? dialect.patterns(({ target }) => target) : []),
      ...(config.build_libtool_libs ? [] : ['-shared']),
    ],
    sideFileOptions: dialect.patterns(({ sideFiles }) => sideFiles),
    valueOptions: dialect.patterns(({ values }) => values === 1),
    variants: new Map(choices.map((choice) => [choice[0] ?? '', planCompile({ ...holes, flags: choice }, scratch)])),
    logPrefix: options.quiet ? undefined : logPrefix(name, 'compile'),
    name,
    stopTree: `${launch.root}/share/stop-tree.sh`,
  };
  storeInCache(launch.recipe, printRecipe(recipe, disk.readText(FIXED_PART)));
}

/** Whether a script counts depends on who owns it, and on who owns the current directory if the user does not. */
function ownerGuards(consulted: readonly string[]): string[] {
  const isOurs = (path: string): boolean => disk.owner(path) === launch.userId;
  const scripts = consulted.filter((path) => path.endsWith('/libtool') && disk.isFile(path));
  return [...scripts, ...(scripts.every(isOurs) ? [] : ['.'])].map(
    (path) => `[ ${isOurs(path) ? '' : '! '}-O ${quote(path)} ]`,
  );
}
