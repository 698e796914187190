// How an uninstalled Mach-O file finds the libraries of the build tree. The linker records each library by its install
// name, where there is nothing yet, or an older copy. So after the link that name is changed to `@rpath/FILE`, and run
// paths lead into the build tree. Install has to put the name back with only the binary to go by, so one more run path
// for each library notes it. Like every entry that serves only until install, the note ends in `///`.
//
// For example, `/opt/lib/libfoo.1.dylib` becomes `@rpath/libfoo.1.dylib`, with this note:
//   /tlibtool-installs/libfoo.1.dylib//opt/lib/libfoo.1.dylib///
import { asBuildEntry, isBuildEntry } from './build-run-path.ts';

const NOTE = '/tlibtool-installs/';
/** In a note, the first slash ends the file's name. */
const SLASH = '%2F';

export interface Renaming {
  /** What follows `@rpath/`. It has directories only if the plain name would find another file. */
  readonly file: string;
  readonly installName: string;
}

export function nameInBuildTree({ file }: Renaming): string {
  return `@rpath/${file}`;
}

export function printNote({ file, installName }: Renaming): string {
  return asBuildEntry(`${NOTE}${file.replaceAll('/', SLASH)}/${installName}`);
}

export function parseNotes(runPaths: readonly string[]): Renaming[] {
  return runPaths
    .filter((entry) => entry.startsWith(NOTE) && isBuildEntry(entry))
    .map((entry) => {
      const [file, ...rest] = entry.slice(NOTE.length, -asBuildEntry('').length).split('/');
      return { file: file!.replaceAll(SLASH, '/'), installName: rest.join('/') };
    });
}
