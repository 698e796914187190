// Applies a packager's edits to archive_cmds and the like in a package's `libtool` script. The template is never run.
// Its flags are compared with the descriptor's, ignoring order and the spelling of -Wl. If they agree, the descriptor's
// are used. If not, the template's replace them, and whatever cannot be understood is left out with a warning.
//
// For example, on Linux this template has one flag more than the descriptor:
//   $CC -shared $libobjs $deplibs -Wl,-z,now $wl-soname $wl$soname -o $lib
// So libfoo's link starts with `-shared`, and has `-Wl,-z,now -Wl,-soname -Wl,libfoo.so.0` after the libraries.
import { type SettingName, SHARED_HOLES } from '../../../config/settings.ts';
import { parseTemplate } from '../../../config/template.ts';
import { parseLinkTemplate, type VersionScriptText } from '../../../formats/libtool/command-template.ts';
import { quote, splitWords } from '../../../formats/shell.ts';
import type { Context } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import { scriptText, warnOfSetting } from '../../shared/script-checks.ts';
import type { LinkRequest } from '../arguments/index.ts';

type Holes = Readonly<Record<(typeof SHARED_HOLES)[number], string | readonly string[]>>;

export interface ScriptLink {
  readonly leading: Part;
  /** Undefined if the descriptor's flags say the same. */
  readonly trailing: Part | undefined;
  readonly frame: VersionScriptText | undefined;
  /** The script's flag for undefined symbols counts only if its template has a place for it. */
  readonly placesUndefinedFlag: boolean;
}

const AS_DESCRIBED: ScriptLink = {
  leading: { words: [] },
  trailing: undefined,
  frame: undefined,
  placesUndefinedFlag: true,
};

/** `described` is the descriptor's setting for the same flags. */
export function scriptLink(request: LinkRequest, described: SettingName, holes: Holes, context: Context): ScriptLink {
  const { config } = context;
  const exporting = request.lastOf('-export-symbols', '-export-symbols-regex') !== undefined;
  const kinds = [...(request.has('-module') ? ['module'] : []), 'archive'];
  const names = kinds.flatMap((kind) => [...(exporting ? [`${kind}_expsym_cmds`] : []), `${kind}_cmds`]);
  const name = names.find((candidate) => scriptText(config, candidate));
  if (!name) return AS_DESCRIBED;
  const template = parseLinkTemplate(scriptText(config, name)!);
  if (!template) {
    warnOfSetting(context, name, 'it does not link through $CC');
    return AS_DESCRIBED;
  }

  const unread = [...template.unread];
  const fill = (words: readonly string[]): Part => ({
    words: words.flatMap((word) => {
      const filled = parseTemplate(quote(word), SHARED_HOLES)?.fill(holes);
      if (!filled) unread.push(word);
      return filled ?? [];
    }),
    why: `as ${name} in ${config.script} says`,
  });
  const fillText = (text: string): string =>
    text.replace(/\$\{?(\w+)\}?/g, (variable, hole: string) => {
      if (!Object.hasOwn(holes, hole)) unread.push(variable);
      return String(holes[hole as keyof Holes] ?? '');
    });
  const ours = splitWords(config.written.get(described)?.text ?? '');
  const agrees =
    !context.switches.sameBytes && meaningOf([...template.leading, ...template.trailing]) === meaningOf(ours);
  // Under --same-bytes, the flags of the script's $CC are not among the arguments.
  const ofCompiler = context.switches.sameBytes ? config.CC.slice(request.driver.words.length) : [];
  const link = {
    leading: fill(agrees ? [] : [...ofCompiler, ...template.leading]),
    trailing: agrees ? undefined : fill(template.trailing),
    frame: template.frame && { head: fillText(template.frame.head), tail: fillText(template.frame.tail) },
    placesUndefinedFlag: template.variables.some((variable) => variable.endsWith('_undefined_flag')),
  };
  if (link.frame && config.export_format !== 'version-script') unread.push(link.frame.head);
  for (const words of unread) warnOfSetting(context, name, `'${words}' is left out`);
  return link;
}

/** A key that is equal for any order of the flags, and any way of handing them to the linker. */
function meaningOf(words: readonly string[]): string {
  const flags = words
    .filter((word) => word !== '$pic_flag')
    .join(' ')
    .replace(/-Xlinker |\$\{wl\}|\$wl\b/g, '-Wl,')
    .split(' ');
  const meanings = flags.flatMap((flag) =>
    flag.startsWith('-Wl,')
      ? flag
          .slice(4)
          .split(/[,=]/)
          .map((option) => `ld ${option.replace(/^--/, '-')}`)
      : flag,
  );
  return meanings.sort().join();
}
