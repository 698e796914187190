// Temporary files outside the build tree.
import { files } from '#runtime/files';
import { processes } from '#runtime/processes';
import { once } from '../collections.ts';
import { succeeds, UserError } from '../errors.ts';
import { dirname, isRoot } from '../paths.ts';
import { changeMode, makeScratchDirectory, removeTree } from './changes.ts';
import { buildMachine, environment, self } from './current.ts';
import { disk } from './disk.ts';

/** A name that nobody can guess, in the first temporary directory that can be written, or else in `lastResort`. */
export function scratchName(lastResort = '.'): string {
  return unusedNameIn(temporaryDirectories()[0] ?? lastResort);
}

const temporaryDirectories = once((): string[] =>
  buildMachine.temporaryDirectories(environment).filter((place) => disk.isDirectory(place) && disk.isWritable(place)),
);

function unusedNameIn(directory: string): string {
  return `${disk.absolute(directory)}/tlibtool-${self.processId}-${Math.random().toString(36).slice(2)}`;
}

/** Undefined if no such directory can be made. */
export function inScratchDirectory<T>(work: (directory: string) => Promise<T>): Promise<T | undefined> {
  return inDirectory(scratchName(), work);
}

/** The same, but other users can reach a file in it whose name they are told. */
export function inSharedDirectory<T>(work: (directory: string) => Promise<T>): Promise<T | undefined> {
  const open = temporaryDirectories().find((place) => isOpenToAll(disk.real(place)));
  return inDirectory(open ? unusedNameIn(open) : scratchName(), (directory) => {
    changeMode(directory, 0o711);
    return work(directory);
  });
}

function isOpenToAll(directory: string): boolean {
  const isSearchable = !buildMachine.hasExecuteBits || !!((files.status(directory)?.mode ?? 0) & 0o001);
  return isSearchable && (isRoot(directory) || isOpenToAll(dirname(directory)));
}

async function inDirectory<T>(directory: string, work: (directory: string) => Promise<T>): Promise<T | undefined> {
  // A signal must leave us the time to remove it.
  processes.catchStopSignals();
  if (!succeeds(() => makeScratchDirectory(directory))) return undefined;
  try {
    return await work(directory);
  } finally {
    succeeds(() => removeTree(directory));
  }
}

export function noTemporaryDirectory(): UserError {
  return new UserError('no temporary directory can be written', 'set TMPDIR to one that can');
}
