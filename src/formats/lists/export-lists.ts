// The symbol files that packages write, and the export lists that linkers read.
import { UserError } from '../../errors.ts';
import type { VersionScriptText } from '../libtool/command-template.ts';
import { lines } from '../text.ts';
import type { DefinedSymbol } from './nm.ts';

export const EXPORT_FORMATS = ['version-script', 'symbol-list', 'def', 'json', 'localise', 'none'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
/** `definitions` is no list for a linker, but C that defines each name. */
export type ListFormat = ExportFormat | 'definitions';

export interface SymbolFile {
  readonly symbols: readonly DefinedSymbol[];
  /** The file is a Windows module definition (.def), which can also give ordinals and aliases. */
  readonly moduleDefinition: boolean;
  readonly warnings: readonly string[];
}

const DEF_STATEMENT = /^(LIBRARY|NAME|DESCRIPTION|VERSION|HEAPSIZE|STACKSIZE|SECTIONS|IMPORTS|EXPORTS)(?:[ \t]+|$)/;

/** The characters that compilers put into a name, and wildcards. Objective-C names hold a blank, and are quoted. */
const LIKELY_NAME = /^(".*"|'.*'|[\w$.@?*[\]<>^!\u0080-\uffff-]+)$/;

function unquote(name: string): string {
  return name.replace(/^(["'])(.*)\1$/, '$2');
}

/** Names may be parted by blanks, commas or semicolons. A semicolon with a blank before it starts a comment, as in a .def. */
function parseNames(text: string, file: string): SymbolFile {
  const warnings: string[] = [];
  const uncommented = text.replace(/(?<=^|\s)\/\*[^]*?\*\//g, (comment) => comment.replace(/[^\n]/g, ''));
  const symbols = uncommented.split('\n').flatMap((line, at) => {
    const entry = line.replace(/(#|\/\/|^\s*;).*/, '').trim();
    const names =
      (entry.endsWith(';') ? entry : entry.replace(/\s;.*/, '')).replace(/[ \t]DATA$/, '').match(/"[^"]*"|[^\s,;]+/g) ??
      [];
    const odd = names.find((name) => /^[^"]*[{}()]|^(global|local):/.test(name));
    if (odd)
      throw new UserError(
        `${file}:${at + 1}: '${odd}' is not the name of a symbol`,
        'list only names, or give a version script with -Wl,--version-script',
      );
    for (const name of names.filter((found) => !LIKELY_NAME.test(found)))
      warnings.push(`${file}:${at + 1}: '${name}' is taken as one name; write each on its own line, or quote it`);
    return names.map((name): DefinedSymbol => ({ name: unquote(name), kind: 'code' }));
  });
  return { symbols, moduleDefinition: false, warnings };
}

export function parseSymbolFile(text: string, file: string): SymbolFile {
  const entries = text
    .split('\n')
    .map((line) => line.replace(/[#;].*/, '').trim())
    .filter(Boolean);
  const moduleDefinition = entries.some((entry) => /^EXPORTS\b/.test(entry)) && DEF_STATEMENT.test(entries[0]!);
  if (!moduleDefinition) return parseNames(text, file);
  let section: string | undefined;
  const symbols = entries.flatMap((entry): DefinedSymbol[] => {
    section = DEF_STATEMENT.exec(entry)?.[1] ?? section;
    const name = /^("[^"]*"|[^ \t=]+)/.exec(entry.replace(DEF_STATEMENT, ''))?.[1];
    return section === 'EXPORTS' && name
      ? [{ name: unquote(name), kind: /[ \t]DATA\b/.test(entry) ? 'data' : 'code' }]
      : [];
  });
  return { symbols, moduleDefinition, warnings: [] };
}

export function printExportList(
  format: ListFormat,
  symbols: readonly DefinedSymbol[],
  symbolPrefix: string,
  frame?: VersionScriptText,
): string {
  switch (format) {
    case 'version-script': {
      // Wildcards stay bare: packages rely on their reaching the linker.
      const globals = symbols.map(({ name }) => `  ${quoteUnless(/^[A-Za-z_*?][\w*?[\]]*$/, name)};`);
      if (frame)
        return lines(
          globals.length ? frame.head : frame.head.replace(/global:\s*$/, ''),
          globals.join('\n'),
          frame.tail,
        );
      return lines('{', globals.length ? ['global:', globals.join('\n')] : [], 'local:', '  *;', '};');
    }
    case 'def':
      return `EXPORTS\n${symbols.map(({ name, kind }) => `${quoteUnless(/^[a-z_][\w@]*$/, name)}${kind === 'code' ? '' : ' DATA'}\n`).join('')}`;
    case 'json':
      // Emscripten names a C symbol as JavaScript sees it.
      return lines(JSON.stringify(symbols.map(({ name }) => `_${name}`)));
    case 'localise':
      // To objcopy an empty list means all, so this has a name that no symbol has.
      return lines(
        '-',
        symbols.map(({ name }) => symbolPrefix + name),
      );
    case 'definitions':
      return lines(symbols.map(({ name }, at) => `char name${at} __asm__(${JSON.stringify(name)}) = 1;`));
    case 'symbol-list':
    case 'none':
      return symbols.map(({ name }) => `${symbolPrefix}${name}\n`).join('');
  }
}

function quoteUnless(plain: RegExp, name: string): string {
  if (name.includes('"'))
    throw new UserError(`an export list cannot hold the symbol '${name}'`, 'take the double quote out of its name');
  return plain.test(name) && !/^(global|local|extern|data|private|noname|constant)$/.test(name) ? name : `"${name}"`;
}
