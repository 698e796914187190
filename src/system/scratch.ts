// Temporary files outside the build tree.
import { accessSync, constants } from 'node:fs';
import { succeeds } from '../errors.ts';
import { makeScratchDirectory, removeTree } from './changes.ts';
import { disk, nativePath } from './disk.ts';
import { environment, host } from './host/current.ts';
import { launch } from './launch.ts';

function isWritable(directory: string): boolean {
  return disk.isDirectory(directory) && succeeds(() => accessSync(nativePath(directory), constants.W_OK));
}

/** A name that nobody can guess, in the first temporary directory that can be written, or else in `lastResort`. */
export function scratchName(lastResort = '.'): string {
  const directory =
    [environment.TMPDIR, ...(host.isPosix ? ['/tmp', '/var/tmp'] : [environment.TEMP, environment.TMP])]
      .map((place = '') => host.fromUser(place))
      .find(isWritable) ?? lastResort;
  return `${disk.absolute(directory)}/tlibtool-${launch.processId}-${Math.random().toString(36).slice(2)}`;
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
