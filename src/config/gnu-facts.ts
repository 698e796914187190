// The variables of GNU libtool's script that are no settings of ours, with values that are true of this configuration.
// Packages read them, and edit the templates among them.
import { RUN_PATH_VARIABLE } from '../driver/linker-state.ts';
import { GNU_VERSION } from '../version.ts';
import { type Config, relinksAtInstall, type SettingName } from './settings.ts';

function linkTemplates(config: Config): Record<string, string> {
  const spec = (name: SettingName): string => (config.written.get(name)?.text ?? '').replaceAll('$libdir', '$rpath');
  const link = (kind: SettingName, ...more: string[]): string =>
    spec(kind)
      ? ['$CC $libobjs $deplibs $compiler_flags', spec(kind), '$allow_undefined_flag', ...more, '-o $lib'].join(' ')
      : '';
  const list = '$output_objdir/$libname.ver';
  const versionScript = [
    `echo "{ global:" > ${list}`,
    `$SED "s/$/;/" $export_symbols >> ${list}`,
    `echo "local: *; };" >> ${list}`,
  ];
  const exporting = (kind: SettingName): string => {
    if (!link(kind) || ['none', 'localise'].includes(config.export_format)) return '';
    if (config.export_format !== 'version-script') return link(kind, spec('export_flag_spec'));
    return [
      ...versionScript,
      link(
        kind,
        spec('export_flag_spec').replace('$export_symbols', () => list),
      ),
    ].join('~');
  };
  return {
    archive_cmds: link('shared_flag_spec'),
    archive_expsym_cmds: exporting('shared_flag_spec'),
    module_cmds: link('module_flag_spec'),
    module_expsym_cmds: exporting('module_flag_spec'),
  };
}

/** The commands and lists for work that tlibtool does not have to do. */
const EMPTY =
  `postinstall_cmds postuninstall_cmds old_postuninstall_cmds finish_eval prelink_cmds postlink_cmds extract_expsyms_cmds
  old_archive_from_new_cmds old_archive_from_expsyms_cmds shared_archive_member_spec predep_objects postdep_objects predeps postdeps
  compiler_lib_search_dirs compiler_lib_search_path file_magic_glob`.split(/\s+/);

/**
 * Turns a line of nm's, such as `0000 T _f`, into `T _f f`. Packages paste it between double quotes, so it has no
 * double quote, and no `$` that sh could take for a variable's.
 */
function symbolFilter(prefix: string): string {
  return String.raw`sed -n -e '/ [A-DGRSTVW] [^ ]*$/!d' -e 's/.* \(.\) \(${prefix && `${prefix}\\{0,1\\}`}\([^ ]*\)\)/\1 \2 \3/p'`;
}

export function gnuFacts(config: Config): Record<string, string> {
  const yesIf = (condition: boolean): string => (condition ? 'yes' : 'no');
  return {
    ...Object.fromEntries(EMPTY.map((name) => [name, ''])),
    macro_version: GNU_VERSION,
    macro_revision: GNU_VERSION,
    ECHO: 'printf %s\\n',
    SED: 'sed',
    GREP: 'grep',
    EGREP: 'grep -E',
    FGREP: 'grep -F',
    LN_S: 'ln -s',
    PATH_SEPARATOR: ':',
    fast_install: relinksAtInstall(config.written) ? 'no' : 'needless',
    deplibs_check_method: 'pass_all',
    compiler_c_o: 'yes',
    need_locks: 'no',
    nm_interface: 'BSD nm',
    with_gcc: yesIf(config.driver_family === 'gcc'),
    runpath_var: !config.hardcode_libdir_flag_spec.empty && config.with_gnu_ld ? RUN_PATH_VARIABLE : '',
    hardcode_action: relinksAtInstall(config.written) ? 'relink' : 'immediate',
    hardcode_direct: 'no',
    hardcode_direct_absolute: 'no',
    hardcode_minus_L: 'no',
    hardcode_automatic: yesIf(config.version_type === 'darwin'),
    hardcode_shlibpath_var: 'unsupported',
    inherit_rpath: 'no',
    global_symbol_pipe: symbolFilter(config.symbol_prefix),
    export_symbols_cmds: "$NM $convenience $libobjs | $global_symbol_pipe | $SED -e 's/.* //' > $export_symbols",
    old_archive_cmds: '$AR $AR_FLAGS $oldlib $oldobjs~$RANLIB $oldlib',
    old_postinstall_cmds: 'chmod 644 $oldlib',
    reload_flag: ' -r',
    reload_cmds: '$LD -r $reload_objs -o $output',
    finish_cmds: config.written.get('finish_command')?.text ?? '',
    ...linkTemplates(config),
  };
}
