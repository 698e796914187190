// File names and arguments are bytes, not text. A byte that is not part of valid UTF-8 is held in a string as a lone
// surrogate (U+DC80 to U+DCFF), so that it comes out as it went in.
import { nativeBytes } from '#runtime/bytes';

/** Random access to a file too large to read for the few bytes wanted. A read past the end comes back short. */
export interface ByteSource {
  readonly size: number;
  read(offset: number, length: number): Uint8Array;
}

/** The build ID of a large file depends on it. */
const CHUNK_SIZE = 2 ** 20;
/** From this size on, each pass over a binary takes long enough to be noticed. */
export const LARGE_FILE_SIZE = 2 ** 25;

export const { byteLength, decode, encode, fromLatin1, quickHash, startDigest } = nativeBytes;

/** Printable ASCII stays; every other byte, and each character of `special`, becomes `prefix` and three octal digits. */
export function escapeOctal(text: string, prefix: string, special: string): string {
  const escape = (byte: number): string => {
    const character = String.fromCharCode(byte);
    const plain = byte >= 0x20 && byte < 0x7f && !special.includes(character);
    return plain ? character : prefix + byte.toString(8).padStart(3, '0');
  };
  return Array.from(encode(text), escape).join('');
}

export function bytesOf(buffer: Uint8Array): ByteSource {
  return { size: buffer.length, read: (offset, length) => buffer.subarray(offset, offset + length) };
}

/** The parts one after the other, with zeros after them if `length` is more than theirs. */
export function concat(
  parts: readonly Uint8Array[],
  length = parts.reduce((sum, part) => sum + part.length, 0),
): Uint8Array {
  const whole = new Uint8Array(length);
  let end = 0;
  for (const part of parts) {
    whole.set(part, end);
    end += part.length;
  }
  return whole;
}

export function areEqual(one: Uint8Array, other: Uint8Array): boolean {
  return one.length === other.length && nativeBytes.indexOf(one, other, 0) === 0;
}

/** -1 if the text is not there. */
export function indexOfText(bytes: Uint8Array, text: string, from = 0): number {
  return nativeBytes.indexOf(bytes, encode(text), from);
}

export function holdsText(bytes: Uint8Array, text: string): boolean {
  return indexOfText(bytes, text) >= 0;
}

/** In pieces that fit into memory. Each also has the first `overlap` bytes of the next. */
export function* chunksOf(source: ByteSource, overlap = 0): Generator<Uint8Array> {
  for (let at = 0; at < source.size; at += CHUNK_SIZE) yield source.read(at, CHUNK_SIZE + overlap);
}

export function areEqualSources(one: ByteSource, other: ByteSource): boolean {
  if (one.size !== other.size) return false;
  const others = chunksOf(other);
  for (const chunk of chunksOf(one)) if (!areEqual(chunk, others.next().value as Uint8Array)) return false;
  return true;
}

export function sourceHolds(source: ByteSource, text: string): boolean {
  for (const chunk of chunksOf(source, byteLength(text))) if (holdsText(chunk, text)) return true;
  return false;
}

/** `magic` has one character for each byte. */
export function startsWith(source: ByteSource, magic: string): boolean {
  return fromLatin1(source.read(0, magic.length)) === magic;
}

/** An integer of up to six bytes. */
export function unsignedAt(bytes: Uint8Array, at: number, size: number, order: 'little' | 'big'): number {
  let value = 0;
  for (let place = 0; place < size; place++)
    value = value * 256 + bytes[at + (order === 'big' ? place : size - 1 - place)]!;
  return value;
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
