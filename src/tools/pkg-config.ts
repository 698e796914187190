// --print-pc: a pkg-config file from a .la. `tlibtool --print-pc libwave.la Version=1.4` gives, among other lines:
//
//   Libs: -L${libdir} -lwave
//   Libs.private: -lm
import { unique } from '../collections.ts';
import { suggest, UserError } from '../errors.ts';
import { sourceHolds } from '../formats/bytes.ts';
import type { LaFile } from '../formats/libtool/la.ts';
import { lines } from '../formats/text.ts';
import { isConvenience, type Library, openLibrary } from '../modes/link/inputs/library.ts';
import { locate } from '../modes/link/inputs/moved.ts';
import { installedFormName, readLa } from '../modes/shared/control-files.ts';
import { installedForm } from '../modes/shared/installed-form.ts';
import { withoutOtherLaFiles } from '../modes/shared/omitted-la.ts';
import { onHost } from '../modes/shared/sysroot.ts';
import { beside, isWithin, relativeTo, stem } from '../paths.ts';
import { type Context, isLoaderDirectory } from '../plan/context.ts';

const FIELDS =
  'Name Description URL Version Requires Requires.private Conflicts Provides Cflags Cflags.private Libs Libs.private'.split(
    ' ',
  );

/** A driver adds its language's run-time libraries by itself, so no .la lists them. An archive's symbols show the need. */
const CXX_SYMBOLS = [
  '__gxx_personality',
  '_ZSt',
  '_ZNSt',
  '_ZNKSt',
  '_Znw',
  '_Zna',
  '_Zdl',
  '_ZTVN10__cxxabiv',
  '__cxa_guard',
  '__cxa_pure',
  '__cxa_throw',
];
const FORTRAN_SYMBOLS = ['_gfortran_'];

/** `settings` are `NAME=VALUE`: a field of the file if NAME has a capital, or else a variable. */
export function printPc(file: string, settings: readonly string[], context: Context): string {
  const given = parseSettings(settings);
  if (!given.get('Version')) throw new UserError("'--print-pc' needs a version", 'add Version=1.0, say');
  const library = openLinkable(file, context);
  const la = asInstalled(library, context);
  const name = stem(file).slice('lib'.length);
  const libdir = onHost(la.libdir, context.config.lt_sysroot);
  const prefix = given.get('prefix') ?? libdir.replace(/\/lib(x?32|64)?(\/[^/]+)*\/*$/, '');
  const below = (path: string): string =>
    prefix && isWithin(prefix, path) ? `\${prefix}/${escaped(relativeTo(prefix, path))}` : escaped(path);
  // pkg-config sets pcfiledir itself, to the directory in which it has found the file.
  const home = given.get('pcfiledir');
  given.delete('pcfiledir');
  const isMovable = context.switches.relocatable && home && isWithin(prefix, home);

  const variables = new Map([
    ['prefix', isMovable ? `\${pcfiledir}/${relativeTo(home, prefix)}` : escaped(prefix)],
    ['libdir', below(given.get('libdir') ?? libdir)],
    ['includedir', below(given.get('includedir') ?? `${prefix}/include`)],
  ]);
  const needs = [...neededFlags(la, libdir, context), ...runTimeLibraries(library, context)].map(escaped).join(' ');
  // With no shared library, every link is a static one.
  const [always, ifStatic] = la.libraryNames.length ? ['', needs] : [needs, ''];
  const flags = new Map([
    ['Cflags', '-I${includedir}'],
    ['Libs', `-L\${libdir} -l${name} ${always}`],
    ['Libs.private', ifStatic],
  ]);
  const fields = new Map([['Name', name], ['Description', `The ${name} library`], ...given]);
  const valueOf = (field: string): string => [flags.get(field), fields.get(field)].join(' ').trim();
  const others = [...given].filter(([key]) => !FIELDS.includes(key) && !variables.has(key));
  return lines(
    [...variables, ...others].map(([key, value]) => `${key}=${value}`),
    '',
    FIELDS.filter(valueOf).map((field) => `${field}: ${valueOf(field)}`),
  );
}

function escaped(word: string): string {
  return word.replace(/[\s\\'"#]/g, '\\$&');
}

function parseSettings(settings: readonly string[]): Map<string, string> {
  return new Map(
    settings.map((setting) => {
      const [, name, value] = /^([\w.]+)=(.*)$/.exec(setting) ?? [];
      if (!name) throw new UserError(`'${setting}' is no setting`, 'write NAME=VALUE on one line, as in Version=1.0');
      if (/^[A-Z]/.test(name) && !FIELDS.includes(name))
        throw new UserError(
          `pkg-config has no field '${name}'`,
          suggest(name, FIELDS, `use one of ${FIELDS.join(', ')}`),
        );
      return [name, value!];
    }),
  );
}

function openLinkable(file: string, context: Context): Library {
  if (!/(^|\/)lib[^/]+\.la$/.test(file))
    throw new UserError(`'${file}' is no library that -l can name`, "give '--print-pc' a libNAME.la");
  context.disk.expectFile(file);
  const library = openLibrary(context.disk.real(file), context);
  if (isConvenience(library))
    throw new UserError(`'${file}' is a convenience library, which is not installed`, 'link it with -rpath');
  return library;
}

function asInstalled({ file, la }: Library, context: Context): LaFile {
  if (la.installed) return la;
  const written = beside(file, `${context.config.objdir}/${installedFormName(file)}`);
  return context.disk.isFile(written) ? readLa(written, context) : installedForm(la, context);
}

function neededFlags(la: LaFile, libdir: string, context: Context): string[] {
  const onItsHost = (word: string): string =>
    word.replace(/^(-L)?(=.*)/s, (_, flag = '', path: string) => `${flag}${onHost(path, context.config.lt_sysroot)}`);
  const isNeedless = (word: string): boolean =>
    word.startsWith('-R') ||
    (word.startsWith('-L') && (word.slice(2) === libdir || isLoaderDirectory(word.slice(2), context)));
  const { dependencies } = withoutOtherLaFiles({ ...la, dependencies: la.dependencies.map(onItsHost) });
  return [...dependencies.filter((word) => !isNeedless(word)), ...la.inheritedFlags];
}

function runTimeLibraries(library: Library, context: Context): string[] {
  const needed = library.la.dependencies.flatMap(
    (word) => (word.endsWith('.la') && locate(word, library, context)) || [],
  );
  const libraries = [library, ...unique(needed).map((file) => openLibrary(context.disk.real(file), context))];
  const files = libraries.flatMap(({ archive, shared }) => archive ?? shared ?? []);
  const holds = (text: string): boolean =>
    files.some((path) => context.disk.withBytes(path, (source) => sourceHolds(source, text)));
  // Mach-O and 32-bit Windows put an underscore before each name.
  const uses = (names: readonly string[]): boolean => names.some((name) => holds(`\0${name}`) || holds(`\0_${name}`));
  const cxx = (): string => (holds('St3__1') || holds('libc++.') ? '-lc++' : '-lstdc++');
  const found = [...(uses(CXX_SYMBOLS) ? [cxx()] : []), ...(uses(FORTRAN_SYMBOLS) ? ['-lgfortran'] : [])];
  return found.length ? [...found, '-lm'] : [];
}
