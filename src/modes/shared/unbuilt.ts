// `make LIBTOOLFLAGS=-n` goes through a whole build in which nothing gets made, so each call lacks its inputs.
// This disk makes them up, and says so. Planners cannot tell, and so hold no code for dry runs.
import { ARCHIVE_MAGIC } from '../../formats/binary/ar.ts';
import { bytesOf, encode } from '../../formats/bytes.ts';
import { EMPTY_LA, parseLa, printLa } from '../../formats/libtool/la.ts';
import { parseLo, printLo } from '../../formats/libtool/lo.ts';
import { basename, beside, stem } from '../../paths.ts';
import { type Context, warn } from '../../plan/context.ts';
import type { Disk } from '../../system/disk.ts';
import { filesOf } from './control-files.ts';

function namesIn(text: string, path: string, objdir: string): string[] {
  if (path.endsWith('.lo')) return Object.values(parseLo(text, path)).filter((name) => typeof name === 'string');
  const la = path.endsWith('.la') ? parseLa(text, path, () => {}) : undefined;
  return la && !la.installed ? filesOf(la).map((name) => `${objdir}/${name}`) : [];
}

/** A file that is asked for by name is taken to be there. Searches and tests still see only what is real. */
export function withUnbuiltInputs(context: Context): Disk {
  const { disk, config } = context;
  const assumed = new Set<string>();
  const assume = (path: string): void => {
    if (!assumed.has(disk.real(path))) warn(context, `'${path}' is not built yet, so this dry run guesses at it`);
    assumed.add(disk.real(path));
  };
  const nameFiles = (owner: string, names: readonly (string | undefined)[]): void => {
    for (const name of names) if (name) assumed.add(disk.real(beside(owner, name)));
  };

  const guessedText = (path: string): string => {
    assume(path);
    if (path.endsWith('.lo')) {
      const nonPic = `${stem(path)}.${config.objext}`;
      const pic = config.build_libtool_libs ? `${config.objdir}/${nonPic}` : undefined;
      nameFiles(path, [pic, nonPic]);
      return printLo(basename(path), { pic, nonPic });
    }
    if (!path.endsWith('.la')) return '';
    const oldLibrary = `${stem(path)}.${config.libext}`;
    nameFiles(path, [`${config.objdir}/${oldLibrary}`]);
    return printLa(basename(path), { ...EMPTY_LA, oldLibrary, libdir: '/usr/local/lib' });
  };

  /** A control file may be there without any of the files that it names. */
  const realText = (path: string): string => {
    const text = disk.readText(path);
    const names = namesIn(text, path, config.objdir);
    const places = names.flatMap((name) => [name, basename(name)]);
    if (!places.some((name) => disk.exists(beside(path, name)))) for (const name of names) assume(beside(path, name));
    return text;
  };

  const isAssumed = (path: string): boolean => assumed.has(disk.real(path)) && !disk.exists(path);
  return {
    ...disk,
    isFile: (path) => disk.isFile(path) || isAssumed(path),
    expectFile: (path) => (disk.exists(path) ? disk.expectFile(path) : assume(path)),
    readText: (path) => (disk.exists(path) ? realText(path) : guessedText(path)),
    withBytes(path, use) {
      if (disk.exists(path)) return disk.withBytes(path, use);
      assume(path);
      return use(bytesOf(encode(ARCHIVE_MAGIC)));
    },
  };
}
