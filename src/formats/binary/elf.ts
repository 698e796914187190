// Reads the dynamic section of an ELF file of either class and byte order.
import { type ByteSource, concat, decode } from '../bytes.ts';
import { type Extent, isElf, Layout, readSections, readSegments, type Section, type Segment } from './elf-layout.ts';
import { versionRecords } from './elf-versions.ts';

export const DT_RPATH = 15;
export const DT_RUNPATH = 29;
export const DT_NEEDED = 1;
export const DT_SONAME = 14;
const DT_NULL = 0;
/** Tags whose value is an offset into the string table: NEEDED, SONAME, the run paths, CONFIG, the audits and filters. */
const STRING_TAGS = [
  DT_NEEDED,
  DT_SONAME,
  DT_RPATH,
  DT_RUNPATH,
  0x6ffffefa,
  0x6ffffefb,
  0x6ffffefc,
  0x7ffffffd,
  0x7fffffff,
];

const DT_STRTAB = 5;
const DT_STRSZ = 10;
const DT_INIT_ARRAYSZ = 27;
const PT_LOAD = 1;
const PT_DYNAMIC = 2;
const PT_INTERP = 3;
const SHT_DYNAMIC = 6;
export const SHT_DYNSYM = 11;
export interface DynamicEntry {
  readonly tag: number;
  readonly value: bigint;
}

export interface DynamicSection {
  readonly machine: number;
  readonly offset: number;
  readonly entrySize: number;
  /** Up to, but without, the closing DT_NULL. */
  readonly entries: readonly DynamicEntry[];
  readonly stringsOffset: number;
  readonly strings: Uint8Array;
  /** The string table offsets that symbols and version records point at. Undefined without section headers. */
  nameOffsets(): number[] | undefined;
  print(entries: readonly DynamicEntry[]): Uint8Array;
}

export function holdsString({ tag }: DynamicEntry): boolean {
  return STRING_TAGS.includes(tag);
}

export function stringAt(strings: Uint8Array, offset: number): string {
  return decode(strings.subarray(offset, Math.max(offset, strings.indexOf(0, offset))));
}

export function stringsWithTag({ entries, strings }: DynamicSection, wanted: number): string[] {
  return entries.filter(({ tag }) => tag === wanted).map(({ value }) => stringAt(strings, Number(value)));
}

/** The start-up files have one of their own. */
export function constructorsIn({ entries, entrySize }: DynamicSection): number {
  return Number(entries.find(({ tag }) => tag === DT_INIT_ARRAYSZ)?.value ?? 0) / (entrySize / 2);
}

export function sectionNames(layout: Layout, sections: readonly Section[]): string[] {
  const table = sections[layout.number(layout.bytes(38 + 3 * layout.wordSize, 2), 0, 2)];
  const names = table && layout.bytes(table.offset, table.size);
  return names ? sections.map(({ name }) => stringAt(names, name)) : [];
}

/** The path of the loader that a program asks for. */
export function loaderOf(source: ByteSource, file: string): string | undefined {
  const layout = isElf(source) ? new Layout(source, file) : undefined;
  const segment = layout && readSegments(layout).find(({ type }) => type === PT_INTERP);
  return segment && stringAt(layout.bytes(segment.offset, segment.size), 0);
}

/** Gives undefined for a file that is not ELF or has no dynamic section. */
export function parseDynamicSection(source: ByteSource, file: string): DynamicSection | undefined {
  if (!isElf(source)) return undefined;
  const layout = new Layout(source, file);
  const { wordSize } = layout;
  const sections = readSections(layout);
  const segments = sections.length ? [] : readSegments(layout);
  const section = sections.find(({ type }) => type === SHT_DYNAMIC);
  const dynamic = section ?? segments.find(({ type }) => type === PT_DYNAMIC);
  if (!dynamic) return undefined;

  const table = layout.bytes(dynamic.offset, dynamic.size);
  const entries: DynamicEntry[] = [];
  for (let at = 0; at < table.length && layout.number(table, at, wordSize) !== DT_NULL; at += 2 * wordSize) {
    entries.push({ tag: layout.number(table, at, wordSize), value: layout.word(table, at + wordSize) });
  }
  const strings = section ? sections[section.link] : stringsAsLoaded(entries, segments);
  if (!strings) throw layout.damaged();
  return {
    machine: layout.number(layout.bytes(18, 2), 0, 2),
    offset: dynamic.offset,
    entrySize: 2 * wordSize,
    entries,
    stringsOffset: strings.offset,
    strings: layout.bytes(strings.offset, strings.size),
    nameOffsets: () =>
      section && sections.filter(({ link }) => link === section.link).flatMap((user) => namesIn(user, layout)),
    print: (list) => concat(list.flatMap(({ tag, value }) => [layout.printWord(BigInt(tag)), layout.printWord(value)])),
  };
}

/** Finds the string table as the loader does, by its address. */
function stringsAsLoaded(entries: readonly DynamicEntry[], segments: readonly Segment[]): Extent | undefined {
  const [address, size] = [DT_STRTAB, DT_STRSZ].map((wanted) =>
    Number(entries.find(({ tag }) => tag === wanted)?.value),
  );
  const home = segments.find(
    (one) => one.type === PT_LOAD && one.address <= address! && address! < one.address + one.size,
  );
  return home && size ? { offset: home.offset + address! - home.address, size } : undefined;
}

/** The offsets in the string table that a section of symbols or of versions points at. */
function namesIn(section: Section, layout: Layout): number[] {
  if (section.type !== SHT_DYNSYM) return versionRecords(section, layout).flatMap(({ names }) => names);
  const bytes = layout.bytes(section.offset, section.size);
  const symbolSize = 8 + 2 * layout.wordSize;
  return Array.from({ length: Math.floor(bytes.length / symbolSize) }, (_, index) =>
    layout.number(bytes, index * symbolSize, 4),
  );
}
