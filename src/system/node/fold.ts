import type { Fold } from '../runtime.ts';

/** V8 uses the processor's own arithmetic for a BigInt that is cut to 64 bits at once. */
function foldWord(lane: bigint, word: bigint): bigint {
  const mixed = BigInt.asUintN(64, lane + BigInt.asUintN(64, word * 0x9e3779b97f4a7c15n));
  return BigInt.asUintN(64, (BigInt.asUintN(64, mixed << 31n) | (mixed >> 33n)) * 0x9e3779b97f4a7c15n);
}

export const fold: Fold = (bytes) => {
  const lanes = new BigUint64Array(4);
  const padded = new Uint8Array(Math.ceil(bytes.length / lanes.byteLength) * lanes.byteLength);
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  const inLittleEndian = (buffer: ArrayBufferLike): Buffer =>
    isLittleEndian ? Buffer.from(buffer) : Buffer.from(buffer).swap64();
  padded.set(bytes);
  const words = new BigUint64Array(inLittleEndian(padded.buffer).buffer);
  for (let at = 0; at < words.length; at++) lanes[at % 4] = foldWord(lanes[at % 4]!, words[at]!);
  return inLittleEndian(lanes.buffer);
};
