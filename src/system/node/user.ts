// The user that Node runs for. The small file that starts Node needs this too, so it imports little.
import type { Environment } from '../build-machine/build-machine.ts';
import { chooseCache, chooseCacheOnWindows } from '../cache-place.ts';
import { files } from './files.ts';

export function userOf(environment: Environment): { userId: number; cache: string | undefined } {
  if (process.platform === 'win32') return { userId: 0, cache: chooseCacheOnWindows(environment) };
  // fakeroot changes what Node is told of the user, but not what it is told of a file's owner.
  const userId = (environment.LD_PRELOAD ? files.status('/proc/self')?.owner : undefined) ?? process.geteuid!();
  return { userId, cache: chooseCache({ environment, userId, parentId: process.ppid }, files) };
}
