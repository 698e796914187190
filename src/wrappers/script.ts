// The wrapper script, which runs an uninstalled program with the libraries of the build tree.
import wrapperBody from '../../share/wrapper.sh';
import { hasLibtoolHeader } from '../formats/libtool/control-file.ts';
import { parseAssignments, quote, quoteAll, singleQuote, splitWords } from '../formats/shell.ts';
import { lines } from '../formats/text.ts';
import { isAbsolute } from '../paths.ts';
import { GENERATED_BY, GNU_VERSION } from '../version.ts';

export interface Wrapper {
  /** The real program. It, `directories` and `libraries` are absolute, or relative to the wrapper's directory. */
  readonly program: string;
  readonly directories: readonly string[];
  /** The `.la` files that the program was linked with. */
  readonly libraries: readonly string[];
  /** The variable that the loader takes its directories from. */
  readonly variable: string;
  readonly host: string;
  readonly relinkCommand: string;
  /** The tlibtool that GNU libtool has to call to install the program. Empty if a plain copy will do. */
  readonly installer?: string;
}

const END_OF_FACTS = '# End of facts.';

export function printWrapperScript(name: string, wrapper: Wrapper, shell = '/bin/sh'): string {
  const { program, directories, variable } = wrapper;
  const located = (path: string): string => (isAbsolute(path) ? quote(path) : `"$tlt_here"/${quote(path)}`);
  const holes: Record<string, string> = {
    VARIABLE: variable,
    DIRECTORIES: directories.map(located).join(':'),
    GNU_VERSION,
  };
  const body = wrapperBody.replace(/^(#.*\n)+/, '').replace(/TLT_([A-Z_]+)/g, (_, hole: string) => holes[hole]!);
  const header = lines(
    `#!${shell}`,
    `# ${name} - temporary wrapper script for ${program}`.replace(/[\r\n]/g, ' '),
    GENERATED_BY,
    '#',
    '# Runs the program with the libraries of its build tree. To debug it: tlibtool --mode=execute gdb PROGRAM',
    '',
  );
  return header + printFacts(wrapper) + body;
}

function printFacts(wrapper: Wrapper): string {
  return lines(
    `tlt_program=${singleQuote(wrapper.program)}`,
    `tlt_directories=${singleQuote(quoteAll(wrapper.directories))}`,
    `tlt_libraries=${singleQuote(quoteAll(wrapper.libraries))}`,
    `tlt_variable=${wrapper.variable}`,
    `tlt_host=${singleQuote(wrapper.host)}`,
    `tlt_relink=${singleQuote(wrapper.relinkCommand)}`,
    `tlt_installer=${singleQuote(wrapper.installer ?? '')}`,
    END_OF_FACTS,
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
