// What a library's file name says, on any platform.
import { basename } from '../paths.ts';

/** ELF's suffix with any version after it, then those of Mach-O and its text stubs, of Windows, and of HP-UX. */
const SHARED_SUFFIX = /\.(so(\.\d\w*)*|dylib|tbd|dll|sl)$/;
const IMPORT_LIBRARY_SUFFIX = /\.dll\.a$/;

export function isSharedLibraryName(path: string): boolean {
  return SHARED_SUFFIX.test(path);
}

/** A link with this file makes its output load a shared library. */
export function standsForSharedLibrary(path: string): boolean {
  return isSharedLibraryName(path) || IMPORT_LIBRARY_SUFFIX.test(path);
}

/** What follows -l for a library's file: `z` for libz.so.1, libz.1.dylib, libz.dll.a and libz.a. */
export function linkName(path: string): string {
  const name = basename(path).replace(/^lib/, '');
  const suffix = [SHARED_SUFFIX, IMPORT_LIBRARY_SUFFIX, /\.a$/].find((pattern) => pattern.test(name));
  return suffix ? name.replace(suffix, '').replace(/\.[\d.]+$/, '') : name;
}
