// What a link with --relocatable leaves for install, which has only the binary to go by. The notes are build entries of
// the run path, so any install takes them out. One asks for the work, and on ELF makes room for it. The others name the
// directories of the package's own libraries, for which the run path itself may have no entry.
//
//   /tlibtool-padding-to-relocate//////...///:/tlibtool-own/usr/local/lib///
import { asBuildEntry, isBuildEntry } from './build-run-path.ts';

const REQUEST = '/tlibtool-padding-to-relocate';
const OWN = '/tlibtool-own';
/** For the `$ORIGIN/../..` of each directory. */
const BYTES_PER_DIRECTORY = 64;

/** `directories` is how many the run path needs room for. */
export function printRelocationNotes(own: readonly string[], directories: number): string[] {
  return [REQUEST + '/'.repeat(BYTES_PER_DIRECTORY * directories), ...own.map((path) => OWN + path)].map(asBuildEntry);
}

export function asksToRelocate(entry: string): boolean {
  return entry.includes(REQUEST);
}

export function isRelocationNote(entry: string): boolean {
  return asksToRelocate(entry) || entry.startsWith(`${OWN}/`);
}

export function ownDirectoriesIn(runPath: readonly string[]): string[] {
  return runPath
    .filter((entry) => entry.startsWith(`${OWN}/`) && isBuildEntry(entry))
    .map((entry) => entry.slice(OWN.length, -asBuildEntry('').length));
}
