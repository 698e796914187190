// A program does not change when only the code of a shared library does. So a library of the build tree is guarded by
// its interface: what a linker can take from it. The cache notes that for each library's bytes, as an empty file whose
// name joins their `cksum` to the interface's digest. sh can then check a library that was linked again with `cksum` alone.
import { interfaceNote } from '../cache/guard.ts';
import { type Interface, interfaceOf } from '../formats/binary/elf-interface.ts';
import { encode } from '../formats/bytes.ts';
import { cksumOf, sha256Of } from '../formats/digests.ts';
import type { World } from '../system/world.ts';

/** Gives the digests. Undefined for any file but a shared library. */
export async function noteInterface(path: string, { disk, cache }: World): Promise<Interface | undefined> {
  const before = disk.fingerprint(path);
  const found = cache.directory && disk.isFile(path) && disk.withBytes(path, (source) => interfaceOf(source, path));
  const sum = found && disk.withBytes(path, cksumOf);
  if (!found || !sum || disk.fingerprint(path) !== before) return undefined;
  const noted = async (text: string): Promise<string> => {
    const digest = await sha256Of((use) => use(encode(text)));
    cache.store(interfaceNote(sum, digest), '');
    return digest;
  };
  return { usual: await noted(found.usual), withFunctionSizes: await noted(found.withFunctionSizes) };
}
