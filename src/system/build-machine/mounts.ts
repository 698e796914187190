// How MSYS2, Git Bash and Cygwin show Windows' directories as one tree.
import { isAbsolute, isWithin } from '../../paths.ts';

/** Neither ends in a slash, so the root's `posix` is empty. */
export interface Mount {
  readonly native: string;
  readonly posix: string;
}

/** From the text of /proc/mounts, which writes a blank as `\040`, or in older releases as it is. Four more fields follow the paths. */
export function parseMounts(text: string): Mount[] {
  const unescaped = (field: string): string =>
    field.replace(/\\([0-7]{3})/g, (_, code: string) => String.fromCharCode(parseInt(code, 8))).replace(/\/$/, '');
  return text.split('\n').flatMap((line) => {
    const [, native, posix] = /^(.+?) (\/.*)(?: \S+){4}$/.exec(line.trimEnd()) ?? [];
    return native && posix ? { native: unescaped(native), posix: unescaped(posix) } : [];
  });
}

/** By the mount with the longest name that holds the path. Windows' side of it ignores case. */
export function translate(
  path: string,
  from: keyof Mount,
  to: keyof Mount,
  mounts: readonly Mount[],
): string | undefined {
  const folded = (text: string): string => (from === 'native' ? text.toLowerCase() : text);
  const [mount] = mounts
    .filter((one) => isWithin(folded(one[from]), folded(path)))
    .sort((a, b) => b[from].length - a[from].length);
  if (!mount) return undefined;
  const result = mount[to] + path.slice(mount[from].length);
  return isAbsolute(result) ? result : `${result}/`;
}
