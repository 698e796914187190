// What a .la says once it is installed: no path into the build tree is left in it.
import { basename, dirname, join } from 'node:path';
import type { LaFile } from '../formats/libtool/la.ts';
import { relativeTo, unique } from '../paths.ts';
import type { Context } from './context.ts';
import { readLa } from './control-files.ts';
import { onBuildMachine, onHost } from './sysroot.ts';

export function installedForm(
  la: LaFile,
  context: Context,
  bindir?: string,
  read = (path: string): LaFile => readLa(path, context),
): LaFile {
  const { config, disk } = context;
  const buildDirectories = new Set<string>();
  const installedPaths = (word: string): string[] => {
    const path = onBuildMachine(word, config.lt_sysroot);
    if (!word.endsWith('.la') || !disk.isFile(path)) return [word];
    const { libdir, installed } = read(path);
    if (!installed) buildDirectories.add(dirname(path));
    // With a sysroot, that is where the next build will find the library.
    return libdir ? [join((config.lt_sysroot ? '=' : '') + onHost(libdir, config.lt_sysroot), basename(path))] : [];
  };
  const inBuildTree = (word: string): boolean =>
    word.startsWith('-L') && (basename(word) === config.objdir || buildDirectories.has(word.slice(2)));
  const dependencies = la.dependencies.flatMap(installedPaths);
  return {
    ...la,
    installed: true,
    dlname: installedDlname(la, bindir, context),
    dependencies: dependencies.filter((word) => !inBuildTree(word)),
    dlopen: unique(la.dlopen.flatMap(installedPaths)),
    dlpreopen: unique(la.dlpreopen.flatMap(installedPaths)),
    relinkCommand: '',
  };
}

/** Windows finds a DLL through PATH, so it goes with the programs. A module is opened by its path, and stays. */
function installedDlname(la: LaFile, bindir: string | undefined, { config }: Context): string {
  if (!config.dll_in_bindir || !la.dlname || la.module) return la.dlname;
  return join(bindir ? relativeTo(onHost(la.libdir, config.lt_sysroot), bindir) : '../bin', la.dlname);
}
