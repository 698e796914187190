// Which paths will be gone once a library is installed and its build tree is deleted.
import { basename, dirname, isRoot, isWithin, join } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';

export type InBuildTree = (path: string) => boolean;

/** Whether a library was linked in this directory: only a link leaves a .lai in the objdir. */
export function holdsBuiltLibrary(directory: string, { config, disk }: Context): boolean {
  const objdir = join(directory, config.objdir);
  return disk.isDirectory(objdir) && disk.list(objdir, '.lai').length > 0;
}

/**
 * The tree is the directory of the package's script, or else the current one. `others` are known to be in it too.
 * People also install into their build tree, so `libdirs`, and the prefixes that they are in, do not count.
 */
export function buildTree(others: readonly string[], libdirs: readonly string[], context: Context): InBuildTree {
  const { config, disk, variable } = context;
  const top = config.script ? dirname(config.script) : disk.cwd();
  const isShared = (directory: string): boolean =>
    isRoot(directory) || ['/tmp', '/usr', '/opt'].includes(directory) || directory === variable('HOME');
  const roots = isShared(top) ? [] : [top];
  const real = libdirs.filter(Boolean).map((libdir) => disk.real(libdir));
  const kept = [...real, ...real.map((libdir) => dirname(libdir)), config.lt_sysroot].filter(
    (place) => place && !isWithin(place, top),
  );
  const known = new Set(others.map((path) => disk.real(path)));
  return (path) => {
    const place = disk.real(path);
    if (basename(place) === config.objdir && !real.includes(place)) return true;
    if (real.includes(place) || kept.some((directory) => isWithin(directory, place))) return false;
    return known.has(place) || roots.some((root) => isWithin(root, place)) || holdsBuiltLibrary(place, context);
  };
}
