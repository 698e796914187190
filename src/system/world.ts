// All that may be known before anything is changed. Configuration and planners look through this and nothing else.
import type { BuildMachine, Variables } from './build-machine/build-machine.ts';
import { removeTree, writeFile } from './changes.ts';
import { buildMachine, installation, self, variable } from './current.ts';
import { type Disk, disk } from './disk.ts';
import type { Installation } from './runtime.ts';
import { inScratchDirectory } from './scratch.ts';
import { ask, type Reply } from './tools.ts';

export interface World {
  readonly buildMachine: BuildMachine;
  readonly disk: Disk;
  readonly variable: Variables;
  readonly installation: Installation;
  readonly cache: Cache;
  /** When this call began, in milliseconds, as the times of files are. */
  readonly startedAt: number;
  /** Runs a command that only reports. */
  readonly ask: (argv: readonly string[]) => Promise<Reply>;
  /** Lends a directory for trying a tool out. Undefined if none can be made. */
  readonly inScratch: <T>(work: (scratch: Scratch) => Promise<T>) => Promise<T | undefined>;
}

/** The user's cache. Only the code in src/cache/ uses it directly. */
export interface Cache {
  /** Undefined if there is no cache. */
  readonly directory: string | undefined;
  readonly readOnly: boolean;
  /** Undefined if there is no such entry, if it is damaged, or if it is another user's. */
  read(name: string): string | undefined;
  store(name: string, content: string): void;
  /** Whether the file is old enough that any further change will show in its fingerprint. */
  hasSettled(path: string): boolean;
}

/** A directory that is removed afterwards. Nothing that is done or read in it bears on the build. */
export interface Scratch {
  readonly directory: string;
  readonly disk: Disk;
  write(name: string, text: string): void;
  remove(name: string): void;
  /** Runs a command in that directory. */
  run(argv: readonly string[]): Promise<Reply>;
  /** Runs a command in the current directory. */
  ask(argv: readonly string[]): Promise<Reply>;
}

function scratchIn(directory: string): Scratch {
  return {
    directory,
    disk,
    write: (name, text) => writeFile(`${directory}/${name}`, text),
    remove: (name) => removeTree(`${directory}/${name}`),
    run: (argv) => ask(argv, directory),
    ask,
  };
}

export function realWorld(cache: Cache): World {
  const inScratch: World['inScratch'] = (work) => inScratchDirectory((directory) => work(scratchIn(directory)));
  return { buildMachine, disk, variable, installation, startedAt: self.startedAt, cache, ask, inScratch };
}
