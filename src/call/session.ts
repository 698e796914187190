// What every call shares: its name in messages, its log, and how a plan is shown or run.
import { openCache } from '../cache/store.ts';
import { once } from '../collections.ts';
import { loaderDirectories } from '../config/loader-path.ts';
import type { Config } from '../config/settings.ts';
import { dialectOf } from '../driver/dialect.ts';
import { UserError } from '../errors.ts';
import type { Options } from '../options/table.ts';
import type { Context } from '../plan/context.ts';
import { describe, explain } from '../plan/describe.ts';
import type { Log } from '../plan/log.ts';
import { runSteps } from '../plan/run.ts';
import type { Finding, Plan } from '../plan/steps.ts';
import { environment } from '../system/current.ts';
import { scratchName } from '../system/scratch.ts';
import { tally } from '../system/tally.ts';
import { complain, print, printError } from '../system/terminal.ts';
import { processes } from '../system/tools.ts';
import { realWorld, type World } from '../system/world.ts';

/** Called through a package's script, we go by `libtool`, the name that its logs have always had. */
export function programName(words: readonly string[]): string {
  if (words[0] === '--libtoolize') return 'tlibtoolize';
  return words[0]?.startsWith('--script=') ? 'libtool' : 'tlibtool';
}

/** Runs a whole call, and ends the process with its status. */
export async function conclude(name: () => string, call: () => Promise<number | void>): Promise<never> {
  try {
    return processes.exit((await call()) ?? 0);
  } catch (thrown) {
    const error = /stack overflow|call stack size/.test(String(thrown))
      ? new UserError('the input is nested too deeply for this stack', "raise the limit of 'ulimit -s'")
      : thrown;
    const message = error instanceof UserError ? error.message : `internal fault, please report it: ${String(error)}`;
    if (message && !processes.wasStopped()) complain(name(), 'error', message);
    if (!(error instanceof UserError) && environment.TLIBTOOL_TRACE) printError(`${(error as Error).stack}\n`);
    return processes.exit(error instanceof UserError ? error.status : 1);
  }
}

/** A call that changes nothing does not even write to the cache. */
export function worldFor({ dryRun, explain }: Presentation): World {
  return realWorld(openCache(!!(dryRun || explain)));
}

export function contextFor(config: Config, options: Options, world: World): Context {
  return {
    ...world,
    config,
    dialect: dialectOf(config.driver_family),
    loaderDirectories: once(() => loaderDirectories(config, world)),
    configOptions: [
      ...(options.script ? [`--script=${config.script}`] : []),
      ...options.tags.map((tag) => `--tag=${tag}`),
    ],
    scratchName,
    switches: config.hasGnuScript ? options.switches : { ...options.switches, sameBytes: false },
    explains: !!(options.explain || options.debug),
    isQuiet: !!options.quiet,
    findings: [
      ...[...options.cautions, ...config.warnings].map((text) => ({ level: 'warning', text }) as const),
      ...config.remarks.map((text) => ({ level: 'remark', text }) as const),
    ],
  };
}

export type Presentation = Pick<Options, 'dryRun' | 'explain' | 'debug' | 'quiet' | 'verbose' | 'warnings'>;

export function logPrefix(name: string, activity: string | undefined): string {
  return activity ? `${name}: ${activity}: ` : `${name}: `;
}

export function warner({ warnings }: Presentation, name: string): (text: string) => void {
  return (text) => {
    if (warnings === 'error') throw new UserError(text, 'mend that, or drop --warnings=error');
    if (warnings === 'none') return;
    complain(name, 'warning', text);
    tally({ kind: 'warning', text });
  };
}

export function showWarnings(findings: readonly Finding[], options: Presentation, name: string): void {
  for (const { level, text } of findings) if (level === 'warning') warner(options, name)(text);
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
    warn: warner(options, name),
  };
  showWarnings(plan.findings, options, name);
  if (options.dryRun) plan.steps.flatMap(describe).forEach((line) => log.command(line));
  else await runSteps(plan.steps, log);
}
