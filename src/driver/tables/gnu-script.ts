// What a GNU script of 2.4.6 or later does with a driver's option in a library's link. It passes a few on, and drops the
// rest. The releases differ, so an option is listed as passed only if all pass it. test/driver/gnu-script.test.js holds
// these rows to two scripts.

export type Fate =
  | 'passed'
  /** All drop it, and it steers only the compiler, or is meant for programs. */
  | 'dropped'
  /** Some pass it, but that makes no difference unless the link compiles, as it does with -flto. */
  | 'idle'
  | 'unsure';

/** Later rows overrule earlier ones. A `*` at the end stands for any rest. An option with no row is `unsure`. */
const FATES: readonly (readonly [spellings: string, fate: Fate])[] = [
  [
    '-D* -U* -I* -W* -f* -i* -std=* -w -pedantic* -ansi -pipe -MD -MMD -MP -MF* -MT* --param* -rdynamic -pie -no-pie -Qunused-arguments',
    'dropped',
  ],
  [
    `-Wa,* -Wp,* -Werror* -ffile-prefix-map* -fdebug-prefix-map* -fmacro-prefix-map* -fdiagnostics-color* -frecord-gcc-switches`,
    'idle',
  ],
  [
    `-fuse-ld=* -fsanitize* -fno-sanitize* -fopenmp* -fopenacc* -fcilkplus -fgnu-tm -fsplit-stack -fvtable-verify* -fxray*
     -ftree-parallelize-loops* -fno-lto -fno-use-linker-plugin -ftest-coverage -fbranch-probabilities -fcs-profile* -framework`,
    'unsure',
  ],
  [
    `-Wl,* -Xlinker -m* -O* -g* -p -pg --coverage -fprofile-* -flto* -fuse-linker-plugin -fstack-protector* -stdlib=* --sysroot=*
     -isysroot -pthread -fopenmp`,
    'passed',
  ],
];

export function fateInScript(option: string): Fate {
  const matches = (spelling: string): boolean =>
    spelling.endsWith('*') ? option.startsWith(spelling.slice(0, -1)) : option === spelling;
  return FATES.findLast(([spellings]) => spellings.split(/\s+/).some(matches))?.[1] ?? 'unsure';
}
