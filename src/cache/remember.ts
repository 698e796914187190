// Answers that are kept in the cache for as long as the files that they rest on stay the same.
import { orUndefined } from '../errors.ts';
import { quickHash } from '../formats/text.ts';
import type { World } from '../system/world.ts';

/** On some file systems, a file younger than this could change again and keep its time. */
export const COARSE_CLOCK_MS = 2000;

/** Where times have a fraction of a second, the clock behind them ticks at least this often. */
const FINE_CLOCK_MS = 50;

/** Whether the file is old enough that any further change will show in its fingerprint. */
export function hasSettled(path: string, { cache }: World): boolean {
  const { age, isWholeSecond } = cache.lastChangeOf(path);
  return age > (isWholeSecond ? COARSE_CLOCK_MS : FINE_CLOCK_MS);
}

/** The cache entry for one question. It holds an answer only while none of `files` has changed. */
export function entryFor<T>(
  world: World,
  question: string,
  files: readonly string[],
): { read(): { value: T } | undefined; write(value: T): void } {
  const { cache, disk, installation } = world;
  // A collision costs only one more miss, since each entry holds its whole question.
  const name = `answers/${quickHash(installation.release + question).toString(16)}.json`;
  // What is cached holds only for the code that worked it out.
  const key = [question, ...[installation.release, ...files].map(disk.fingerprint)].join('\n');
  return {
    read() {
      const entry = orUndefined(() => JSON.parse(cache.read(name) ?? 'null') as { key: string; value: T } | null);
      return entry?.key === key ? entry : undefined;
    },
    write: (value) => cache.store(name, JSON.stringify({ key, value })),
  };
}

/** Gives what was parsed from `files` before, or else parses them. */
export function rememberParse<T>(world: World, question: string, files: readonly string[], parse: () => T): T {
  const entry = entryFor<T>(world, question, files);
  const known = entry.read();
  if (known) return known.value;
  const value = parse();
  if (files.every((file) => hasSettled(file, world))) entry.write(value);
  return value;
}
