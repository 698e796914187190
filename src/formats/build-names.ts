// Until install, a Mach-O file names each library of the build tree as `@rpath/FILE`. Its marked run paths lead there,
// and one more for each library notes the name that install has to put back.
import { asBuildEntry, isBuildEntry } from './build-run-path.ts';

const NOTE = '/tlibtool-installs/';

export interface Renaming {
  readonly file: string;
  readonly installName: string;
}

export function nameInBuildTree({ file }: Renaming): string {
  return `@rpath/${file}`;
}

export function printNote({ file, installName }: Renaming): string {
  return asBuildEntry(`${NOTE}${file}/${installName}`);
}

export function parseNotes(runPaths: readonly string[]): Renaming[] {
  return runPaths
    .filter((entry) => entry.startsWith(NOTE) && isBuildEntry(entry))
    .map((entry) => {
      const [file, ...rest] = entry.slice(NOTE.length, -asBuildEntry('').length).split('/');
      return { file: file!, installName: rest.join('/') };
    });
}
