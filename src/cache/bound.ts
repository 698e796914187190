// Keeps the cache within its bound. An entry may go at any time: a reader has it open already, or else has a miss.
import { succeeds } from '../errors.ts';
import { appendToFile, remove, removeIfEmpty, rename } from '../system/changes.ts';
import { self } from '../system/current.ts';
import { disk } from '../system/disk.ts';
import type { Cache } from '../system/world.ts';

const MOST_FILES = 1000;
const MOST_BYTES = 32 * 2 ** 20;
/** Each write adds ticks to the file `writes`, a byte each, so its size tells when enough is new to look at the bound. */
const BYTES_PER_TICK = 16 * 2 ** 10;
const TICKS_BETWEEN_PRUNINGS = 256;

export function countWrite(bytes: number): void {
  succeeds(() => appendToFile(`${self.cache}/writes`, '.'.repeat(1 + Math.floor(bytes / BYTES_PER_TICK))));
}

export function pruneIfDue({ directory, readOnly }: Cache): void {
  const writes = `${directory}/writes`;
  if (!directory || readOnly || disk.size(writes) < TICKS_BETWEEN_PRUNINGS) return;
  // Only one of several calls can move that file away.
  if (!succeeds(() => rename(writes, `${writes}.old`))) return;
  const folders: string[] = [];
  const filesIn = (folder: string): string[] =>
    disk.list(folder).flatMap((name) => {
      const path = `${folder}/${name}`;
      if (disk.isLink(path) || !disk.isDirectory(path)) return path;
      folders.unshift(path);
      return filesIn(path);
    });
  const newestFirst = filesIn(directory)
    .map((path) => ({ path, time: disk.changed(path) }))
    .sort((a, b) => b.time - a.time);
  let bytes = 0;
  for (const [at, { path }] of newestFirst.entries()) {
    bytes += disk.size(path);
    if (at >= MOST_FILES || bytes > MOST_BYTES) succeeds(() => remove(path));
  }
  folders.forEach(removeIfEmpty);
}
