// The cache knows the interface of each library of the build tree by an empty file, named for its bytes and its digest.
// So sh can tell, with cksum alone, that a library which was linked again is the same to a program.
import { type Interface, interfaceOf } from '../../../../formats/binary/elf-interface.ts';
import { asOperand } from '../../../../paths.ts';
import { storeInCache, writableDirectory } from '../../../cache/store.ts';
import type { World } from '../../../world.ts';

/** Gives the digests. Undefined for any file but a shared library. */
export async function noteInterface(path: string, { disk, ask, cache }: World): Promise<Interface | undefined> {
  const before = disk.fingerprint(path);
  const directory = writableDirectory(cache);
  const found = directory && disk.isFile(path) && disk.withBytes(path, (source) => interfaceOf(source, path));
  if (!found) return undefined;
  const [sum, { createHash }] = await Promise.all([ask(['cksum', asOperand(path)]), import('node:crypto')]);
  if (!sum.ok || disk.fingerprint(path) !== before) return undefined;
  const noted = (text: string): string => {
    const digest = createHash('sha256').update(text).digest('hex');
    storeInCache(`${directory}/interfaces/${sum.output.split(/\s+/, 2).join('-')}-${digest}`, '');
    return digest;
  };
  return { usual: noted(found.usual), withFunctionSizes: noted(found.withFunctionSizes) };
}
