// Every setting, its type, and whether a project's script may change it. docs/platforms.md says what each means.
// A setting that GNU libtool also has goes by GNU's name.
import { DRIVER_FAMILIES } from '../driver/dialect.ts';
import type { Interview } from '../driver/interview.ts';
import { EXPORT_FORMATS } from '../formats/lists/export-lists.ts';
import { splitWords } from '../formats/shell.ts';
import type { LinkDefaults } from './probe.ts';
import { parseTemplate, type Template } from './template.ts';

interface Setting<T> {
  /** Gives undefined for text that is not a value of this type. */
  readonly read: (text: string) => T | undefined;
  readonly expects: string;
  readonly fromScript?: boolean;
  /** The script's value gives way to one from a user's descriptor. */
  readonly userDescriptorWins?: boolean;
}

const text: Setting<string> = { read: (value) => value, expects: 'text' };
const words: Setting<readonly string[]> = { read: splitWords, expects: 'words' };
const tool: Setting<readonly string[]> = {
  read: (value) => (value.trim() ? splitWords(value) : undefined),
  expects: 'a command',
};
const fileName: Setting<string> = {
  read: (value) => /^(?!\.\.?$)[\w.-]+$/.exec(value)?.[0],
  expects: 'a plain file name',
};
const variableName: Setting<string> = {
  read: (value) => /^([A-Za-z_]\w*)?$/.exec(value)?.[0],
  expects: "a variable's name",
};
const flag: Setting<boolean> = {
  read: (value) => (/^(yes|no|unknown|cross)$/.test(value) ? value === 'yes' : undefined),
  expects: 'yes or no',
};
const limit: Setting<number> = {
  read: (value) => (value === '-1' ? Infinity : /^\d+$/.test(value) ? Number(value) : undefined),
  expects: 'a number, or -1 for no limit',
};

function oneOf<Choice extends string>(...choices: Choice[]): Setting<Choice> {
  return { read: (value) => choices.find((choice) => choice === value), expects: `one of ${choices.join(', ')}` };
}

function template<Hole extends string>(...holes: Hole[]): Setting<Template<Hole>> {
  return { read: (value) => parseTemplate(value, holes), expects: `words with no variable but $${holes.join(', $')}` };
}

function scripted<T>(setting: Setting<T>): Setting<T> {
  return { ...setting, fromScript: true };
}

function scriptedUnlessDescribed<T>(setting: Setting<T>): Setting<T> {
  return { ...setting, fromScript: true, userDescriptorWins: true };
}

const libraryName = template(
  'libname',
  'name',
  'release',
  'shared_ext',
  'major',
  'versuffix',
  'current',
  'revision',
  'age',
);
export const SHARED_HOLES = [
  'wl',
  'pic_flag',
  'soname',
  'libdir',
  'implib',
  'libname',
  'release',
  'major',
  'versuffix',
] as const;
const sharedFlags = template(...SHARED_HOLES);

