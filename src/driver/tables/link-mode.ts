// The flags of link mode itself, which stand among the driver's.
import type { OptionRow } from './traits.ts';

export const LINK_SWITCHES = [
  '-all-static',
  '-static',
  '-static-libtool-libs',
  '-shared',
  '-avoid-version',
  '-export-dynamic',
  '-module',
  '-no-fast-install',
  '-no-install',
  '-no-undefined',
  // Obsolete flags, accepted and ignored.
  '-allow-undefined',
  '-thread-safe',
  // Compile mode's, which reach link mode through CFLAGS.
  '-prefer-pic',
  '-prefer-non-pic',
  '-no-suppress',
] as const;

export const LINK_VALUED = [
  '-o',
  '-bindir',
  '-dlopen',
  '-dlpreopen',
  '-export-symbols',
  '-export-symbols-regex',
  '-inst-prefix-dir',
  '-objectlist',
  '-os2dllname',
  '-precious-files-regex',
  '-release',
  '-rpath',
  '-R',
  '-shrext',
  '-version-info',
  '-version-number',
  '-weak',
] as const;

export type Switch = (typeof LINK_SWITCHES)[number];
export type Valued = (typeof LINK_VALUED)[number];

export const LINK_ROWS: readonly OptionRow[] = [
  [LINK_SWITCHES.join(' '), { values: 0 }],
  ['-R/* -R=* -R.* -R$*', { values: 0, names: 'run-path' }],
  [LINK_VALUED.join(' '), { values: 1 }],
  ['-o -bindir -dlopen -dlpreopen -export-symbols -inst-prefix-dir -rpath -R -weak', { path: true }],
  ['-dlopen -dlpreopen -weak -precious-files-regex -Xcompiler -XCClinker', { values: 1, takesInput: true }],
];

export function isLinkFlag(word: string): boolean {
  return [LINK_SWITCHES, LINK_VALUED].some((flags: readonly string[]) => flags.includes(word));
}
