// The linkers' own options that take values, so that one which is handed on with -Wl, keeps them too.
// test/platforms/mach-o.test.js holds Apple's to its linker's manual page.
import type { OptionRow } from './traits.ts';

const GNU_LD: readonly OptionRow[] = [
  [
    `-soname -h -rpath -rpath-link -version-script --version-script --dynamic-list -Map -o -e -u -m -z -T -Y --exclude-libs
     --out-implib -dynamic-linker --dynamic-linker --rpath --rpath-link --soname --Map -R -B -A -F -I -L -U -l -y -Tbss -Tdata -Ttext --entry --output --sysroot -mllvm`,
    { values: 1 },
  ],
];

/** The options of ld64 that no driver, or only a recent one, takes by itself. They are handed on as if behind -Wl. */
export const LD64_ONLY: readonly OptionRow[] = [
  [
    `-reexport_framework -needed_framework -upward_framework -dylib_install_name -dylib_compatibility_version
     -dylib_current_version -exported_symbol -unexported_symbol -reexported_symbols_list -alias_list -order_file -map
     -syslibroot -stack_size -stack_addr -headerpad -final_output -why_live -dependency_info -object_path_lto -lto_library
     -cache_path_lto -macosx_version_min -macos_version_min -ios_version_min -sdk_version -interposable_list -add_ast_path
     -non_global_symbols_strip_list -non_global_symbols_no_strip_list -oso_prefix -exported_symbols_order -commons
     -bitcode_symbol_map -dirty_data_list -dot -dtrace -image_suffix -max_default_common_align -max_relative_cache_size_lto
     -prune_after_lto -prune_interval_lto -sect_diff_relocs -segalign -segment_order -unaligned_pointers`,
    { values: 1, linkerOnly: true },
  ],
  ['-reexport_library -needed_library -upward_library -load_hidden', { values: 1, takesInput: true, linkerOnly: true }],
  [
    '-alias -rename_segment -seg_page_size -move_to_ro_segment -move_to_rw_segment -add_empty_section -section_order',
    { values: 2, linkerOnly: true },
  ],
  ['-platform_version', { values: 3, linkerOnly: true }],
  ['-rename_section', { values: 4, linkerOnly: true }],
  ['-reexport-l* -needed-l* -upward-l* -hidden-l*', { values: 0, linkerOnly: true }],
];

export const LINKER_ROWS: readonly OptionRow[] = [...GNU_LD, ...LD64_ONLY];