export const SETTINGS = {
  host: scripted(text),
  host_alias: scripted(text),
  host_os: scripted(text),
  build: scripted(text),
  build_alias: scripted(text),
  build_os: scripted(text),

  build_libtool_libs: scripted(flag),
  build_old_libs: scripted(flag),
  pic_mode: scripted(oneOf('default', 'yes', 'no')),
  compile_once: scripted(flag),
  max_cmd_len: scripted(limit),
  lt_sysroot: scripted(text),

  SHELL: scripted(words),
  CC: scripted(words),
  LTCC: scripted(words),
  LTCFLAGS: scripted(words),
  AR: scripted(tool),
  AR_FLAGS: scripted(words),
  RANLIB: scripted(words),
  ar_writes_index: flag,
  NM: scripted(tool),
  STRIP: scripted(words),
  LD: scripted(words),
  OBJDUMP: scripted(words),
  DLLTOOL: scripted(words),
  with_gnu_ld: scripted(flag),
  striplib: scripted(template('STRIP')),
  old_striplib: scripted(template('STRIP')),
  nm_shared_flag: words,
  nm_kinds_flag: words,
  finish_command: template('libdir'),

  objdir: scripted(fileName),
  objext: scripted(fileName),
  libext: scripted(fileName),
  exeext: text,
  shrext_cmds: scripted(text),
  module_shrext: text,
  version_type: scripted(
    oneOf(
      'linux',
      'freebsd-elf',
      'sunos',
      'darwin',
      'windows',
      'none',
      'freebsd-aout',
      'qnx',
      'sco',
      'irix',
      'nonstopux',
      'osf',
    ),
  ),
  need_lib_prefix: scripted(oneOf('yes', 'no', 'unknown')),
  need_version: scripted(flag),
  libname_spec: scripted(template('name')),
  library_names_spec: scripted(libraryName),
  soname_spec: scripted(libraryName),
  import_library: flag,
  import_library_command: template('implib', 'export_symbols'),
  dll_names: flag,
  dll_prefix: text,
  max_dll_name_length: limit,

  driver_family: oneOf(...DRIVER_FAMILIES),
  pic_flag: scripted(words),
  pic_marks_exports: flag,
  wl: scripted(text),
  object_output_flag_spec: template('output'),
  c_source_flag: words,
  link_output_flag_spec: template('output'),
  link_via_rename: flag,
  link_leaves_objects: flag,
  shared_flag_spec: sharedFlags,
  module_flag_spec: sharedFlags,
  version_flag_spec: template('wl', 'compatibility_version', 'current_version'),
  allow_undefined_flag: scriptedUnlessDescribed(template('wl')),
  undefined_option_if_taken: text,
  no_undefined_flag: scriptedUnlessDescribed(template('wl')),
  link_static_flag: scripted(words),
  loading_program_flag: text,
  export_dynamic_flag_spec: scriptedUnlessDescribed(template('wl')),
  whole_archive_flag_spec: scriptedUnlessDescribed(template('wl', 'convenience')),
  compiler_needs_object: scripted(flag),
  partial_link_flag: words,
  library_flag_spec: template('name'),
  library_dir_flag_spec: template('wl', 'libdir'),
  linker_flags_marker: text,
  absent_libraries: words,
  link_all_deplibs: scripted(oneOf('yes', 'no', 'unknown')),
  as_needed_flag_spec: template('wl', 'library'),
  kept_library_flag_spec: template('wl', 'library'),

  export_format: oneOf(...EXPORT_FORMATS),
  export_flag_spec: template('wl', 'export_symbols'),
  localise_command: template('export_symbols', 'object'),
  def_preamble: template('name'),
  always_export_symbols: scriptedUnlessDescribed(flag),
  include_expsyms: scripted(words),
  exclude_expsyms: scripted(text),
  symbol_prefix: text,
  dlopen_libraries: words,
  apple_tools: flag,
  dlopen_support: scripted(flag),
  dlopen_self: scripted(flag),
  dlopen_self_static: scripted(flag),

  shlibpath_var: scriptedUnlessDescribed(variableName),
  loads_by_path_only: flag,
  dll_in_bindir: flag,
  shlibpath_overrides_runpath: scripted(flag),
  hardcode_libdir_flag_spec: scripted(template('wl', 'libdir')),
  hardcode_libdir_separator: scriptedUnlessDescribed(text),
  hardcode_into_libs: scriptedUnlessDescribed(flag),
  run_path_replaces_default: flag,
  build_run_path_flag_spec: template('wl', 'libdir'),
  asked_run_path_flag_spec: template('wl', 'libdir'),
  run_path_origin: text,
  origin_flag_spec: template('wl'),
  pinned_run_path_flag_spec: template('wl'),
  pinned_run_path_needs_edit: flag,
  link_path_flag_spec: template('wl', 'libdir'),
  install_method: oneOf('copy', 'edit-run-path', 'edit-names', 'relink'),
  header_room_flag_spec: template('wl'),
  lto_object_flag_spec: template('wl', 'output'),
  install_override_mode: scripted({ read: (value) => /^[0-7]*$/.exec(value)?.[0], expects: 'an octal mode' }),
  wrapper_style: oneOf('script', 'executable'),
  path_style: oneOf('posix', 'windows', 'cygwin'),
  sys_lib_search_path_spec: scripted(words),
  sys_lib_dlsearch_path_spec: scripted(words),
  configure_time_lt_sys_library_path: scripted(text),
  loader_config: text,
  loader_cache_command: words,
  emulator_path_var: variableName,
  replaces_in_script: words,
};

