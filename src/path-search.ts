// The one search of PATH. It asks only the world that it is given, so a recipe can guard what it found.
import type { World } from './system/world.ts';

type Searcher = Pick<World, 'disk' | 'environment'>;

/** Each file that the name may stand for, in the order in which sh tries them. */
export function placesOnPath(name: string, { environment }: Searcher): string[] {
  if (name.includes('/')) return [name];
  return (environment.PATH ?? '').split(':').map((directory) => `${directory || '.'}/${name}`);
}

/** The file that sh would run for this name. */
export function findOnPath(name: string, world: Searcher): string | undefined {
  return placesOnPath(name, world).find(world.disk.isExecutable);
}
