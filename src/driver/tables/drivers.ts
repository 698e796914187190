// What is known of the options of compiler drivers. An option with no row is passed on, and tokens.ts keeps it safe.
// test/driver/table.test.js holds these rows to what the drivers list themselves.
import { LD64_ONLY } from './linkers.ts';
import type { OptionRow } from './traits.ts';

const FOR_PROGRAMS = 'it is meant for programs';
const SETS_FLOAT_MODE =
  'its start-up code would change the floating-point mode of every program that loads the library';

const GCC: readonly OptionRow[] = [
  ['-f* -m* -W* -g* -O*', { guess: true }],
  [
    `-D* -U* -I* -L* -l* -B* -Wa,* -Wp,* -Wc,* -std=* -MF* -MT* -MQ* -MD -MMD -MP -MG -O -O0 -O1 -O2 -O3 -Os -Og -g -g0 -g1 -g2
     -g3 -ggdb -w -Wall -Wextra -Werror -pedantic -ansi -pipe -v -s -p -pg -r -fPIC -fpic -fno-common -flto -shared -static
     -rdynamic -nostdlib -nostartfiles -nodefaultlibs -static-lib* -shared-lib* -Bsymbolic*`,
    { values: 0 },
  ],
  ['-Wl,*', {}],
  ['-L*', { names: 'directory' }],
  ['-l*', { names: 'library' }],
  // cl's, and those of the MIPSpro compilers.
  ['-LD -LDd -link -LANG:*', { names: 'nothing' }],
  [
    `-A -B -D -F -I -J -L -T -U -e -l -u -x -z -MF -Hd -Hf -Xf -aux-info -dumpbase -dumpbase-ext -dumpdir -gnatO -idirafter
     -fintrinsic-modules-path -imacros -imultiarch -imultilib -include -iprefix -iquote -isysroot -isystem -iwithprefix
     -iwithprefixbefore -specs -wrapper -Tbss -Tdata -Ttext --assert --define-macro --dump --dumpbase --dumpbase-ext --dumpdir
     --entry --force-link --imacros --include --include-directory --include-directory-after --include-prefix
     --include-with-prefix --include-with-prefix-after --include-with-prefix-before --language --library-directory --param
     --prefix --specs --sysroot --undefine-macro --output-pch=`,
    { values: 1 },
  ],
  [
    '-o --output -MT -MQ -Xassembler -Xlinker -Xpreprocessor --for-linker --for-assembler',
    { values: 1, takesInput: true },
  ],
  ['--sysroot* -B* -specs* --specs* -m32 -m64 -mx32 -mabi=* -fuse-ld=*', { target: true, machine: true }],
  ['-Bsymbolic* -Bstatic -Bdynamic', { target: false, machine: false }],
  ['-m* -isysroot -EB -EL -fcf-protection*', { machine: true }],
  ['-municode -mwindows -mdll -module*', { machine: false }],
  [
    `--coverage -coverage -ftest-coverage -fprofile-* -fbranch-probabilities -gsplit-dwarf* -save-temps* --save-temps*
     -fstack-usage -fcallgraph-info* -fdump-*`,
    { values: 0, sideFiles: true },
  ],
  [
    '-c -S -E -M -MM -fsyntax-only -xc -xc++ -xobjective-c* -xassembler* -xf77* -xf95* --language=*',
    { values: 0, compileOnly: true },
  ],
  ['-x --language', { compileOnly: true }],
  [
    '-c -S -E -M -MM -fsyntax-only -### --version --help* --target-help -dumpversion -dumpfullversion -dumpmachine -dumpspecs',
    { linksNothing: true },
  ],
  ['-print-* --print-*', { linksNothing: true, guess: true }],
  [
    '-pie --pie -no-pie -nopie -static-pie --static --static-pie -fPIE -fpie -fno-PIE -fno-pie -fwhole-program',
    { values: 0, notForLibraries: FOR_PROGRAMS },
  ],
  ['-static --static -static-pie --static-pie', { staticProgram: true }],
  [
    '-ffast-math -funsafe-math-optimizations -mdaz-ftz -mpc32 -mpc64 -mpc80 -Ofast',
    { values: 0, notForLibraries: SETS_FLOAT_MODE },
  ],
  ['-Ofast', { instead: '-O3' }],
  ['-pthread -pthreads -mt -mthreads -kthread -Kthread -threads -fopenmp -fopenmp=*', { values: 0, inherited: true }],
  ['--param=* --std=* --pipe --verbose --shared --no-sysroot-suffix --for-linker=* --entry=*', { values: 0 }],
  [
    `-soname* -rpath-link* -rpath=* -as-needed -no-as-needed -gc-sections -no-gc-sections -whole-archive -no-whole-archive
     -enable-* -version* -export-* -export_dynamic -avoid* -no_undefined --no-undefined -no-undefined* -release* -module=* -dlopen* -shrext*`,
    { stray: true },
  ],
];

