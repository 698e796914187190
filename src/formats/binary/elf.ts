// Reads the dynamic section of an ELF file of either class and byte order.
import { UserError } from '../../errors.ts';
import { type ByteSource, decode } from '../bytes.ts';

export const DT_RPATH = 15;
export const DT_RUNPATH = 29;
const DT_NULL = 0;
/** Tags whose value is an offset into the string table: NEEDED, SONAME, the run paths, CONFIG, the audits and filters. */
const STRING_TAGS = [1, 14, DT_RPATH, DT_RUNPATH, 0x6ffffefa, 0x6ffffefb, 0x6ffffefc, 0x7ffffffd, 0x7fffffff];

const DT_STRTAB = 5;
const DT_STRSZ = 10;
const PT_LOAD = 1;
const PT_DYNAMIC = 2;
const SHT_DYNAMIC = 6;
const SHT_DYNSYM = 11;
/** Where version definitions and version needs keep their links and names, by section type. */
const VERSION_LAYOUTS: Record<number, { aux: number; next: number; file?: number; auxName: number; auxNext: number }> =
  {
    0x6ffffffd: { aux: 12, next: 16, auxName: 0, auxNext: 4 },
    0x6ffffffe: { file: 4, aux: 8, next: 12, auxName: 8, auxNext: 12 },
  };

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
  readonly strings: Buffer;
  /** The string table offsets that symbols and version records point at. Undefined without section headers. */
  nameOffsets(): number[] | undefined;
  print(entries: readonly DynamicEntry[]): Buffer;
}

interface Section extends Extent {
  readonly type: number;
  readonly link: number;
}

interface Extent {
  readonly offset: number;
  readonly size: number;
}

interface Segment extends Extent {
  readonly type: number;
  readonly address: number;
}

export function isElf(source: ByteSource): boolean {
  return source.read(0, 4).toString('latin1') === '\x7fELF';
}

export function holdsString({ tag }: DynamicEntry): boolean {
  return STRING_TAGS.includes(tag);
}

export function stringAt(strings: Buffer, offset: number): string {
  return decode(strings.subarray(offset, Math.max(offset, strings.indexOf(0, offset))));
}

/** Integers in one file's class and byte order. Reading past the end means the file is damaged. */
class Layout {
  readonly wordSize: number;
  private readonly littleEndian: boolean;

  constructor(
    private readonly source: ByteSource,
    private readonly file: string,
  ) {
    const identity = this.bytes(0, 6);
    this.wordSize = identity[4] === 2 ? 8 : 4;
    this.littleEndian = identity[5] === 1;
  }

  damaged(): UserError {
    return new UserError(`'${this.file}' is a damaged or cut-off ELF file`, 'remove it and link it again');
  }

  bytes(offset: number, length: number): Buffer {
    if (offset + length > this.source.size) throw this.damaged();
    return this.source.read(offset, length);
  }

  number(bytes: Buffer, at: number, size: number): number {
    if (size === 8) return Number(this.word(bytes, at));
    if (at + size > bytes.length) throw this.damaged();
    return this.littleEndian ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
  }

  word(bytes: Buffer, at: number): bigint {
    if (this.wordSize === 4) return BigInt(this.number(bytes, at, 4));
    if (at + 8 > bytes.length) throw this.damaged();
    return this.littleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at);
  }

  printWord(value: bigint): Buffer {
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64LE(BigInt.asUintN(64, value));
    const word = bytes.subarray(0, this.wordSize);
    return this.littleEndian ? word : word.reverse();
  }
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
    print: (list) =>
      Buffer.concat(list.flatMap(({ tag, value }) => [layout.printWord(BigInt(tag)), layout.printWord(value)])),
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

function readSegments(layout: Layout): Segment[] {
  const word = layout.wordSize;
  const header = layout.bytes(0, 40 + 3 * word);
  const entrySize = 8 + 6 * word;
  const count = layout.number(header, 32 + 3 * word, 2);
  const table = layout.bytes(layout.number(header, 24 + word, word), count * entrySize);
  return Array.from({ length: count }, (_, index) => {
    const field = (place: number): number => layout.number(table, index * entrySize + place * word, word);
    return { type: layout.number(table, index * entrySize, 4), offset: field(1), address: field(2), size: field(4) };
  });
}

function readSections(layout: Layout): Section[] {
  const word = layout.wordSize;
  const header = layout.bytes(0, 40 + 3 * word);
  const tableOffset = layout.number(header, 24 + 2 * word, word);
  const entrySize = 16 + 6 * word;
  const parse = (table: Buffer, at: number): Section => ({
    type: layout.number(table, at + 4, 4),
    offset: layout.number(table, at + 8 + 2 * word, word),
    size: layout.number(table, at + 8 + 3 * word, word),
    link: layout.number(table, at + 8 + 4 * word, 4),
  });
  if (!tableOffset) return [];
  // A count too large for the header is kept in the size of section 0.
  const count = layout.number(header, 36 + 3 * word, 2) || parse(layout.bytes(tableOffset, entrySize), 0).size;
  const table = layout.bytes(tableOffset, count * entrySize);
  return Array.from({ length: count }, (_, index) => parse(table, index * entrySize));
}

function namesIn(section: Section, layout: Layout): number[] {
  const versions = VERSION_LAYOUTS[section.type];
  if (!versions && section.type !== SHT_DYNSYM) return [];
  const bytes = layout.bytes(section.offset, section.size);
  const field = (at: number): number => layout.number(bytes, at, 4);
  if (!versions) {
    const symbolSize = 8 + 2 * layout.wordSize;
    return Array.from({ length: Math.floor(bytes.length / symbolSize) }, (_, index) => field(index * symbolSize));
  }
  const chain = (first: number, next: number): number[] => {
    const records = [first];
    for (let at = first; field(at + next);) records.push((at += field(at + next)));
    return records;
  };
  return (bytes.length ? chain(0, versions.next) : []).flatMap((record) => [
    ...(versions.file ? [field(record + versions.file)] : []),
    ...chain(record + field(record + versions.aux), versions.auxNext).map((aux) => field(aux + versions.auxName)),
  ]);
}
