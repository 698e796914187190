// Finds the files that a .la names when it is no longer where it was written: under a sysroot or DESTDIR, or moved.
import { basename, dirname, isAbsolute, isRoot, isWithin, join, relativeTo, resolve } from '../../../paths.ts';
import { type Context, remark } from '../../../plan/context.ts';
import { onBuildMachine, onHost } from '../../shared/sysroot.ts';
import type { Library } from './library.ts';

/** How far above a moved .la to look for the others that moved with it. */
const SEARCH_LEVELS = 4;

/** A path that `parent` holds, as it reads from where `parent` is now. */
export function fromParent(path: string, parent: Library, { config, disk }: Context): string {
  const home = dirname(parent.file);
  const sysroot = config.lt_sysroot;
  if (path.startsWith('=')) return onBuildMachine(path, sysroot);
  if (!parent.la.installed) return isAbsolute(path) ? path : resolve(home, path);
  if (!isAbsolute(path)) return path;
  // A library in a sysroot speaks of the host's files, never of the build machine's.
  if (sysroot && isWithin(sysroot, home)) return isWithin(sysroot, path) ? path : sysroot + path;
  const libdir = onHost(parent.la.libdir, sysroot);
  if (!isAbsolute(libdir) || libdir === home) return path;
  const shifted = resolve(home, relativeTo(libdir, path));
  return disk.exists(shifted) ? shifted : path;
}

export function locate(word: string, parent: Library, context: Context): string | undefined {
  const { disk } = context;
  const path = fromParent(word, parent, context);
  if (disk.isFile(path)) return path;
  // A moved tree keeps its shape, so some tail of the old path leads from some directory above the parent.
  const names = word.split('/').filter(Boolean);
  const homes = Array.from({ length: SEARCH_LEVELS }, (_, up) => resolve(dirname(parent.file), '../'.repeat(up)));
  const inside = homes.filter(
    (home) => !isRoot(home) && isWithin(parent.la.installed ? context.config.lt_sysroot : '', home),
  );
  const candidates = names.flatMap((_, start) => inside.map((home) => join(home, names.slice(start).join('/'))));
  const found = candidates.find((candidate) => candidate !== parent.file && disk.isFile(candidate));
  if (found) remark(context, `${word}, which ${basename(parent.file)} names, has moved to ${found}`);
  return found;
}
