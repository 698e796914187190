// The variables that LT_INIT leaves in configure, under GNU's names, as sh for it to evaluate.
// test/autotools/names.test.js holds them to those that GNU's macros leave.
import type { Config } from '../config/settings.ts';
import { parseDriver } from '../driver/command.ts';
import { quote, splitWords } from '../formats/shell.ts';
import { lines } from '../formats/text.ts';
import { findOnPath } from '../path-search.ts';
import type { World } from '../system/world.ts';
import type { Values } from '../wrappers/project-script.ts';

type Texts = Readonly<Record<string, string>>;

/** The variables of which each language has its own copy, as in `archive_cmds_CXX`. */
const PER_LANGUAGE =
  `allow_undefined_flag no_undefined_flag always_export_symbols archive_cmds archive_expsym_cmds module_cmds
  module_expsym_cmds compiler_needs_object compiler_lib_search_dirs compiler_lib_search_path exclude_expsyms include_expsyms
  export_dynamic_flag_spec export_symbols_cmds hardcode_action hardcode_automatic hardcode_direct hardcode_direct_absolute
  hardcode_libdir_flag_spec hardcode_libdir_separator hardcode_minus_L hardcode_shlibpath_var inherit_rpath link_all_deplibs objext
  old_archive_cmds old_archive_from_new_cmds old_archive_from_expsyms_cmds predep_objects postdep_objects predeps postdeps reload_cmds reload_flag whole_archive_flag_spec with_gnu_ld
  LD`.split(/\s+/);

/** Settings that configure has already, under this name or another. */
const NOT_VARIABLES =
  /^(host|build|CC$|SHELL|LTC|pic_mode|dlopen_|compile_once|exeext|PATH_SEPARATOR|LN_S|[EF]?GREP|SED|fast_install|with_gcc|link_static_flag|compiler_c_o|nm_interface|global_symbol)/;

/** The settings under the names by which GNU's macros cache them. A value that the user has preset stands. */
function cacheVariables(values: Texts): Texts {
  return {
    lt_cv_objdir: values.objdir!,
    lt_cv_path_LD: splitWords(values.LD!)[0] ?? '',
    lt_cv_path_NM: values.NM!,
    lt_cv_nm_interface: values.nm_interface!,
    lt_cv_prog_gnu_ld: values.with_gnu_ld!,
    lt_cv_ld_reload_flag: '-r',
    lt_cv_sys_max_cmd_len: values.max_cmd_len!,
    lt_cv_deplibs_check_method: values.deplibs_check_method!,
    lt_cv_shlibpath_overrides_runpath: values.shlibpath_overrides_runpath!,
    lt_cv_sys_global_symbol_pipe: values.global_symbol_pipe!,
    // Packages paste these between double quotes, so tr makes the ones that C needs.
    lt_cv_sys_global_symbol_to_cdecl: `sed -e 's/^T .* /int /' -e '/^int/s/$/()/' -e 's/^. .* /char /' -e 's/.*/extern &;/'`,
    lt_cv_sys_global_symbol_to_c_name_address: String.raw`sed -e 's/.* //' -e 's/.*/  {%&%, (void *) \&&},/' | tr % '\042'`,
    lt_cv_archive_cmds_need_lc: 'no',
    lt_cv_prog_gnu_ldcxx: values.with_gnu_ld!,
    lt_cv_path_LDCXX: values.LD!,
  };
}

function compilerVariables(values: Texts, suffix: string): string[] {
  const own: Texts = {
    lt_prog_compiler_wl: values.wl!,
    lt_prog_compiler_static: values.link_static_flag!,
    lt_prog_compiler_no_builtin_flag: values.with_gcc === 'yes' ? ' -fno-builtin' : '',
    ld_shlibs: values.build_libtool_libs!,
    archive_cmds_need_lc: 'no',
    enable_shared_with_static_runtimes: 'no',
    lt_cv_prog_compiler_c_o: 'yes',
    lt_cv_prog_compiler_pic_works: 'yes',
    lt_cv_prog_compiler_static_works: values.link_static_flag ? 'yes' : 'no',
  };
  const pic = `lt_cv_prog_compiler_pic${suffix}`;
  return [
    ...Object.entries(own).map(([name, text]) => `${name}${suffix}=${quote(text)}`),
    preset(pic, values.pic_flag!),
    `lt_prog_compiler_pic${suffix}=\${${pic}:+ }$${pic}`,
  ];
}

