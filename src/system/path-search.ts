import which from 'which';
import { hasRawBytes } from '../formats/bytes.ts';
import { disk } from './disk.ts';
import { environment } from './launch.ts';

export function searchedDirectories(): string[] {
  return (environment.PATH ?? '').split(':').map((directory) => directory || '.');
}

/** The file that sh would run for this name. */
export function findOnPath(name: string): string | undefined {
  if (name.includes('/')) return disk.isExecutable(name) ? name : undefined;
  const directories = searchedDirectories();
  // which cannot spell a name that is not UTF-8.
  if ([name, ...directories].some(hasRawBytes))
    return directories.map((directory) => `${directory}/${name}`).find(disk.isExecutable);
  return which.sync(name, { nothrow: true, path: directories.join(':') }) ?? undefined;
}
