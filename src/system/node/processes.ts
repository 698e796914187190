// Starting tools so that they cannot tell Node stood in between, and stopping them when we are stopped.
import type crossSpawn from 'cross-spawn';
import type { ChildProcess, StdioOptions } from 'node:child_process';
import { decode } from '../../formats/bytes.ts';
import { quote, quoteAll } from '../../formats/shell.ts';
import { lines } from '../../formats/text.ts';
import { environment } from '../current.ts';
import type { Ending, Output, Processes, Start } from '../runtime.ts';
import { writeText } from '../terminal.ts';
import { launch } from './launch.ts';
import { onWindows } from './self.ts';
import { commandToStop, invocationOf } from './starting.ts';

/** In execute mode the launcher reads sh commands from this descriptor, and runs them once Node is gone. */
const LAUNCHER_DESCRIPTOR = 9;
const PIPE_GRACE_MS = 200;
const STATUS_CONTROL_C_EXIT = 0xc000013a | 0;
const running = new Set<ChildProcess>();
/** Loaded on first use, since execute mode and dry runs start nothing. */
let spawn: typeof crossSpawn | undefined;
let stopSignal: NodeJS.Signals | undefined;

function stopRunning(): void {
  const [program, ...args] = commandToStop([...running].map(({ pid }) => String(pid)));
  if (running.size) spawn?.sync(program!, args, { stdio: 'ignore' });
}

function catchStopSignals(): void {
  for (const name of ['HUP', 'INT', onWindows ? 'BREAK' : 'TERM'] as const) {
    if (process.listenerCount(`SIG${name}`)) continue;
    process.on(`SIG${name}`, (signal) => {
      if (launch.ignoredSignals.includes(name)) return;
      stopSignal = signal;
      stopRunning();
    });
  }
}

/**
 * Node has no `exec`, so the launcher does it. On Windows we wait instead, leave Ctrl-C to the program, and exit as it
 * did.
 */
async function become(start: Start): Promise<void> {
  if (onWindows) {
    for (const signal of ['SIGINT', 'SIGBREAK']) process.removeAllListeners(signal).on(signal, () => {});
    exit((await run(start)).status ?? 1);
  }
  const exports = Object.entries(start.variables ?? {}).map(([name, value]) => `export ${name}=${quote(value)}`);
  writeText(LAUNCHER_DESCRIPTOR, lines(...exports, `tlt_exec ${quoteAll(start.argv)}`));
}

async function runInOurPlace(start: Start): Promise<Ending> {
  // A signal from the keyboard has reached the child already, and must not be sent twice.
  const { isatty } = await import('node:tty');
  const fromKeyboard = [0, 1, 2].some(isatty) ? ['SIGINT', 'SIGQUIT'] : [];
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'] as const) {
    process.removeAllListeners(signal).on(signal, () => {
      if (!fromKeyboard.includes(signal)) running.forEach((child) => child.kill(signal));
    });
  }
  return run(start);
}

function endLike({ status, signal }: Ending): never {
  if (signal) {
    // Node ignores SIGPIPE until a listener has come and gone.
    process.on(signal === 'SIGKILL' ? 'exit' : signal, () => {}).removeAllListeners(signal);
    process.kill(process.pid, signal);
  }
  return exit(status ?? 1);
}

function exit(status: number): never {
  if (stopSignal && onWindows) process.exit(STATUS_CONTROL_C_EXIT);
  if (stopSignal) {
    process.removeAllListeners(stopSignal);
    process.kill(process.pid, stopSignal);
  }
  process.exit(status);
}

function standardStreams({ output, errorOutput, timeLimit }: Start): StdioOptions {
  const streams: ('pipe' | 'ignore' | number)[] = [
    timeLimit ? 'ignore' : 0,
    output === 'capture' ? 'pipe' : output === 'discard' ? 'ignore' : (output ?? 1),
    errorOutput === 'capture' ? 'pipe' : (errorOutput ?? 2),
  ];
  for (const fd of launch.descriptors) streams[fd] = fd;
  return Array.from(streams, (stream) => stream ?? 'ignore');
}

async function run(start: Start): Promise<Output> {
  spawn ??= (await import('cross-spawn')).default;
  if (stopSignal) return { status: null, signal: stopSignal, output: '', errorOutput: '' };
  const { argv, variables, ...options } = invocationOf(start);
  const env = { ...environment, ...start.variables, ...variables };
  const child = spawn(argv[0]!, argv.slice(1), { ...options, env, stdio: standardStreams(start) });
  let secondsLeft = start.timeLimit;
  const clock = secondsLeft && setInterval(() => --secondsLeft! || child.kill(), 1000);
  return finished(child).finally(() => clearInterval(clock));
}

function finished(child: ChildProcess): Promise<Output> {
  const [output, errorOutput] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream?.on('data', (chunk: Buffer) => chunks.push(chunk));
    return (): string => decode(Buffer.concat(chunks));
  });
  // A daemon that the tool started, as compiler caches do, may keep the pipes open long after the tool is gone.
  const stopReading = (): void => [child.stdout, child.stderr].forEach((stream) => stream?.destroy());
  if (child.stdout) child.on('exit', () => setTimeout(() => setImmediate(stopReading), PIPE_GRACE_MS));
  running.add(child);
  return new Promise<Output>((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      resolve({ status, signal, output: output!(), errorOutput: errorOutput!() });
    });
  }).finally(() => running.delete(child));
}

export const processes: Processes = {
  run,
  runInOurPlace,
  become,
  catchStopSignals,
  stopRunning,
  wasStopped: () => !!stopSignal,
  exit,
  endLike,
};
