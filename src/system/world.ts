// All that may be known before anything is changed. Configuration and planners look through this and nothing else.
import { type Disk, disk } from './disk.ts';
import { environment, host } from './host/current.ts';
import type { Environment, Host } from './host/host.ts';
import { launch } from './launch.ts';
import { ask, type Reply } from './questions.ts';

export interface Cache {
  readonly directory: string | undefined;
  readonly readOnly: boolean;
}

export interface World {
  readonly host: Host;
  readonly disk: Disk;
  readonly environment: Environment;
  readonly cache: Cache;
  /** Runs a command that only reports. */
  readonly ask: (argv: readonly string[]) => Promise<Reply>;
}

/** With `changesNothing`, as for a dry run, not even the cache is written. */
export function realWorld({ changesNothing }: { readonly changesNothing: boolean }): World {
  return { host, disk, environment, ask, cache: { directory: launch.cache || undefined, readOnly: changesNothing } };
}
