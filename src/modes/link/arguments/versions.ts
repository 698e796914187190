// A library's version, and the file names that follow from it on each platform.
import type { Config } from '../../../config/settings.ts';
import { UserError } from '../../../errors.ts';
import type { InterfaceVersion } from '../../../formats/libtool/la.ts';
import { isPlainName, stem } from '../../../paths.ts';
import type { LinkWords } from './words.ts';

interface Scheme {
  /** What follows the name in the soname, and in the name of the real file. */
  suffixes(version: InterfaceVersion): { major: string; versuffix: string };
  /** The version whose file is numbered major.minor.revision, for -version-number. */
  fromNumber(major: number, minor: number, revision: number): InterfaceVersion;
}

const linux: Scheme = {
  suffixes: ({ current, revision, age }) => ({
    major: `.${current - age}`,
    versuffix: `.${current - age}.${age}.${revision}`,
  }),
  fromNumber: (major, minor, revision) => ({ current: major + minor, revision, age: minor }),
};

const SCHEMES: Record<Config['version_type'], Scheme> = {
  linux,
  'freebsd-elf': linux,
  darwin: linux,
  sunos: {
    suffixes: ({ current, revision }) => ({ major: `.${current}`, versuffix: `.${current}.${revision}` }),
    fromNumber: (major, minor) => ({ current: major, revision: minor, age: 0 }),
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
}

export function parseVersion(flag: string, text: string): [number, number, number] {
  const form = flag === '-version-info' ? 'CURRENT[:REVISION[:AGE]]' : 'MAJOR[:MINOR[:REVISION]]';
  const fields = text ? text.replace(/:$/, '').split(':') : [];
  if (fields.length > 3 || fields.some((field) => !/^(0|[1-9]\d{0,8})$/.test(field))) {
    throw new UserError(`'${flag} ${text}' is not a version`, `write ${form}, with whole numbers and no leading zeros`);
  }
  const [first = 0, second = 0, third = 0] = fields.map(Number);
  if (flag === '-version-info' && third > first) {
    throw new UserError(`in '${flag} ${text}', AGE (${third}) is greater than CURRENT (${first})`, 'lower the age');
  }
  return [first, second, third];
}

function versionOf(words: LinkWords, scheme: Scheme): InterfaceVersion | undefined {
  const [info, number] = [words.last('-version-info'), words.last('-version-number')];
  if (number) return scheme.fromNumber(...parseVersion('-version-number', number));
  if (!info) return undefined;
  const [current, revision, age] = parseVersion('-version-info', info);
  return { current, revision, age };
}

export function libraryNames(words: LinkWords, config: Config): LibraryNames {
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
  const given = versionOf(words, scheme);
  const version = given ?? { current: 0, revision: 0, age: 0 };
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
  const digits = (release + versuffix).replace(/[.-]/g, '');
  const base = (words.last('-os2dllname') ?? libname).replaceAll('.', '_');
  return {
    libname: base.slice(0, Math.max(1, config.max_dll_name_length - digits.length)),
    release: '',
    versuffix: digits,
  };
}
