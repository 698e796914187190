// Changing the file system. Planners never do that.
import { files } from '#runtime/files';
import { orUndefined, succeeds } from '../errors.ts';
import type { Patch } from '../formats/binary/elf-run-path.ts';
import { type ByteSource, chunksOf, decode, encode } from '../formats/bytes.ts';
import { basename, beside, dirname, isRoot, partialName } from '../paths.ts';
import { buildMachine, environment, self } from './current.ts';
import { disk } from './disk.ts';
import { attempt, explainFailure, whileHeldOpen } from './failures.ts';
import type { Opening, Status } from './runtime.ts';

const { toNative } = buildMachine;
const IN_USE = '.tlibtool-in-use';

function retryWhileLocked(change: () => void): void {
  if (buildMachine.holdsNewFilesOpen) whileHeldOpen(change, self.sleep);
  else change();
}

/** Does a change that takes the file at `path` away. If a running program has that loaded, it is moved out of the way. */
function displacing(path: string, change: () => void): void {
  retryWhileLocked(() => {
    try {
      change();
    } catch (error) {
      if (!buildMachine.locksLoadedFiles || !disk.isFile(path) || !moveAside(path)) throw error;
      change();
    }
  });
}

/** To the temporary directory if that is on the same volume. Files that were moved there earlier may be free by now. */
function moveAside(path: string): boolean {
  return [...buildMachine.temporaryDirectories(environment).filter(disk.isDirectory), dirname(path)].some((place) => {
    for (const name of disk.list(place, IN_USE)) succeeds(() => files.unlink(toNative(`${place}/${name}`)));
    const aside = `${place}/${self.processId}-${Date.now()}-${basename(path)}${IN_USE}`;
    return succeeds(() => files.rename(toNative(path), toNative(aside)));
  });
}

/** `file` is in the system's form. */
function withOpen<T>(file: string, how: Opening, mode: number, use: (fd: number) => T): T {
  const fd = files.open(file, how, mode);
  try {
    return use(fd);
  } finally {
    files.close(fd);
  }
}

function writeAll(fd: number, content: string | Uint8Array, position?: number): void {
  const bytes = typeof content === 'string' ? encode(content) : content;
  for (let done = 0; done < bytes.length;)
    done += files.write(fd, bytes.subarray(done), position === undefined ? undefined : position + done);
}

function create(file: string, content: string | Uint8Array, mode = 0o666): void {
  withOpen(file, 'create', mode, (fd) => writeAll(fd, content));
}

function statusOf(path: string): Status {
  return attempt('read', path, () => withOpen(toNative(path), 'read', 0, files.statusOf));
}

function takeModeAndTimes(file: string, { mode, accessedMs, modifiedMs }: Status): void {
  files.changeMode(file, mode);
  files.setTimes(file, accessedMs, modifiedMs);
}

function moveOver(from: string, to: string): void {
  displacing(to, () => files.rename(toNative(from), toNative(to)));
}

/** Makes the file under another name and then renames it, so that nobody ever sees half of it. */
function replace(path: string, make: (partial: string) => void, partial = partialName(path)): void {
  attempt('write', path, () => {
    try {
      remove(partial);
      make(toNative(partial));
      moveOver(partial, path);
    } catch (error) {
      orUndefined(() => remove(partial));
      throw error;
    }
  });
}

export function writeFile(path: string, content: string | Uint8Array, mode = 0o666, partial?: string): void {
  replace(path, (file) => create(file, content, mode), partial);
}

export function writeFileLike(path: string, content: string, model: string): void {
  const original = statusOf(model);
  replace(path, (file) => {
    create(file, content);
    takeModeAndTimes(file, original);
  });
}

/** Lines from several processes do not mix, since each goes out in one write. */
export function appendToFile(path: string, text: string): void {
  attempt('write', path, () => withOpen(toNative(path), 'append', 0o666, (fd) => writeAll(fd, text)));
}

