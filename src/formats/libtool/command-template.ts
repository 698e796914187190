// Reads a `libtool` script's command templates, such as archive_cmds. GNU libtool evaluates them as sh, with `~`
// between commands, and packagers edit them to add flags. We never run them, so the link command is read as words: its
// flags are kept, what the planner supplies itself is dropped, and the rest is listed as `unread`, for a warning.
//
// For example:
//   template  $CC -shared $libobjs $deplibs $wl-soname $wl$soname -o $lib~touch stamp
//   leading   -shared
//   trailing  $wl-soname $wl$soname
//   unread    touch stamp
import { splitWords } from '../shell.ts';

/** The words of each command. `${name}` becomes `$name` wherever that means the same. */
export function parseCommands(template: string): string[][] {
  // GNU libtool expands a template within double quotes before it runs it, which takes off one layer of backslashes.
  const text = template.replace(/\\(["\\`])/g, '$1').replace(/\$\{(\w+)\}(?!\w)/g, '$$$1');
  return text
    .split('~')
    .map(splitWords)
    .filter(({ length }) => length);
}

/** The text around the symbols of a version script. */
export interface VersionScriptText {
  readonly head: string;
  readonly tail: string;
}

export interface LinkTemplate {
  /** The flags before, and after, the libraries, in the variables of our own templates. */
  readonly leading: readonly string[];
  readonly trailing: readonly string[];
  /** The variables that the link names, besides those in its flags. */
  readonly variables: readonly string[];
  /** The text around a version script's symbols. Undefined if the script is a plain list of globals. */
  readonly frame: VersionScriptText | undefined;
  /** What is left once all that can be understood is taken out. */
  readonly unread: readonly string[];
}

/** The variables for objects, libraries and flags that the planner supplies in its own way. */
const SUPPLIED =
  /^\$(libobjs|deplibs|compiler_flags|linker_flags|convenience|p(re|ost)dep_objects|(allow|no)_undefined_flag|verstring|single_module|stdlibflag)$/;
const EXPORT_OPTION = /^(\$wl|-Wl,)?(--?(version-script|retain-symbols-file|exported_symbols_list)|-M|-bE)[=,:]?$/;
const OUR_NAMES: Record<string, string> = { rpath: 'libdir', install_libdir: 'libdir', lib: 'implib' };
/** Commands that can be skipped: rm of a temporary file, and dsymutil, since debuggers also read the objects. */
const SKIPPED_COMMANDS = /^\$(RM|DSYMUTIL)$/;

/** All that a command needs to join the objects into one, as Darwin's scripts do before they link C++. */
const ONLY_JOINS = /^(\$CC|\$LD|-r|-keep_private_externs|-nostdlib|-o|\$libobjs)$/;

/** Drops a command that only joins the objects with -r, and links the objects themselves. One that does more stays. */
function withoutJoining(commands: readonly string[][]): readonly string[][] {
  const joining = commands.find((words) => words.includes('-r') && words.includes('$libobjs') && words.includes('-o'));
  const joined = joining?.[joining.indexOf('-o') + 1];
  if (!joining || !commands.some((words) => words !== joining && words.includes(joined!))) return commands;
  const isPlain = joining.every((word) => word === joined || ONLY_JOINS.test(word));
  return commands.flatMap((words) => {
    if (words === joining) return isPlain ? [] : [words];
    return [words.map((word) => (word === joined ? '$libobjs' : word))];
  });
}

export function parseLinkTemplate(template: string): LinkTemplate | undefined {
  const commands = withoutJoining(parseCommands(template).filter(([first]) => !SKIPPED_COMMANDS.test(first!)));
  const link = commands.findLast((words) => words[0] === '$CC' && words.includes('$libobjs'));
  if (!link) return undefined;
  const others = commands.filter((words) => words !== link);
  const listFiles = [
    '$export_symbols',
    ...others.flatMap((words) => words.filter((_, at) => /^>>?$/.test(words[at - 1] ?? ''))),
  ];
  const list = readListCommands(others);

  const leading: string[] = [];
  const trailing: string[] = [];
  let flags = leading;
  for (let at = 1; at < link.length; at++) {
    const word = link[at]!;
    const listFile = listFiles.find((file) => word.endsWith(file));
    if (word === '$deplibs') flags = trailing;
    else if (word === '-o') at++;
    else if (listFile) {
      const before = word.slice(0, -listFile.length);
      const apart = /^(\$wl|-Wl,)$/.test(before);
      if (before && !EXPORT_OPTION.test(apart ? (flags.pop() ?? '') : before)) list.unread.push(word);
    }
    // Beside $predep_objects, -nostdlib only serves to list by hand what the driver would link anyway.
    else if (!SUPPLIED.test(word) && !(word === '-nostdlib' && link.includes('$predep_objects')))
      flags.push(
        word.replace(/\$(\w+)/g, (variable, name: string) => (OUR_NAMES[name] ? `$${OUR_NAMES[name]}` : variable)),
      );
  }
  return { leading, trailing, variables: link.filter((word) => SUPPLIED.test(word)), ...list };
}

/** The commands that turn the list of symbols into the file that the linker is given. */
function readListCommands(commands: readonly string[][]): { frame: VersionScriptText | undefined; unread: string[] } {
  const texts = { head: [] as string[], tail: [] as string[] };
  const unread: string[] = [];
  let side: keyof VersionScriptText = 'head';
  for (const words of commands) {
    const redirection = words.findIndex((word) => /^>>?$/.test(word));
    if (/^(echo|\$ECHO|\$echo)$/.test(words[0]!) && redirection > 0)
      texts[side].push(words.slice(1, redirection).join(' '));
    else if (copiesTheList(words)) side = 'tail';
    else unread.push(words.join(' '));
  }
  const frame = { head: texts.head.join('\n'), tail: texts.tail.join('\n') };
  const isPlain = /^(\{global:local:\*;\};|EXPORTS|)$/.test((frame.head + frame.tail).replace(/\s/g, ''));
  return { frame: isPlain ? undefined : frame, unread };
}

/** Whether a command only copies the symbol list, perhaps adding `;` or `_` to each name, or tests it for EXPORTS. */
function copiesTheList(words: readonly string[]): boolean {
  if (words[0] === '$NMEDIT') return true;
  if (!words.some((word) => word.includes('$export_symbols'))) return false;
  if (words[0] === 'if') return words.includes('EXPORTS');
  const isPlumbing = (word: string): boolean => /^((\S*\/)?(cat|g?sed)|-e|[|<]|>>?|\$.*)$/.test(word);
  return words.every((word) => isPlumbing(word) || /^s(.)(\\\(\.\*\\\)\1\\1;|\$\1;|\^\1_)\1$/.test(word));
}
