// The libraries that a link does not name but could: the .la files nearby, and the system's.
import { unique } from '../../collections.ts';
import { orUndefined } from '../../errors.ts';
import { isLinkerScript } from '../../formats/binary/ar.ts';
import { asOperand, dirname, isRoot, isWithin, join } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import type { UnnamedLibrary } from '../../plan/steps.ts';
import { openLibrary } from '../link/inputs/library.ts';

const MOST_DIRECTORIES = 300;
/** Every program has the C library. The sanitizers define functions of other libraries, to watch the calls. */
const NEVER_NAMED = /^lib(c|\w+san)\./;

/** Nearest first. `searched` are the directories in which the linker looks for -lNAME. */
export function unnamedLibraries(output: string, searched: readonly string[], context: Context): UnnamedLibrary[] {
  const { disk } = context;
  const own = disk.real(output);
  const laFiles = nearbyDirectories(context).flatMap((directory) =>
    disk.list(directory, '.la').map((name) => join(directory, name)),
  );
  const neighbours = laFiles.filter((path) => path !== own).flatMap((path) => neighbour(path, context) ?? []);
  const directories = unique(searched.map(disk.real));
  // Of libm and libmvec, the plainer name is the likelier one.
  const system = directories.flatMap((directory) => librariesIn(directory, context));
  return [...neighbours, ...system.sort((a, b) => a.name.length - b.name.length)];
}

/** The current directory and those below it, then the rest of the package's tree. With no script, that is the parent's. */
function nearbyDirectories({ config, disk }: Context): string[] {
  const here = disk.cwd();
  const top = config.script && isWithin(dirname(config.script), here) ? dirname(config.script) : dirname(here);
  const below = (start: string): string[] => {
    const found = [start];
    for (const directory of found)
      for (const name of found.length < MOST_DIRECTORIES ? disk.subdirectories(directory) : [])
        if (!name.startsWith('.') && name !== config.objdir) found.push(join(directory, name));
    return found.slice(0, MOST_DIRECTORIES);
  };
  // A parent such as /tmp or a home directory holds other projects.
  const isProject =
    !!config.script || ['Makefile', 'GNUmakefile', 'makefile'].some((name) => disk.isFile(join(top, name)));
  return unique([...below(here), ...(isProject && !isRoot(top) ? below(top) : [])]);
}

function neighbour(path: string, context: Context): UnnamedLibrary | undefined {
  const { disk } = context;
  const library = orUndefined(() => openLibrary(disk.real(path), { ...context, findings: [] }));
  const file = library?.shared ?? library?.archive;
  if (!file || library!.la.module) return undefined;
  return { name: asOperand(disk.relative(disk.cwd(), path)), files: [file], isShared: !!library!.shared };
}

function librariesIn(directory: string, { config, disk }: Context): UnnamedLibrary[] {
  const { shrext_cmds: suffix } = config;
  const names = disk.list(directory, suffix).filter((name) => name.startsWith('lib') && !NEVER_NAMED.test(name));
  return names.map((name) => {
    const path = join(directory, name);
    // glibc's libm.so is a script that names the real files.
    const script = orUndefined(() => disk.withBytes(path, isLinkerScript) && disk.readText(path));
    const named = script ? (script.replace(/\/\*[^]*?\*\//g, '').match(/[^\s(),]+\.so[.\d]*/g) ?? []) : [name];
    const files = named.map((file) => (file.startsWith('/') ? config.lt_sysroot + file : join(directory, file)));
    return { name: `-l${name.slice('lib'.length, -suffix.length)}`, files, isShared: true };
  });
}
