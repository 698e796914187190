// Path arithmetic that never touches the disk. On every build machine a path has forward slashes, and may start with a drive.

/** The `C:` of `C:/dir`, or the first slash of `//server/share`. What follows it is a path as POSIX has them. */
const VOLUME = /^([A-Za-z]:(?=\/)|\/(?=\/[^/]))/;

function splitVolume(path: string): [volume: string, rest: string] {
  // Few paths can have one, and this is called for each.
  const volume = path[1] === ':' || path[1] === '/' ? (VOLUME.exec(path)?.[0] ?? '') : '';
  return [volume, path.slice(volume.length)];
}

/** The path with no slash at its end. */
function trimmed(path: string): string {
  let end = path.length;
  while (path[end - 1] === '/') end--;
  return path.slice(0, end);
}

/** The names along a path, once each `.` is gone and each `..` has cancelled the name before it. */
function namesIn(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split('/')) {
    if (name === '..' && names.length && names.at(-1) !== '..') names.pop();
    else if (name === '..' ? !path.startsWith('/') : name && name !== '.') names.push(name);
  }
  return names;
}

export function isAbsolute(path: string): boolean {
  return splitVolume(path)[1].startsWith('/');
}

export function isRoot(path: string): boolean {
  return splitVolume(path)[1] === '/';
}

export function basename(path: string): string {
  const rest = trimmed(splitVolume(path)[1]);
  return rest.slice(rest.lastIndexOf('/') + 1);
}

export function dirname(path: string): string {
  const [volume, rest] = splitVolume(path);
  return volume + (trimmed(directoryPrefix(trimmed(rest))) || (rest.startsWith('/') ? '/' : '.'));
}

export function join(first: string, ...more: readonly string[]): string {
  const [volume, rest] = splitVolume(first);
  const path = [rest, ...more].filter(Boolean).join('/');
  const tidy = (path.startsWith('/') ? '/' : '') + namesIn(path).join('/') || '.';
  return volume + tidy + (path.endsWith('/') && tidy !== '/' ? '/' : '');
}

/** `path` as it reads from the absolute `directory`, with no `.` or `..` left in it. */
export function resolve(directory: string, path = '.'): string {
  const [volume, rest] = splitVolume(isAbsolute(path) ? path : `${directory.replace(/\/$/, '')}/${path}`);
  return `${volume}/${namesIn(`/${rest}`).join('/')}`;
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

/** The relative path between two absolute ones. Between drives there is none, and `path` is returned. */
export function relativeTo(directory: string, path: string): string {
  const [[here, from], [there, to]] = [splitVolume(directory), splitVolume(path)];
  if (here.toUpperCase() !== there.toUpperCase() && `${here}${there}`.includes(':')) return path;
  const [up, down] = [namesIn(from), namesIn(to)];
  let shared = 0;
  while (shared < up.length && up[shared] === down[shared]) shared++;
  return [...up.slice(shared).fill('..'), ...down.slice(shared)].join('/') || '.';
}

export function isWithin(directory: string, path: string): boolean {
  return `${path}/`.startsWith(`${directory.replace(/\/+$/, '')}/`);
}

/** Whether the name has no slash and is not `.` or `..`, and so cannot lead out of a directory. */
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
