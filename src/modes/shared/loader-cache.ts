// glibc's loader finds a library in /usr/local/lib only through its cache, which `ldconfig -n` leaves alone.
import { builtInDirectories, loaderOfShell, MUSL_LOADER, readLoaderCache } from '../../config/loader-path.ts';
import { someOf } from '../../formats/text.ts';
import { dirname } from '../../paths.ts';
import { type Context, isLoaderDirectory } from '../../plan/context.ts';
import type { Step } from '../../plan/steps.ts';

/** Says so if programs will not find these libraries, which are in their final place. */
export function adviseLdconfig(libdir: string, sonames: readonly string[], context: Context): Step[] {
  const { config, disk } = context;
  if (!sonames.length || !config.loader_config || config.lt_sysroot || !isLoaderDirectory(libdir, context)) return [];
  const loader = loaderOfShell(disk);
  if (!loader || MUSL_LOADER.test(loader)) return [];
  if (builtInDirectories(loader, context).some((directory) => disk.real(directory) === disk.real(libdir))) return [];
  const cache = readLoaderCache('', disk);
  const isCached = (soname: string): boolean =>
    cache.some(({ name, path }) => name === soname && disk.real(dirname(path)) === disk.real(libdir));
  const unknown = sonames.filter((soname) => !isCached(soname));
  if (!unknown.length) return [];
  const text = `Run 'ldconfig' as root, or programs will not find ${someOf(unknown, 3)} in ${libdir}.\n`;
  return [{ kind: 'say', text, why: 'the loader knows that directory only through its cache' }];
}
