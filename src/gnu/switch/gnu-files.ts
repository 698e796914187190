// Looks for what GNU libtool has made during a run. No hook sees a call with a cleared environment, or one of an old
// script under another sh than bash, so only their files show them.
import { unique } from '../../collections.ts';
import { orUndefined } from '../../errors.ts';
import { decode } from '../../formats/bytes.ts';
import { writerOf } from '../../formats/libtool/control-file.ts';
import { dirname } from '../../paths.ts';
import type { Disk } from '../../system/disk.ts';

/** The most names to look at. A build tree may have hundreds of thousands, and a closing line is not worth the wait. */
const BUDGET = 4000;

export interface GnuFiles {
  /** Each of these files took one call. */
  readonly count: number;
  readonly directories: readonly string[];
  /** False if the search stopped before it had seen the whole tree. */
  readonly isComplete: boolean;
}

/** Searches from the current directory, nearest first. `start` is in nanoseconds. For a proof, the whole tree is searched. */
export function findGnuFiles(start: bigint, isProof: boolean, disk: Disk): GnuFiles {
  const isNew = (path: string): boolean => (disk.modified(path) ?? 0n) >= start;
  const made: string[] = [];
  const pending = ['.'];
  let budget = isProof ? Infinity : BUDGET;
  while (pending.length && budget > 0) {
    const directory = pending.shift()!;
    // libtool removes a file before it makes it again, so its directory has changed.
    const candidates = isNew(directory) ? mayBeLibtools(directory, disk.list(directory), disk) : [];
    const below = disk.subdirectories(directory).filter((name) => !name.startsWith('.'));
    const looked = [...candidates, ...below];
    for (const [at, name] of looked.slice(0, Math.max(budget, BUDGET / 4)).entries()) {
      const path = `${directory}/${name}`;
      if (at >= candidates.length) pending[isNew(path) ? 'unshift' : 'push'](path);
      else if (isNew(path) && isByGnu(path, disk)) made.push(path);
    }
    budget -= 1 + looked.length;
  }
  return { count: made.length, directories: unique(made.map(dirname)).sort(), isComplete: budget > 0 };
}

/** Control files, and what may be the wrappers of programs in the objdir. */
function mayBeLibtools(directory: string, names: readonly string[], disk: Disk): string[] {
  const binaries = new Set(names.includes('.libs') ? disk.list(`${directory}/.libs`) : []);
  const controlFiles = names.filter((name) => /\.l[ao]$/.test(name));
  return unique([...controlFiles, ...names.filter((name) => binaries.has(name) && !name.endsWith('.o'))]);
}

/** An installed .la may be our copy of one that was made earlier. */
function isByGnu(path: string, disk: Disk): boolean {
  if (disk.isLink(path) || !disk.isFile(path)) return false;
  const text = orUndefined(() => disk.withBytes(path, (source) => decode(source.read(0, 2048)))) ?? '';
  return writerOf(text) === 'gnu' && !/^installed=yes/m.test(text);
}
