// The user's cache. No result depends on it, so a failure to read or write it is never an error.
import { utimesSync } from 'node:fs';
import { dirname } from 'node:path';
import { decode } from '../formats/bytes.ts';
import { makeDirectory, remove, rename, writeFile } from './changes.ts';
import { disk, nativePath } from './disk.ts';
import { orUndefined } from './failures.ts';
import { environment, launch } from './launch.ts';
import { runCommand } from './processes.ts';

/** bin/tlibtool works out the same place. */
function cacheDirectory(): string | undefined {
  const base = environment.XDG_CACHE_HOME || (environment.HOME && `${environment.HOME}/.cache`);
  return base?.startsWith('/') ? `${base}/tlibtool` : undefined;
}

/** The cache, made if need be. Root, run with a user's HOME, must leave nothing there that the user cannot replace. */
export function writableCache(): string | undefined {
  const directory = cacheDirectory();
  if (!directory) return undefined;
  const nearest = [directory, dirname(directory), dirname(dirname(directory))].find(disk.exists);
  const shared = nearest !== directory && !!environment.XDG_CACHE_HOME;
  if (!nearest || (disk.owner(nearest) !== launch.userId && !shared)) return undefined;
  return orUndefined(() => (makeDirectory(directory, 0o700), directory));
}

/** Calls under `make -j` may store the same file at once, so each writes under a name of its own first. */
export function storeInCache(path: string, content: string): void {
  orUndefined(() => {
    makeDirectory(dirname(path), 0o700);
    writeFile(path, content, 0o600, `${path}.${launch.processId}`);
  });
}

/** Gives what `compute` gave for this key before, if the user's own cache still has it. */
export async function remember<T>(key: string, compute: () => Promise<T>): Promise<T> {
  const directory = cacheDirectory();
  const path = `${directory}/probes/${hash(key)}.json`;
  if (directory && [directory, path].every((file) => disk.owner(file) === launch.userId)) {
    const entry = orUndefined(() => JSON.parse(decode(disk.readBytes(path))) as { key: string; value: T });
    if (entry?.key === key) return entry.value;
  }
  const value = await compute();
  if (writableCache()) storeInCache(path, JSON.stringify({ key, value }));
  return value;
}

/** An empty file with exactly the modification time of `original`, for sh to compare it with. */
export async function timestampOf(original: string, modified: bigint, cache: string): Promise<string | undefined> {
  const stamp = `${cache}/stamps/${modified}`;
  if (disk.modified(stamp) === modified) return stamp;
  const partial = `${stamp}.${launch.processId}`;
  try {
    makeDirectory(dirname(stamp), 0o700);
    // Node cannot set a time to the nanosecond.
    await runCommand({ argv: ['touch', '-r', original, partial], capture: true });
    if (disk.modified(partial) === modified) rename(partial, stamp);
    else remove(partial);
  } catch {
    return undefined;
  }
  return disk.modified(stamp) === modified ? stamp : undefined;
}

/** Two files whose times differ by half a second, for sh to find out whether it can tell. */
export function stampsWithinOneSecond(cache: string): string[] {
  return [1000, 1000.5].map((seconds) => {
    const stamp = `${cache}/stamps/at-${seconds}`;
    if (!disk.exists(stamp)) storeInCache(stamp, '');
    orUndefined(() => utimesSync(nativePath(stamp), seconds, seconds));
    return stamp;
  });
}

/** FNV-1a. Loading node:crypto would cost more than a collision does, which is one more probe. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return (value >>> 0).toString(16);
}
