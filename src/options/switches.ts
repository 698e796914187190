// The switches that hold for a whole build. Each row makes an option, a variable of the environment, a line of --help,
// and a field of the planners' `context.switches`. --run and --print-env pass the option on as that variable.
import { FirmError } from '../errors.ts';

export const SWITCHES = {
  compare: ['--compare', "link with the package's GNU script too, and compare the bytes"],
  sameBytes: ['--same-bytes', 'install the very bytes that that script would'],
  acceptScriptEdits: ['--accept-script-edits', "do the work even where that script's code was edited"],
  noFinish: ['--no-finish', 'do not finish a directory after installing into it'],
  preserveDuplicates: ['--preserve-dup-deps', 'repeat a library each time that another asks for it'],
  compileOnce: ['--compile-once', 'use the PIC object for static libraries too'],
  noOverlap: ['--no-overlap', 'never run the two compiles of a source side by side'],
  noWrappers: ['--no-wrappers', 'link the program itself, with a run path into the build tree'],
  reuseLinks: ['--reuse-links', 'leave out the link of a program when it would give the same file'],
  relocatable: ['--relocatable', 'installed files reach the libraries of their prefix by relative paths'],
  sealArchives: ['--seal-archives', 'an installed static library offers only what its shared form exports'],
  omitLaFiles: ['--omit-la-files', 'install no .la that nothing needs; give it to uninstall too'],
} as const satisfies Record<string, readonly [option: string, help: string]>;

export type SwitchName = keyof typeof SWITCHES;
export type Switches = Readonly<Partial<Record<SwitchName, boolean>>>;

/** With one of these, an installed file differs from GNU libtool's although its link does not. */
export const CHANGING_THE_BYTES = ['compileOnce', 'relocatable', 'sealArchives'] as const;

/** `--no-wrappers` is also TLIBTOOL_NO_WRAPPERS. */
export function variableFor(option: string): string {
  return `TLIBTOOL_${option.slice('--'.length).replaceAll('-', '_').toUpperCase()}`;
}

/** Release 0.3.0 took any unknown value of these as on. */
const TAKES_ANY_VALUE = /^TLIBTOOL_(COMPILE_ONCE|NO_WRAPPERS|REUSE_LINKS|OMIT_LA_FILES)$/;

/** A value that is neither on nor off is refused, since either guess could give a wrong build. */
export function isSwitchedOn(variable: string, value: string, cautions: string[]): boolean {
  if (/^(1|y|yes|true|on)$/i.test(value)) return true;
  if (/^(0|n|no|false|off|)$/i.test(value)) return false;
  if (!TAKES_ANY_VALUE.test(variable))
    throw new FirmError(`${variable} is '${value}', which is neither on nor off`, 'set it to 1 or 0');
  cautions.push(`${variable} is '${value}', which is taken as on; set it to 1 or 0`);
  return true;
}
