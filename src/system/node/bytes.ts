import { isUtf8 } from 'node:buffer';
import { once } from '../../collections.ts';
import type { Bytes } from '../runtime.ts';

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

const CRC_POLYNOMIAL = 0x04c11db7;

/** What each value of the top byte does to the rest, over eight shifts. */
const crcTable = once(() =>
  Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? CRC_POLYNOMIAL : 0);
    return crc;
  }),
);

function continueCrc(start: number, bytes: Uint8Array): number {
  const table = crcTable();
  let crc = start | 0;
  for (let at = 0; at < bytes.length; at++) crc = (crc << 8) ^ table[(crc >>> 24) ^ bytes[at]!]!;
  return crc >>> 0;
}

export const nativeBytes: Bytes = {
  continueCrc,
  fromUtf8: (bytes) => (isUtf8(bytes) ? asBuffer(bytes).toString() : undefined),
  toUtf8: (text) => Buffer.from(text),
  fromLatin1: (bytes) => asBuffer(bytes).toString('latin1'),
  indexOf: (bytes, wanted, from) => asBuffer(bytes).indexOf(wanted, from),
  async startDigest(algorithm, outputLength) {
    // Few calls need this module, and it is slow to load.
    const hash = (await import('node:crypto')).createHash(algorithm, { outputLength });
    return { update: (bytes) => void hash.update(bytes), finish: () => hash.digest() };
  },
};
