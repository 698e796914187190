// --same-bytes: each installed file gets the bytes that the package's GNU script would give it. We then run the script's
// very commands, so far as we know them. For anything else, planning stops, and the script does the call.
import { type Config, isElfHost } from '../../config/settings.ts';
import { RUN_PATH_VARIABLE } from '../../driver/linker-state.ts';
import { LeftToScript } from '../../errors.ts';
import { scriptText } from './script-checks.ts';

/** `what` goes after "--same-bytes cannot be sure of", and names no file, so that many calls can have one reason. */
export function notSureOf(what: string): LeftToScript {
  return new LeftToScript(`--same-bytes cannot be sure of ${what}`);
}

const KNOWN_RELEASES = /^2\.(4\.([6-9]|\d\d)|[5-9]|\d\d)/;

/** The script's variables that choose among its ways to link, with the values that they have for an ELF linker like GNU's. */
const USUAL_WAYS: Record<string, RegExp> = {
  allow_libtool_libs_with_static_runtimes: /^no$/,
  deplibs_check_method: /^pass_all$/,
  fast_install: /^(yes|needless)$/,
  hardcode_action: /^(immediate|unsupported)$/,
  hardcode_automatic: /^no$/,
  hardcode_direct: /^no$/,
  hardcode_into_libs: /^yes$/,
  hardcode_libdir_separator: /^$/,
  hardcode_minus_L: /^no$/,
};

export function requireKnownScript(config: Config): void {
  const { written, scriptRelease } = config;
  if (!KNOWN_RELEASES.test(scriptRelease)) throw notSureOf(`a script older than 2.4.6, as ${scriptRelease} is`);
  if (!isElfHost(written)) throw notSureOf(`a build for ${config.host}, which is no usual ELF host`);
  const described = [...written].find(([, { source }]) => source === 'user');
  if (described) throw notSureOf(`a build with ${described[0]} from ${described[1].origin}`);
}

export function requireUsualWays(config: Config): void {
  const ways: Record<string, RegExp> = {
    ...USUAL_WAYS,
    ...(config.build_libtool_libs && { build_libtool_need_lc: /^no$/ }),
    // With no flag for a run path, the script gives one through this variable.
    ...(config.hardcode_libdir_flag_spec.empty && { runpath_var: new RegExp(`^(?!${RUN_PATH_VARIABLE}$)`) }),
  };
  for (const [name, usual] of Object.entries(ways)) {
    const text = scriptText(config, name) ?? '';
    if (!usual.test(text)) throw notSureOf(`a script with ${name}=${text}`);
  }
}
