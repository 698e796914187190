// What configure.ac and Makefile.am say about where a package keeps its macros and helper scripts.
import { unique } from '../collections.ts';
import { UserError } from '../errors.ts';
import { join } from '../paths.ts';
import type { Disk } from '../system/disk.ts';

export interface PackageLayout {
  readonly configureFile: string;
  /** The two files' text, without comments and with continued lines joined. */
  readonly configureText: string;
  readonly makefileText: string;
  readonly auxDirectory: string;
  /** Undefined if the package gives aclocal no directory of its own. */
  readonly macroDirectory: string | undefined;
}

/** The first argument of each call of a macro. */
export function argumentsOf(macro: string, text: string): string[] {
  return [...text.matchAll(new RegExp(`\\b${macro}\\(([^,)]*)`, 'g'))].flatMap(
    (call) => call[1]!.match(/[^\s[\]\\]+/g) ?? [],
  );
}

export function readLayout(disk: Disk): PackageLayout {
  const configureFile = ['configure.ac', 'configure.in'].find(disk.isFile);
  if (!configureFile)
    throw new UserError('there is no configure.ac here', "run tlibtoolize in the package's top directory");
  const configureText = disk.readText(configureFile).replace(/(^[ \t]*#|\bdnl\b).*/gm, '');
  const makefileText = disk.isFile('Makefile.am')
    ? disk.readText('Makefile.am').replace(/#.*/g, '').replaceAll('\\\n', ' ')
    : '';

  const flags = /^ACLOCAL_AMFLAGS\s*=(.*)/m.exec(makefileText)?.[1] ?? '';
  const included = [...flags.matchAll(/-I\s*([^\s$/]\S*)/g)].map((match) => match[1]!);
  const declared = argumentsOf('AC_CONFIG_MACRO_DIRS?', configureText);
  // aclocal takes a macro from the first directory that has it, so ours must not come after GNU's.
  const searched = unique([...included, ...declared].map((directory) => join(directory, '.')));
  const wanted = searched.indexOf(join(declared[0] ?? included[0] ?? '', '.'));
  const macroDirectory = searched.find((directory, at) => at === wanted || disk.exists(`${directory}/libtool.m4`));

  const withInstallScript = ['.', '..', '../..'].find((directory) => disk.isFile(`${directory}/install-sh`));
  const auxDirectory = argumentsOf('AC_CONFIG_AUX_DIR', configureText)[0] ?? withInstallScript ?? '.';
  return { configureFile, configureText, makefileText, auxDirectory, macroDirectory };
}