/** test/driver/dormant.test.js puts the drivers' options through GNU libtool, and has a reason for each that is not here. */
const DORMANT: readonly OptionRow[] = [
  [
    '-nostdlib -nodefaultlibs -nolibc -nostdlib++ --no-standard-libraries',
    { values: 0, dormant: 'the library would lack its run-time libraries' },
  ],
  ['-nostartfiles', { dormant: "the library's constructors and exit handlers would not run" }],
  ['-r --emit-static-lib -N -n', { values: 0, dormant: 'the output would be no ordinary shared library' }],
  ['-s', { dormant: 'the library would lose its symbols before they can be packaged for debugging' }],
  ['-symbolic --symbolic', { values: 0, dormant: "programs could no longer replace the library's symbols" }],
  ['-Werror -Werror=* -pedantic-errors', { dormant: 'a warning of -flto would stop the link' }],
  [
    '-e --entry --entry=* -u --force-link -T -Tbss -Tdata -Ttext -z -h',
    { dormant: "the linker has never had it, and it changes the library's contents or stops the link" },
  ],
];

const CLANG: readonly OptionRow[] = [
  [
    `-target -resource-dir -working-directory -mllvm -meabi -mthread-model -MJ -cxx-isystem -stdlib++-isystem -include-pch
     -isystem-after -ivfsoverlay -iwithsysroot -iframework -iframeworkwithsysroot -dependency-dot -dependency-file -dsym-dir
     -fmodules-user-build-path -module-dependency-dir -serialize-diagnostics -gen-cdb-fragment-path -ccc-install-dir
     -ccc-gcc-name -ccc-arcmt-migrate -ccc-objcmt-migrate -arcmt-migrate-report-output --analyzer-output --config
     -fxray-always-instrument= -fxray-attr-list= -fxray-instruction-threshold= -fxray-instrumentation-bundle= -fxray-modes=
     -fxray-never-instrument=`,
    { values: 1 },
  ],
  ['-Xclang -Xanalyzer -Xarch_* -Xcuda-fatbinary -Xcuda-ptxas -Xopenmp-target*', { values: 1, takesInput: true }],
  ['--target=* -target --gcc-toolchain=* --driver-mode=* --ld-path=*', { target: true, machine: true }],
  ['-ftime-trace* -fsave-optimization-record*', { values: 0, sideFiles: true }],
  [
    `--rtlib=* --unwindlib=* --stdlib=* -stdlib=* --gcc-* --config=* --no-default-config --cuda-* --offload-* --hip-* --rocm-*
     --start-no-unused-arguments --end-no-unused-arguments`,
    { values: 0 },
  ],
];

/** What gcc and clang hand on to Apple's linker. */
export const DARWIN: readonly OptionRow[] = [
  [
    `-arch -arch_only -allowable_client -client_name -compatibility_version -current_version -dylib_file -dylinker_install_name
     -exported_symbols_list -unexported_symbols_list -filelist -framework -weak_framework -lazy_framework -image_base -init
     -install_name -multiply_defined -multiply_defined_unused -pagezero_size -read_only_relocs -seg1addr -seg_addr_table
     -seg_addr_table_filename -segs_read_only_addr -segs_read_write_addr -sub_library -sub_umbrella -umbrella -undefined
     -weak_reference_mismatches`,
    { values: 1 },
  ],
  ['-bundle_loader -force_load -weak_library -lazy_library', { values: 1, takesInput: true }],
  [
    `-bundle -dynamiclib -dynamic -dylinker -flat_namespace -force_flat_namespace -twolevel_namespace -twolevel_namespace_hints
     -headerpad_max_install_names -single_module -multi_module -dead_strip -all_load -bind_at_load -keep_private_externs -prebind
     -noprebind -nofixprebinding -nomultidefs -noseglinkedit -seglinkedit -private_bundle -no_dead_strip_inits_and_terms
     -force_cpusubtype_ALL -arch_errors_fatal -whatsloaded -whyload -ObjC`,
    { values: 0 },
  ],
  ['-lazy_library -lazy_framework', { names: 'nothing' }],
  ['-sectobjectsymbols -segaddr', { values: 2 }],
  ['-sectalign -sectcreate -sectorder -segcreate -segprot', { values: 3, takesInput: true }],
  ['-arch', { machine: true }],
  ['-weak-l* -F*', { values: 0 }],
  ['-framework -weak_framework -weak-l* -weak_library -F*', { inherited: true }],
  ['-weak_library -F*', { path: true }],
  ['-install_name -compatibility_version -current_version -undefined', { userDecides: true }],
];

const EMSCRIPTEN: readonly OptionRow[] = [
  ['--js-library --pre-js --post-js --preload-file --embed-file --shell-file', { values: 1 }],
  ['--js-library=* --pre-js=* --post-js=* --bind --emrun', { values: 0 }],
];

/** One driver's rows do no harm to another's call, and a compiler wrapper or a name like `cc` hides which one this is. */
export const GCC_ROWS: readonly OptionRow[] = [...GCC, ...DORMANT, ...CLANG, ...DARWIN, ...LD64_ONLY, ...EMSCRIPTEN];

/** cl's options have their values joined to them. These rows keep some from being read as gcc's of the same name. */
export const CL_ROWS: readonly OptionRow[] = [
  ['-link -LD -LDd -J -u', { values: 0 }],
  ['-MT -MTd -MD -MDd -Zl', { values: 0, machine: true }],
];
