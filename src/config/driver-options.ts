// What we need to know about the options of compiler drivers. Anything not named here just passes through.

/** Options whose value is the next argument. */
export const VALUE_OPTIONS = [
  ...'-o -x -D -U -I -B -F -T -e -u -z -MF -MT -MQ -include -imacros -isystem -iquote -idirafter -isysroot'.split(' '),
  ...'-arch -target --sysroot --param -specs -mllvm -Xclang -Xpreprocessor -Xassembler -Xlinker -dumpdir'.split(' '),
  ...'-framework -weak_framework -install_name -dylib_file -bundle_loader -undefined -multiply_defined'.split(' '),
  ...'-compatibility_version -current_version -exported_symbols_list -unexported_symbols_list -force_load'.split(' '),
];

/** Options that change which machine the compiler builds for, or which tools and libraries it uses. */
export const TARGET_OPTIONS = [
  ...'--target=* -target --sysroot=* --sysroot --gcc-toolchain=* --driver-mode=* -B* -specs=* --specs=*'.split(' '),
  ...'-m32 -m64 -mx32 -mabi=* -fuse-ld=* --ld-path=*'.split(' '),
];

/** Options that every object of one binary must agree on. */
const MACHINE_OPTIONS = [...TARGET_OPTIONS, '-m*', '-arch', '-isysroot', '-EB', '-EL', '-fcf-protection*'];

/** Options that make the compiler write further files, named after its output. */
export const SIDE_FILE_OPTIONS = [
  ...'--coverage -coverage -ftest-coverage -fprofile-* -fbranch-probabilities -gsplit-dwarf* -save-temps*'.split(' '),
  ...'--save-temps* -fstack-usage -fcallgraph-info* -fdump-* -ftime-trace* -fsave-optimization-record*'.split(' '),
];

export function takesValue(option: string): boolean {
  return VALUE_OPTIONS.includes(option);
}

export function isAmong(globs: readonly string[], word: string): boolean {
  return globs.some((glob) => (glob.endsWith('*') ? word.startsWith(glob.slice(0, -1)) : glob === word));
}

function pick(globs: readonly string[], args: readonly string[]): string[] {
  const picked: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const word = args[at]!;
    if (!word.startsWith('-')) continue;
    const option = takesValue(word) ? args.slice(at++, at + 1) : [word];
    if (isAmong(globs, word)) picked.push(...option);
  }
  return picked;
}

export function targetFlags(args: readonly string[]): string[] {
  return pick(TARGET_OPTIONS, args).filter((word) => !/^-B(symbolic|static|dynamic)/.test(word));
}

export function machineFlags(args: readonly string[]): string[] {
  return pick(MACHINE_OPTIONS, args).filter((word) => !['-module', '-municode', '-mwindows', '-mdll'].includes(word));
}

export function writesSideFiles(args: readonly string[]): boolean {
  const impliedDependencyFile =
    args.some((word) => /^-MM?D$/.test(word)) && !args.some((word) => word.startsWith('-MF'));
  return impliedDependencyFile || pick(SIDE_FILE_OPTIONS, args).length > 0;
}
