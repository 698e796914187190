// Takes a call in one of the modes from its arguments, through a plan, to its end.
import { familyOf, loadConfig } from '../config/load.ts';
import type { Config } from '../config/settings.ts';
import { learnDialect } from '../driver/ask.ts';
import { type Driver, LANGUAGE_TAGS, parseDriver } from '../driver/command.ts';
import { withListedFiles, withResponseFiles } from '../driver/response-files.ts';
import { suggest, UserError } from '../errors.ts';
import { planClean } from '../modes/clean.ts';
import { parseCompile, planCompile } from '../modes/compile.ts';
import { planExecute } from '../modes/execute.ts';
import { planFinish } from '../modes/finish.ts';
import { planInstall } from '../modes/install/index.ts';
import { planLink } from '../modes/link/index.ts';
import { type Context, warn } from '../modes/shared/context.ts';
import { checkScript } from '../modes/shared/script-checks.ts';
import { withUnbuiltInputs } from '../modes/shared/unbuilt.ts';
import { planUninstall } from '../modes/uninstall.ts';
import type { Mode } from '../options/commands.ts';
import type { Options } from '../options/table.ts';
import { basename, beside, dirname, matchesGlob } from '../paths.ts';
import type { Step } from '../plan/steps.ts';
import type { World } from '../system/world.ts';
import { hostOfFiles } from './host-of-files.ts';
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

export async function planCall(mode: Mode, options: Options, world: World): Promise<PlannedCall> {
  return planPrepared(await prepareCall(mode, options, world));
}

export async function prepareCall(mode: Mode, options: Options, world: World): Promise<PreparedCall> {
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
  const context = options.dryRun && !options.explain ? { ...real, disk: withUnbuiltInputs(real) } : real;
  checkTags(options.tags, config, context);
  if (mode === 'compile' || mode === 'install' || mode === 'finish' || mode === 'uninstall') checkScript(mode, context);
  return { mode, options, words: rest, driver, context };
}

export async function planPrepared(call: PreparedCall): Promise<PlannedCall> {
  const { mode, options, words, driver, context } = call;
  const planners: Record<Mode, () => Step[] | Promise<Step[]>> = {
    compile: () => planCompile(parseCompile(driver, context), context),
    link: () => planLink(driver, false, context),
    relink: () => planLink(driver, true, context),
    install: () => planInstall(words, context),
    execute: () => planExecute(words, options.dlopen, context),
    finish: () => planFinish(words, context),
    uninstall: () => planUninstall(words, context),
    clean: () => planClean(words, context),
  };
  return { ...call, steps: await planners[mode]() };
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