/** Makes a copy where there are no symbolic links, as the `ln -s` of MSYS2 does. */
export function makeSymlink(path: string, target: string): void {
  if (!buildMachine.hasSymbolicLinks) return copyFile(beside(path, target), path);
  replace(path, (file) => files.symlink(toNative(target), file));
}

/** With `asOriginal`, the copy has the original's times too, which `cp -p` and `install -p` pass on. */
export function copyFile(from: string, to: string, asOriginal = false): void {
  const original = statusOf(from);
  replace(to, (file) => {
    files.copy(toNative(from), file);
    if (asOriginal) files.setTimes(file, original.accessedMs, original.modifiedMs);
  });
}

/** The file keeps its mode and times. */
export function patchFile(path: string, patches: readonly Patch[]): void {
  const original = statusOf(path);
  attempt('write', path, () => {
    const file = toNative(path);
    files.changeMode(file, 0o600);
    withOpen(file, 'update', 0, (fd) => patches.forEach(({ offset, bytes }) => writeAll(fd, bytes, offset)));
    takeModeAndTimes(file, original);
  });
}

export function rename(from: string, to: string): void {
  attempt('write', to, () => moveOver(from, to));
}

export function changeMode(path: string, mode: number): void {
  attempt('change the mode of', path, () => files.changeMode(toNative(path), mode));
}

/** Makes the parents too, as `mkdir -p` does. */
export function makeDirectory(path: string, mode = 0o777): void {
  if (disk.isDirectory(path)) return;
  if (!isRoot(path) && !disk.exists(dirname(path))) makeDirectory(dirname(path), mode);
  try {
    files.makeDirectory(toNative(path), mode);
  } catch (error) {
    // Under make -j, another call may just have made it.
    if (!disk.isDirectory(path)) throw explainFailure(error, 'make the directory', path);
  }
}

/** Fails rather than use a directory that someone else has put there. */
export function makeScratchDirectory(path: string): void {
  removeTree(path);
  makeDirectory(dirname(path));
  attempt('make the directory', path, () => files.makeDirectory(toNative(path), 0o700));
}

export function remove(path: string): void {
  if (disk.exists(path))
    attempt('remove', path, () => displacing(path, () => disk.exists(path) && files.unlink(toNative(path))));
}

export function removeTree(path: string): void {
  if (disk.isLink(path) || !disk.isDirectory(path)) return remove(path);
  for (const name of disk.list(path)) removeTree(`${path}/${name}`);
  attempt('remove', path, () => retryWhileLocked(() => files.removeDirectory(toNative(path))));
}

export function removeIfEmpty(directory: string): void {
  orUndefined(() => files.removeDirectory(toNative(directory)));
}

/** Fails if the file is there already. */
export function createNew(path: string, content: ByteSource): void {
  const fill = (fd: number): void => {
    for (const chunk of chunksOf(content)) writeAll(fd, chunk);
  };
  attempt('write', path, () => withOpen(toNative(path), 'create', 0o666, fill));
}

/** A file with no name, so that nothing can leave it behind. */
export function anonymousFile(path: string): { descriptor: number; take(): { text: string; isFull: boolean } } {
  const descriptor = files.open(toNative(path), 'create', 0o600);
  files.unlink(toNative(path));
  // This claims the file's first block, and fails if the disk is full.
  files.write(descriptor, encode('\n'));
  return {
    descriptor,
    take() {
      const bytes = files.read(descriptor, files.statusOf(descriptor).size, 1);
      const isFull = bytes.length > 0 && !succeeds(() => files.write(descriptor, encode('\n')));
      files.close(descriptor);
      return { text: decode(bytes), isFull };
    },
  };
}

/** An empty file with this modification time. */
export function createAt(path: string, seconds: number): void {
  attempt('write', path, () => {
    create(toNative(path), '');
    files.setTimes(toNative(path), seconds * 1000, seconds * 1000);
  });
}
