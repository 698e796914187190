// Mach-O's universal files, which hold one slice for each architecture.
import type { ByteSource } from '../bytes.ts';

const MAGIC = 0xcafebabe;
const HEADER_SIZE = 8;
const ENTRY_SIZE = 20;
const ALIGNMENT_BITS = 3;

export interface Slice {
  /** The processor's type and subtype, as stored. */
  readonly architecture: Buffer;
  readonly offset: number;
  readonly size: number;
}

/** Undefined for any other kind of file. */
export function parseUniversal(source: ByteSource): Slice[] | undefined {
  const header = source.read(0, HEADER_SIZE);
  if (header.length < HEADER_SIZE || header.readUInt32BE(0) !== MAGIC) return undefined;
  const table = source.read(HEADER_SIZE, header.readUInt32BE(4) * ENTRY_SIZE);
  return Array.from({ length: Math.floor(table.length / ENTRY_SIZE) }, (_, index) => {
    const entry = table.subarray(index * ENTRY_SIZE);
    return { architecture: entry.subarray(0, 8), offset: entry.readUInt32BE(8), size: entry.readUInt32BE(12) };
  });
}

/** A universal file of these parts of `source`. */
export function printUniversal(slices: readonly Slice[], source: ByteSource): Buffer {
  const aligned = (size: number): number => Math.ceil(size / 2 ** ALIGNMENT_BITS) * 2 ** ALIGNMENT_BITS;
  const header = Buffer.alloc(aligned(HEADER_SIZE + slices.length * ENTRY_SIZE));
  header.writeUInt32BE(MAGIC, 0);
  header.writeUInt32BE(slices.length, 4);
  let end = header.length;
  const contents = slices.map(({ architecture, offset, size }, index) => {
    const at = HEADER_SIZE + index * ENTRY_SIZE;
    architecture.copy(header, at);
    [end, size, ALIGNMENT_BITS].forEach((field, place) => header.writeUInt32BE(field, at + 8 + 4 * place));
    end += aligned(size);
    return Buffer.concat([source.read(offset, size)], aligned(size));
  });
  return Buffer.concat([header, ...contents]);
}
