// The user's cache. No result depends on it, so a failure to read or write it is never an error.
import { orUndefined, succeeds } from '../errors.ts';
import { decode } from '../formats/bytes.ts';
import { dirname } from '../paths.ts';
import { createNew, makeDirectory, writeFile } from '../system/changes.ts';
import { installation, self } from '../system/current.ts';
import { disk } from '../system/disk.ts';
import type { Cache } from '../system/world.ts';
import { tallyWrite } from './bound.ts';

export function openCache(readOnly: boolean): Cache {
  const directory = self.cache;
  const cache: Cache = {
    directory,
    readOnly,
    read(name) {
      const path = `${directory}/${name}`;
      if (!directory || [directory, path].some((file) => disk.owner(file) !== installation.userId)) return undefined;
      return orUndefined(() => decode(disk.readBytes(path)));
    },
    lastChangeOf(path) {
      const changed = disk.changed(path);
      return { age: Date.now() - changed, isWholeSecond: changed % 1000 === 0 };
    },
    store(name, content) {
      if (writableDirectory(cache)) storeInCache(`${directory}/${name}`, content);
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
    tallyWrite(content.length);
  });
}

/** Makes an empty entry, and says whether this call was the one that did. */
export function claimInCache(path: string): boolean {
  return succeeds(() => {
    makeDirectory(dirname(path), 0o700);
    createNew(path);
    tallyWrite(0);
  });
}
