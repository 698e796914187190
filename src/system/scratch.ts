// Temporary files outside the build tree.
import { succeeds } from '../errors.ts';
import { makeScratchDirectory, removeTree } from './changes.ts';
import { buildMachine, environment, self } from './current.ts';
import { disk } from './disk.ts';

/** A name that nobody can guess, in the first temporary directory that can be written, or else in `lastResort`. */
export function scratchName(lastResort = '.'): string {
  const directory =
    buildMachine.temporaryDirectories(environment).find((place) => disk.isDirectory(place) && disk.isWritable(place)) ??
    lastResort;
  return `${disk.absolute(directory)}/tlibtool-${self.processId}-${Math.random().toString(36).slice(2)}`;
}

/** Undefined if no such directory can be made. */
export async function inScratchDirectory<T>(work: (directory: string) => Promise<T>): Promise<T | undefined> {
  const directory = scratchName();
  if (!succeeds(() => makeScratchDirectory(directory))) return undefined;
  try {
    return await work(directory);
  } finally {
    succeeds(() => removeTree(directory));
  }
}