export type SettingName = keyof typeof SETTINGS;
export type Settings = { readonly [Name in SettingName]: NonNullable<ReturnType<(typeof SETTINGS)[Name]['read']>> };

export function settingNamed(name: string): Setting<unknown> | undefined {
  return Object.hasOwn(SETTINGS, name) ? SETTINGS[name as SettingName] : undefined;
}

/** A setting as its source wrote it. */
export interface Written {
  readonly text: string;
  readonly origin: string;
  /** The kind of descriptor that gave the value. Undefined for a host's shipped descriptor, and for other sources. */
  readonly source?: 'user' | 'toolchain' | undefined;
}

/** Settings from one or more sources, by name. A layer may hold names that only `--config` has a use for. */
export type Layer = Map<string, Written>;

/** A layer that is only read. */
export type FinishedLayer = Pick<Layer, 'get'> & Iterable<[string, Written]>;

export function layerOf(origin: string, values: Readonly<Record<string, string | undefined>>): Layer {
  return new Map(
    Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [[name, { text: value, origin }]])),
  );
}

/**
 * Adds each setting to `facts`. A call needs few of them, so each is read only when it is first wanted. That cannot
 * fail, because each value was checked when its source was read.
 */
export function typedSettings<Facts extends object>(written: FinishedLayer, facts = {} as Facts): Settings & Facts {
  for (const name of Object.keys(SETTINGS)) {
    let value: unknown;
    const get = (): unknown => (value ??= SETTINGS[name as SettingName].read(written.get(name)?.text ?? ''));
    Object.defineProperty(facts, name, { get, enumerable: true });
  }
  return facts as Settings & Facts;
}

/** Whether the host's binaries are ELF, as its way to install them shows. */
export function isElfHost(settings: FinishedLayer): boolean {
  return settings.get('install_method')?.text === 'edit-run-path';
}

export function relinksAtInstall(settings: FinishedLayer): boolean {
  return settings.get('install_method')?.text === 'relink';
}

export type Config = Settings & ConfigFacts;

export interface ConfigFacts {
  readonly written: FinishedLayer;
  /** The host is another kind of machine than the one we run on. */
  readonly cross: boolean;
  /** Shared libraries were wanted, but nothing says how to link them. */
  readonly lacksSharedFlags: boolean;
  /** Turns an absolute path of the build machine into the host's form, if more than its slashes may change. */
  readonly pathConverter: readonly string[];
  /** The project's `libtool` script, if one is in use. */
  readonly script: string | undefined;
  /** The script has GNU libtool's code. What that would install is then what we have to install. */
  readonly hasGnuScript: boolean;
  /** The release of that code, as in `2.4.7 Debian-2.4.7-7`. */
  readonly scriptRelease: string;
  /** That code keeps each mention of a run-time library. */
  readonly keepsRunTimeRepeats: boolean;
  /** The script's settings that could not be read, and so are left to the descriptor. */
  readonly unreadable: readonly string[];
  readonly warnings: readonly string[];
  /** What was found out about the driver, for --explain. */
  readonly remarks: readonly string[];
  readonly tag: string;
  readonly scriptTags: readonly string[];
  readonly linkDefaults: LinkDefaults;
  /** The questions that show whether a compiler wrapper still leads to the same compiler. */
  readonly identifying: readonly (readonly string[])[];
  /** For further questions to the compiler, if the call has one. */
  readonly interview: (() => Promise<Interview>) | undefined;
}
