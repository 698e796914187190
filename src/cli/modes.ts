// Takes a call in one of the modes from its arguments, through a plan, to its end.
import { familyOf, loadConfig } from '../config/load.ts';
import type { Config } from '../config/settings.ts';
import { learnDialect } from '../driver/ask.ts';
import { LANGUAGE_TAGS, parseDriver } from '../driver/command.ts';
import { withListedFiles, withResponseFiles } from '../driver/response-files.ts';
import { suggest, UserError } from '../errors.ts';
import { planClean } from '../modes/clean.ts';
import { parseCompile, planCompile } from '../modes/compile.ts';
import { planExecute } from '../modes/execute.ts';
import { planFinish } from '../modes/finish.ts';
import { planInstall } from '../modes/install/index.ts';
import { planLink } from '../modes/link/index.ts';
import { type Context, remark, reusesLinks, warn } from '../modes/shared/context.ts';
import { checkScript } from '../modes/shared/script-checks.ts';
import { withStandIns } from '../modes/shared/unbuilt.ts';
import { planUninstall } from '../modes/uninstall.ts';
import { basename, beside, dirname, matchesGlob } from '../paths.ts';
import { reportFailedLink } from '../plan/messages.ts';
import { inTurn, type Step } from '../plan/steps.ts';
import type { PlannedCall } from '../recipes/call.ts';
import { compileRecipe, type Configurer } from '../recipes/compile.ts';
import { linkRecipe } from '../recipes/link.ts';
import type { Voice } from '../recipes/print.ts';
import { pruneIfDue } from '../system/cache/bound.ts';
import { keepCompiledCode } from '../system/cache/compiled-code.ts';
import { storeInCache } from '../system/cache/entries.ts';
import { launch } from '../system/launch.ts';
import type { World } from '../system/world.ts';
import { hostOfFiles } from './host-of-files.ts';
import { type Mode, type Options, parseOptions } from './options.ts';
import { carryOut, contextFor, logPrefix, worldFor } from './session.ts';

const TAGS = [...LANGUAGE_TAGS, 'disable-shared', 'disable-static'];
const COMPILER_MODES: readonly Mode[] = ['compile', 'link', 'relink'];
/** Not execute mode, where `@file` is for the user's program. */
const FILE_MODES: readonly Mode[] = ['install', 'finish', 'uninstall', 'clean'];

type Runner = (steps: readonly Step[]) => Promise<void>;

export async function runMode(mode: Mode, options: Options, name: string): Promise<void> {
  const world = worldFor(options);
  const call = await planCall(mode, options, world);
  if (launch.failedTool) return reportFailedLink(call.steps, launch.failedTool);
  const voice = { name, logPrefix: options.quiet ? undefined : logPrefix(name, mode) };
  const run = (steps: readonly Step[]): Promise<void> => {
    // Once the first tool has started, Node has nothing else to do.
    setImmediate(pruneIfDue, world);
    return carryOut({ steps, findings: call.context.findings }, options, name, mode);
  };
  if (mode === 'link' && reusesLinks(call.context)) await runWithReuse(call, options, voice, run);
  else await runWithRecipe(call.steps, await recipeFor(mode, options, call, voice), run);
  keepCompiledCode(world.cache);
}

async function runWithRecipe(steps: readonly Step[], recipe: string | undefined, run: Runner): Promise<void> {
  // A library's recipe leaves out the check of what the linker made, so that must have passed.
  const isProven = !inTurn(steps).some(({ kind }) => kind === 'check-library');
  if (recipe && isProven) storeInCache(launch.recipe, recipe);
  await run(steps);
  if (recipe && !isProven) storeInCache(launch.recipe, recipe);
}

async function runWithReuse(call: PlannedCall, options: Options, voice: Voice, run: Runner): Promise<void> {
  const reuse = await import('../recipes/reuse/index.ts');
  if (launch.reuseVerdict)
    return reuse.linkProgramForReuse(call, {
      voice,
      planAgain: (world) => planCall('link', options, world),
      carryOut: run,
    });
  remark(call.context, 'the link is not left out: only that of a program can be, with a cache and a plain command');
  await runWithRecipe(call.steps, await recipeFor('link', options, call, voice), run);
  await reuse.noteInterfaces(call);
}

