// tlibtoolize: puts our files under the names of GNU libtool's. Whichever macros configure then gets, the package builds
// with tlibtool, and GNU's libtoolize is all that it takes to go back.
import { decode } from '../formats/bytes.ts';
import { join } from '../paths.ts';
import { type Context, warn } from '../plan/context.ts';
import type { Step } from '../plan/steps.ts';
import { planBundledLtdl } from './bundled-ltdl.ts';
import { warnOfHiddenSymbols } from './hidden-symbols.ts';
import type { LibtoolizeOptions } from './libtoolize-options.ts';
import { type PackageLayout, readLayout } from './package-layout.ts';
import { isOurLtmain, Provider } from './provider.ts';

/** A package with no macro directory gets the macros under this name. In a macro directory it would hide libtool.m4. */
const OWN_NAME = 'tlibtool.m4';
const AUX_SCRIPTS = ['config.guess', 'config.sub', 'install-sh'];
const OTHER_MACRO_FILES = ['ltoptions.m4', 'ltsugar.m4', 'ltversion.m4', 'lt~obsolete.m4'];
const LTDL_MACRO_FILES = ['ltdl.m4', 'ltargz.m4'];
const EMPTY_MACRO_FILE =
  '# From tlibtoolize, for packages that name this file. All the macros are in libtool.m4.\n# serial 1000\n';

export interface Sources {
  /** Our `share` directory. */
  readonly shared: string;
  /** Automake's directory of helper scripts, if Automake is installed. */
  readonly auxScripts: string | undefined;
}

export function planLibtoolize(options: LibtoolizeOptions, sources: Sources, context: Context): Step[] {
  const layout = readLayout(context.disk);
  for (const word of options.unknown) warn(context, `ignoring '${word}' in LIBTOOLIZE_OPTIONS`);
  const ltdl = planBundledLtdl(options, layout, sources.shared, context);
  // GNU's tool leaves its own macros and ltmain.sh beside the sources.
  const files = new Provider(
    options,
    ltdl.some(({ kind }) => kind === 'run'),
    context,
  );
  const macros = `${sources.shared}/aclocal/${OWN_NAME}`;
  const ltmain = context.disk.readText(`${sources.shared}/ltmain.sh`);
  const { macroDirectory, auxDirectory } = layout;

  const current = join(auxDirectory, 'ltmain.sh');
  const isSwitched = context.disk.isFile(current) && isOurLtmain(decode(context.disk.readBytes(current)));
  if (!isSwitched) warnOfHiddenSymbols(layout, context);

  const scripts = options.flags.has('--install') ? AUX_SCRIPTS : [];
  if (scripts.length && !sources.auxScripts)
    warn(context, `cannot add ${scripts.join(', ')}, which come with Automake; 'autoreconf -i' adds them too`);
  return [
    ...ltdl,
    ...(macroDirectory
      ? underGnuNames(macroDirectory, macros, ltdl.length > 0, layout, files, context)
      : includedByHand(macros, files, context)),
    ...files.text(
      macroDirectory ? ltmain : ltmain.replace("run 'libtoolize", `run 'rm -f ${OWN_NAME}; libtoolize`),
      current,
    ),
    ...(sources.auxScripts ? scripts : []).flatMap((name) =>
      files.helper(join(sources.auxScripts!, name), join(auxDirectory, name)),
    ),
  ];
}

function underGnuNames(
  directory: string,
  macros: string,
  withLtdl: boolean,
  layout: PackageLayout,
  files: Provider,
  { disk }: Context,
): Step[] {
  const place = (name: string): string => join(directory, name);
  const isNamed = (name: string): boolean => (layout.makefileText + layout.configureText).includes(name);
  const forLtdl = LTDL_MACRO_FILES.filter((name) => withLtdl || isNamed(name) || disk.exists(place(name)));
  const earlier: Step[] = [
    { kind: 'remove', paths: [place(OWN_NAME)].filter(disk.exists), why: 'it would hide the new macros' },
  ];
  return [
    ...files.macros(macros, place('libtool.m4')),
    ...[...OTHER_MACRO_FILES, ...forLtdl].flatMap((name) => files.text(EMPTY_MACRO_FILE, place(name))),
    ...(isNamed(OWN_NAME) ? files.macros(macros, place(OWN_NAME)) : earlier),
  ];
}

/** With no macro directory, acinclude.m4 is the one file that aclocal reads before the system's. */
function includedByHand(macros: string, files: Provider, context: Context): Step[] {
  const { disk } = context;
  const path = 'acinclude.m4';
  const existing = disk.isFile(path) ? decode(disk.readBytes(path)) : undefined;
  const content = `m4_sinclude([${OWN_NAME}])\n${existing?.replace(`m4_include([${OWN_NAME}])\n`, '') ?? ''}`;
  if (existing?.includes(`m4_sinclude([${OWN_NAME}])`)) return files.macros(macros, OWN_NAME);
  // GNU's macros work with our ltmain.sh, so there is no need to insist.
  if (/^AC_DEFUN\(\[?(LT_INIT|A[CM]_PROG_LIBTOOL)\b/m.test(existing ?? '')) return [];
  if (existing !== undefined && !existing.includes(OWN_NAME) && !files.forced) {
    warn(
      context,
      `configure will need GNU libtool's macros; add AC_CONFIG_MACRO_DIRS([m4]) to configure.ac, or give --force to have a line added to ${path}`,
    );
    return [];
  }
  return [
    ...files.macros(macros, OWN_NAME),
    { kind: 'write', path, content, why: 'have aclocal read our macros' },
    { kind: 'say', text: `tlibtoolize: including '${OWN_NAME}' from '${path}'\n`, why: 'say what changed' },
  ];
}
