// Sums of a file's bytes, in the forms that the usual tools print, so that sh can check them too.
import { type ByteSource, continueCrc, startDigest, toHex } from './bytes.ts';

const CHUNK_SIZE = 2 ** 20;

export function eachChunk(source: ByteSource, use: (bytes: Uint8Array) => void): void {
  for (let at = 0; at < source.size; at += CHUNK_SIZE) use(source.read(at, CHUNK_SIZE));
}

/** As `cksum` has it: the CRC of the bytes and then of their number, a blank, and that number. */
export function cksumOf(source: ByteSource): string {
  let crc = 0;
  eachChunk(source, (bytes) => (crc = continueCrc(crc, bytes)));
  for (let rest = source.size; rest; rest = Math.floor(rest / 256)) crc = continueCrc(crc, Uint8Array.of(rest % 256));
  return `${~crc >>> 0} ${source.size}`;
}

/** `feed` gives the bytes to the function that it is passed. */
export async function sha256Of(feed: (use: (bytes: Uint8Array) => void) => void): Promise<string> {
  const digest = await startDigest('sha256', 32);
  feed((bytes) => digest.update(bytes));
  return toHex(digest.finish());
}
