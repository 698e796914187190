// The one search of PATH. It asks only the world that it is given, so a recipe can guard what it found.
import type { Disk } from './system/disk.ts';
import type { Environment, Host } from './system/host/host.ts';

interface Searcher {
  readonly host: Host;
  readonly disk: Disk;
  readonly environment: Environment;
}

/** Each file that the name may stand for, in the order in which the host's shell tries them. */
export function placesOnPath(name: string, { host, environment }: Searcher): string[] {
  return host.programPlaces(name, environment);
}

/** The file that would be run for this name. */
export function findOnPath(name: string, world: Searcher): string | undefined {
  return placesOnPath(name, world).find(world.disk.isExecutable);
}
