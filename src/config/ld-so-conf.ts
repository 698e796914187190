// The directories that a file like /etc/ld.so.conf lists, in its order.
import { orUndefined } from '../errors.ts';
import { basename, beside, dirname, matchesGlob } from '../paths.ts';
import type { Disk } from '../system/disk.ts';

export function readLoaderConfig(file: string, root: string, disk: Disk, including: readonly string[] = []): string[] {
  const text = including.includes(file) ? '' : (orUndefined(() => disk.readText(root + file)) ?? '');
  return text.split('\n').flatMap((line) => {
    const [first = '', pattern = ''] = line.replace(/#.*/, '').trim().split(/\s+/);
    if (first !== 'include') return first.startsWith('/') ? [first] : [];
    const directory = dirname(beside(file, pattern));
    return disk
      .list(root + directory)
      .filter((name) => matchesGlob(basename(pattern), name))
      .flatMap((name) => readLoaderConfig(`${directory}/${name}`, root, disk, [...including, file]));
  });
}
