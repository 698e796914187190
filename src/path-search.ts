// The one search of PATH. It asks only the world that it is given, so the cache can guard what it found.
import { UserError } from './errors.ts';
import type { BuildMachine, Variables } from './system/build-machine/build-machine.ts';
import type { Disk } from './system/disk.ts';

interface Searcher {
  readonly buildMachine: BuildMachine;
  readonly disk: Disk;
  readonly variable: Variables;
}

/** Each file that the name may stand for, in the order in which the build machine's shell tries them. */
export function placesOnPath(name: string, { buildMachine, variable }: Searcher): string[] {
  return buildMachine.programPlaces(name, variable);
}

/** The file that would be run for this name. */
export function findOnPath(name: string, world: Searcher): string | undefined {
  return placesOnPath(name, world).find(world.disk.isExecutable);
}

export function requireTool(name: string, world: Searcher): string {
  const file = findOnPath(name, world);
  if (!file) throw missingTool(name);
  return file;
}

export function missingTool(name: string): UserError {
  return new UserError(`cannot run '${name}': not found, or not executable`, 'install it, or correct its name or PATH');
}
