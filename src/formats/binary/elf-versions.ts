// GNU's symbol versions in an ELF file. From "Symbol Versioning", in the Linux Standard Base.
import type { Layout, Section } from './elf-layout.ts';

export const SHT_GNU_VERSYM = 0x6fffffff;
export const SHT_GNU_VERDEF = 0x6ffffffd;
export const SHT_GNU_VERNEED = 0x6ffffffe;

/** A version that the file defines, or needs of a library. */
export interface VersionRecord {
  /** What the symbols of this version have in the section of versions. */
  readonly index: number;
  /** Offsets in the string table: the version's name, then its parents' names or the library's. */
  readonly names: readonly number[];
}

export function holdsVersions({ type }: Section): boolean {
  return [SHT_GNU_VERSYM, SHT_GNU_VERDEF, SHT_GNU_VERNEED].includes(type);
}

/** Empty for a section that neither defines nor needs versions. */
export function versionRecords(section: Section, layout: Layout): VersionRecord[] {
  if (![SHT_GNU_VERDEF, SHT_GNU_VERNEED].includes(section.type) || !section.size) return [];
  const bytes = layout.bytes(section.offset, section.size);
  const field = (at: number, size = 4): number => layout.number(bytes, at, size);
  /** Each record has the distance to the next at `next`. */
  const chain = (first: number, next: number): number[] => {
    const records = [first];
    for (let at = first; field(at + next);) records.push((at += field(at + next)));
    return records;
  };
  if (section.type === SHT_GNU_VERDEF)
    return chain(0, 16).map((at) => ({
      index: field(at + 4, 2),
      names: chain(at + field(at + 12), 4).map((aux) => field(aux)),
    }));
  return chain(0, 12).flatMap((at) =>
    chain(at + field(at + 8), 12).map((aux) => ({ index: field(aux + 6, 2), names: [field(aux + 8), field(at + 4)] })),
  );
}
