// Path arithmetic that never touches the disk.
import { basename, relative } from 'node:path';

/** Everything up to and with the last slash, so that a name can follow directly. Empty for a bare name. */
export function directoryPrefix(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function stem(path: string): string {
  return basename(path).replace(/\.[^.]*$/, '');
}

/** The path of `name` in the same directory as `path`. */
export function beside(path: string, name: string): string {
  return name.startsWith('/') ? name : directoryPrefix(path) + name;
}

/** A form of the path that no tool takes for an option or a response file. */
export function asOperand(path: string): string {
  return /^[-@]/.test(path) ? `./${path}` : path;
}

/** Both paths are absolute. */
export function relativeTo(directory: string, path: string): string {
  return relative(directory, path) || '.';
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

/** What follows -l for a library's file. */
export function linkName(path: string): string {
  return basename(path).replace(/^lib|(\.[\d.]+)?\.(so(\.\d\w*)*|dylib|tbd|sl|dll(\.a)?|a)$/g, '');
}
