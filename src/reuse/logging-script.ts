// Tells a script that only notes a call and then hands it on unchanged, from one that may do anything else. For example:
//   #!/bin/sh
//   case $* in *main.o*) echo "$*" >>links ;; esac
//   exec gcc "$@"

const HANDS_ON = /^#! ?\/[\w/]+\/(?:ba|da)?sh\n([^]*)^exec ([\w+./-]+) "\$@"\n*$(?![^])/m;
/** Text in quotes, a comment, or a plain parameter. None of these can run a command. */
const INERT = /'[^']*'|"(?:[^"`$\\]|\$[\w*@#])*"|(?<=^|\s)#.*|\$[\w*@#]/gm;
/** The words of a `case`, up to its first command or after its last. */
const CASE_WORDS = /^\s*(case [^\s()]+ in\b)?\s*([^\s()]+( *\| *[^\s()]+)*\))?\s*(esac\b)?\s*/;
const ONLY_PRINTS = /^((echo|printf|:)( [\w ./%=-]*)?(>>? *[\w./-]+|>&2)? *)?$/;

/** The program that it runs. Undefined for any other script. */
export function programBehindLog(text: string): string | undefined {
  const [, before = '', program] = HANDS_ON.exec(text) ?? [];
  const commands = before.replace(INERT, (part) => (part.startsWith('#') ? '' : 'x')).split(/[;\n]/);
  return commands.every((command) => ONLY_PRINTS.test(command.replace(CASE_WORDS, ''))) ? program : undefined;
}
