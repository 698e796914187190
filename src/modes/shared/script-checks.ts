// Variables of a package's script that tlibtool does not obey. We warn if one asks for more than is done anyway.
// test/config/script.test.js checks that each of GNU libtool's variables is here, is a setting, or has a reason.
import { type Config, settingNamed } from '../../config/settings.ts';
import { parseCommands } from '../../formats/libtool/command-template.ts';
import { splitWords } from '../../formats/shell.ts';
import { type Context, warn } from '../../plan/context.ts';

type Check = (text: string, config: Config) => boolean;

const isEmpty: Check = (text) => !text;

/** A check that a command template has only the words in `vocabulary`. */
function usesOnly(vocabulary: string): Check {
  const known = new Set(vocabulary.split(' '));
  return (text) =>
    parseCommands(text)
      .flat()
      .every((word) => word.split(/(?=\$)/).every((piece) => known.has(piece)));
}

const ARCHIVE_WORDS = '$RANLIB -t $oldlib $tool_oldlib';

/** Whether export_symbols_cmds only lists the names that nm prints, with DATA after a variable on Windows. */
const listsSymbols: Check = (text) =>
  parseCommands(text)
    .flat()
    .every((word) => /^(\$\w+|[|>]|-e|sort|uniq|s\/\.\* \/\/|.* DATA\b.*)$/.test(word));

export const SCRIPT_CHECKS = {
  compile: { compiler_c_o: (text) => text !== 'no' },
  library: {
    old_archive_cmds: usesOnly(`$AR $AR_FLAGS $oldobjs $old_deplibs ${ARCHIVE_WORDS}`),
    old_archive_from_new_cmds: isEmpty,
    old_archive_from_expsyms_cmds: isEmpty,
    extract_expsyms_cmds: isEmpty,
    shared_archive_member_spec: isEmpty,
    export_symbols_cmds: listsSymbols,
    nm_interface: (text) => text === 'BSD nm',
  },
  program: { prelink_cmds: isEmpty, postlink_cmds: isEmpty },
  archive: { old_archive_cmds: usesOnly(`$AR $AR_FLAGS $oldobjs $old_deplibs ${ARCHIVE_WORDS}`) },
  object: {
    reload_cmds: usesOnly('$LD $CC $LTCC $LTCFLAGS $reload_flag $wl-r ${wl}-r -r -nostdlib -o $output $reload_objs'),
    reload_flag: usesOnly('-r'),
  },
  install: {
    old_postinstall_cmds: usesOnly(`chmod 644 ${ARCHIVE_WORDS}`),
    postinstall_cmds: (text, config) => !text || modeAfterInstall(config) !== undefined,
    finish_eval: isEmpty,
  },
  finish: { finish_eval: isEmpty },
  uninstall: { postuninstall_cmds: isEmpty, old_postuninstall_cmds: isEmpty },
} satisfies Record<string, Record<string, Check>>;

/** The script's own text for a variable, unless the descriptor says that it does that work in another way. */
export function scriptText({ written, script, replaces_in_script }: Config, name: string): string | undefined {
  const { text, origin } = written.get(name) ?? {};
  return script && origin === script && !replaces_in_script.includes(name) ? text : undefined;
}

export function scriptWords(config: Config, name: string): string[] {
  return splitWords(scriptText(config, name) ?? '');
}

/** The mode from a postinstall_cmds of `chmod MODE $lib`, which is all that stock scripts have there. */
export function modeAfterInstall(config: Config): string | undefined {
  return /^chmod (\S+) \$lib$/.exec(scriptText(config, 'postinstall_cmds') ?? '')?.[1];
}

export function warnOfSetting(context: Context, name: string, problem: string): void {
  warn(context, `${name} in ${context.config.script} does not take full effect: ${problem}`, 'setting');
}

export function checkScript(topic: keyof typeof SCRIPT_CHECKS, context: Context): void {
  const { config } = context;
  for (const [name, isDoneAnyway] of Object.entries<Check>(SCRIPT_CHECKS[topic])) {
    const text = scriptText(config, name);
    if (text !== undefined && !isDoneAnyway(text, config))
      warnOfSetting(context, name, 'tlibtool does this in its own way');
  }
  if (topic !== 'library') return;
  for (const name of config.unreadable.filter((setting) => !config.replaces_in_script.includes(setting)))
    warnOfSetting(context, name, `it must be ${settingNamed(name)?.expects ?? 'one command'}`);
}
