// Answers that are kept in the cache for as long as the files that they rest on stay the same.
import { orUndefined } from './errors.ts';
import type { World } from './system/world.ts';

/** On some file systems, a file younger than this could change again and keep its time. */
export const COARSE_CLOCK_MS = 2000;

/** The cache entry for one question. It holds an answer only while none of `files` has changed. */
export function entryFor<T>(
  world: World,
  question: string,
  files: readonly string[],
): { read(): { value: T } | undefined; write(value: T): void } {
  const { cache, disk, installation } = world;
  const name = `answers/${hash(question)}.json`;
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
  if (files.every((file) => world.cache.ageOf(file) > COARSE_CLOCK_MS)) entry.write(value);
  return value;
}

/** FNV-1a. A collision costs only one more miss, since each entry holds its whole question. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return (value >>> 0).toString(16);
}
