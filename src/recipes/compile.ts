// Leaves a recipe where bin/tlibtool looked for one, so that the next such compile call needs no Node.
import type { Options } from '../cli/options.ts';
import { logPrefix } from '../cli/session.ts';
import type { Driver } from '../driver/command.ts';
import { wordsWith } from '../driver/tokens.ts';
import { quote, singleQuote } from '../formats/shell.ts';
import { COMPILE_FLAGS, planCompile } from '../modes/compile.ts';
import type { Context } from '../modes/context.ts';
import { isWithin, unique } from '../paths.ts';
import { COARSE_CLOCK_MS, storeInCache, writableDirectory } from '../system/cache.ts';
import { disk } from '../system/disk.ts';
import { environment, launch } from '../system/launch.ts';
import { HOLES, printRecipe, type Recipe } from './print.ts';
import { stampsWithinOneSecond, timestampOf } from './stamps.ts';

/** Arguments that the planner rewrites. */
const REWRITTEN = ['-Xcompiler', '-Wc,*', '-o*.lo', '--driver-mode=*', '@*'];
const FIXED_PART = `${launch.root}/share/recipes/compile.sh`;
const VARIABLES = ['TLIBTOOL_COMPILE_ONCE', 'TLIBTOOL_PLATFORM_PATH'];

export async function storeRecipe(driver: Driver, options: Options, context: Context, name: string): Promise<void> {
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
  if (!cache || !isWithin(cache, launch.recipe) || disk.owner(cache) !== launch.userId) return;
  const fileGuards = await guardFiles([...config.consulted, FIXED_PART], cache);
  if (!fileGuards) return;

  const flags = COMPILE_FLAGS.filter((flag) => flag !== '-shared' || config.build_libtool_libs);
  const choices = [[], ...flags.map((flag) => [flag])];
  const holes = { command: [HOLES.arguments], directory: HOLES.directory, stem: HOLES.stem, sideFiles: false };
  const scratch = { ...context, findings: [] };
  const call = [...options.taken.filter((word) => !word.startsWith('--script=')), ...driver.words];
  const recipe: Recipe = {
    guards: [
      `[ "$tlt_call" = ${singleQuote(call.map((word) => ` ${word}`).join(''))} ]`,
      `[ "$0" -ef ${quote(launch.launcher)} ]`,
      options.script ? `[ "$tlt_script" -ef ${quote(config.script!)} ]` : '[ -z "$tlt_script" ]',
      ...[...VARIABLES, ...(probed ? ['PATH'] : [])].map(
        (variable) => `[ "\${${variable}-}" = ${singleQuote(environment[variable] ?? '')} ]`,
      ),
      ...fileGuards,
      ...ownerGuards(config.consulted),
    ],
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

/** Conditions that fail once any of the files appears, goes, or gets another time, earlier or later. */
async function guardFiles(paths: readonly string[], cache: string): Promise<string[] | undefined> {
  const guards: string[] = [];
  let newest = 0n;
  for (const path of unique(paths)) {
    const file = quote(path);
    const modified = disk.modified(path);
    if (modified === undefined) {
      guards.push(`[ ! -e ${file} ]`);
      continue;
    }
    newest = modified > newest ? modified : newest;
    const stamp = await timestampOf(path, modified, cache);
    if (!stamp) return undefined;
    guards.push(
      `[ ${file} -ef ${quote(disk.real(path))} ] && [ -f ${quote(stamp)} ]`,
      `[ ! ${file} -nt ${quote(stamp)} ] && [ ! ${file} -ot ${quote(stamp)} ]`,
    );
  }
  if (Date.now() - Number(newest / 1_000_000n) > COARSE_CLOCK_MS) return guards;
  // A file this new could change again within its second. Only a shell that sees finer times may rely on the stamps.
  const [earlier, later] = stampsWithinOneSecond(cache).map(quote);
  return [...guards, `[ -f ${earlier} ] && [ ${later} -nt ${earlier} ]`];
}
