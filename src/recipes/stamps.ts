// Files in the cache that hold nothing but a time. sh can compare two files' times, but cannot read one.
import { dirname } from 'node:path';
import { storeInCache } from '../system/cache.ts';
import { makeDirectory, remove, rename, setTime } from '../system/changes.ts';
import { disk } from '../system/disk.ts';
import { orUndefined } from '../system/failures.ts';
import { launch } from '../system/launch.ts';
import { runCommand } from '../system/processes.ts';

/** An empty file with exactly the modification time of `original`. */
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
    orUndefined(() => setTime(stamp, seconds));
    return stamp;
  });
}
