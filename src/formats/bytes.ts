// File names and arguments are bytes, not text. A byte that is not part of valid UTF-8 is held in a string as a lone
// surrogate (U+DC80 to U+DCFF), so that it comes out as it went in.
import { isUtf8 } from 'node:buffer';

/** Random access to a file too large to read for the few bytes wanted. A read past the end comes back short. */
export interface ByteSource {
  readonly size: number;
  read(offset: number, length: number): Buffer;
}

const RAW_BASE = 0xdc00;
const RAW_BYTE = /([\udc80-\udcff])/u;

export function hasRawBytes(text: string): boolean {
  return RAW_BYTE.test(text);
}

export function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!;
    const character = bytes.subarray(at, at + (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4));
    const valid = isUtf8(character);
    text += valid ? character.toString() : String.fromCharCode(RAW_BASE + lead);
    at += valid ? character.length : 1;
  }
  return text;
}

export function encode(text: string): Buffer {
  if (!hasRawBytes(text)) return Buffer.from(text);
  const pieces = text.split(RAW_BYTE);
  return Buffer.concat(
    pieces.map((piece, i) => (i % 2 ? Buffer.of(piece.charCodeAt(0) - RAW_BASE) : Buffer.from(piece))),
  );
}

/** Printable ASCII stays; every other byte, and each character of `special`, becomes `prefix` and three octal digits. */
export function escapeOctal(text: string, prefix: string, special: string): string {
  const escape = (byte: number): string => {
    const character = String.fromCharCode(byte);
    const plain = byte >= 0x20 && byte < 0x7f && !special.includes(character);
    return plain ? character : prefix + byte.toString(8).padStart(3, '0');
  };
  return Array.from(encode(text), escape).join('');
}

export function bytesOf(buffer: Buffer): ByteSource {
  return { size: buffer.length, read: (offset, length) => buffer.subarray(offset, offset + length) };
}
