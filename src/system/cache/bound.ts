// Keeps the cache within its bound. An entry may go at any time: a reader has it open already, or else has a miss.
import { appendFileSync, unlinkSync } from 'node:fs';
import { succeeds } from '../../errors.ts';
import { remove, removeIfEmpty } from '../changes.ts';
import { disk, nativePath } from '../disk.ts';
import { launch } from '../launch.ts';
import type { World } from '../world.ts';

const MOST_FILES = 1000;
const MOST_BYTES = 32 * 2 ** 20;
/** A write adds a byte to the tally for each of these, and the cache is pruned when that holds so many. */
const BYTES_PER_MARK = 16 * 2 ** 10;
const MARKS_BETWEEN_PRUNINGS = 256;

export function tallyWrite(bytes: number): void {
  succeeds(() =>
    appendFileSync(nativePath(`${launch.cache}/tally`), '.'.repeat(1 + Math.floor(bytes / BYTES_PER_MARK))),
  );
}

export function pruneIfDue({ cache: { directory, readOnly } }: World): void {
  const tally = `${directory}/tally`;
  // Only one of several calls can remove the tally.
  if (
    !directory ||
    readOnly ||
    disk.size(tally) < MARKS_BETWEEN_PRUNINGS ||
    !succeeds(() => unlinkSync(nativePath(tally)))
  )
    return;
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
