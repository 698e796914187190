import { suggest, UserError } from '../../errors.ts';
import { type Assignment, singleQuote } from '../shell.ts';
import { parseControlFile, printControlFile } from './control-file.ts';

export interface InterfaceVersion {
  readonly current: bigint;
  readonly revision: bigint;
  readonly age: bigint;
}

export interface LaFile {
  /** The file to dlopen. For an installed DLL it is a relative path, such as `../bin/libfoo-0.dll`. */
  readonly dlname: string;
  /** The shared library or import library, then the links to it. Empty when there is only an archive. */
  readonly libraryNames: readonly string[];
  readonly oldLibrary: string;
  readonly inheritedFlags: readonly string[];
  readonly dependencies: readonly string[];
  readonly weakNames: readonly string[];
  readonly version: InterfaceVersion | undefined;
  readonly installed: boolean;
  readonly module: boolean;
  readonly dlopen: readonly string[];
  readonly dlpreopen: readonly string[];
  /** Empty for a convenience library. */
  readonly libdir: string;
  /** How to link the library for its installed place. GNU libtool evaluates the text as sh; we only parse it. */
  readonly relinkCommand: string;
  /** `tlibtool_host`, our own field. It tells the modes that run no compiler which host's tools to use. */
  readonly host: string;
}

export const EMPTY_LA: LaFile = {
  dlname: '',
  libraryNames: [],
  oldLibrary: '',
  inheritedFlags: [],
  dependencies: [],
  weakNames: [],
  version: undefined,
  installed: false,
  module: false,
  dlopen: [],
  dlpreopen: [],
  libdir: '',
  relinkCommand: '',
  host: '',
};

// Lists are separated by blanks. Only a blank or a backslash can be escaped, so Windows paths read as written.
function splitList(text: string): string[] {
  const words = text.match(/(?:\\[ \t\\]|[^ \t\n])+/g) ?? [];
  return text.includes('\\') ? words.map((word) => word.replace(/\\([ \t\\])/g, '$1')) : words;
}

function joinList(words: readonly string[]): string {
  return words.map((word) => ` ${word.replace(/[ \t\\]/g, '\\$&')}`).join('');
}

const TEXT_FIELDS = [
  ...'dlname library_names old_library inherited_linker_flags dependency_libs weak_library_names dlopen dlpreopen'.split(
    ' ',
  ),
  ...'libdir relink_command tlibtool_host'.split(' '),
];
const FIELD_FORMS: Record<string, RegExp> = {
  ...Object.fromEntries(TEXT_FIELDS.map((name) => [name, /^/])),
  ...Object.fromEntries(['current', 'age', 'revision'].map((name) => [name, /^\d*$/])),
  ...Object.fromEntries(['installed', 'shouldnotlink'].map((name) => [name, /^(yes|no)$/i])),
};

/** Warnings about likely mistakes in a .la that was edited by hand. */
function slipsIn(fields: ReadonlyMap<string, Assignment>, text: string): string[] {
  return [...fields].flatMap(([name, { value, computed, line }]) => {
    if (!Object.hasOwn(FIELD_FORMS, name)) {
      const isVariable = new RegExp(`\\$\\{?${name}\\b`).test(text);
      return isVariable
        ? []
        : `${line}: there is no field '${name}'; ${suggest(name, Object.keys(FIELD_FORMS), 'remove the line')}`;
    }
    return computed || FIELD_FORMS[name]!.test(value)
      ? []
      : `${line}: '${value}' cannot be the value of ${name}; correct it`;
  });
}

/** Warnings about values that only sh could work out. */
function codeIn(fields: ReadonlyMap<string, Assignment>): string[] {
  return [...fields]
    .filter(([name, { computed }]) => computed && name !== 'relink_command' && Object.hasOwn(FIELD_FORMS, name))
    .map(([name, { line }]) => `${line}: ${name} is read as text, with nothing run; write the value out`);
}

export function parseLa(text: string, file: string, onSlip?: (message: string, loses?: 'code') => void): LaFile {
  const fields = parseControlFile(text, file, 'library', 'libdir');
  if (onSlip) for (const slip of slipsIn(fields, text)) onSlip(`${file}:${slip}`);
  if (onSlip) for (const slip of codeIn(fields)) onSlip(`${file}:${slip}`, 'code');
  const value = (name: string): string => fields.get(name)?.value ?? '';
  const list = (name: string): string[] => splitList(value(name));
  const number = (name: string): bigint => BigInt(/^\d+/.exec(value(name))?.[0] ?? 0);
  if (!list('library_names').length && !value('old_library')) {
    throw new UserError(`'${file}' names neither a shared nor a static library`, 'link the library again');
  }
  return {
    dlname: value('dlname'),
    libraryNames: list('library_names'),
    oldLibrary: value('old_library'),
    inheritedFlags: list('inherited_linker_flags'),
    dependencies: list('dependency_libs'),
    weakNames: list('weak_library_names'),
    version: value('current')
      ? { current: number('current'), revision: number('revision'), age: number('age') }
      : undefined,
    installed: fields.has('installed') ? value('installed').toLowerCase() !== 'no' : !!value('libdir'),
    module: value('shouldnotlink').toLowerCase() === 'yes',
    dlopen: list('dlopen'),
    dlpreopen: list('dlpreopen'),
    libdir: value('libdir'),
    relinkCommand: value('relink_command'),
    host: value('tlibtool_host'),
  };
}

export function printLa(name: string, la: LaFile): string {
  return printControlFile(name, 'library', [
    `dlname=${singleQuote(la.dlname)}`,
    `library_names=${singleQuote(joinList(la.libraryNames).slice(1))}`,
    `old_library=${singleQuote(la.oldLibrary)}`,
    `inherited_linker_flags=${singleQuote(joinList(la.inheritedFlags))}`,
    `dependency_libs=${singleQuote(joinList(la.dependencies))}`,
    `weak_library_names=${singleQuote(joinList(la.weakNames))}`,
    `current=${la.version?.current ?? ''}`,
    `age=${la.version?.age ?? ''}`,
    `revision=${la.version?.revision ?? ''}`,
    `installed=${la.installed ? 'yes' : 'no'}`,
    `shouldnotlink=${la.module ? 'yes' : 'no'}`,
    `dlopen=${singleQuote(joinList(la.dlopen))}`,
    `dlpreopen=${singleQuote(joinList(la.dlpreopen))}`,
    ...(la.host ? [`tlibtool_host=${singleQuote(la.host)}`] : []),
    ...(la.relinkCommand ? [`relink_command=${singleQuote(la.relinkCommand)}`] : []),
    // libdir comes last, so that a file cut off at any line is refused.
    `libdir=${singleQuote(la.libdir)}`,
  ]);
}
