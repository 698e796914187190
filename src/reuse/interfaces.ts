// A program does not change when only the code of a shared library does. So a record holds a library of the build tree
// only to its interface: what a linker can take from it. Many programs ask about one library, so the answer is cached.
import { remember } from '../cache/remember.ts';
import { UserError } from '../errors.ts';
import { type Interface, interfaceOf } from '../formats/binary/elf-interface.ts';
import { sha256OfText } from '../formats/digests.ts';
import type { World } from '../system/world.ts';

export interface LibraryInterface {
  readonly path: string;
  /** How much of it this linker takes. */
  readonly part: keyof Interface;
  readonly digest: string;
}

/** Undefined for any file but a shared library. */
export async function interfaceDigest(path: string, part: keyof Interface, world: World): Promise<string | undefined> {
  const file = world.disk.real(path);
  try {
    return await remember(`the ${part} interface of ${file}`, world, ({ disk }) => {
      const found = disk.withBytes(file, (source) => interfaceOf(source, path));
      return found && sha256OfText(found[part]);
    });
  } catch (error) {
    // The linker will say what is wrong with the file.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export async function stillHas({ path, part, digest }: LibraryInterface, world: World): Promise<boolean> {
  return (await interfaceDigest(path, part, world)) === digest;
}
