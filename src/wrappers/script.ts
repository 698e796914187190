// The sh script that stands in for a program until the libraries that it needs are installed.
import { hasLibtoolHeader } from '../formats/libtool/control-file.ts';
import { parseAssignments, quote, quoteAll, singleQuote, splitWords } from '../formats/shell.ts';
import { lines } from '../formats/text.ts';
import { GENERATED_BY, GNU_VERSION } from '../version.ts';

export interface Wrapper {
  /** The real program. This and the next two are absolute, or relative to the wrapper's directory. */
  readonly program: string;
  readonly directories: readonly string[];
  /** The `.la` files that the program was linked with. */
  readonly libraries: readonly string[];
  /** The variable that the loader takes its directories from. */
  readonly variable: string;
  readonly host: string;
  readonly relinkCommand: string;
}

const END_OF_FACTS = '# End of facts.';

export function printWrapperScript(name: string, wrapper: Wrapper): string {
  const { program, directories, variable } = wrapper;
  const located = (path: string): string => (path.startsWith('/') ? quote(path) : `"$tlt_here"/${quote(path)}`);
  return lines(
    '#!/bin/sh',
    `# ${name} - temporary wrapper script for ${program}`.replace(/[\r\n]/g, ' '),
    GENERATED_BY,
    '#',
    '# Runs the program with the libraries of its build tree. To debug it: tlibtool --mode=execute gdb PROGRAM',
    '',
    `tlt_program=${singleQuote(program)}`,
    `tlt_directories=${singleQuote(quoteAll(directories))}`,
    `tlt_libraries=${singleQuote(quoteAll(wrapper.libraries))}`,
    `tlt_variable=${variable}`,
    `tlt_host=${singleQuote(wrapper.host)}`,
    `tlt_relink=${singleQuote(wrapper.relinkCommand)}`,
    END_OF_FACTS,
    '',
    '# GNU libtool sources a wrapper to learn about it, with one of these two variables set.',
    'if [ -n "${libtool_install_magic-}" ]; then',
    `  generated_by_libtool_version=${GNU_VERSION} notinst_deplibs='' relink_command=''`,
    '  return',
    'fi',
    'tlt_self=$0',
    '[ -z "${libtool_execute_magic-}" ] || tlt_self=${file-$0}',
    '',
    'case $tlt_self in /*) ;; *) tlt_self=$PWD/${tlt_self#./} ;; esac',
    'while [ -h "$tlt_self" ]; do',
    '  tlt_target=$(readlink "$tlt_self") || exit 1',
    '  case $tlt_target in /*) tlt_self=$tlt_target ;; *) tlt_self=${tlt_self%/*}/$tlt_target ;; esac',
    'done',
    'tlt_here=${tlt_self%/*}',
    'tlt_program=$tlt_here/$tlt_program',
    ...(directories.length
      ? [`${variable}=${directories.map(located).join(':')}\${${variable}:+":$${variable}"}`, `export ${variable}`]
      : []),
    '',
    'if [ -n "${libtool_execute_magic-}" ]; then',
    '  progdir=${tlt_program%/*} program=${tlt_program##*/}',
    '  return',
    'fi',
    '',
    'case " $*" in *" --lt-"*)',
    "  tlt_debug=''",
    '  for tlt_word do',
    '    shift',
    '    case $tlt_word in',
    '    --lt-debug) tlt_debug=yes ;;',
    '    --lt-dump-script) exec cat "$tlt_self" ;;',
    '    --lt-*)',
    `      printf "%s: unknown option '%s'; the wrapper takes --lt-debug and --lt-dump-script\\n" "$0" "$tlt_word" >&2`,
    '      exit 1 ;;',
    '    *) set -- "$@" "$tlt_word" ;;',
    '    esac',
    '  done',
    '  if [ -n "$tlt_debug" ]; then',
    `    printf '%s: %s\\n' "$0" 'tlibtool wrapper' "$0" "${variable}=\${${variable}-}" "$0" "program: $tlt_program" >&2`,
    `    for tlt_word do printf '%s: argument: %s\\n' "$0" "$tlt_word" >&2; done`,
    '  fi',
    'esac',
    '',
    'if [ ! -f "$tlt_program" ]; then',
    `  printf "%s: the real program '%s' is missing; run make again\\n" "$0" "$tlt_program" >&2`,
    '  exit 1',
    'fi',
    'exec "$tlt_program" "$@"',
  );
}

export function looksLikeWrapper(head: string): boolean {
  return head.startsWith('#!') && / - temporary wrapper script for |^progdir=/m.test(head) && hasLibtoolHeader(head);
}

/** Reads one of our wrappers or one of GNU libtool's. Gives undefined if it is cut off. */
export function parseWrapperScript(text: string, file: string): Wrapper | undefined {
  const end = text.indexOf(`\n${END_OF_FACTS}\n`);
  if (end < 0) return parseGnuWrapper(text);
  const facts = parseAssignments(text.slice(0, end), file, 'refuse');
  const fact = (name: string): string => facts.get(`tlt_${name}`)?.value ?? '';
  if (!fact('program') || !/^[A-Za-z_]\w*$/.test(fact('variable'))) return undefined;
  return {
    program: fact('program'),
    directories: splitWords(fact('directories')),
    libraries: splitWords(fact('libraries')),
    variable: fact('variable'),
    host: fact('host'),
    relinkCommand: fact('relink'),
  };
}

function parseGnuWrapper(text: string): Wrapper | undefined {
  const program = / - temporary wrapper script for (?:.*\/)?([^/\n]+\/[^/\n]+)$/m.exec(text)?.[1];
  const libraries = /^ *notinst_deplibs='(.*)'$/m.exec(text)?.[1];
  if (!program || libraries === undefined) return undefined;
  const [, variable = 'PATH', path = ''] = /^ *([A-Z_\d]+)="?(.*?):?\$\1"?$/m.exec(text) ?? [];
  const directories = path.split(':').filter(Boolean);
  return { program, directories, libraries: splitWords(libraries), variable, host: '', relinkCommand: '' };
}

/** The least that GNU libtool takes for a wrapper: two variables that say, from the current directory, where it is. */
export function parseBareWrapper(text: string, file: string): Wrapper | undefined {
  const facts = parseAssignments(text.match(/^prog(dir|ram)=.*$/gm)?.join('\n') ?? '', file, 'skip');
  const [directory, name] = [facts.get('progdir'), facts.get('program')];
  if (!directory || !name || directory.computed || name.computed) return undefined;
  return {
    program: `${directory.value}/${name.value}`,
    directories: [],
    libraries: [],
    variable: '',
    host: '',
    relinkCommand: '',
  };
}
