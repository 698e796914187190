// --omit-la-files: which installed .la files nothing needs, and how to get on without them.
import { orUndefined } from '../../errors.ts';
import { sonameOf } from '../../formats/binary/kind.ts';
import type { LaFile } from '../../formats/libtool/la.ts';
import { basename, beside, dirname, stem } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import type { Disk } from '../../system/disk.ts';
import { methodOf } from '../methods/index.ts';

/** Why the .la has to be installed all the same. */
export function needOfLa(la: LaFile, path: string, context: Context): string | undefined {
  const { config } = context;
  if (la.module) return 'libltdl opens a module through it';
  if (!la.libraryNames.length && la.dependencies.length + la.inheritedFlags.length)
    return 'only it says what the archive needs';
  if (config.import_library) return 'only it says where the DLL is';
  if (!canBeFoundWithoutLa(la, stem(path))) return 'only it tells uninstall the names of the library';
  return methodOf(context).linksAgain ? 'installing the libraries that use it reads it' : undefined;
}

/** A .la that stays must not name those that are gone. It lists their own dependencies already. */
export function withoutOtherLaFiles(la: LaFile): LaFile {
  const spelled = (word: string): string[] =>
    /\/lib[^/]+\.la$/.test(word) ? [`-L${dirname(word)}`, `-l${stem(word).slice('lib'.length)}`] : [word];
  const words = la.dependencies.flatMap(spelled);
  return { ...la, dependencies: words.filter((word, at) => !word.startsWith('-L') || words.indexOf(word) === at) };
}

/** As `libfoo.so`, or `libfoo.plugin` after -shrext: the library's name and one suffix, with no version. */
function isUnversionedName(file: string, name: string): boolean {
  return file.startsWith(name) && /^\.\d*[^.\d][^.]*$/.test(file.slice(name.length));
}

/** Whether `filesOfOmittedLa` will find them all. On OpenBSD, say, every name of a library has a version. */
function canBeFoundWithoutLa({ libraryNames }: LaFile, name: string): boolean {
  const hasPlainName = libraryNames.some((file) => isUnversionedName(file, name));
  return !libraryNames.length || (hasPlainName && libraryNames.every((file) => file.startsWith(name)));
}

/** The files that were installed for a .la that was left out: its archive, and all the names of its shared library. */
export function filesOfOmittedLa(path: string, { config, disk }: Context): string[] {
  const name = stem(path);
  const related = disk
    .list(dirname(path))
    .filter((file) => file.startsWith(name))
    .map((file) => beside(path, file));
  const unversioned = related.filter((file) => isUnversionedName(basename(file), name) && disk.isFile(file));
  const usual = unversioned.filter((file) => file.endsWith(config.shrext_cmds));
  // -shrext allows any suffix, so with an unusual one the content has to tell a library from libfoo.pc, or a backup.
  const libraries = (usual.length ? usual : unversioned.filter((file) => answersToItsSoname(file, disk))).map(
    disk.real,
  );
  return [beside(path, `${name}.${config.libext}`), ...related.filter((file) => libraries.includes(disk.real(file)))];
}

function answersToItsSoname(file: string, disk: Disk): boolean {
  const soname = orUndefined(() => disk.withBytes(file, (source) => sonameOf(source, file)));
  return !!soname && disk.real(beside(file, basename(soname))) === disk.real(file);
}
