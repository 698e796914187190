// With GNU libtool on ELF, an export list hides nothing of a C++ library. With our macros it does, and a program that
// uses one of the other symbols then stops working, under the same soname. This finds such libraries in a package.
import { unique } from '../collections.ts';
import { decode } from '../formats/bytes.ts';
import { dirname, join } from '../paths.ts';
import { type Context, warn } from '../plan/context.ts';
import type { Disk } from '../system/disk.ts';
import type { PackageLayout } from './package-layout.ts';

const CXX_SOURCE = /\.(cc|cpp|cxx|c\+\+|C|mm)(\s|$)/;
const DEEPEST_VARIABLE = 8;

type Variables = Map<string, string>;

export function warnOfHiddenSymbols({ configureText }: PackageLayout, context: Context): void {
  const fromConfigure = assignmentsIn(configureText.replaceAll(/AC_SUBST\(\[?(\w+)\]?,/g, '\n$1='), /(\w+)=(.*)/g);
  const libraries = makefilesIn('.', context.disk).flatMap((path) => {
    const text = withIncluded(path, dirname(path), context.disk);
    return cxxLibrariesWithLists(new Map([...fromConfigure, ...assignmentsIn(text, /^ *([\w@]+)\s*\+?=(.*)/gm)]));
  });
  if (!libraries.length) return;
  warn(
    context,
    `an export list will now hide the other symbols of ${libraries.join(', ')}, which GNU libtool leaves visible in a C++ library; ` +
      "programs may use those, so see what 'tlibtool --next-version' says, or drop the list",
  );
}

/** Packages in a subdirectory have a configure.ac of their own, and their own run of libtoolize. */
function makefilesIn(directory: string, disk: Disk): string[] {
  const isOurs = (path: string): boolean => !disk.isLink(path) && !disk.isFile(`${path}/configure.ac`);
  const below = disk
    .subdirectories(directory)
    .filter((name) => !name.startsWith('.'))
    .map((name) => join(directory, name));
  return [
    ...[join(directory, 'Makefile.am')].filter(disk.isFile),
    ...below.filter(isOurs).flatMap((path) => makefilesIn(path, disk)),
  ];
}

function withIncluded(path: string, home: string, disk: Disk, depth = 0): string {
  const text = decode(disk.readBytes(path)).replace(/#.*/g, '').replaceAll('\\\n', ' ');
  return text.replace(/^include\s+(\S+)/gm, (_, name: string) => {
    const file = name.startsWith('$(top_srcdir)/')
      ? name.slice('$(top_srcdir)/'.length)
      : join(home, name.replace('$(srcdir)/', ''));
    return depth < DEEPEST_VARIABLE && disk.isFile(file) ? withIncluded(file, home, disk, depth + 1) : '';
  });
}

/** Each variable gets all the values that it is ever given, whatever the conditions. */
function assignmentsIn(text: string, assignment: RegExp): Variables {
  const variables: Variables = new Map();
  for (const [, name = '', value] of text.matchAll(assignment))
    variables.set(name, `${variables.get(name) ?? ''} ${value}`);
  return variables;
}

function cxxLibrariesWithLists(variables: Variables): string[] {
  const valueOf = (name: string, within: readonly string[] = []): string =>
    within.includes(name) || within.length > DEEPEST_VARIABLE
      ? ''
      : (variables.get(name) ?? '').replace(/\$[({]?(\w+)[)}]?|@(\w+)@/g, (_, make?: string, configure?: string) =>
          valueOf(make ?? configure!, [...within, name]),
        );
  const names = [...variables.keys()].flatMap((name) => /^(?:\w*dist_|EXTRA_)*(.+)_la_SOURCES$/.exec(name)?.[1] ?? []);
  return unique(names)
    .filter((name) => {
      const sources = [...variables.keys()]
        .filter((key) => key.endsWith(`${name}_la_SOURCES`))
        .map((key) => valueOf(key));
      const flags = variables.has(`${name}_la_LDFLAGS`) ? `${name}_la_LDFLAGS` : 'AM_LDFLAGS';
      return CXX_SOURCE.test(sources.join(' ')) && /-export-symbols/.test(valueOf(flags) + valueOf('LDFLAGS'));
    })
    .map((name) => `${name}.la`);
}
