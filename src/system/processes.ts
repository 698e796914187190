// Starting tools so that they cannot tell Node stood in between, and stopping them when we are stopped.
import type crossSpawn from 'cross-spawn';
import type { ChildProcess, StdioOptions } from 'node:child_process';
import { orUndefined, UserError } from '../errors.ts';
import { decode } from '../formats/bytes.ts';
import { findOnPath } from '../path-search.ts';
import { anonymousFile } from './changes.ts';
import { disk } from './disk.ts';
import { explainFailure } from './failures.ts';
import { environment, host } from './host/current.ts';
import { commandToStop, invocationOf } from './host/starting.ts';
import { launch } from './launch.ts';
import { scratchName } from './scratch.ts';

export interface Command {
  readonly argv: readonly string[];
  readonly directory?: string | undefined;
  readonly variables?: Readonly<Record<string, string>>;
  /** Collects the tool's output and error output instead of showing them. */
  readonly capture?: boolean | undefined;
  /** Collects its error output, or all that it writes as if that were, in a file that nobody waits for. */
  readonly hold?: 'errors' | 'all' | undefined;
  /** In seconds. Such a tool gets no input, which is meant for the real work. */
  readonly timeLimit?: number;
  /** The arguments are for the user's own program, and none is taken for a path. */
  readonly verbatim?: boolean;
}

export interface Outcome {
  /** How it went wrong, as in "exited with status 1". Undefined on success. */
  readonly failure: string | undefined;
  readonly status: number | null;
  /** The signal that killed it, if one did. */
  readonly signal?: string | null;
  readonly output: string;
  readonly errorOutput: string;
}

const PIPE_GRACE_MS = 200;
const STATUS_CONTROL_C_EXIT = 0xc000013a | 0;
const running = new Set<ChildProcess>();
/** Loaded on first use, since execute mode and dry runs start nothing. */
let spawn: typeof crossSpawn | undefined;
let stopSignal: NodeJS.Signals | undefined;

/** From now on a stop signal ends the running tools, and leaves it to the caller to clean up and call `exit`. */
export function catchStopSignals(): void {
  for (const name of ['HUP', 'INT', host.isPosix ? 'TERM' : 'BREAK'] as const) {
    process.on(`SIG${name}`, (signal) => {
      if (launch.ignoredSignals.includes(name)) return;
      stopSignal = signal;
      const [program, ...args] = commandToStop([...running].map(({ pid }) => String(pid)));
      if (running.size) spawn?.sync(program!, args, { stdio: 'ignore' });
    });
  }
}

/** Where there is no `exec`: runs the user's program, leaves Ctrl-C to it, and ends with its status. */
export async function becomeProgram(command: Command): Promise<never> {
  for (const signal of ['SIGINT', 'SIGBREAK']) process.removeAllListeners(signal).on(signal, () => {});
  return exit((await runCommand({ ...command, verbatim: true })).status ?? 1);
}

export type Ending = Pick<Outcome, 'status' | 'signal'>;

/** Runs a command that gets our signals and decides for itself what they mean. */
export async function runInOurPlace(command: Command): Promise<Ending> {
  // What comes from the keyboard has reached it already.
  const { isatty } = await import('node:tty');
  const fromKeyboard = [0, 1, 2].some(isatty) ? ['SIGINT', 'SIGQUIT'] : [];
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'] as const) {
    process.removeAllListeners(signal).on(signal, () => {
      if (!fromKeyboard.includes(signal)) running.forEach((child) => child.kill(signal));
    });
  }
  return runCommand(command);
}

export function endLike({ status, signal }: Ending): never {
  if (signal) {
    // Node ignores SIGPIPE until a listener has come and gone.
    process.on(signal === 'SIGKILL' ? 'exit' : signal, () => {}).removeAllListeners(signal);
    process.kill(process.pid, signal);
  }
  return exit(status ?? 1);
}

export function wasStopped(): boolean {
  return stopSignal !== undefined;
}

/** Dies of the stop signal if one came, so that make sees why. */
export function exit(status: number): never {
  if (stopSignal && !host.isPosix) process.exit(STATUS_CONTROL_C_EXIT);
  if (stopSignal) {
    process.removeAllListeners(stopSignal);
    process.kill(process.pid, stopSignal);
  }
  process.exit(status);
}

export function requireTool(name: string, world = { host, disk, environment }): string {
  const file = findOnPath(name, world);
  if (!file) throw missingTool(name);
  return file;
}

export function missingTool(name: string): UserError {
  return new UserError(`cannot run '${name}': not found, or not executable`, 'install it, or correct its name or PATH');
}

function standardStreams({ capture, hold, timeLimit }: Command, held?: number): StdioOptions {
  const streams: ('pipe' | 'ignore' | number)[] = [
    timeLimit ? 'ignore' : 0,
    capture ? 'pipe' : (hold === 'all' && held) || 1,
    capture ? 'pipe' : (held ?? 2),
  ];
  for (const fd of launch.descriptors) streams[fd] = fd;
  return Array.from(streams, (stream) => stream ?? 'ignore');
}

export async function runCommand(command: Command): Promise<Outcome> {
  const tool = command.argv[0]!;
  spawn ??= (await import('cross-spawn')).default;
  if (stopSignal) return { failure: 'was not started', status: null, output: '', errorOutput: '' };
  const file = requireTool(tool);
  const env = { ...environment, ...command.variables };
  const {
    argv: [program, ...args],
    ...options
  } = invocationOf({
    argv: command.argv,
    file,
    directory: command.directory,
    variables: env,
    verbatim: !!command.verbatim,
  });
  // A file, because a pipe would have Node load its network code.
  const errors = command.hold ? orUndefined(() => anonymousFile(scratchName())) : undefined;
  try {
    const stdio = standardStreams(command, errors?.descriptor);
    const outcome = await finished(
      spawn(program!, args, { ...options, env, stdio, timeout: command.timeLimit && command.timeLimit * 1000 }),
    );
    return errors ? { ...outcome, errorOutput: errors.takeText() } : outcome;
  } catch (error) {
    throw explainFailure(error, 'run', tool);
  }
}

export function describeEnd(status: number | null, signal?: string | null): string | undefined {
  return signal ? `was killed by ${signal}` : status ? `exited with status ${status}` : undefined;
}

function finished(child: ChildProcess): Promise<Outcome> {
  const [output, errorOutput] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream?.on('data', (chunk: Buffer) => chunks.push(chunk));
    return (): string => decode(Buffer.concat(chunks));
  });
  // A daemon that the tool started, as compiler caches do, may keep the pipes open long after the tool is gone.
  const stopReading = (): void => [child.stdout, child.stderr].forEach((stream) => stream?.destroy());
  if (child.stdout) child.on('exit', () => setTimeout(() => setImmediate(stopReading), PIPE_GRACE_MS));
  running.add(child);
  return new Promise<Outcome>((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      resolve({ failure: describeEnd(status, signal), status, signal, output: output!(), errorOutput: errorOutput!() });
    });
  }).finally(() => running.delete(child));
}
