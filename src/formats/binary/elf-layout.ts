// The sections and segments of an ELF file of either class and byte order.
import { UserError } from '../../errors.ts';
import { type ByteSource, startsWith, unsignedAt } from '../bytes.ts';

export interface Section extends Extent {
  readonly type: number;
  readonly link: number;
  readonly info: number;
  /** The offset of the section's name in the table of section names. */
  readonly name: number;
  readonly flags: number;
  readonly alignment: number;
}

export interface Extent {
  readonly offset: number;
  readonly size: number;
}

export interface Segment extends Extent {
  readonly type: number;
  readonly address: number;
  readonly flags: number;
}

export function isElf(source: ByteSource): boolean {
  return startsWith(source, '\x7fELF');
}

/** Integers in one file's class and byte order. Reading past the end means the file is damaged. */
export class Layout {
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

  bytes(offset: number, length: number): Uint8Array {
    if (offset + length > this.source.size) throw this.damaged();
    return this.source.read(offset, length);
  }

  number(bytes: Uint8Array, at: number, size: number): number {
    if (size === 8) return Number(this.word(bytes, at));
    if (at + size > bytes.length) throw this.damaged();
    return unsignedAt(bytes, at, size, this.littleEndian ? 'little' : 'big');
  }

  word(bytes: Uint8Array, at: number): bigint {
    if (this.wordSize === 4) return BigInt(this.number(bytes, at, 4));
    if (at + 8 > bytes.length) throw this.damaged();
    return new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(at, this.littleEndian);
  }

  /** Stores an integer of four bytes. */
  write(bytes: Uint8Array, at: number, value: number): void {
    new DataView(bytes.buffer, bytes.byteOffset).setUint32(at, value, this.littleEndian);
  }

  printWord(value: bigint): Uint8Array {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigUint64(0, value, true);
    const word = bytes.subarray(0, this.wordSize);
    return this.littleEndian ? word : word.reverse();
  }
}

export function readSegments(layout: Layout): Segment[] {
  const word = layout.wordSize;
  const header = layout.bytes(0, 40 + 3 * word);
  const entrySize = 8 + 6 * word;
  const count = layout.number(header, 32 + 3 * word, 2);
  const table = layout.bytes(layout.number(header, 24 + word, word), count * entrySize);
  return Array.from({ length: count }, (_, index) => {
    const field = (place: number): number => layout.number(table, index * entrySize + place * word, word);
    // The two classes have the flags in different places.
    const flags = layout.number(table, index * entrySize + (word === 8 ? 4 : 24), 4);
    return {
      type: layout.number(table, index * entrySize, 4),
      flags,
      offset: field(1),
      address: field(2),
      size: field(4),
    };
  });
}

export function sectionHeaderOffset(layout: Layout, index: number): number {
  const word = layout.wordSize;
  return layout.number(layout.bytes(24 + 2 * word, word), 0, word) + index * (16 + 6 * word);
}

export function readSections(layout: Layout): Section[] {
  const word = layout.wordSize;
  const header = layout.bytes(0, 40 + 3 * word);
  const tableOffset = sectionHeaderOffset(layout, 0);
  const entrySize = 16 + 6 * word;
  const parse = (table: Uint8Array, at: number): Section => ({
    type: layout.number(table, at + 4, 4),
    offset: layout.number(table, at + 8 + 2 * word, word),
    size: layout.number(table, at + 8 + 3 * word, word),
    link: layout.number(table, at + 8 + 4 * word, 4),
    info: layout.number(table, at + 12 + 4 * word, 4),
    name: layout.number(table, at, 4),
    flags: layout.number(table, at + 8, word),
    alignment: layout.number(table, at + 16 + 4 * word, word),
  });
  if (!tableOffset) return [];
  // A count too large for the header is kept in the size of section 0.
  const count = layout.number(header, 36 + 3 * word, 2) || parse(layout.bytes(tableOffset, entrySize), 0).size;
  const table = layout.bytes(tableOffset, count * entrySize);
  return Array.from({ length: count }, (_, index) => parse(table, index * entrySize));
}