function preset(name: string, text: string): string {
  return `test "\${${name}+set}" || ${name}=${quote(text)}`;
}

function toolVariables(config: Config, world: World): string[] {
  const located = (command: string): string => command.replace(/^\S+/, (name) => findOnPath(name, world) ?? name);
  const forHost = (tool: string): string =>
    config.apple_tools ? ([`${config.host}-${tool}`, tool].find((name) => findOnPath(name, world)) ?? ':') : '';
  const tools = {
    ...Object.fromEntries(['sed', 'grep'].map((name) => [name.toUpperCase(), located(name)])),
    ...Object.fromEntries(
      ['dsymutil', 'nmedit', 'lipo', 'otool', 'otool64'].map((name) => [name.toUpperCase(), forHost(name)]),
    ),
    EGREP: located('grep -E'),
    FGREP: located('grep -F'),
    FILECMD: findOnPath('file', world) ? 'file' : ':',
    MAGIC_CMD: 'file',
    MANIFEST_TOOL: ':',
    RM: 'rm -f',
    MV: 'mv -f',
    CP: 'cp -f',
  };
  return [
    ...Object.entries(tools).map(([name, text]) => `test -n "$${name}" || ${name}=${quote(text)}`),
    'Xsed="$SED -e 1s/^X//"',
  ];
}

/** Sets each variable, and has configure watch it for changes. */
function watching(variables: readonly (readonly [name: string, text: string])[]): string[] {
  return [
    ...variables.map(([name, text]) => `${name}=${quote(text)}; tlt_was_${name}=$${name}`),
    `tlt_watched="$tlt_watched ${variables.map(([name]) => name).join(' ')}"`,
  ];
}

/** The variables of a language other than C. Our earlier guess at its cached PIC flag gives way; a user's does not. */
export function printLanguage(tag: string, values: Values): string {
  const pic = `lt_cv_prog_compiler_pic_${tag}`;
  return lines(
    `test "x\${${pic}-}" != "x\${tlt_guess_${tag}-}" || test -z "\${tlt_guess_${tag}+set}" || unset ${pic}`,
    `tlt_guess_${tag}=${quote(values.get('pic_flag') ?? '')} compiler_${tag}=$${tag}`,
    tag === 'CXX'
      ? 'GCC_CXX=$GXX CXXCPP=${CXXCPP:-${CXX:+$CXX -E}}'
      : `GCC_${tag}=$ac_cv_${tag.toLowerCase()}_compiler_gnu`,
    watching(PER_LANGUAGE.map((name) => [`${name}_${tag}`, values.get(name) ?? ''])),
    compilerVariables(Object.fromEntries(values), `_${tag}`),
  );
}

/** `byTag` has the values of a script's variables for C, and for each other language. */
export function printAssignments(byTag: ReadonlyMap<string, Values>, config: Config, world: World): string {
  const base = Object.fromEntries(byTag.get('CC')!);
  return lines(
    'tlt_watched=',
    watching(Object.entries(base).filter(([name]) => !NOT_VARIABLES.test(name))),
    compilerVariables(base, ''),
    [...byTag].flatMap(([tag, values]) => (tag === 'CC' ? [] : printLanguage(tag, values))),
    Object.entries(cacheVariables(base)).map(([name, text]) => preset(name, text)),
    toolVariables(config, world),
    `can_build_shared=${base.build_libtool_libs} dynamic_linker=${quote(config.build_libtool_libs ? `${config.host_os} loader` : 'no')}`,
    `cc_basename=${quote(parseDriver(config.CC).name)} compiler=$CC LDCXX=$LD`,
    'LTCC=${LTCC-$CC} LTCFLAGS=${LTCFLAGS-$CFLAGS} max_cmd_len=$lt_cv_sys_max_cmd_len',
    ['search', 'dlsearch'].map(
      (kind) => `sys_lib_${kind}_path_spec=\${lt_cv_sys_lib_${kind}_path_spec-$sys_lib_${kind}_path_spec}`,
    ),
  );
}
