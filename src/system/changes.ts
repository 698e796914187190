// Changing the file system. Only the plan runner and the cache do that.
import * as fs from 'node:fs';
import { orUndefined } from '../errors.ts';
import { type MemberExtent, readMember } from '../formats/binary/ar.ts';
import type { Patch } from '../formats/binary/elf-run-path.ts';
import { decode, encode } from '../formats/bytes.ts';
import { beside, dirname, isRoot, partialName } from '../paths.ts';
import { disk, nativePath } from './disk.ts';
import { attempt, explainFailure, whileHeldOpen } from './failures.ts';
import { host } from './host/current.ts';

const patiently = (change: () => void): void => (host.isPosix ? change() : whileHeldOpen(change));

/** Makes the file under another name and then renames it, so that nobody ever sees half of it. */
function replace(path: string, create: (partial: string | Buffer) => void, partial = partialName(path)): void {
  attempt('write', path, () => {
    try {
      remove(partial);
      create(nativePath(partial));
      patiently(() => fs.renameSync(nativePath(partial), nativePath(path)));
    } catch (error) {
      orUndefined(() => remove(partial));
      throw error;
    }
  });
}

export function writeFile(path: string, content: string | Buffer, mode = 0o666, partial?: string): void {
  replace(
    path,
    (file) => fs.writeFileSync(file, typeof content === 'string' ? encode(content) : content, { mode, flag: 'wx' }),
    partial,
  );
}

export function writeFileLike(path: string, content: string, model: string): void {
  const { mode, atimeMs, mtimeMs } = attempt('read', model, () => fs.statSync(nativePath(model)));
  replace(path, (file) => {
    fs.writeFileSync(file, encode(content), { flag: 'wx' });
    fs.chmodSync(file, mode);
    fs.utimesSync(file, atimeMs / 1000, mtimeMs / 1000);
  });
}

/** Where there are no links, a copy stands in, as with the `ln -s` of MSYS2. */
export function makeSymlink(path: string, target: string): void {
  if (!host.isPosix) return copyFile(beside(path, target), path);
  replace(path, (file) => fs.symlinkSync(nativePath(target), file));
}

/** With `asOriginal`, the copy has the original's times too, which `cp -p` and `install -p` pass on. */
export function copyFile(from: string, to: string, asOriginal = false): void {
  const { atime, mtime } = attempt('read', from, () => fs.statSync(nativePath(from)));
  replace(to, (file) => {
    fs.copyFileSync(nativePath(from), file, fs.constants.COPYFILE_FICLONE);
    if (asOriginal) fs.utimesSync(file, atime, mtime);
  });
}

/** The file keeps its mode and times. */
export function patchFile(path: string, patches: readonly Patch[]): void {
  attempt('write', path, () => {
    const file = nativePath(path);
    const { mode, atimeMs, mtimeMs } = fs.statSync(file);
    fs.chmodSync(file, 0o600);
    const fd = fs.openSync(file, 'r+');
    for (const { offset, bytes } of patches) fs.writeSync(fd, bytes, 0, bytes.length, offset);
    fs.closeSync(fd);
    fs.chmodSync(file, mode);
    fs.utimesSync(file, atimeMs / 1000, mtimeMs / 1000);
  });
}

export function extract(archive: string, members: readonly { extent: MemberExtent; to: string }[]): void {
  disk.withBytes(archive, (source) => {
    for (const { extent, to } of members) {
      attempt('write', to, () => fs.writeFileSync(nativePath(to), readMember(extent, source)));
    }
  });
}

export function rename(from: string, to: string): void {
  attempt('write', to, () => patiently(() => fs.renameSync(nativePath(from), nativePath(to))));
}

export function changeMode(path: string, mode: number): void {
  attempt('change the mode of', path, () => fs.chmodSync(nativePath(path), mode));
}

/** Node's own recursive mkdir never returns where a parent exists and still refuses with ENOENT, as /proc does. */
export function makeDirectory(path: string, mode = 0o777): void {
  if (disk.isDirectory(path)) return;
  if (!isRoot(path) && !disk.exists(dirname(path))) makeDirectory(dirname(path), mode);
  try {
    fs.mkdirSync(nativePath(path), mode);
  } catch (error) {
    // Under make -j, another call may just have made it.
    if (!disk.isDirectory(path)) throw explainFailure(error, 'make the directory', path);
  }
}

/** Fails rather than use a directory that someone else has put there. */
export function makeScratchDirectory(path: string): void {
  removeTree(path);
  makeDirectory(dirname(path));
  attempt('make the directory', path, () => fs.mkdirSync(nativePath(path), 0o700));
}

export function remove(path: string): void {
  if (disk.exists(path)) attempt('remove', path, () => patiently(() => fs.unlinkSync(nativePath(path))));
}

export function removeTree(path: string): void {
  if (disk.isLink(path) || !disk.isDirectory(path)) return remove(path);
  for (const name of disk.list(path)) removeTree(`${path}/${name}`);
  attempt('remove', path, () => patiently(() => fs.rmdirSync(nativePath(path))));
}

export function removeIfEmpty(directory: string): void {
  orUndefined(() => fs.rmdirSync(nativePath(directory)));
}

/** Fails if the file is there already. */
export function createNew(path: string): void {
  attempt('write', path, () => fs.writeFileSync(nativePath(path), '', { flag: 'wx', mode: 0o600 }));
}

/** A file with no name, so that nothing can leave it behind. */
export function anonymousFile(path: string): { descriptor: number; takeText(): string } {
  const descriptor = fs.openSync(nativePath(path), 'wx+', 0o600);
  fs.unlinkSync(nativePath(path));
  return {
    descriptor,
    takeText(): string {
      const bytes = Buffer.alloc(fs.fstatSync(descriptor).size);
      if (bytes.length) fs.readSync(descriptor, bytes, 0, bytes.length, 0);
      fs.closeSync(descriptor);
      return decode(bytes);
    },
  };
}

/** An empty file with this modification time. */
export function createAt(path: string, seconds: number): void {
  attempt('write', path, () => {
    fs.writeFileSync(nativePath(path), '');
    fs.utimesSync(nativePath(path), seconds, seconds);
  });
}
