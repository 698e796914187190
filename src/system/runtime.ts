// All that tlibtool asks of the JavaScript runtime beneath it, beyond plain ECMAScript. A runtime is a folder beside
// this file, with one module for each interface here, and `#runtime/NAME` imports the one that is being built for.
// A string stands for bytes, as src/formats/bytes.ts has it. A call that the system refuses throws an object whose `code`
// is errno's name, such as ENOENT.
import type { BuildMachine, Environment } from './build-machine/build-machine.ts';

export interface Status {
  readonly kind: 'file' | 'directory' | 'link' | 'pipe' | 'character device' | 'other';
  readonly mode: number;
  readonly size: number;
  readonly owner: number;
  readonly device: number;
  readonly inode: number;
  readonly hardLinks: number;
  readonly accessedMs: number;
  readonly modifiedMs: number;
  readonly changedMs: number;
}

/** `read` does not wait for a named pipe's writer. `create` fails if the file is there, and can read it too. */
export type Opening = 'read' | 'update' | 'create' | 'append';

/** The system's calls. Paths are in the system's own form. */
export interface Files {
  /** Undefined if the file cannot be reached, for whatever reason. */
  status(path: string): Status | undefined;
  /** Like `status`, but does not follow a symbolic link. */
  linkStatus(path: string): Status | undefined;
  /** Text that changes whenever the file is written or replaced. Undefined if it cannot be reached. */
  fingerprint(path: string): string | undefined;
  modifiedNs(path: string): bigint;
  realPath(path: string): string;
  list(directory: string): string[];
  /** Those of `list` that are directories, and no links to one. It is far quicker than asking about each name. */
  subdirectories(directory: string): string[];
  /** Throws unless this user has that permission. */
  access(path: string, purpose: 'read' | 'write' | 'execute'): void;

  open(path: string, how: Opening, mode?: number): number;
  statusOf(descriptor: number): Status;
  isTerminal(descriptor: number): boolean;
  /**
   * From a `position`, this gives fewer than `length` bytes only at the file's end. With none it gives what has come,
   * from where the descriptor stands.
   */
  read(descriptor: number, length: number, position?: number): Uint8Array;
  /** Gives the number of bytes that were taken, which may not be all. */
  write(descriptor: number, bytes: Uint8Array, position?: number): number;
  close(descriptor: number): void;

  /** The copy has the original's mode. */
  copy(from: string, to: string): void;
  rename(from: string, to: string): void;
  unlink(path: string): void;
  symlink(target: string, path: string): void;
  makeDirectory(path: string, mode: number): void;
  removeDirectory(path: string): void;
  changeMode(path: string, mode: number): void;
  setTimes(path: string, accessedMs: number, modifiedMs: number): void;
}

/** A program to start. It inherits our descriptors, limits and ignored signals as we were given them. */
export interface Start {
  /** The command as it was written, and the file that its first word stands for. */
  readonly argv: readonly string[];
  readonly file: string;
  readonly directory?: string | undefined;
  /** Variables to add to our own environment. */
  readonly variables?: Readonly<Record<string, string>> | undefined;
  /** Where standard output and error go, if not where ours do: to a descriptor, nowhere, or captured into the result. */
  readonly output?: number | 'capture' | 'discard' | undefined;
  readonly errorOutput?: number | 'capture' | undefined;
  /**
   * In seconds, each counted only if we have seen it pass, since a whole build may be suspended for hours. A program
   * with a time limit gets no standard input, which is meant for the real work.
   */
  readonly timeLimit?: number | undefined;
  /** The arguments are for the user's own program, and none is taken for a path. */
  readonly verbatim?: boolean | undefined;
}

export interface Ending {
  readonly status: number | null;
  /** The name of the signal that killed it, if one did. */
  readonly signal?: string | null;
}

export interface Output extends Ending {
  readonly output: string;
  readonly errorOutput: string;
}

export interface Processes {
  run(start: Start): Promise<Output>;
  /** Runs a program that gets our signals, and decides for itself what they mean. */
  runInOurPlace(start: Start): Promise<Ending>;
  /** Has the program take our place, as `exec` does. Nothing may be done after this. */
  become(start: Start): Promise<void>;
  /**
   * From now on a stop signal ends the running programs, and leaves it to the caller to clean up and call `exit`. With
   * `all`, so do the rarer signals that would end the executable, such as QUIT.
   */
  catchStopSignals(which?: 'all'): void;
  /** Ends the running programs, and all that they have started. */
  stopRunning(): void;
  wasStopped(): boolean;
  /** Dies of the stop signal if one came, so that make sees why. */
  exit(status: number): never;
  endLike(ending: Ending): never;
}

/** This copy of tlibtool, and the user that it runs for. */
export interface Installation {
  /** The directory that holds `platform` and `share`. */
  readonly root: string;
  /** The `tlibtool` that scripts and Makefiles call. */
  readonly program: string;
  /** A file that changes with any change to tlibtool's code. */
  readonly release: string;
  readonly userId: number;
}

/** This process, as it was started. */
export interface Self {
  /** The user's arguments. */
  arguments(): string[];
  readonly environment: Environment;
  readonly buildMachine: BuildMachine;
  readonly installation: Installation;
  /** The words that start tlibtool from another program. */
  readonly command: readonly string[];
  /** The sh to run scripts with. */
  readonly shell: string;
  /** The user's cache, which may not exist yet. Undefined if there is to be none. */
  readonly cache: string | undefined;
  readonly processId: number;
  /** In milliseconds, as the times of files are. */
  readonly startedAt: number;
  /** Which form of tlibtool this is, in words. */
  readonly runtime: string;
  /** The engine has been replaced since the executable was built, which makes each call slower. */
  readonly needsRebuild: boolean;
  /** False where most compiles are served by a recipe, which runs them in turn. */
  readonly overlapsCompiles: boolean;
  sleep(milliseconds: number): void;
}

export interface Digest {
  update(bytes: Uint8Array): void;
  finish(): Uint8Array;
}

/** What ECMAScript cannot do to bytes, or not quickly. */
export interface Bytes {
  /** UTF-8, in which a byte that is not valid is a lone surrogate. */
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
  byteLength(text: string): number;
  /** One character for each byte. */
  fromLatin1(bytes: Uint8Array): string;
  /** -1 if `wanted` is not there. */
  indexOf(bytes: Uint8Array, wanted: Uint8Array, from: number): number;
  /** SHAKE256 gives a digest of any `length`. */
  startDigest(algorithm: 'sha256' | 'shake256', length: number): Promise<Digest>;
  /** FNV-1a, in 32 bits. It shows an accident, and is no match for an adversary. */
  quickHash(bytes: Uint8Array): number;
}

/**
 * Sums up many bytes in 32, at the speed of memory; also no match for an adversary. Four lanes of 64 bits start at 0, and
 * take turns at the little-endian words, with zeros after the last. The result is the lanes, little-endian. With K as
 * 2^64 over the golden ratio, a turn is: lane = rotateLeft(lane + word * K, 31) * K
 */
export type Fold = (bytes: Uint8Array) => Uint8Array;
