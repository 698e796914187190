// What every call shares: its name in messages, its log, and how a plan is shown or run.
import { once } from '../collections.ts';
import { loaderDirectories } from '../config/loader-path.ts';
import type { Config } from '../config/settings.ts';
import { dialectOf } from '../driver/dialect.ts';
import { UserError } from '../errors.ts';
import type { Context } from '../modes/shared/context.ts';
import { describe, explain } from '../plan/describe.ts';
import { type Log, runSteps } from '../plan/run.ts';
import type { Plan } from '../plan/steps.ts';
import { environment } from '../system/host/current.ts';
import { launch } from '../system/launch.ts';
import { exit, wasStopped } from '../system/processes.ts';
import { scratchName } from '../system/scratch.ts';
import { complain, print, printError } from '../system/terminal.ts';
import { realWorld, type World } from '../system/world.ts';
import type { Options } from './options.ts';

/** Called through a project's script, we go by the name that its logs have always had. */
export function programName(words: readonly string[]): string {
  if (words[0] === '--libtoolize') return 'tlibtoolize';
  return words[0]?.startsWith('--script=') ? 'libtool' : 'tlibtool';
}

/** Runs a whole call, and ends the process with its status. */
export async function conclude(name: () => string, call: () => Promise<number | void>): Promise<never> {
  try {
    return exit((await call()) ?? 0);
  } catch (error) {
    const message = error instanceof UserError ? error.message : `internal fault, please report it: ${String(error)}`;
    if (message && !wasStopped()) complain(name(), 'error', message);
    if (!(error instanceof UserError) && environment.TLIBTOOL_TRACE) printError(`${(error as Error).stack}\n`);
    return exit(error instanceof UserError ? error.status : 1);
  }
}

export function worldFor({ dryRun, explain }: Presentation): World {
  return realWorld({ changesNothing: dryRun || explain });
}

export function contextFor(config: Config, options: Options, world: World): Context {
  return {
    ...world,
    config,
    dialect: dialectOf(config.driver_family),
    loaderDirectories: once(() => loaderDirectories(config, world)),
    launcher: launch.launcher,
    configOptions: [
      ...(options.script ? [`--script=${config.script}`] : []),
      ...options.tags.map((tag) => `--tag=${tag}`),
    ],
    scratchName,
    preserveDuplicates: options.preserveDuplicates,
    finish: options.finish,
    noWrappers: options.noWrappers,
    omitLaFiles: !!options.omitLaFiles,
    reuseLinks: !!options.reuseLinks,
    explains: options.explain || options.debug,
    findings: [
      ...config.warnings.map((text) => ({ level: 'warning', text }) as const),
      ...config.remarks.map((text) => ({ level: 'remark', text }) as const),
    ],
  };
}

export type Presentation = Pick<
  Options,
  'dryRun' | 'explain' | 'debug' | 'quiet' | 'verbose' | 'warnings' | 'fatalWarnings'
>;

export function logPrefix(name: string, activity: string | undefined): string {
  return activity ? `${name}: ${activity}: ` : `${name}: `;
}

export async function carryOut(plan: Plan, options: Presentation, name: string, activity?: string): Promise<void> {
  if (options.explain) return print(explain(plan));
  if (options.debug) printError(explain(plan));
  const show = (line: string): void => print(`${logPrefix(name, activity)}${line}\n`);
  const ignore = (): void => {};
  const log: Log = {
    command: options.quiet ? ignore : show,
    // In execute mode, standard output is the program's.
    detail: options.verbose && activity !== 'execute' ? show : ignore,
    say: options.quiet ? ignore : print,
    warn(text) {
      if (options.fatalWarnings) throw new UserError(text, 'mend that, or drop --warnings=error');
      if (options.warnings) complain(name, 'warning', text);
    },
  };
  for (const { level, text } of plan.findings) if (level === 'warning') log.warn(text);
  if (options.dryRun) plan.steps.flatMap(describe).forEach((line) => log.command(line));
  else await runSteps(plan.steps, log);
}
