// What the C in c/ offers, as the global `native`.
import type { Environment } from '../build-machine/build-machine.ts';
import type { Bytes, Ending, Files, Fold } from '../runtime.ts';

/** `assignments` are added to the environment. An empty `directory` is the current one, and a stream of -1 is ours. */
export type Program = [
  file: string,
  argv: readonly string[],
  assignments: readonly string[],
  directory: string,
  streams: readonly [input: number, output: number, errorOutput: number],
];

interface NativeProcesses {
  /** Gives the child's ID. */
  spawn(...program: Program): number;
  exec(...program: Program): never;
  /** Undefined while the child runs. */
  reap(id: number): Ending | undefined;
  pipe(): [read: number, write: number];
  /** Waits for a child's end, a caught signal, or one of the descriptors. Gives those that can be read. -1 is no limit. */
  awaitEvent(descriptors: readonly number[], milliseconds: number): number[];
  /** This leaves every event for `awaitEvent` to report. */
  sleep(milliseconds: number): void;
  /** A signal that was ignored when we started stays so. */
  catchSignal(name: string): void;
  /** A caught signal that has come, and has not been taken yet. */
  takeSignal(): string | undefined;
  kill(id: number, signal: string): void;
  /** Dies of the signal, if there is one. */
  exit(status: number, signal: string | null | undefined): never;
}

/** Each state is a value, which `update` does not change. */
interface NativeDigests {
  start(algorithm: string): Uint8Array;
  update(state: Uint8Array, bytes: Uint8Array): Uint8Array;
  finish(state: Uint8Array, length: number): Uint8Array;
}

interface Native {
  readonly files: Files;
  readonly processes: NativeProcesses;
  readonly bytes: Omit<Bytes, 'startDigest'> & { readonly fold: Fold };
  readonly digests: NativeDigests;
  /** The executable's own name, and its arguments. */
  readonly words: readonly string[];
  readonly environment: Environment;
  readonly processId: number;
  readonly parentId: number;
  readonly userId: number;
  /** As `uname -s` prints it. */
  readonly system: string;
  /** What the executable was compiled for, as its compiler names that. `uname -m` names the kernel's, and in other words. */
  readonly processor: string;
  readonly engine: string;
  /** False once a shared engine has been replaced by another release. */
  readonly bytecodeIsGood: boolean;
  /** Called whenever no promise can go on. It has to wait for something, or throw. */
  whenIdle: () => void;
}

export const { native } = globalThis as unknown as { native: Native };
