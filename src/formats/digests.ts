// Digests of text, and of files that may be too large to hold.
import { type ByteSource, encode, startDigest, toHex } from './bytes.ts';

const CHUNK_SIZE = 2 ** 20;

export function eachChunk(source: ByteSource, use: (bytes: Uint8Array) => void): void {
  for (let at = 0; at < source.size; at += CHUNK_SIZE) use(source.read(at, CHUNK_SIZE));
}

export async function sha256OfFile(
  path: string,
  open: (path: string, use: (source: ByteSource) => void) => void,
): Promise<string> {
  const digest = await startDigest('sha256', 32);
  open(path, (source) => eachChunk(source, (bytes) => digest.update(bytes)));
  return toHex(digest.finish());
}

export async function sha256OfText(text: string): Promise<string> {
  const digest = await startDigest('sha256', 32);
  digest.update(encode(text));
  return toHex(digest.finish());
}
