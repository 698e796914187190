// Which paths will be gone once a library is installed and its build tree is deleted.
import { basename, dirname, isAbsolute, isRoot, isWithin, join, resolve } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';

export type InBuildTree = (path: string) => boolean;

/** Whether a library was linked in this directory: only a link leaves a .lai in the objdir. */
export function holdsBuiltLibrary(directory: string, { config, disk }: Context): boolean {
  const objdir = join(directory, config.objdir);
  return disk.isDirectory(objdir) && disk.list(objdir, '.lai').length > 0;
}

/** Much else lies below such a directory, even if something was once built in it. */
export function isSharedDirectory(directory: string, { variable }: Context): boolean {
  return isRoot(directory) || ['/tmp', '/usr', '/opt'].includes(directory) || directory === variable('HOME');
}

/**
 * The tree is the directory of the package's script, or else the current one. `others` are known to be in it too.
 * People also install into their build tree, so `libdirs`, and the prefixes that they are in, do not count.
 */
export function buildTree(others: readonly string[], libdirs: readonly string[], context: Context): InBuildTree {
  const { config, disk } = context;
  const top = config.script ? dirname(config.script) : disk.cwd();
  const roots = isSharedDirectory(top, context) ? [] : [top];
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

/** The path as `cd` and `pwd` would give it in a shell, with the symbolic links that $PWD has. */
export function fromShell(path: string, { disk, variable }: Context): string {
  if (isAbsolute(path)) return path;
  const logical = resolve(variable('PWD') ?? disk.cwd(), path);
  return disk.real(logical) === disk.real(path) ? logical : disk.absolute(path);
}
