// The variables through which every libtool script beneath a shell hands its calls to us. No file is changed, and no
// other script may notice: so none of these is a variable that a script sets or reads for its own ends.
//
// There are two ways in, and both end in share/switch/any-shell.sh:
// - From 2.4.3 on, GNU libtool calls each function that `func_options_prep_hooks` lists, under any sh.
// - bash reads the file that BASH_ENV names before any script, which reaches older releases too. A BASH_ENV of the
//   user's own is left alone, since CI jobs write their settings to it.
import { quote, singleQuote } from '../../formats/shell.ts';
import { lines } from '../../formats/text.ts';
import type { Options } from '../../options/table.ts';

export const BASH_HOOK = 'share/switch/bash-env.sh';

/**
 * The list is parted at blanks, and each name in it is pasted into several commands. So this one word runs the text
 * below, and its `#` drops whatever was pasted after it.
 */
const HOOK_LIST = 'eval${IFS}"$TLIBTOOL_HOOK";#';

/**
 * libtoolize and some bootstrap scripts read the same list. They, and a libtool script that keeps the call, go on with
 * an ordinary function in the place of our word, whose result says that the arguments are unchanged.
 */
const HOOK = [
  'tlt_hook() {',
  `tlt_hook_result='\${1+"$@"}';`,
  'test -z "${build_libtool_libs-}" || test ! -r "$TLIBTOOL_HOME/share/switch/any-shell.sh" ||',
  '. "$TLIBTOOL_HOME/share/switch/any-shell.sh";',
  '};',
  '_G_hook=tlt_hook; tlt_hook ${1+"$@"}',
].join(' ');

export function switchVariables(root: string, passedOn: Options['passedOn']): Record<string, string> {
  return { TLIBTOOL_HOME: root, TLIBTOOL_HOOK: HOOK, func_options_prep_hooks: HOOK_LIST, ...passedOn };
}

/** For --print-env. Running these lines twice changes nothing more. */
export function printEnvironment(root: string, passedOn: Options['passedOn']): string {
  return lines(
    Object.entries(switchVariables(root, passedOn)).map(([name, value]) => `export ${name}=${quote(value)}`),
    // bash expands the name. A script that writes to "$BASH_ENV" does not, and so cannot reach our file.
    `[ -n "\${BASH_ENV-}" ] || export BASH_ENV=${singleQuote(`\${TLIBTOOL_HOME-}/${BASH_HOOK}`)}`,
  );
}
