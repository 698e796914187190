// Mach-O's universal files, which hold one slice for each architecture.
import { type ByteSource, concat, unsignedAt } from '../../bytes.ts';

const MAGIC = 0xcafebabe;
const HEADER_SIZE = 8;
const ENTRY_SIZE = 20;
const ALIGNMENT_BITS = 3;

export interface Slice {
  /** The processor's type and subtype, as stored. */
  readonly architecture: Uint8Array;
  readonly offset: number;
  readonly size: number;
}

/** Undefined for any other kind of file. */
export function parseUniversal(source: ByteSource): Slice[] | undefined {
  const header = source.read(0, HEADER_SIZE);
  if (header.length < HEADER_SIZE || unsignedAt(header, 0, 4, 'big') !== MAGIC) return undefined;
  const table = source.read(HEADER_SIZE, unsignedAt(header, 4, 4, 'big') * ENTRY_SIZE);
  return Array.from({ length: Math.floor(table.length / ENTRY_SIZE) }, (_, index) => {
    const entry = table.subarray(index * ENTRY_SIZE);
    return {
      architecture: entry.subarray(0, 8),
      offset: unsignedAt(entry, 8, 4, 'big'),
      size: unsignedAt(entry, 12, 4, 'big'),
    };
  });
}

/** A universal file of these parts of `source`. */
export function printUniversal(slices: readonly Slice[], source: ByteSource): Uint8Array {
  const aligned = (size: number): number => Math.ceil(size / 2 ** ALIGNMENT_BITS) * 2 ** ALIGNMENT_BITS;
  const header = new Uint8Array(aligned(HEADER_SIZE + slices.length * ENTRY_SIZE));
  const fields = new DataView(header.buffer);
  fields.setUint32(0, MAGIC);
  fields.setUint32(4, slices.length);
  let end = header.length;
  const contents = slices.map(({ architecture, offset, size }, index) => {
    const at = HEADER_SIZE + index * ENTRY_SIZE;
    header.set(architecture, at);
    [end, size, ALIGNMENT_BITS].forEach((field, place) => fields.setUint32(at + 8 + 4 * place, field));
    end += aligned(size);
    return concat([source.read(offset, size)], aligned(size));
  });
  return concat([header, ...contents]);
}
