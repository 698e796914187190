// The directory of a package that bundles libltdl. It gets the system's sources, or else files that build nothing, so
// that the package's Makefiles work and configure takes the installed libltdl.
import { holdsText } from '../formats/bytes.ts';
import { placesOnPath } from '../path-search.ts';
import { type Context, warn } from '../plan/context.ts';
import type { Step } from '../plan/steps.ts';
import type { LibtoolizeOptions } from './libtoolize-options.ts';
import { argumentsOf, type PackageLayout } from './package-layout.ts';

const NOTE = '# From tlibtoolize. The package uses the installed libltdl, so nothing is built here.\n';
const FORMS = ['nonrecursive', 'recursive', 'subproject'];

export function planBundledLtdl(
  options: LibtoolizeOptions,
  layout: PackageLayout,
  shared: string,
  context: Context,
): Step[] {
  const { disk } = context;
  const declared = argumentsOf('(?:LT_CONFIG_LTDL_DIR|LTDL_CONVENIENCE|LTDL_INSTALLABLE)', layout.configureText)[0];
  if (!options.flags.has('--ltdl') && !declared) return [];
  const directory = options.ltdlDirectory ?? declared ?? 'libltdl';
  const hasSources = disk.isFile(`${directory}/ltdl.c`);
  if (hasSources && !options.flags.has('--force')) return [];

  const named = argumentsOf('LTDL_INIT', layout.configureText);
  const form = options.ltdlForm ?? FORMS.find((name) => named.includes(name)) ?? 'subproject';
  const stubs = hasSources ? [] : stubSteps(directory, form, shared, context);
  const copier = gnuLibtoolize(context);
  if (!copier && !hasSources)
    warn(
      context,
      `${directory} gets no sources of libltdl, so the package's tarball will lack them; only GNU's libtoolize can copy them (Debian: libtool and libltdl-dev)`,
    );
  if (!copier) return stubs;
  const argv = [
    copier,
    // With --force, GNU's libtoolize also deletes the package's `compile` and `missing`.
    ...(options.flags.has('--force') || disk.exists(`${layout.auxDirectory}/ltmain.sh`) ? ['--force'] : []),
    '--quiet',
    `--ltdl=${directory}`,
    `--${form}`,
    ...(options.flags.has('--copy') ? ['--copy'] : []),
  ];
  const warning = `the system has no sources of libltdl for ${directory} (Debian: libltdl-dev)`;
  return [
    {
      kind: 'run',
      argv,
      quiet: true,
      otherwise: { warning, steps: stubs },
      why: "fetch the system's sources of libltdl",
    },
  ];
}

/** Only GNU's libtoolize can fit libltdl's sources into a package. Ours may be earlier on PATH, under the same name. */
function gnuLibtoolize(context: Context): string | undefined {
  const { disk } = context;
  const places = ['libtoolize', 'glibtoolize'].flatMap((name) => placesOnPath(name, context));
  return places.find((path) => disk.isExecutable(path) && !holdsText(disk.readBytes(path), 'tlibtool'));
}

function stubSteps(directory: string, form: string, shared: string, { disk }: Context): Step[] {
  const names = { nonrecursive: ['ltdl.mk', 'Makefile.inc'], recursive: ['Makefile.am'] }[form] ?? ['configure'];
  const why = 'let the package build with the installed libltdl';
  const write = (name: string): Step => {
    const executable = name === 'configure';
    return {
      kind: 'write',
      path: `${directory}/${name}`,
      content: executable ? disk.readText(`${shared}/no-ltdl.sh`) : NOTE,
      executable,
      why,
    };
  };
  return [
    { kind: 'make-directory', path: directory, why },
    ...names.filter((name) => !disk.exists(`${directory}/${name}`)).map(write),
  ];
}
