// A .la file together with where its binaries really are.
import { UserError } from '../../../errors.ts';
import type { LaFile } from '../../../formats/libtool/la.ts';
import { asOperand, dirname, isWithin, join, resolve } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import { readLa } from '../../shared/control-files.ts';
import { onBuildMachine, onHost } from '../../shared/sysroot.ts';

export interface Library {
  /** The `.la`. This and the other paths are absolute. */
  readonly file: string;
  readonly la: LaFile;
  /** What to link against: the shared library or import library, and the archive. Each only if it is there. */
  readonly shared: string | undefined;
  readonly archive: string | undefined;
  /** A `staged` library is under DESTDIR or a sysroot, where the build machine's loader will not look. */
  readonly place: 'build-tree' | 'staged' | 'installed';
  /** Where the loader finds it today, and where it will find it on the host. */
  readonly loadDirectory: string;
  readonly runDirectory: string;
}

export function isConvenience({ la }: Library): boolean {
  return !la.installed && !la.libdir && !la.libraryNames.length;
}

/** `file` is a real path. The binaries beside it come before any at the place it names, which may be an older copy. */
export function openLibrary(file: string, context: Context): Library {
  const { config, disk } = context;
  const la = readLa(file, context);
  const home = dirname(file);
  const libdir = onHost(la.libdir, config.lt_sysroot).replace(/(.)\/+$/, '$1');
  const named = libdir && onBuildMachine(`=${libdir}`, config.lt_sysroot);
  const places = la.installed ? [home, named].filter(Boolean) : [join(home, config.objdir), home];
  const find = (names: readonly string[]): string | undefined => {
    const paths = places.flatMap((place) => names.filter(Boolean).map((name) => resolve(place, name)));
    return paths.find(disk.isFile);
  };
  const shared = find(la.libraryNames.toReversed());
  const archive = find([la.oldLibrary]);

  const directory = dirname(shared ?? archive ?? file);
  const loadDirectory = la.dlname.includes('/') ? dirname(resolve(directory, la.dlname)) : directory;
  const library = { file, la, shared, archive, loadDirectory, runDirectory: libdir };
  if (!la.installed) return { ...library, place: 'build-tree' };
  const inSysroot = config.lt_sysroot !== '' && isWithin(config.lt_sysroot, directory);
  // A program for another machine gets that machine's root from its emulator.
  const place = inSysroot && !config.cross ? 'staged' : 'installed';
  if (named && disk.real(named) === disk.real(directory)) return { ...library, place };
  if (libdir && directory.endsWith(libdir) && !inSysroot) return { ...library, place: 'staged' };
  // The library was moved, and its new place is the only one that can work.
  return { ...library, place, runDirectory: onHost(directory, config.lt_sysroot) };
}

/** How a command names one of a library's files. Within the build tree that is relative, so that builds compare equal. */
export function commandPath(path: string, library: Library, { disk }: Context): string {
  return library.place === 'build-tree' ? asOperand(disk.relative(disk.cwd(), path)) : path;
}

export function archiveOf(library: Library, context: Context): string {
  if (library.archive) return commandPath(library.archive, library, context);
  const wanted = library.la.libraryNames.at(-1) ?? library.la.oldLibrary;
  throw new UserError(
    `cannot find '${wanted}', which '${library.file}' names`,
    library.la.installed ? 'install that library again' : 'remove that .la and run make again',
  );
}
