// The files of the user's cache. No result depends on them, so a failure to read or write one is never an error.
//
// An entry is the file `entries/NAME`. A crash or a full disk may damage it, so it starts with a checksum:
//   entry    = checksum text
//   checksum = the text's FNV-1a hash, as eight hexadecimal digits, and a line feed
import { orUndefined, succeeds } from '../errors.ts';
import { concat, decode, encode, fromLatin1, quickHash } from '../formats/bytes.ts';
import { dirname } from '../paths.ts';
import { makeDirectory, writeFile } from '../system/changes.ts';
import { installation, self } from '../system/current.ts';
import { disk } from '../system/disk.ts';
import type { Cache } from '../system/world.ts';
import { countWrite } from './bound.ts';

const CHECKSUM_LENGTH = 9;

/** Some file systems date files in steps of two seconds. */
export const COARSE_CLOCK_MS = 2000;
/** Where times have a fraction of a second, the clock behind them ticks at least twice in this long. */
const FINE_CLOCK_MS = 20;

function checksumOf(bytes: Uint8Array): string {
  return `${quickHash(bytes).toString(16).padStart(8, '0')}\n`;
}

export function openCache(readOnly: boolean): Cache {
  const directory = self.cache;
  const cache: Cache = {
    directory,
    readOnly,
    read(name) {
      const path = `${directory}/entries/${name}`;
      if (!directory || [directory, path].some((file) => disk.owner(file) !== installation.userId)) return undefined;
      const bytes = orUndefined(() => disk.readBytes(path)) ?? new Uint8Array();
      const text = bytes.subarray(CHECKSUM_LENGTH);
      return fromLatin1(bytes.subarray(0, CHECKSUM_LENGTH)) === checksumOf(text) ? decode(text) : undefined;
    },
    store(name, content) {
      if (!writableDirectory(cache)) return;
      const text = encode(content);
      storeInCache(`${directory}/entries/${name}`, concat([encode(checksumOf(text)), text]));
    },
    hasSettled(path) {
      const changed = disk.changed(path);
      return Date.now() - changed > (changed % 1000 ? FINE_CLOCK_MS : COARSE_CLOCK_MS);
    },
  };
  return cache;
}

/** The cache, made if need be. Someone else may have made it since it was chosen. */
export function writableDirectory({ directory, readOnly }: Cache): string | undefined {
  if (!directory || readOnly || !succeeds(() => makeDirectory(directory, 0o700))) return undefined;
  return disk.owner(directory) === installation.userId ? directory : undefined;
}

/** Calls under `make -j` may store the same file at once, so each writes under a name of its own first. */
export function storeInCache(path: string, content: string | Uint8Array): void {
  orUndefined(() => {
    makeDirectory(dirname(path), 0o700);
    writeFile(path, content, 0o600, `${path}.${self.processId}`);
    countWrite(content.length);
  });
}