async function recipeFor(mode: Mode, options: Options, call: PlannedCall, voice: Voice): Promise<string | undefined> {
  if (!launch.recipe) return undefined;
  const { driver } = call;
  const configure: Configurer = async (where, world) => {
    const context = contextFor(
      await loadConfig({ ...options, ...where, driver, onlyCompiles: true }, world),
      options,
      world,
    );
    checkScript('compile', context);
    return context;
  };
  try {
    if (mode === 'compile') return await compileRecipe(call, configure, voice);
    if (mode === 'link')
      return await linkRecipe(call, (words, world) => planCall(mode, parseOptions(words), world), voice);
  } catch (error) {
    // The call itself has been planned, and needs no recipe.
    if (!(error instanceof UserError)) throw error;
  }
  return undefined;
}

async function planCall(mode: Mode, options: Options, world: World): Promise<PlannedCall> {
  const rest = FILE_MODES.includes(mode) ? withPatterns(withListedFiles(options.rest, world), world) : options.rest;
  if (options.dlopen.length && mode !== 'execute')
    throw new UserError(`'-dlopen' comes before the command only in execute mode`, 'move it after the compiler');
  const runsCompiler = COMPILER_MODES.includes(mode);
  if (runsCompiler && !rest[0])
    throw new UserError(`no command to ${mode} with`, `write the compiler and its arguments after --mode=${mode}`);
  const driver = withResponseFiles(
    parseDriver(runsCompiler ? rest : []),
    (compiler) => familyOf(compiler, world),
    world.disk,
  );
  const source = runsCompiler
    ? { driver, onlyCompiles: mode === 'compile' }
    : { host: () => hostOfFiles([...options.dlopen, ...rest]) };
  const config = await loadConfig({ ...options, ...source }, world);

  const general = contextFor(config, options, world);
  const asksDriver = runsCompiler && mode !== 'compile' && config.driver_family === 'gcc';
  const real = asksDriver
    ? { ...general, dialect: await learnDialect(driver, general.dialect, config.interview!) }
    : general;
  const context = options.dryRun && !options.explain ? { ...real, disk: withStandIns(real) } : real;
  checkTags(options.tags, config, context);
  if (mode === 'compile' || mode === 'install' || mode === 'finish' || mode === 'uninstall') checkScript(mode, context);
  const planners: Record<Mode, () => Step[] | Promise<Step[]>> = {
    compile: () => planCompile(parseCompile(driver, context), context),
    link: () => planLink(driver, false, context),
    relink: () => planLink(driver, true, context),
    install: () => planInstall(rest, context),
    execute: () => planExecute(rest, options.dlopen, context),
    finish: () => planFinish(rest, context),
    uninstall: () => planUninstall(rest, context),
    clean: () => planClean(rest, context),
  };
  return { options, driver, context, steps: await planners[mode]() };
}

/** cmd.exe leaves patterns such as `*.lo` to the program. No file on Windows has such a name. */
function withPatterns(words: readonly string[], { host, disk }: World): readonly string[] {
  if (host.isPosix) return words;
  return words.flatMap((word) => {
    const path = host.fromUser(word);
    const names = /[*?]/.test(basename(path)) ? disk.list(dirname(path)) : [];
    const found = names.filter(
      (name) => !name.startsWith('.') && matchesGlob(basename(path).toLowerCase(), name.toLowerCase()),
    );
    return found.length ? found.map((name) => beside(path, name)) : word;
  });
}

function checkTags(tags: readonly string[], config: Config, context: Context): void {
  const known = [...TAGS, ...config.scriptTags];
  for (const tag of tags.filter((name) => !known.includes(name))) {
    warn(context, `ignoring unknown tag '${tag}'; ${suggest(tag, known, `use one of ${known.join(', ')}`)}`);
  }
}
