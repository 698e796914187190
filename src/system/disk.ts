// Reading the file system. Planners get this and nothing that writes.
import * as fs from 'node:fs';
import { orUndefined, succeeds, UserError } from '../errors.ts';
import { type ByteSource, decode, encode, hasRawBytes } from '../formats/bytes.ts';
import { decodeText } from '../formats/text.ts';
import { basename, dirname, isAbsolute, isRoot, join, relativeTo, resolve } from '../paths.ts';
import { attempt } from './failures.ts';
import { host } from './host/current.ts';

const TEXT_LIMIT_MB = 16;

export function nativePath(path: string): string | Buffer {
  return hasRawBytes(path) ? encode(path) : host.toNative(path);
}

function status(path: string): fs.Stats | undefined {
  return orUndefined(() => fs.statSync(nativePath(path), { throwIfNoEntry: false }));
}

function realPath(path: string): string {
  try {
    return host.fromNative(decode(fs.realpathSync.native(nativePath(path), 'buffer')));
  } catch (error) {
    // The system's way needs /proc with an older musl, and fails on some of Windows' drives. Node's own does not.
    if (!status(path)) throw error;
    return host.fromNative(fs.realpathSync(host.toNative(path)));
  }
}

function withBytes<T>(path: string, use: (source: ByteSource) => T): T {
  // Non-blocking, so that a named pipe with no writer cannot hang the build.
  const fd = attempt('read', path, () =>
    fs.openSync(nativePath(path), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK),
  );
  try {
    const stats = fs.fstatSync(fd);
    if (stats.isDirectory() || stats.isFIFO()) throw new UserError(`'${path}' is not a regular file`, 'check the name');
    const read = (offset: number, length: number): Buffer => {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, stats.size - offset)));
      return bytes.subarray(
        0,
        bytes.length && attempt('read', path, () => fs.readSync(fd, bytes, 0, bytes.length, offset)),
      );
    };
    return use({ size: stats.size, read });
  } finally {
    fs.closeSync(fd);
  }
}

const smallFile = Buffer.allocUnsafeSlow(4096);

/** A link may read thousands of control files. Undefined for any file that needs more care than one short read. */
function readIfSmall(path: string): Buffer | undefined {
  const fd = fs.openSync(nativePath(path), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    const length = fs.readSync(fd, smallFile, 0, smallFile.length, 0);
    return length && length < smallFile.length ? Buffer.from(smallFile.subarray(0, length)) : undefined;
  } finally {
    fs.closeSync(fd);
  }
}

function readBytes(path: string): Buffer {
  const small = orUndefined(() => readIfSmall(path));
  if (small) return small;
  return withBytes(path, (source) => {
    if (source.size <= TEXT_LIMIT_MB * 2 ** 20) return source.read(0, source.size);
    throw new UserError(`'${path}' is larger than the limit of ${TEXT_LIMIT_MB} MB for a text file`, 'check the name');
  });
}

let workingDirectory: string | undefined;

function cwd(): string {
  return (workingDirectory ??= attempt('find', 'the current directory', () => realPath('.')));
}

/** The absolute path with no symbolic link in it. What does not exist yet is taken as written. */
function real(path: string): string {
  if (path === '.') return cwd();
  return orUndefined(() => realPath(path)) ?? (isRoot(path) ? path : join(real(dirname(path)), basename(path)));
}

export const disk = {
  cwd,
  real,
  withBytes,
  readBytes,
  /** Fails with the error that fits: absent, a directory, a loop of links, and so on. */
  expectFile: (path: string): void => withBytes(path, () => {}),
  readText: (path: string): string => decodeText(readBytes(path), path),
  absolute: (path: string): string => host.fromNative(resolve(isAbsolute(path) ? '/' : cwd(), path)),
  /** The way between two absolute paths. It is the whole path where a `..` would lead out of a mount or a drive. */
  relative: (directory: string, path: string): string => {
    const way = relativeTo(directory, path);
    return way === relativeTo(host.toNative(directory), host.toNative(path)) ? way : path;
  },
  /** True for a dangling link too. */
  exists: (path: string): boolean => !!orUndefined(() => fs.lstatSync(nativePath(path), { throwIfNoEntry: false })),
  isFile: (path: string): boolean => status(path)?.isFile() ?? false,
  isDirectory: (path: string): boolean => status(path)?.isDirectory() ?? false,
  isLink: (path: string): boolean => orUndefined(() => fs.lstatSync(nativePath(path)).isSymbolicLink()) ?? false,
  /** A device, a pipe or a socket. A link to one is only a link. */
  isSpecial: (path: string): boolean => {
    const stats = orUndefined(() => fs.lstatSync(nativePath(path), { throwIfNoEntry: false }));
    return !!stats && !stats.isFile() && !stats.isDirectory() && !stats.isSymbolicLink();
  },
  size: (path: string): number => status(path)?.size ?? 0,
  isExecutable: (path: string): boolean =>
    disk.isFile(path) && (!host.isPosix || ((status(path)?.mode ?? 0) & 0o111) !== 0),
  isReadable: (path: string): boolean => succeeds(() => fs.accessSync(nativePath(path), fs.constants.R_OK)),
  /** It may be opened, and is within the size limit. */
  isReadableText: (path: string): boolean =>
    orUndefined(() => withBytes(path, ({ size }) => size <= TEXT_LIMIT_MB * 2 ** 20)) ?? false,
  owner: (path: string): number | undefined => status(path)?.uid,
  /** In nanoseconds. */
  modified: (path: string): bigint | undefined =>
    orUndefined(() => fs.statSync(nativePath(path), { bigint: true }).mtimeNs),
  /** When the file was last written, renamed or given away, in milliseconds. Nobody can set this time back. */
  changed: (path: string): number => status(path)?.ctimeMs ?? 0,
  /** Changes whenever the file is written or replaced. */
  fingerprint: (path: string): string => {
    const stats = status(path);
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'absent';
  },
  list(directory: string, ending = ''): string[] {
    const names = orUndefined(() => fs.readdirSync(nativePath(directory), 'buffer')) ?? [];
    return names
      .map(decode)
      .filter((name) => name.endsWith(ending))
      .sort();
  },
};

export type Disk = typeof disk;
