// tlibtoolize: puts our macros where a package's aclocal will take them in place of GNU's.
import { dirname, join } from 'node:path';
import { UserError } from '../errors.ts';
import { lines } from '../formats/text.ts';
import { type Context, warn } from '../modes/context.ts';
import type { Step } from '../plan/steps.ts';
import type { LibtoolizeOptions } from './libtoolize-options.ts';
import { argumentsOf, type PackageLayout, readLayout } from './package-layout.ts';

const MACROS = 'tlibtool.m4';
const AUX_SCRIPTS = ['config.guess', 'config.sub', 'install-sh'];
const GNU_MACRO_FILES = ['libtool.m4', 'ltoptions.m4', 'ltsugar.m4', 'ltversion.m4', 'lt~obsolete.m4'];

const UNUSED = 'A placeholder from tlibtoolize: other tools look for this file, which tlibtool does not use.';
const LTMAIN_PLACEHOLDER = lines(
  `# ${UNUSED}`,
  `echo "libtool: error: ltmain.sh is a placeholder; to go back to GNU libtool, run 'libtoolize --force'" >&2`,
  'exit 1',
);

export interface Sources {
  readonly macros: string;
  /** Automake's directory of helper scripts, if Automake is installed. */
  readonly auxScripts: string | undefined;
}

export function planLibtoolize(options: LibtoolizeOptions, sources: Sources, context: Context): Step[] {
  const { disk } = context;
  const layout = readLayout(disk);
  for (const word of options.unknown) warn(context, `ignoring '${word}' in LIBTOOLIZE_OPTIONS`);
  checkLtdl(options, layout);
  for (const file of ['acinclude.m4', layout.configureFile].filter(disk.isFile)) {
    if (/^AC_DEFUN\(\[?(LT_INIT|A[CM]_PROG_LIBTOOL)\b/m.test(disk.readText(file))) {
      warn(context, `${file} holds a copy of GNU libtool's macros, which hides ours; delete that copy`);
    }
  }

  const provide = (source: string, path: string): Step[] => {
    if (disk.exists(path) && !options.flags.has('--force')) {
      const same = disk.isFile(path) && disk.readBytes(path).equals(disk.readBytes(source));
      if (!same && path.endsWith(MACROS))
        warn(context, `${path} differs from this version's, and is kept; --force replaces it`);
      return [];
    }
    const copying = options.flags.has('--copy');
    return [
      { kind: 'make-directory', path: dirname(path), why: `hold ${path}` },
      copying
        ? { kind: 'copy', from: source, to: path, why: 'copy, as --copy asks' }
        : { kind: 'symlink', path, target: source, why: 'link, since --copy is not given' },
      {
        kind: 'say',
        text: `tlibtoolize: ${copying ? 'copying' : 'linking'} file '${path}'\n`,
        why: 'say what changed',
      },
    ];
  };

  const scripts = options.flags.has('--install') ? AUX_SCRIPTS : [];
  if (scripts.length && !sources.auxScripts)
    warn(context, `cannot add ${scripts.join(', ')}, which come with Automake; 'autoreconf -i' adds them too`);
  const macros = join(layout.macroDirectory ?? '.', MACROS);
  return [
    ...provide(join(sources.macros, MACROS), macros),
    ...(layout.macroDirectory ? [] : includeByHand(options, context)),
    ...(sources.auxScripts ? scripts : []).flatMap((name) =>
      provide(join(sources.auxScripts!, name), join(layout.auxDirectory, name)),
    ),
    ...placeholders(layout, context),
  ];
}

/** With no macro directory, acinclude.m4 is the one file that aclocal reads before the system's. */
function includeByHand({ flags }: LibtoolizeOptions, { disk }: Context): Step[] {
  const path = 'acinclude.m4';
  const line = `m4_include([${MACROS}])\n`;
  const existing = disk.isFile(path) ? disk.readText(path) : undefined;
  if (existing?.includes(line.trim())) return [];
  if (existing !== undefined && !flags.has('--force')) {
    throw new UserError(
      'the package has no macro directory',
      `add AC_CONFIG_MACRO_DIRS([m4]) to configure.ac, or give --force to have a line added to ${path}`,
    );
  }
  return [
    { kind: 'write', path, content: line + (existing ?? ''), why: 'have aclocal read our macros' },
    { kind: 'say', text: `tlibtoolize: including '${MACROS}' from '${path}'\n`, why: 'say what changed' },
  ];
}

/** autoreconf insists on ltmain.sh if it has seen GNU's macros, and some packages list those macros for `make dist`. */
function placeholders(layout: PackageLayout, { disk }: Context): Step[] {
  const listed = GNU_MACRO_FILES.filter((name) => layout.makefileText.includes(name));
  const files = [
    { path: join(layout.auxDirectory, 'ltmain.sh'), content: LTMAIN_PLACEHOLDER },
    ...listed.map((name) => ({ path: join(layout.macroDirectory ?? '.', name), content: `# ${UNUSED}\n` })),
  ];
  return files
    .filter(({ path }) => !disk.exists(path))
    .flatMap(({ path, content }): Step[] => [
      { kind: 'make-directory', path: dirname(path), why: `hold ${path}` },
      { kind: 'write', path, content, why: 'other tools look for this file' },
    ]);
}

function checkLtdl(options: LibtoolizeOptions, { configureText, makefileText }: PackageLayout): void {
  const declared = argumentsOf('LT_CONFIG_LTDL_DIR', configureText)[0];
  if (!options.flags.has('--ltdl') && !declared) return;
  const directory = options.ltdlDirectory ?? declared ?? 'libltdl';
  const built = [...makefileText.matchAll(/^(?:SUBDIRS\s*\+?=|include\s)(.*)/gm)].flatMap((match) =>
    match[1]!.trim().split(/\s+/),
  );
  const configured = [
    ...argumentsOf('AC_CONFIG_SUBDIRS', configureText),
    ...argumentsOf('AC_CONFIG_FILES', configureText),
  ];
  if ([...built, ...configured].some((word) => `/${word}/`.includes(`/${directory}/`))) {
    throw new UserError(
      `this package builds its own copy of libltdl in '${directory}', and tlibtool has none to give`,
      `install libltdl (Debian: libltdl-dev) and take '${directory}' out of Makefile.am and configure.ac, or bootstrap with GNU libtoolize and build with 'make LIBTOOL=tlibtool'`,
    );
  }
}
