// The user's cache. No result depends on it, so a failure to read or write it is never an error.
import { orUndefined, succeeds } from '../../errors.ts';
import { decode } from '../../formats/bytes.ts';
import { dirname } from '../../paths.ts';
import { createNew, makeDirectory, writeFile } from '../changes.ts';
import { disk } from '../disk.ts';
import { launch } from '../launch.ts';
import type { Cache, World } from '../world.ts';
import { tallyWrite } from './bound.ts';

/** On some file systems, a file younger than this could change again and keep its time. */
export const COARSE_CLOCK_MS = 2000;

/** What is cached holds only for the code that worked it out. This small file has a digest of all the rest. */
export const RELEASE = `${launch.root}/dist/start.cjs`;

/** The cache, made if need be. Someone else may have made it since the launcher looked. */
export function writableDirectory({ directory, readOnly }: Cache): string | undefined {
  if (!directory || readOnly || !succeeds(() => makeDirectory(directory, 0o700))) return undefined;
  return disk.owner(directory) === launch.userId ? directory : undefined;
}

/** Calls under `make -j` may store the same file at once, so each writes under a name of its own first. */
export function storeInCache(path: string, content: string | Buffer): void {
  orUndefined(() => {
    makeDirectory(dirname(path), 0o700);
    writeFile(path, content, 0o600, `${path}.${launch.processId}`);
    tallyWrite(content.length);
  });
}

/** Makes an empty entry, and says whether this call was the one that did. */
export function markInCache(path: string): boolean {
  return succeeds(() => {
    makeDirectory(dirname(path), 0o700);
    createNew(path);
    tallyWrite(0);
  });
}

/** The place for the answer to one question. It holds an answer only while none of `files` has changed. */
export function entryFor<T>(
  world: World,
  question: string,
  files: readonly string[],
): { read(): { value: T } | undefined; write(value: T): void } {
  const { directory } = world.cache;
  const path = `${directory}/answers/${hash(question)}.json`;
  const key = [question, ...[RELEASE, ...files].map(world.disk.fingerprint)].join('\n');
  return {
    read() {
      if (!directory || [directory, path].some((file) => disk.owner(file) !== launch.userId)) return undefined;
      const entry = orUndefined(() => JSON.parse(decode(disk.readBytes(path))) as { key: string; value: T });
      return entry?.key === key ? entry : undefined;
    },
    write(value) {
      if (writableDirectory(world.cache)) storeInCache(path, JSON.stringify({ key, value }));
    },
  };
}

/** Gives what was parsed from `files` before, or else parses them. */
export function rememberParse<T>(world: World, question: string, files: readonly string[], parse: () => T): T {
  const entry = entryFor<T>(world, question, files);
  const known = entry.read();
  if (known) return known.value;
  const value = parse();
  if (files.every((file) => Date.now() - disk.changed(file) > COARSE_CLOCK_MS)) entry.write(value);
  return value;
}

/** FNV-1a. Loading node:crypto would cost more than a collision does, which is one more miss. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return (value >>> 0).toString(16);
}
