// Running programs. Each gets our descriptors, limits, signals and environment from the system, with nothing in between.
// The engine has no event loop: when no promise can go on, it calls `whenIdle`, which waits for a child or a signal.
import { concat, decode } from '../../formats/bytes.ts';
import { errorCode } from '../failures.ts';
import type { Ending, Output, Processes, Start } from '../runtime.ts';
import { native, type Program } from './native.ts';
import { addedForTools, self } from './self.ts';

const { files, processes: system } = native;
const INHERITED = -1;
const CHUNK_SIZE = 2 ** 16;
/** A daemon that the tool started, as compiler caches do, may keep the pipes open long after the tool is gone. */
const PIPE_GRACE_MS = 200;
const STOP_SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'];
const RARER_SIGNALS = ['SIGQUIT', 'SIGUSR1', 'SIGUSR2', 'SIGALRM', 'SIGXCPU'];

interface Capture {
  readonly descriptor: number;
  readonly chunks: Uint8Array[];
  isOpen: boolean;
}

interface Child {
  readonly id: number;
  /** For its output and its error output. */
  readonly captures: readonly (Capture | undefined)[];
  readonly resolve: (output: Output) => void;
  ending?: Ending | undefined;
  secondsLeft: number;
  /** When the next of those seconds is over, or once it has ended, when its pipes are given up. */
  deadline: number;
}

const children = new Set<Child>();
const reactions = new Map<string, () => void>();
let stopSignal: string | undefined;

function reactTo(signal: string, reaction: () => void): void {
  reactions.set(signal, reaction);
  system.catchSignal(signal);
}

function takeSignals(): void {
  for (let signal; (signal = system.takeSignal());) reactions.get(signal)?.();
}

function running(): number[] {
  return [...children].filter(({ ending }) => !ending).map(({ id }) => id);
}

/** As execvp does, this has sh run a file that has no `#!`. */
function started<T>(launch: (...program: Program) => T, start: Start, streams: Program[4]): T {
  const { argv, directory = '', variables = {} } = start;
  const assignments = Object.entries({ ...(!start.verbatim && addedForTools), ...variables }).map(
    ([name, value]) => `${name}=${value}`,
  );
  const file = directory && !start.file.startsWith('/') ? `${files.realPath('.')}/${start.file}` : start.file;
  try {
    return launch(file, argv, assignments, directory, streams);
  } catch (error) {
    if (errorCode(error) !== 'ENOEXEC') throw error;
    return launch(self.shell, [self.shell, file, ...argv.slice(1)], assignments, directory, streams);
  }
}

function spawn(start: Start): Promise<Output> {
  const nothing = start.timeLimit || start.output === 'discard' ? files.open('/dev/null', 'update') : INHERITED;
  const input = start.timeLimit ? nothing : INHERITED;
  const pipes = [start.output, start.errorOutput].map((stream) => (stream === 'capture' ? system.pipe() : undefined));
  const streamOf = (stream: Start['output'], at: number): number =>
    stream === 'capture' ? pipes[at]![1] : stream === 'discard' ? nothing : (stream ?? INHERITED);
  try {
    const id = started(system.spawn, start, [input, streamOf(start.output, 0), streamOf(start.errorOutput, 1)]);
    const captures = pipes.map((pipe) => pipe && { descriptor: pipe[0], chunks: [], isOpen: true });
    const { timeLimit: secondsLeft = Infinity } = start;
    const deadline = start.timeLimit ? Date.now() + 1000 : Infinity;
    return new Promise((resolve) => children.add({ id, captures, resolve, secondsLeft, deadline }));
  } finally {
    for (const pipe of pipes) if (pipe) files.close(pipe[1]);
    if (nothing !== INHERITED) files.close(nothing);
  }
}

function attendTo(child: Child, readable: readonly number[]): void {
  for (const capture of child.captures) {
    if (!capture?.isOpen || !readable.includes(capture.descriptor)) continue;
    capture.chunks.push(files.read(capture.descriptor, CHUNK_SIZE));
    capture.isOpen = capture.chunks.at(-1)!.length > 0;
  }
  if (!child.ending && (child.ending = system.reap(child.id))) child.deadline = Date.now() + PIPE_GRACE_MS;
  const isLate = Date.now() >= child.deadline;
  if (isLate && !child.ending) {
    if (--child.secondsLeft === 0) system.kill(child.id, 'SIGTERM');
    child.deadline = Date.now() + 1000;
  }
  if (!child.ending || (!isLate && child.captures.some((capture) => capture?.isOpen))) return;
  children.delete(child);
  const [output = '', errorOutput = ''] = child.captures.map((capture) => {
    if (capture) files.close(capture.descriptor);
    return capture && decode(concat(capture.chunks));
  });
  child.resolve({ ...child.ending, output, errorOutput });
}

native.whenIdle = () => {
  if (!children.size) throw new Error('nothing is left to wait for');
  const open: number[] = [];
  let deadline = Infinity;
  for (const child of children) {
    for (const capture of child.captures) if (capture?.isOpen) open.push(capture.descriptor);
    deadline = Math.min(deadline, child.deadline);
  }
  const readable = system.awaitEvent(open, deadline === Infinity ? -1 : Math.max(0, deadline - Date.now()));
  takeSignals();
  for (const child of children) attendTo(child, readable);
};

/** The tools' own children have to go too, and they are gone before any tool's end is reported. */
function stopRunning(): void {
  if (!running().length) return;
  const argv = [self.shell, `${self.installation.root}/share/stop-tree.sh`, ...running().map(String)];
  const id = started(system.spawn, { file: self.shell, argv }, [INHERITED, INHERITED, INHERITED]);
  while (!system.reap(id)) self.sleep(1);
}

function stopFor(signal: string): void {
  stopSignal = signal;
  stopRunning();
}

function wasStopped(): boolean {
  takeSignals();
  return !!stopSignal;
}

export const processes: Processes = {
  run: async (start) =>
    wasStopped() ? { status: null, signal: stopSignal!, output: '', errorOutput: '' } : spawn(start),
  runInOurPlace(start) {
    // A signal from the keyboard has reached the child already, and must not be sent twice.
    const fromKeyboard = [0, 1, 2].some(files.isTerminal) ? ['SIGINT', 'SIGQUIT'] : [];
    for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'])
      reactTo(signal, () => (fromKeyboard.includes(signal) ? [] : running()).forEach((id) => system.kill(id, signal)));
    return spawn(start);
  },
  become: (start) =>
    wasStopped() ? system.exit(1, stopSignal) : started(system.exec, start, [INHERITED, INHERITED, INHERITED]),
  catchStopSignals(which) {
    for (const signal of which === 'all' ? [...STOP_SIGNALS, ...RARER_SIGNALS] : STOP_SIGNALS)
      if (!reactions.has(signal)) reactTo(signal, () => stopFor(signal));
  },
  stopRunning,
  wasStopped,
  exit: (status) => system.exit(status, wasStopped() ? stopSignal : undefined),
  endLike: ({ status, signal }) => system.exit(status ?? 1, signal),
};
