// The symbol files that packages write, and the export lists that linkers read.
import { UserError } from '../../errors.ts';
import { lines } from '../text.ts';
import type { DefinedSymbol } from './nm.ts';

export const EXPORT_FORMATS = ['version-script', 'symbol-list', 'def', 'none'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface SymbolFile {
  readonly symbols: readonly DefinedSymbol[];
  /** It is a Windows module definition, which can say more than a list can: ordinals and aliases. */
  readonly moduleDefinition: boolean;
}

const DEF_STATEMENT = /^(LIBRARY|NAME|DESCRIPTION|VERSION|HEAPSIZE|STACKSIZE|SECTIONS|IMPORTS|EXPORTS)(?:[ \t]+|$)/;

export function parseSymbolFile(text: string): SymbolFile {
  const entries = text
    .split('\n')
    .map((line) => line.replace(/[#;].*/, '').trim())
    .filter(Boolean);
  const moduleDefinition = entries.some((entry) => /^EXPORTS\b/.test(entry)) && DEF_STATEMENT.test(entries[0]!);
  const unquote = (name: string): string => name.replace(/^(["'])(.*)\1$/, '$2');
  if (!moduleDefinition) {
    const names = entries.flatMap((entry) => entry.replace(/[ \t]DATA$/, '').match(/"[^"]*"|[^ \t]+/g) ?? []);
    return { symbols: names.map((name) => ({ name: unquote(name), data: false })), moduleDefinition };
  }
  let section: string | undefined;
  const symbols = entries.flatMap((entry) => {
    section = DEF_STATEMENT.exec(entry)?.[1] ?? section;
    const name = /^("[^"]*"|[^ \t=]+)/.exec(entry.replace(DEF_STATEMENT, ''))?.[1];
    return section === 'EXPORTS' && name ? [{ name: unquote(name), data: /[ \t]DATA\b/.test(entry) }] : [];
  });
  return { symbols, moduleDefinition };
}

export function printExportList(format: ExportFormat, symbols: readonly DefinedSymbol[], symbolPrefix: string): string {
  switch (format) {
    case 'version-script': {
      // Wildcards stay bare: packages rely on their reaching the linker.
      const globals = symbols.map(({ name }) => `  ${quoteUnless(/^[A-Za-z_*?][\w*?[\]]*$/, name)};`);
      return lines('{', ...(globals.length ? ['global:', globals.join('\n')] : []), 'local:', '  *;', '};');
    }
    case 'def':
      return `EXPORTS\n${symbols.map(({ name, data }) => `${quoteUnless(/^[a-z_][\w@]*$/, name)}${data ? ' DATA' : ''}\n`).join('')}`;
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
