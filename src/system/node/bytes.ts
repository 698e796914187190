import { isUtf8 } from 'node:buffer';
import type { Bytes } from '../runtime.ts';

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function fromUtf8(bytes: Uint8Array): string | undefined {
  return isUtf8(bytes) ? asBuffer(bytes).toString() : undefined;
}

const RAW_BASE = 0xdc00;
const RAW_BYTE = /([\udc80-\udcff])/u;

export function hasRawBytes(text: string): boolean {
  return RAW_BYTE.test(text);
}

function decode(bytes: Uint8Array): string {
  const whole = fromUtf8(bytes);
  if (whole !== undefined) return whole;
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!;
    const character = bytes.subarray(at, at + (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4));
    const valid = fromUtf8(character);
    text += valid ?? String.fromCharCode(RAW_BASE + lead);
    at += valid ? character.length : 1;
  }
  return text;
}

function encode(text: string): Uint8Array {
  if (!hasRawBytes(text)) return Buffer.from(text);
  const pieces = text.split(RAW_BYTE);
  return Buffer.concat(
    pieces.map((piece, i) => (i % 2 ? Uint8Array.of(piece.charCodeAt(0) - RAW_BASE) : Buffer.from(piece))),
  );
}

function byteLength(text: string): number {
  return /[^ -~]/.test(text) ? encode(text).length : text.length;
}

function quickHash(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
  return hash >>> 0;
}

export const nativeBytes: Bytes = {
  quickHash,
  decode,
  encode,
  byteLength,
  fromLatin1: (bytes) => asBuffer(bytes).toString('latin1'),
  indexOf: (bytes, wanted, from) => asBuffer(bytes).indexOf(wanted, from),
  async startDigest(algorithm, outputLength) {
    // Few calls need this module, and it is slow to load.
    const hash = (await import('node:crypto')).createHash(algorithm, { outputLength });
    return { update: (bytes) => void hash.update(bytes), finish: () => hash.digest() };
  },
};
