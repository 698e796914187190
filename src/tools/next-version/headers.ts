// The public headers that --headers names.
import { UserError } from '../../errors.ts';
import { fromLatin1 } from '../../formats/bytes.ts';
import type { Disk } from '../../system/disk.ts';

const HEADER = /\.(h|hh|hpp|hxx|h\+\+|H|inc|inl|ipp|tcc)$/;

/** Each path is a header, or a directory with some below it. */
export function headersIn(paths: readonly string[], disk: Disk): string[] {
  const below = (directory: string): string[] => [
    ...disk.list(directory).flatMap((name) => (HEADER.test(name) ? `${directory}/${name}` : [])),
    ...disk.subdirectories(directory).flatMap((name) => below(`${directory}/${name}`)),
  ];
  return paths.flatMap((path) => {
    if (!disk.isDirectory(path)) disk.expectFile(path);
    const headers = disk.isDirectory(path) ? below(path).filter(disk.isFile) : [path];
    if (!headers.length) throw new UserError(`there is no header in '${path}'`, "give '--headers' the public ones");
    return headers;
  });
}

export function wordsIn(headers: readonly string[], disk: Disk): Set<string> {
  return new Set(headers.flatMap((header) => fromLatin1(disk.readBytes(header)).match(/\w+/g) ?? []));
}
