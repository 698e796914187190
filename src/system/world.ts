// All that may be known before anything is changed. Configuration and planners look through this and nothing else.
import { type Cache, openCache } from './cache.ts';
import { type Disk, disk } from './disk.ts';
import { environment } from './launch.ts';
import { findOnPath } from './path-search.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface World {
  readonly disk: Disk;
  readonly environment: Environment;
  readonly findOnPath: (name: string) => string | undefined;
  readonly cache: Cache;
}

/** With `changesNothing`, as for a dry run, not even the cache is written. */
export function realWorld({ changesNothing }: { readonly changesNothing: boolean }): World {
  return { disk, environment, findOnPath, cache: openCache(changesNothing) };
}
