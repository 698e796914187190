import * as fs from 'node:fs';
import { orUndefined } from '../../errors.ts';
import { decode, encode } from '../../formats/bytes.ts';
import type { Files, Opening, Status } from '../runtime.ts';
import { hasRawBytes } from './bytes.ts';

const { O_RDONLY, O_NONBLOCK, R_OK, W_OK, X_OK, COPYFILE_FICLONE, S_IFMT } = fs.constants;
const OPEN_FLAGS: Record<Opening, string | number> = {
  read: O_RDONLY | O_NONBLOCK,
  update: 'r+',
  create: 'wx+',
  append: 'a',
};
/** Most reads ask for far more than the file has. */
const READ_BUFFER = Buffer.allocUnsafe(2 ** 15);
/** Node refuses a length of 2 GiB. */
const LONGEST_READ = 2 ** 30;
const PURPOSES = { read: R_OK, write: W_OK, execute: X_OK };
const KINDS: Record<number, Status['kind']> = {
  [fs.constants.S_IFREG]: 'file',
  [fs.constants.S_IFDIR]: 'directory',
  [fs.constants.S_IFLNK]: 'link',
  [fs.constants.S_IFIFO]: 'pipe',
  [fs.constants.S_IFCHR]: 'character device',
};

/** Node takes a name that is not UTF-8 only as a Buffer. */
function named(path: string): string | Buffer {
  return hasRawBytes(path) ? Buffer.from(encode(path)) : path;
}

function statusFrom({ mode, size, uid, dev, ino, nlink, atimeMs, mtimeMs, ctimeMs }: fs.Stats): Status {
  const kind = KINDS[mode & S_IFMT] ?? 'other';
  return {
    kind,
    mode,
    size,
    owner: uid,
    device: dev,
    inode: ino,
    hardLinks: nlink,
    accessedMs: atimeMs,
    modifiedMs: mtimeMs,
    changedMs: ctimeMs,
  };
}

function statusBy(stat: typeof fs.statSync, path: string): Status | undefined {
  const stats = orUndefined(() => stat(named(path), { throwIfNoEntry: false }));
  return stats && statusFrom(stats);
}

function realPath(path: string): string {
  try {
    return decode(fs.realpathSync.native(named(path), 'buffer'));
  } catch (error) {
    // The system's way needs /proc with an older musl, and fails on some of Windows' drives. Node's own does not.
    if (!fs.existsSync(named(path))) throw error;
    return fs.realpathSync(path);
  }
}

/** node:tty is slow to load. Of the character devices, builds write only to a terminal or to /dev/null. */
function isTerminal(descriptor: number): boolean {
  const stats = orUndefined(() => fs.fstatSync(descriptor));
  return !!stats?.isCharacterDevice() && stats.rdev !== orUndefined(() => fs.statSync('/dev/null').rdev);
}

function read(descriptor: number, length: number, position?: number): Uint8Array {
  const bytes = length <= READ_BUFFER.length ? READ_BUFFER : Buffer.allocUnsafe(length);
  let done = 0;
  while (done < length) {
    const wanted = Math.min(length - done, LONGEST_READ);
    const count = fs.readSync(descriptor, bytes, done, wanted, position === undefined ? null : position + done);
    done += count;
    if (!count || position === undefined) break;
  }
  return bytes === READ_BUFFER ? Buffer.from(bytes.subarray(0, done)) : bytes.subarray(0, done);
}

export const files: Files = {
  status: (path) => statusBy(fs.statSync, path),
  linkStatus: (path) => statusBy(fs.lstatSync, path),
  fingerprint(path) {
    const found = statusBy(fs.statSync, path);
    return found && `${found.inode} ${found.size} ${found.modifiedMs} ${found.changedMs}`;
  },
  modifiedNs: (path) => fs.statSync(named(path), { bigint: true }).mtimeNs,
  realPath,
  list: (directory) => fs.readdirSync(named(directory), 'buffer').map(decode),
  subdirectories: (directory) =>
    fs
      .readdirSync(named(directory), { withFileTypes: true })
      .flatMap((entry) => (entry.isDirectory() ? entry.name : [])),
  access: (path, purpose) => fs.accessSync(named(path), PURPOSES[purpose]),

  open: (path, how, mode) => fs.openSync(named(path), OPEN_FLAGS[how], mode),
  statusOf: (descriptor) => statusFrom(fs.fstatSync(descriptor)),
  isTerminal,
  read,
  write: (descriptor, bytes, position) => fs.writeSync(descriptor, bytes, 0, bytes.length, position),
  close: fs.closeSync,

  copy: (from, to) => fs.copyFileSync(named(from), named(to), COPYFILE_FICLONE),
  rename: (from, to) => fs.renameSync(named(from), named(to)),
  unlink: (path) => fs.unlinkSync(named(path)),
  symlink: (target, path) => fs.symlinkSync(named(target), named(path)),
  makeDirectory: (path, mode) => fs.mkdirSync(named(path), mode),
  removeDirectory: (path) => fs.rmdirSync(named(path)),
  changeMode: (path, mode) => fs.chmodSync(named(path), mode),
  setTimes: (path, accessedMs, modifiedMs) => fs.utimesSync(named(path), accessedMs / 1000, modifiedMs / 1000),
};
