// A library's version, and the file names that follow from it on each platform.
import type { Config } from '../../../config/settings.ts';
import { UserError } from '../../../errors.ts';
import type { InterfaceVersion } from '../../../formats/libtool/la.ts';
import { isPlainName, stem } from '../../../paths.ts';
import { type Context, warn } from '../../../plan/context.ts';
import { type LinkWords, VERSION_FLAGS } from './words.ts';

interface Scheme {
  /** What follows the name in the soname, and in the name of the real file. */
  suffixes(version: InterfaceVersion): { major: string; versuffix: string };
  /** The version whose file is numbered major.minor.revision, for -version-number. */
  fromNumber(major: bigint, minor: bigint, revision: bigint): InterfaceVersion;
}

const linux: Scheme = {
  suffixes: ({ current, revision, age }) => ({
    major: `.${current - age}`,
    versuffix: `.${current - age}.${age}.${revision}`,
  }),
  fromNumber: (major, minor, revision) => ({ current: major + minor, revision, age: minor }),
};

const sunos: Scheme = {
  suffixes: ({ current, revision }) => ({ major: `.${current}`, versuffix: `.${current}.${revision}` }),
  fromNumber: (major, minor) => ({ current: major, revision: minor, age: 0n }),
};

const currentOnly: Scheme = {
  ...sunos,
  suffixes: ({ current }) => ({ major: `.${current}`, versuffix: `.${current}` }),
};

/** IRIX's major numbers start at 1. */
const irix: Scheme = {
  suffixes: ({ current, revision, age }) => ({
    major: `.${current - age + 1n}`,
    versuffix: `.${current - age + 1n}.${revision}`,
  }),
  fromNumber: (major, minor) => ({ current: major + minor - 1n, revision: minor, age: minor }),
};

const SCHEMES: Record<Config['version_type'], Scheme> = {
  linux,
  'freebsd-elf': linux,
  darwin: linux,
  sunos,
  'freebsd-aout': sunos,
  qnx: currentOnly,
  sco: currentOnly,
  irix,
  nonstopux: irix,
  osf: {
    ...linux,
    suffixes: ({ current, revision, age }) => ({
      major: `.${current - age}`,
      versuffix: `.${current}.${age}.${revision}`,
    }),
  },
  windows: {
    ...linux,
    suffixes: ({ current, age }) => ({ major: `${current - age}`, versuffix: `-${current - age}` }),
  },
  none: { ...linux, suffixes: () => ({ major: '', versuffix: '' }) },
};

export interface LibraryNames {
  readonly version: InterfaceVersion;
  /** False with -avoid-version, or with -release alone. */
  readonly versioned: boolean;
  /** The file that the linker writes. */
  readonly binary: string;
  readonly soname: string;
  /** As the .la lists them: the binary and its links, or the import library. */
  readonly libraryNames: readonly string[];
  readonly archive: string;
  /** What the names are made of. */
  readonly pieces: Readonly<Record<'libname' | 'release' | 'major' | 'versuffix', string>>;
}

const UNVERSIONED: InterfaceVersion = { current: 0n, revision: 0n, age: 0n };

/** Gives what is wrong with the text, if it is no version. */
export function parseVersion(flag: string, text: string, type: Config['version_type']): InterfaceVersion | UserError {
  const form = flag === '-version-info' ? 'CURRENT[:REVISION[:AGE]]' : 'MAJOR[:MINOR[:REVISION]]';
  const fields = text.replace(/:$/, '').split(':');
  if (fields.length > 3 || fields.some((field) => !/^(0|[1-9]\d*)$/.test(field)))
    return new UserError(
      `'${flag} ${text}' is not a version`,
      `write ${form}, with whole numbers and no leading zeros`,
    );
  const [first = 0n, second = 0n, third = 0n] = fields.map(BigInt);
  if (flag === '-version-number') return SCHEMES[type].fromNumber(first, second, third);
  if (third <= first) return { current: first, revision: second, age: third };
  return new UserError(`in '${flag} ${text}', AGE (${third}) is greater than CURRENT (${first})`, 'lower the age');
}

