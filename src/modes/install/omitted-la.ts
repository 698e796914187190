// --omit-la-files: which installed .la files nothing needs, and how to get on without them.
import type { LaFile } from '../../formats/libtool/la.ts';
import { beside, dirname, stem } from '../../paths.ts';
import { type Context, isSwitchedOn } from '../context.ts';

export function omitsLaFiles({ omitLaFiles, environment }: Context): boolean {
  return omitLaFiles || isSwitchedOn(environment.TLIBTOOL_OMIT_LA_FILES);
}

/** Why the .la has to be installed all the same. */
export function needOfLa(la: LaFile, { config }: Context): string | undefined {
  if (la.module) return 'libltdl opens a module through it';
  if (!la.libraryNames.length && la.dependencies.length + la.inheritedFlags.length)
    return 'only it says what the archive needs';
  if (config.import_library) return 'only it says where the DLL is';
  return config.install_method === 'relink' ? 'installing the libraries that use it reads it' : undefined;
}

/** A .la that stays must not name those that are gone. It lists their own dependencies already. */
export function withoutOtherLaFiles(la: LaFile): LaFile {
  const spelled = (word: string): string[] =>
    /\/lib[^/]+\.la$/.test(word) ? [`-L${dirname(word)}`, `-l${stem(word).slice('lib'.length)}`] : [word];
  const words = la.dependencies.flatMap(spelled);
  return { ...la, dependencies: words.filter((word, at) => !word.startsWith('-L') || words.indexOf(word) === at) };
}

/** The files that were installed for a .la that was left out: its archive, and all the names of its shared library. */
export function filesOfOmittedLa(path: string, { config, disk }: Context): string[] {
  const name = stem(path);
  const linked = beside(path, name + config.shrext_cmds);
  const others =
    disk.isLink(linked) && disk.isFile(linked)
      ? disk.list(dirname(path)).filter((other) => other.startsWith(name))
      : [];
  const sameLibrary = others
    .map((other) => beside(path, other))
    .filter((file) => disk.real(file) === disk.real(linked));
  return [beside(path, `${name}.${config.libext}`), linked, ...sameLibrary];
}
