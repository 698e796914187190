// Sees through a wrapper, of either form, to the program behind it.
import { orUndefined, UserError } from '../errors.ts';
import { decode, sourceHolds, startsWith } from '../formats/bytes.ts';
import { dirname, resolve } from '../paths.ts';
import type { Disk } from '../system/disk.ts';
import { companionScript, WRAPPER_MAGIC } from './executable.ts';
import { looksLikeWrapper, parseBareWrapper, parseWrapperScript, type Wrapper } from './script.ts';

/** The header names the program twice, and one of those may be a long path. */
const HEAD_SIZE = 2048;

/** Makefiles may leave out the `.exe` that a Windows program gets. */
export function withExecutableSuffix(path: string, disk: Disk): string {
  return !disk.exists(path) && disk.isFile(`${path}.exe`) ? `${path}.exe` : path;
}

/** Gives undefined for anything but a wrapper. Paths that were relative to it come back absolute. */
export function readWrapper(path: string, disk: Disk, objdir: string): Wrapper | undefined {
  if (!disk.isFile(path)) return undefined;
  const file = disk.real(path);
  const companion = companionScript(file, objdir);
  const isExecutableForm =
    disk.isFile(companion) && disk.withBytes(file, (source) => sourceHolds(source, WRAPPER_MAGIC));
  const script = isExecutableForm ? companion : file;
  const head = orUndefined(() => disk.withBytes(script, (source) => decode(source.read(0, HEAD_SIZE))));
  if (!head || !looksLikeWrapper(head)) return undefined;

  const text = disk.readText(script);
  const bare = parseBareWrapper(text, path);
  if (bare) return bare;
  const wrapper = parseWrapperScript(text, path);
  if (!wrapper) throw new UserError(`the wrapper '${path}' is damaged or cut off`, 'remove it and run make again');
  const absolute = (relative: string): string => resolve(dirname(file), relative);
  return {
    ...wrapper,
    // GNU's wrapper for Windows names the program without its suffix.
    program: withExecutableSuffix(absolute(wrapper.program), disk),
    directories: wrapper.directories.map(absolute),
    libraries: wrapper.libraries.map(absolute),
  };
}

/** Also one that has been copied away from its program. */
export function isAnyWrapper(path: string, disk: Disk): boolean {
  return disk.withBytes(path, (source) =>
    startsWith(source, 'MZ') ? sourceHolds(source, WRAPPER_MAGIC) : looksLikeWrapper(decode(source.read(0, HEAD_SIZE))),
  );
}