/** The version that the last flag gives. A bad version is only a warning if no file name would use it. */
export function versionOf(
  words: LinkWords,
  { libdir, shared }: { libdir: string; shared: boolean },
  context: Context,
): InterfaceVersion | undefined {
  const { config } = context;
  if (!libdir) {
    const given = VERSION_FLAGS.find((flag) => words.last(flag) || words.valueless.includes(flag));
    if (given) warn(context, `'${given}' is ignored for convenience libraries, which have no -rpath`);
    return undefined;
  }
  const [flag, text] = words.lastOf('-version-info', '-version-number') ?? [];
  const [valueless] = words.valueless;
  const version = valueless
    ? new UserError(`'${valueless}' needs a value`, 'give it as the next argument')
    : flag && text
      ? parseVersion(flag, text, config.version_type)
      : undefined;
  if (!(version instanceof UserError)) return version;
  if (shared && (config.need_version || !words.has('-avoid-version') || valueless === '-release')) throw version;
  warn(context, version.message);
  return undefined;
}

export function libraryNames(words: LinkWords, given: InterfaceVersion | undefined, config: Config): LibraryNames {
  const base = stem(words.output);
  const isModule = words.has('-module');
  if (!base.startsWith('lib') && !isModule)
    throw new UserError(
      `the name of the library '${words.output}' does not start with 'lib'`,
      "rename it, or add '-module'",
    );
  const name = base.replace(/^lib/, '');
  const libname = name === base && config.need_lib_prefix === 'no' ? base : config.libname_spec.fill({ name }).join('');

  const scheme = SCHEMES[config.version_type];
  const version = given ?? UNVERSIONED;
  const release = words.last('-release') ? `-${words.last('-release')}` : '';
  const versioned = config.need_version || !(words.has('-avoid-version') || (release && !given));
  const values = {
    ...(versioned ? scheme.suffixes(version) : { major: '', versuffix: '' }),
    name,
    libname,
    release,
    shared_ext: words.last('-shrext') ?? ((isModule && config.module_shrext) || config.shrext_cmds),
    current: `${version.current}`,
    revision: `${version.revision}`,
    age: `${version.age}`,
  };
  const names = config.library_names_spec.fill(values);
  const dllValues = config.dll_names ? dllName(values, words, config) : {};
  const soname = config.soname_spec.fill({ ...values, ...dllValues })[0] ?? names[0] ?? '';
  if (!names.every(isPlainName))
    throw new UserError(`'${names[0]}' cannot be a library's file name`, 'take the slash out of -release or -shrext');
  return {
    version,
    versioned,
    soname,
    binary: config.import_library ? soname : (names[0] ?? ''),
    libraryNames: names,
    pieces: values,
    archive: `${libname}.${config.libext}`,
  };
}

type DllValues = Record<'libname' | 'release' | 'versuffix', string>;

/** A DLL's name has the platform's prefix, one dot, and perhaps a limit on its length. */
function dllName({ libname, release, versuffix }: DllValues, words: LinkWords, config: Config): DllValues {
  if (config.max_dll_name_length === Infinity) {
    return {
      libname: config.dll_prefix ? libname.replace(/^lib/, config.dll_prefix) : libname,
      release: release.replaceAll('.', '-'),
      versuffix,
    };
  }
  const pieces = [words.last('-os2dllname') ?? libname, release, versuffix].map((text) => text.replace(/[.-]/g, ''));
  return { libname: squeezed(pieces, config.max_dll_name_length), release: '', versuffix: '' };
}

/** The version is cut last, then the release, but three letters of the name and two of the release always stay. */
function squeezed([name = '', release = '', version = '']: readonly string[], room: number): string {
  const afterName = room - Math.min(name.length, 3);
  const keptVersion = version.slice(0, afterName - Math.min(release.length, 2));
  const ending = release.slice(0, afterName - keptVersion.length) + keptVersion;
  return name.slice(0, room - ending.length) + ending;
}
