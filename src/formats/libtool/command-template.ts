// A script's command templates, such as archive_cmds, read as words with variables. They are never run.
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
export interface Frame {
  readonly head: string;
  readonly tail: string;
}

export interface LinkTemplate {
  /** The flags before, and after, the libraries, in the variables of our own templates. */
  readonly leading: readonly string[];
  readonly trailing: readonly string[];
  /** The variables that the link names, besides those in its flags. */
  readonly variables: readonly string[];
  /** Undefined unless it differs from a plain list of globals. */
  readonly frame: Frame | undefined;
  /** What is left once all that can be understood is taken out. */
  readonly unread: readonly string[];
}

/** They stand for what the planner supplies in its own way. */
const SUPPLIED =
  /^\$(libobjs|deplibs|compiler_flags|linker_flags|convenience|p(re|ost)dep_objects|(allow|no)_undefined_flag|verstring|single_module|stdlibflag)$/;
const EXPORT_OPTION = /^(\$wl|-Wl,)?(--?(version-script|retain-symbols-file|exported_symbols_list)|-M|-bE)[=,:]?$/;
const OUR_NAMES: Record<string, string> = { rpath: 'libdir', install_libdir: 'libdir', lib: 'implib' };
/** Removing a file of its own, and gathering debug information, which debuggers also find in the objects. */
const WITHOUT_BEARING = /^\$(RM|DSYMUTIL)$/;

/** All that a command needs to join the objects into one, as Darwin's scripts do before they link C++. */
const ONLY_JOINS = /^(\$CC|\$LD|-r|-keep_private_externs|-nostdlib|-o|\$libobjs)$/;

/** The link is given the objects themselves, to the same end. If that command does more, it is left as one that is not read. */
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
  const commands = withoutJoining(parseCommands(template).filter(([first]) => !WITHOUT_BEARING.test(first!)));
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
    // With those objects, -nostdlib only serves to put back by hand what the driver would link.
    else if (!SUPPLIED.test(word) && !(word === '-nostdlib' && link.includes('$predep_objects')))
      flags.push(
        word.replace(/\$(\w+)/g, (variable, name: string) => (OUR_NAMES[name] ? `$${OUR_NAMES[name]}` : variable)),
      );
  }
  return { leading, trailing, variables: link.filter((word) => SUPPLIED.test(word)), ...list };
}

/** The commands that turn the list of symbols into the file that the linker is given. */
function readListCommands(commands: readonly string[][]): { frame: Frame | undefined; unread: string[] } {
  const texts = { head: [] as string[], tail: [] as string[] };
  const unread: string[] = [];
  let side: keyof Frame = 'head';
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

/** At most it gives each name a semicolon or an underscore, or sees whether the list is a module definition already. */
function copiesTheList(words: readonly string[]): boolean {
  if (words[0] === '$NMEDIT') return true;
  if (!words.some((word) => word.includes('$export_symbols'))) return false;
  if (words[0] === 'if') return words.includes('EXPORTS');
  const isPlumbing = (word: string): boolean => /^((\S*\/)?(cat|g?sed)|-e|[|<]|>>?|\$.*)$/.test(word);
  return words.every((word) => isPlumbing(word) || /^s(.)(\\\(\.\*\\\)\1\\1;|\$\1;|\^\1_)\1$/.test(word));
}
