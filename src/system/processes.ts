// Starting tools so that they cannot tell Node stood in between, and stopping them when we are stopped.
import type { ChildProcess, StdioOptions } from 'node:child_process';
import type crossSpawn from 'cross-spawn';
import { UserError } from '../errors.ts';
import { decode, escapeOctal, hasRawBytes } from '../formats/bytes.ts';
import { quote, quoteAll } from '../formats/shell.ts';
import { findOnPath } from '../path-search.ts';
import { anonymousFile } from './changes.ts';
import { disk } from './disk.ts';
import { explainFailure, orUndefined } from './failures.ts';
import { environment, launch } from './launch.ts';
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

const SHELL = '/bin/sh';
const PIPE_GRACE_MS = 200;
const running = new Set<ChildProcess>();
/** Loaded on first use, since execute mode and dry runs start nothing. */
let spawn: typeof crossSpawn | undefined;
let stopSignal: NodeJS.Signals | undefined;

/** From now on a stop signal ends the running tools, and leaves it to the caller to clean up and call `exit`. */
export function catchStopSignals(): void {
  for (const name of ['HUP', 'INT', 'TERM'] as const) {
    process.on(`SIG${name}`, (signal) => {
      if (launch.ignoredSignals.includes(name)) return;
      stopSignal = signal;
      const tools = [...running].map(({ pid }) => String(pid));
      if (tools.length) spawn?.sync(SHELL, [`${launch.root}/share/stop-tree.sh`, ...tools], { stdio: 'ignore' });
    });
  }
}

export function wasStopped(): boolean {
  return stopSignal !== undefined;
}

/** Dies of the stop signal if one came, so that make sees why. */
export function exit(status: number): never {
  if (stopSignal) {
    process.removeAllListeners(stopSignal);
    process.kill(process.pid, stopSignal);
  }
  process.exit(status);
}

export function requireTool(name: string, world = { disk, environment }): void {
  if (!findOnPath(name, world)) throw missingTool(name);
}

export function missingTool(name: string): UserError {
  return new UserError(`cannot run '${name}': not found, or not executable`, 'install it, or correct its name or PATH');
}

/** Goes through sh where Node alone cannot give the tool the limits, signals or bytes that we were given. */
function throughShell({ argv, directory }: Command, variables: Record<string, string | undefined>): readonly string[] {
  const prelude = [
    ...(launch.fileLimit ? [`ulimit -Sn ${launch.fileLimit}`] : []),
    ...launch.ignoredSignals.map((name) => `trap '' ${name}`),
    ...(directory ? [`cd ${quote(directory)} || exit`] : []),
    ...Object.entries(variables)
      .filter(([name, value = '']) => hasRawBytes(value) && /^\w+$/.test(name))
      .map(([name, value]) => `export ${quote(`${name}=${value}`)}`),
  ];
  if (![...prelude, ...argv].some(hasRawBytes)) {
    return prelude.length ? [SHELL, '-c', [...prelude, 'exec "$@"'].join('\n'), 'sh', ...argv] : argv;
  }
  const script = [...prelude, `exec ${quoteAll(argv)}`].join('\n');
  const pieces = script.match(/[^]{1,4096}/gu)!.map((piece) => escapeOctal(piece, '\\0', '\\'));
  return [SHELL, '-c', 'eval "$(printf %b "$@")"', 'sh', ...pieces];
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
  requireTool(tool);
  const env = { ...environment, ...command.variables };
  const [program, ...args] = throughShell(command, env);
  // A file, because a pipe would have Node load its network code.
  const errors = command.hold ? orUndefined(() => anonymousFile(scratchName())) : undefined;
  try {
    const stdio = standardStreams(command, errors?.descriptor);
    const outcome = await finished(
      spawn(program!, args, { env, stdio, timeout: command.timeLimit && command.timeLimit * 1000 }),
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
