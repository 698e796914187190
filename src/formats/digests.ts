// Digests of text, and of files that may be too large to hold.
import { type ByteSource, chunksOf, encode, startDigest, toHex } from './bytes.ts';

export async function sha256OfFile(
  path: string,
  open: (path: string, use: (source: ByteSource) => void) => void,
): Promise<string> {
  const digest = await startDigest('sha256', 32);
  open(path, (source) => {
    for (const chunk of chunksOf(source)) digest.update(chunk);
  });
  return toHex(digest.finish());
}

export async function sha256OfText(text: string): Promise<string> {
  const digest = await startDigest('sha256', 32);
  digest.update(encode(text));
  return toHex(digest.finish());
}
