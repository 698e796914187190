// What a .la says once it is installed. No path into the build tree is left in it, except that under a GNU script each
// flag stays as that script would leave it.
import { unique } from '../../collections.ts';
import { linkName, standsForSharedLibrary } from '../../formats/library-names.ts';
import type { LaFile } from '../../formats/libtool/la.ts';
import { basename, isAbsolute, join, relativeTo } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import { buildTree, type InBuildTree } from './build-tree.ts';
import { readLa } from './control-files.ts';
import { mayBeArchive } from './named-files.ts';
import { onBuildMachine, onHost, stored } from './sysroot.ts';

/** What the link knew, and a later install can only guess. */
export interface LinkKnowledge {
  readonly bindir: string | undefined;
  readonly inBuildTree: InBuildTree;
  /** Words to leave out, because the static library holds what they stood for. */
  readonly absorbedFlags: readonly string[];
  readonly read: (path: string) => LaFile;
}

export function installedForm(la: LaFile, context: Context, known = guessedKnowledge(la, context)): LaFile {
  const { config, disk } = context;
  const forUsers = (directory: string): string => (config.lt_sysroot ? '=' : '') + onHost(directory, config.lt_sysroot);
  const installedWords = (word: string): string[] => {
    const [, flag, written] = /^(-[LRF])?(.*)/s.exec(word)!;
    const path = onBuildMachine(written!, config.lt_sysroot);
    if (known.absorbedFlags.includes(word)) return [];
    if (config.hasGnuScript && /^-[LR]/.test(word)) return [flag! + stored(path, config.lt_sysroot)];
    if (!flag && word.endsWith('.la') && disk.isFile(path)) {
      const { libdir } = known.read(path);
      // With a sysroot, the path starts with `=`, so that the next build finds the library under it.
      const file = `${forUsers(libdir)}/${basename(path)}`;
      return libdir ? [config.hasGnuScript ? file : join(file)] : [];
    }
    if (!isAbsolute(path) || !known.inBuildTree(path)) return [word];
    // A run path that does not exist yet is where something will be installed, so it stays.
    if (flag === '-R' && !disk.exists(path) && basename(path) !== config.objdir) return [word];
    // A shared library that libtool did not make can only be expected to be installed beside this one.
    return !flag && standsForSharedLibrary(path) ? [`-L${forUsers(la.libdir)}`, `-l${linkName(path)}`] : [];
  };
  return {
    ...la,
    installed: true,
    dlname: installedDlname(la, known.bindir, context),
    inheritedFlags: la.inheritedFlags.flatMap((word) => (word.startsWith('-F') ? installedWords(word) : word)),
    dependencies: withoutNeedlessRepeats(la.dependencies, context).flatMap(installedWords),
    dlopen: unique(la.dlopen.flatMap(installedWords)),
    dlpreopen: unique(la.dlpreopen.flatMap(installedWords)),
    relinkCommand: '',
  };
}

/** Keeps only the last of each -l, except for archives, which may depend on each other in a cycle. */
function withoutNeedlessRepeats(words: readonly string[], context: Context): readonly string[] {
  const { config, switches } = context;
  const named = words.flatMap((word) =>
    word.startsWith('-L') ? onBuildMachine(word.slice(2), config.lt_sysroot) : [],
  );
  const isNeedless = (word: string, at: number): boolean =>
    word.startsWith('-l') && words.includes(word, at + 1) && !mayBeArchive(word.slice(2), named, context);
  const hasRegions = words.some((word) => word.startsWith('-Wl,'));
  return switches.preserveDuplicates || hasRegions || config.hasGnuScript
    ? words
    : words.filter((word, at) => !isNeedless(word, at));
}

function guessedKnowledge(la: LaFile, context: Context): LinkKnowledge {
  const inBuildTree = buildTree([], [la.libdir], context);
  return { bindir: undefined, inBuildTree, absorbedFlags: [], read: (path) => readLa(path, context) };
}

/** Windows finds a DLL through PATH, so it goes with the programs. A module is opened by its path, and stays. */
function installedDlname(la: LaFile, bindir: string | undefined, { config }: Context): string {
  if (!config.dll_in_bindir || !la.dlname || la.module) return la.dlname;
  return join(bindir ? relativeTo(onHost(la.libdir, config.lt_sysroot), bindir) : '../bin', la.dlname);
}
