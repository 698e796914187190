// The variables through which every libtool script beneath a shell hands its calls to us. No file is changed.
import { quote, singleQuote } from '../formats/shell.ts';
import { lines } from '../formats/text.ts';
import type { Options } from '../options/table.ts';

/** GNU's other scripts run the same variable, and have no settings. */
const DEBUG_HOOK = 'eval test -z "${build_libtool_libs-}" || . "$TLIBTOOL_HOME/share/switch/any-shell.sh";';

/** As sh, which looks at the user's own values when it runs. Running it twice changes nothing more. */
export function printEnvironment(root: string, passedOn: Options['passedOn']): string {
  const bashHook = `${root}/share/switch/bash-env.sh`.replace(/[$`\\]/g, '\\$&');
  return lines(
    `export TLIBTOOL_HOME=${quote(root)}`,
    'case ${BASH_ENV-} in */share/switch/bash-env.sh) ;; *) export TLIBTOOL_OWN_BASH_ENV="${BASH_ENV-}" ;; esac',
    `export BASH_ENV=${quote(bashHook)}`,
    `case \${debug_cmd-} in *TLIBTOOL_HOME*) ;; *) export debug_cmd=${singleQuote(DEBUG_HOOK)}" \${debug_cmd:-:}" ;; esac`,
    // Scripts older than 2.4.3 are caught only under bash.
    '[ -n "${CONFIG_SHELL-}" ] || [ ! -x /bin/bash ] || export CONFIG_SHELL=/bin/bash',
    ...Object.entries(passedOn).map(([name, value]) => `export ${name}=${quote(value)}`),
  );
}
