// glibc's /etc/ld.so.cache. The loader takes the first entry that fits, and the strings are in another order.
//
//   file     = [old] new | old
//   old      = "ld.so-1.7.0\0" count:4 { flags:4 name:4 path:4 }         strings count from the end of the entries
//   new      = "glibc-ld.so.cache1.1" count:4 ...:24 { flags:4 name:4 path:4 os:4 hardware:8 }      ... from its start
import { stringAt } from '../binary/elf.ts';
import { fromLatin1, indexOfText, unsignedAt } from '../bytes.ts';

export interface CacheEntry {
  readonly name: string;
  readonly path: string;
}

const OLD = { magic: 'ld.so-1.7.0\0', headerSize: 16, entrySize: 12 };
const NEW = { magic: 'glibc-ld.so.cache1.1', headerSize: 48, entrySize: 24 };

/** Empty for a damaged file. The entries for particular processors, from `glibc-hwcaps`, are left out. */
export function parseLoaderCache(file: Uint8Array): CacheEntry[] {
  const start = indexOfText(file, NEW.magic);
  const [bytes, form] = start < 0 ? [file, OLD] : [file.subarray(start), NEW];
  const { magic, headerSize, entrySize } = form;
  if (bytes.length < headerSize || fromLatin1(bytes.subarray(0, magic.length)) !== magic) return [];
  const endFor = (order: 'little' | 'big'): number =>
    headerSize + unsignedAt(bytes, magic.length, 4, order) * entrySize;
  // Older files do not state their byte order, but in the wrong one the entries would not fit.
  const order = (['little', 'big'] as const).find((one) => endFor(one) <= bytes.length);
  if (!order) return [];
  const end = endFor(order);
  const textAt = (at: number): string => stringAt(bytes, (form === OLD ? end : 0) + unsignedAt(bytes, at, 4, order));
  const entries: CacheEntry[] = [];
  for (let at = headerSize; at < end; at += entrySize)
    if (!bytes.subarray(at + 16, at + entrySize).some(Boolean))
      entries.push({ name: textAt(at + 4), path: textAt(at + 8) });
  return entries;
}
