// Reading the file system. Planners get this and nothing that writes.
import { files } from '#runtime/files';
import { orUndefined, succeeds, UserError } from '../errors.ts';
import type { ByteSource } from '../formats/bytes.ts';
import { decodeText } from '../formats/text.ts';
import { basename, dirname, isAbsolute, isRoot, join, relativeTo, resolve } from '../paths.ts';
import { buildMachine } from './current.ts';
import { attempt } from './failures.ts';
import type { Status } from './runtime.ts';

const TEXT_LIMIT_MB = 16;

const SMALL_FILE_SIZE = 2 ** 15;
const { toNative } = buildMachine;

function status(path: string): Status | undefined {
  return files.status(toNative(path));
}

function kindOfEntry(path: string): Status['kind'] | undefined {
  return files.linkStatus(toNative(path))?.kind;
}

function realPath(path: string): string {
  return buildMachine.fromNative(files.realPath(toNative(path)));
}

function withBytes<T>(path: string, use: (source: ByteSource) => T): T {
  const fd = attempt('read', path, () => files.open(toNative(path), 'read'));
  try {
    const { kind, size } = files.statusOf(fd);
    if (kind === 'directory' || kind === 'pipe')
      throw new UserError(`'${path}' is not a regular file`, 'check the name');
    const read = (offset: number, length: number): Uint8Array => {
      const expected = Math.max(0, Math.min(length, size - offset));
      const bytes = attempt('read', path, () => files.read(fd, expected, offset));
      if (bytes.length === expected) return bytes;
      throw new UserError(`'${path}' was cut short while it was being read`, 'run again once nothing else writes it');
    };
    return use({ size, read });
  } finally {
    files.close(fd);
  }
}

/** A link may read thousands of control files. Undefined for any file that needs more care than one short read. */
function readIfSmall(path: string): Uint8Array | undefined {
  const fd = files.open(toNative(path), 'read');
  try {
    const bytes = files.read(fd, SMALL_FILE_SIZE, 0);
    return bytes.length && bytes.length < SMALL_FILE_SIZE ? bytes : undefined;
  } finally {
    files.close(fd);
  }
}

function readBytes(path: string): Uint8Array {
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
  absolute: (path: string): string => buildMachine.fromNative(resolve(isAbsolute(path) ? '/' : cwd(), path)),
  /** The way between two absolute paths. It is the whole path where a `..` would lead out of a mount or a drive. */
  relative: (directory: string, path: string): string => {
    const way = relativeTo(directory, path);
    return way === relativeTo(buildMachine.toNative(directory), buildMachine.toNative(path)) ? way : path;
  },
  /** True for a dangling link too. */
  exists: (path: string): boolean => !!kindOfEntry(path),
  isFile: (path: string): boolean => status(path)?.kind === 'file',
  isDirectory: (path: string): boolean => status(path)?.kind === 'directory',
  isLink: (path: string): boolean => kindOfEntry(path) === 'link',
  /** A device, a pipe or a socket. A link to one is only a link. */
  isSpecial: (path: string): boolean => !['file', 'directory', 'link', undefined].includes(kindOfEntry(path)),
  size: (path: string): number => status(path)?.size ?? 0,
  isExecutable: (path: string): boolean => {
    const found = status(path);
    return found?.kind === 'file' && (!buildMachine.hasExecuteBits || (found.mode & 0o111) !== 0);
  },
  isReadable: (path: string): boolean => succeeds(() => files.access(toNative(path), 'read')),
  isWritable: (path: string): boolean => succeeds(() => files.access(toNative(path), 'write')),
  /** Whether the file can be opened, and is within the size limit for text. */
  isReadableText: (path: string): boolean =>
    orUndefined(() => withBytes(path, ({ size }) => size <= TEXT_LIMIT_MB * 2 ** 20)) ?? false,
  owner: (path: string): number | undefined => status(path)?.owner,
  hardLinks: (path: string): number => status(path)?.hardLinks ?? 0,
  /** Both names lead to one file. */
  isSameFile(one: string, other: string): boolean {
    const [first, second] = [status(one), status(other)];
    return !!first && first.device === second?.device && first.inode === second.inode;
  },
  /** In nanoseconds. */
  modified: (path: string): bigint | undefined => orUndefined(() => files.modifiedNs(toNative(path))),
  /** When the file was last written, renamed or given away, in milliseconds. Nobody can set this time back. */
  changed: (path: string): number => status(path)?.changedMs ?? 0,
  /** Changes whenever the file is written or replaced. */
  fingerprint: (path: string): string => files.fingerprint(toNative(path)) ?? 'absent',
  subdirectories: (directory: string): string[] =>
    (orUndefined(() => files.subdirectories(toNative(directory))) ?? []).sort(),
  list(directory: string, ending = ''): string[] {
    const names = orUndefined(() => files.list(toNative(directory))) ?? [];
    return names.filter((name) => name.endsWith(ending)).sort();
  },
};

export type Disk = typeof disk;
