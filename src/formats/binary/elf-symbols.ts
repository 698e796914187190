// The dynamic symbols of an ELF file.
import type { ByteSource } from '../bytes.ts';
import { isElf, Layout, readSections } from './elf-layout.ts';
import { SHT_DYNSYM, stringAt } from './elf.ts';

export interface DynamicSymbol {
  readonly name: string;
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

/** Undefined if the file has no .dynsym section. */
export function dynamicSymbols(layout: Layout): DynamicSymbol[] | undefined {
  const sections = readSections(layout);
  const table = sections.find(({ type }) => type === SHT_DYNSYM);
  const names = table && sections[table.link];
  if (!names) return undefined;
  const [bytes, strings] = [layout.bytes(table.offset, table.size), layout.bytes(names.offset, names.size)];
  const word = layout.wordSize;
  const entrySize = 8 + 2 * word;
  // The two classes have the fields in different orders.
  const [info, value] = word === 8 ? [4, 8] : [12, 4];
  return Array.from({ length: Math.floor(bytes.length / entrySize) }, (_, index) => {
    const at = index * entrySize;
    return {
      name: stringAt(strings, layout.number(bytes, at, 4)),
      type: bytes[at + info]! & 0xf,
      binding: bytes[at + info]! >> 4,
      other: bytes[at + info + 1]!,
      section: layout.number(bytes, at + info + 2, 2),
      address: layout.word(bytes, at + value),
      size: layout.number(bytes, at + value + word, word),
    };
  });
}

/** False for a file of any other format, or one that does not say. A version's own name is no export. */
export function exportsNothing(source: ByteSource, file: string): boolean {
  const isExport = ({ binding, section, address }: DynamicSymbol): boolean =>
    binding !== STB_LOCAL && section !== SHN_UNDEF && (section !== SHN_ABS || address !== 0n);
  return isElf(source) && dynamicSymbols(new Layout(source, file))?.some(isExport) === false;
}
