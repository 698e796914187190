import { isUtf8 } from 'node:buffer';
import type { Bytes } from '../runtime.ts';

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export const nativeBytes: Bytes = {
  fromUtf8: (bytes) => (isUtf8(bytes) ? asBuffer(bytes).toString() : undefined),
  toUtf8: (text) => Buffer.from(text),
  fromLatin1: (bytes) => asBuffer(bytes).toString('latin1'),
  indexOf: (bytes, wanted, from) => asBuffer(bytes).indexOf(wanted, from),
  async startDigest(outputLength) {
    // Few calls need this module, and it is slow to load.
    const hash = (await import('node:crypto')).createHash('shake256', { outputLength });
    return { update: (bytes) => void hash.update(bytes), finish: () => hash.digest() };
  },
};
