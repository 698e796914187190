// Takes a call in one of the modes from its arguments, through a plan, to its end. Code is imported only once a call is known to
// need it, since loading it is much of what a call costs.
import type { Config } from '../config/settings.ts';
import type { ConfigQuery } from '../config/situation.ts';
import { type Driver, LANGUAGE_TAGS, parseDriver } from '../driver/command.ts';
import { suggest, UserError } from '../errors.ts';
import { parseCompile, planCompile } from '../modes/compile.ts';
import { checkScript } from '../modes/shared/script-checks.ts';
import type { Mode } from '../options/commands.ts';
import { parseOptions } from '../options/parse.ts';
import type { Options } from '../options/table.ts';
import { basename, beside, dirname, matchesGlob } from '../paths.ts';
import { type Context, warn } from '../plan/context.ts';
import type { Step } from '../plan/steps.ts';
import type { World } from '../system/world.ts';
import { contextFor } from './session.ts';

const TAGS = [...LANGUAGE_TAGS, 'disable-shared', 'disable-static'];
const COMPILER_MODES: readonly Mode[] = ['compile', 'link', 'relink'];
/** The modes that read `@file` as a list of files. In execute mode it is for the user's program. */
const FILE_MODES: readonly Mode[] = ['install', 'finish', 'uninstall', 'clean'];

/** A call in one of the modes, with its configuration. */
export interface PreparedCall {
  readonly mode: Mode;
  readonly options: Options;
  /** The mode's own arguments. */
  readonly words: readonly string[];
  readonly driver: Driver;
  readonly context: Context;
}

export interface PlannedCall extends PreparedCall {
  readonly steps: readonly Step[];
}

/** A stored plan only runs commands and logs them, so a call that shows anything else must not be stored. */
export function showsOnlyCommands({ options, context }: PlannedCall): boolean {
  const showsMore =
    options.dryRun || options.explain || options.debug || options.verbose || options.reorderCache !== undefined;
  return !showsMore && !context.findings.some(({ level }) => level === 'warning');
}

export type ConfigLoader = (query: ConfigQuery, world: World) => Promise<Config>;

export const loadAfresh: ConfigLoader = async (query, world) =>
  (await import('../config/load.ts')).loadConfig(query, world);

/** Reads a call's options again, so that a recording world sees the variables that stand for them. */
export function optionsSeenBy({ taken, rest }: Options, world: World): Options {
  return parseOptions([...taken, ...rest], world.variable);
}

export async function planAgain({ mode, options }: PlannedCall, world: World): Promise<PlannedCall> {
  return planPrepared(await prepareCall(mode, optionsSeenBy(options, world), world, loadAfresh));
}

function hasResponseFile(words: readonly string[]): boolean {
  return words.some((word) => word.startsWith('@'));
}

async function wordsOf(mode: Mode, { rest }: Options, world: World): Promise<readonly string[]> {
  if (!FILE_MODES.includes(mode)) return rest;
  const listed = hasResponseFile(rest)
    ? (await import('../driver/response-files.ts')).withListedFiles(rest, world)
    : rest;
  return withPatterns(listed, world);
}

async function driverOf(command: readonly string[], world: World): Promise<Driver> {
  const driver = parseDriver(command);
  if (!hasResponseFile(driver.args)) return driver;
  const family = (await import('../config/load.ts')).familyOf(driver, world);
  return (await import('../driver/response-files.ts')).withResponseFiles(driver, family, world.disk);
}

export async function prepareCall(
  mode: Mode,
  options: Options,
  world: World,
  load: ConfigLoader,
): Promise<PreparedCall> {
  const rest = await wordsOf(mode, options, world);
  if (options.dlopen.length && mode !== 'execute')
    throw new UserError(`'-dlopen' comes before the command only in execute mode`, 'move it after the compiler');
  const runsCompiler = COMPILER_MODES.includes(mode);
  if (runsCompiler && !rest[0])
    throw new UserError(`no command to ${mode} with`, `write the compiler and its arguments after --mode=${mode}`);
  const driver = await driverOf(runsCompiler ? rest : [], world);
  const files = runsCompiler ? undefined : await import('./host-of-files.ts');
  const source = files
    ? { host: () => files.hostOfFiles([...options.dlopen, ...rest]) }
    : { driver, onlyCompiles: mode === 'compile' };
  const config = await load({ ...options, ...source }, world);

  const general = contextFor(config, options, world);
  const asksDriver = runsCompiler && mode !== 'compile' && config.driver_family === 'gcc';
  const real = asksDriver
    ? {
        ...general,
        dialect: await (await import('../driver/ask.ts')).learnDialect(driver, general.dialect, config.interview!),
      }
    : general;
  const context =
    options.dryRun && !options.explain
      ? { ...real, disk: (await import('../modes/shared/unbuilt.ts')).withUnbuiltInputs(real) }
      : real;
  checkTags(options.tags, config, context);
  if (mode === 'compile' || mode === 'install' || mode === 'finish' || mode === 'uninstall') checkScript(mode, context);
  return { mode, options, words: rest, driver, context };
}

export async function planPrepared(call: PreparedCall): Promise<PlannedCall> {
  return { ...call, steps: await stepsOf(call) };
}

async function stepsOf({ mode, options, words, driver, context }: PreparedCall): Promise<Step[]> {
  switch (mode) {
    case 'compile': {
      const steps = planCompile(parseCompile(driver, context), context);
      const mayOverlap = context.explains || context.variable('MAKEFLAGS')?.includes('--jobserver-');
      return mayOverlap ? (await import('./overlap.ts')).withOverlap(steps, driver, context) : steps;
    }
    case 'link':
    case 'relink':
      return (await import('../modes/link/index.ts')).planLink(
        driver,
        mode === 'relink' ? { into: options.relinkInto } : undefined,
        context,
      );
    case 'install':
      return (await import('../modes/install/index.ts')).planInstall(words, context);
    case 'execute':
      return (await import('../modes/execute.ts')).planExecute(words, options.dlopen, context);
    case 'finish':
      return (await import('../modes/finish.ts')).planFinish(words, context);
    case 'uninstall':
      return (await import('../modes/uninstall.ts')).planUninstall(words, context);
    case 'clean':
      return (await import('../modes/clean.ts')).planClean(words, context);
  }
}

/** cmd.exe leaves patterns such as `*.lo` to the program. No file on Windows has such a name. */
function withPatterns(words: readonly string[], { buildMachine, disk }: World): readonly string[] {
  if (buildMachine.expandsPatterns) return words;
  return words.flatMap((word) => {
    const path = buildMachine.fromUser(word);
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
