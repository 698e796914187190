// The names by which an ELF object file links with others, and how to change them.
import { type ByteSource, concat, encode } from '../bytes.ts';
import { isElf, Layout, readSections, sectionHeaderOffset } from './elf-layout.ts';
import type { Patch } from './elf-run-path.ts';
import { SHN_UNDEF } from './elf-symbols.ts';
import { sectionNames, stringAt } from './elf.ts';

const SHT_SYMTAB = 2;
const SHT_GROUP = 17;
const SHT_SYMTAB_SHNDX = 18;
const SHN_LORESERVE = 0xff00;
const SHN_XINDEX = 0xffff;
const STB_LOCAL = 0;
const VISIBILITY_BITS = 0b11;
const STV_INTERNAL = 1;
const STV_HIDDEN = 2;

export interface ObjectSymbol {
  /** Its place in the symbol table. */
  readonly index: number;
  readonly name: string;
  readonly isDefined: boolean;
  readonly isHidden: boolean;
}

/** Of all the groups with one signature, the linker keeps the first. Inline functions and templates are in such groups. */
export interface Group {
  readonly signature: ObjectSymbol;
  readonly defines: readonly ObjectSymbol[];
}

export interface ObjectSymbols {
  readonly globals: readonly ObjectSymbol[];
  readonly groups: readonly Group[];
  /** The patches that give new names to the symbols at these indices, and hide the global ones among them. */
  renamed(names: ReadonlyMap<number, string>): Patch[];
}

/** Undefined for a file that is not ELF. The result reads from `source`, which must stay open. */
export function objectSymbols(source: ByteSource, file: string): ObjectSymbols | undefined {
  if (!isElf(source)) return undefined;
  const layout = new Layout(source, file);
  const sections = readSections(layout);
  const table = sections.find(({ type }) => type === SHT_SYMTAB);
  if (!table) return { globals: [], groups: [], renamed: () => [] };
  const stringTable = sections[table.link];
  if (!stringTable) throw layout.damaged();
  const entries = layout.bytes(table.offset, table.size);
  const strings = layout.bytes(stringTable.offset, stringTable.size);
  const entrySize = 8 + 2 * layout.wordSize;
  /** Where st_info is. After it come st_other and st_shndx. */
  const infoOf = (index: number): number => index * entrySize + (layout.wordSize === 8 ? 4 : 12);
  const isGlobal = (index: number): boolean => entries[infoOf(index)]! >> 4 !== STB_LOCAL;
  const isHidden = (index: number): boolean =>
    [STV_INTERNAL, STV_HIDDEN].includes(entries[infoOf(index) + 1]! & VISIBILITY_BITS);
  const shortIndexOf = (index: number): number => layout.number(entries, infoOf(index) + 2, 2);
  const longIndices = sections.find(({ type }) => type === SHT_SYMTAB_SHNDX);
  const sectionOf = (index: number): number => {
    const short = shortIndexOf(index);
    if (short !== SHN_XINDEX || !longIndices) return short < SHN_LORESERVE ? short : SHN_UNDEF;
    return layout.number(layout.bytes(longIndices.offset + 4 * index, 4), 0, 4);
  };
  const symbolAt = (index: number): ObjectSymbol => ({
    index,
    // A section's symbol has no name of its own.
    name:
      stringAt(strings, layout.number(entries, index * entrySize, 4)) ||
      (sectionNames(layout, sections)[sectionOf(index)] ?? ''),
    isDefined: shortIndexOf(index) !== SHN_UNDEF,
    isHidden: isHidden(index),
  });

  const indices = Array.from({ length: Math.floor(entries.length / entrySize) }, (_, index) => index);
  const globals = indices.filter(isGlobal).map(symbolAt);
  const definedWith = new Map<number, ObjectSymbol[]>();
  const groups = sections
    .filter(({ type }) => type === SHT_GROUP)
    .map(({ offset, size, info }): Group => {
      const [words, defines] = [layout.bytes(offset, size), [] as ObjectSymbol[]];
      // The first word holds flags, and each other one a section's index.
      for (let at = 4; at < size; at += 4) definedWith.set(layout.number(words, at, 4), defines);
      return { signature: symbolAt(info), defines };
    });
  for (const symbol of globals) definedWith.get(sectionOf(symbol.index))?.push(symbol);

  /** The longer string table goes to the end of the file, so that nothing else moves. */
  const renamed = (names: ReadonlyMap<number, string>): Patch[] => {
    if (!names.size) return [];
    const newEntries = concat([entries]);
    const newStrings = [strings];
    let size = strings.length;
    for (const [index, name] of names) {
      const [text, other] = [encode(`${name}\0`), infoOf(index) + 1];
      layout.write(newEntries, index * entrySize, size);
      if (isGlobal(index) && !isHidden(index)) newEntries[other] = (entries[other]! & ~VISIBILITY_BITS) | STV_HIDDEN;
      newStrings.push(text);
      size += text.length;
    }
    const extent = concat([source.size, size].map((value) => layout.printWord(BigInt(value))));
    return [
      { offset: table.offset, bytes: newEntries },
      { offset: sectionHeaderOffset(layout, table.link) + 8 + 2 * layout.wordSize, bytes: extent },
      { offset: source.size, bytes: concat(newStrings) },
    ];
  };
  return { globals, groups, renamed };
}
