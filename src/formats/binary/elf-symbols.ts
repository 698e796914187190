// The dynamic symbols of an ELF file.
import type { ByteSource } from '../bytes.ts';
import { isElf, Layout, readSections, type Section } from './elf-layout.ts';
import { SHT_GNU_VERSYM, versionRecords } from './elf-versions.ts';
import { SHT_DYNSYM, stringAt } from './elf.ts';

export interface DynamicSymbol {
  readonly name: string;
  /** As nm writes it after the name: `@@V1` for the version that new programs get, `@V1` for another, or nothing. */
  readonly version: string;
  /** The version is the first that the file defines, which is the one that its oldest programs knew. */
  readonly hasFirstVersion: boolean;
  readonly type: number;
  readonly binding: number;
  /** st_other: the symbol's visibility, and machine-specific bits. */
  readonly other: number;
  /** The index of the symbol's section, or a special one such as SHN_UNDEF. */
  readonly section: number;
  readonly address: bigint;
  readonly size: number;
}

export const SHN_UNDEF = 0;
export const SHN_ABS = 0xfff1;
const STB_LOCAL = 0;
const VERSYM_HIDDEN = 0x8000;
const FIRST_VERSION = 2;

/** Undefined if the file has no .dynsym section. */
export function dynamicSymbols(layout: Layout): DynamicSymbol[] | undefined {
  const sections = readSections(layout);
  const table = sections.find(({ type }) => type === SHT_DYNSYM);
  const names = table && sections[table.link];
  if (!names) return undefined;
  const [bytes, strings] = [layout.bytes(table.offset, table.size), layout.bytes(names.offset, names.size)];
  const versionOf = versionReader(sections, strings, layout);
  const word = layout.wordSize;
  const entrySize = 8 + 2 * word;
  // The two classes have the fields in different orders.
  const [info, value] = word === 8 ? [4, 8] : [12, 4];
  return Array.from({ length: Math.floor(bytes.length / entrySize) }, (_, index) => {
    const at = index * entrySize;
    return {
      name: stringAt(strings, layout.number(bytes, at, 4)),
      ...versionOf(index, layout.number(bytes, at + info + 2, 2) !== SHN_UNDEF),
      type: bytes[at + info]! & 0xf,
      binding: bytes[at + info]! >> 4,
      other: bytes[at + info + 1]!,
      section: layout.number(bytes, at + info + 2, 2),
      address: layout.word(bytes, at + value),
      size: layout.number(bytes, at + value + word, word),
    };
  });
}

function versionReader(
  sections: readonly Section[],
  strings: Uint8Array,
  layout: Layout,
): (symbol: number, isDefined: boolean) => Pick<DynamicSymbol, 'version' | 'hasFirstVersion'> {
  const table = sections.find(({ type }) => type === SHT_GNU_VERSYM);
  if (!table) return () => ({ version: '', hasFirstVersion: false });
  const indices = layout.bytes(table.offset, table.size);
  const records = sections.flatMap((section) => versionRecords(section, layout));
  // Index 1 stands for the file itself, and so for no version.
  const names = new Map(
    records.filter(({ index }) => index > 1).map(({ index, names }) => [index, stringAt(strings, names[0]!)]),
  );
  return (symbol, isDefined) => {
    const index = layout.number(indices, symbol * 2, 2);
    const name = names.get(index & ~VERSYM_HIDDEN);
    const version = name ? (isDefined && !(index & VERSYM_HIDDEN) ? '@@' : '@') + name : '';
    return { version, hasFirstVersion: (index & ~VERSYM_HIDDEN) === FIRST_VERSION };
  };
}

export function isExport({ binding, section, address }: DynamicSymbol): boolean {
  return binding !== STB_LOCAL && section !== SHN_UNDEF && (section !== SHN_ABS || address !== 0n);
}

/** False for a file of any other format, or one that does not say. A version's own name is no export. */
export function exportsNothing(source: ByteSource, file: string): boolean {
  return isElf(source) && dynamicSymbols(new Layout(source, file))?.some(isExport) === false;
}
