// Path arithmetic that never touches the disk. On every host a path has forward slashes, and may start with a drive.
import { posix } from 'node:path';

/** The `C:` of `C:/dir`, or the first slash of `//server/share`. What follows it is a path as POSIX has them. */
const VOLUME = /^([A-Za-z]:(?=\/)|\/(?=\/[^/]))/;

function splitVolume(path: string): [volume: string, rest: string] {
  const volume = VOLUME.exec(path)?.[0] ?? '';
  return [volume, path.slice(volume.length)];
}

export function isAbsolute(path: string): boolean {
  return splitVolume(path)[1].startsWith('/');
}

export function isRoot(path: string): boolean {
  return splitVolume(path)[1] === '/';
}

export function basename(path: string): string {
  return posix.basename(splitVolume(path)[1]);
}

export function dirname(path: string): string {
  const [volume, rest] = splitVolume(path);
  return volume + posix.dirname(rest);
}

export function join(first: string, ...more: readonly string[]): string {
  const [volume, rest] = splitVolume(first);
  return volume + posix.join(rest, ...more);
}

/** `path` as it reads from the absolute `directory`, with no `.` or `..` left in it. */
export function resolve(directory: string, path = '.'): string {
  const [volume, rest] = splitVolume(isAbsolute(path) ? path : `${directory.replace(/\/$/, '')}/${path}`);
  return volume + posix.resolve('/', rest);
}

/** Everything up to and with the last slash, so that a name can follow directly. Empty for a bare name. */
export function directoryPrefix(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function stem(path: string): string {
  return basename(path).replace(/\.[^.]*$/, '');
}

/** The path of `name` in the same directory as `path`. */
export function beside(path: string, name: string): string {
  return isAbsolute(name) ? name : directoryPrefix(path) + name;
}

/** A form of the path that no tool takes for an option or a response file. */
export function asOperand(path: string): string {
  return /^[-@]/.test(path) ? `./${path}` : path;
}

/** Both paths are absolute. From another drive there is no such way, and the path stays as it is. */
export function relativeTo(directory: string, path: string): string {
  const [[here, from], [there, to]] = [splitVolume(directory), splitVolume(path)];
  if (here.toUpperCase() !== there.toUpperCase() && `${here}${there}`.includes(':')) return path;
  return posix.relative(from, to) || '.';
}

export function isWithin(directory: string, path: string): boolean {
  return `${path}/`.startsWith(`${directory.replace(/\/+$/, '')}/`);
}

/** Can name nothing but an entry of the directory that it is joined to. */
export function isPlainName(name: string): boolean {
  return !/^\.{0,2}$|\//.test(name);
}

/** Where a file is made before it is renamed into place. Fixed, so that a rerun replaces what a killed run left. */
export function partialName(path: string): string {
  return `${path}.part`;
}

/** sh-style matching with `*` and `?`. */
export function matchesGlob(glob: string, text: string): boolean {
  const pattern = glob
    .replace(/[^\w*?-]/g, '\\$&')
    .replaceAll('*', '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${pattern}$`).test(text);
}
