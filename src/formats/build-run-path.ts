// The build entries of a run path: the directories that serve only until install. Each ends in `///`, which loaders
// ignore. So install can tell them from the user's wherever they stand, and no linker drops one as a repeat of the
// user's. A last entry pads them to a fixed size, so that the binary's layout does not depend on where it was built.
//
// For example, `$ORIGIN/../lib/.libs` and `/b/lib/.libs` are two ways to one directory, and become these 512 bytes:
//   $ORIGIN/../lib/.libs///:/b/lib/.libs///:/tlibtool-padding////////...
import { encode } from './bytes.ts';

const BUILD_SUFFIX = '///';
const PADDING = '/tlibtool-padding';
/** The padding under this name tells install to leave the build ID alone. */
const PADDING_WITH_GIVEN_ID = '/tlibtool-padding-with-given-id';
const BYTES_PER_DIRECTORY = 256;
/** In characters, each of which may take three bytes. Linux takes no argument of more than 128 KB. */
const LONGEST_ARGUMENT = 30_000;

export function asBuildEntry(entry: string): string {
  return entry + BUILD_SUFFIX;
}

export function isBuildEntry(entry: string): boolean {
  return entry.endsWith(BUILD_SUFFIX);
}

/** Someone else's entry may end as ours do, but only we write the padding. */
export function hasBuildPart(runPath: readonly string[]): boolean {
  return runPath.some((entry) => entry.startsWith(PADDING));
}

export function keepsBuildId(runPath: readonly string[]): boolean {
  return runPath.some((entry) => entry.startsWith(PADDING_WITH_GIVEN_ID));
}

/**
 * The entries, then padding up to a size that depends only on how many `directories` they are for. So the layout of
 * the binary does not depend on where it was built. The padding stands apart, because musl skips a very long entry.
 */
export function printBuildRunPath(entries: readonly string[], directories: number, idIsGiven: boolean): string[] {
  const padding = idIsGiven ? PADDING_WITH_GIVEN_ID : PADDING;
  const unit = BYTES_PER_DIRECTORY * (directories + 1);
  // No two pieces are alike, since GNU ld drops a repeat.
  const pieces = Array.from({ length: Math.ceil(unit / LONGEST_ARGUMENT) }, (_, at) =>
    asBuildEntry(at ? `${padding}/${at}` : padding),
  );
  const { length } = encode([...entries.map(asBuildEntry), ...pieces].join(':'));
  const missing = Math.ceil(length / unit) * unit - length;
  const share = (at: number): number => Math.floor((missing + at) / pieces.length);
  return [...entries.map(asBuildEntry), ...pieces.map((piece, at) => piece + '/'.repeat(share(at)))];
}

/** The entries joined by colons, in as few arguments as will fit. Linkers join those in the same way. */
export function asArguments(entries: readonly string[]): string[] {
  const words: string[] = [];
  for (const entry of entries) {
    if (words.length && words.at(-1)!.length + entry.length < LONGEST_ARGUMENT) words.push(`${words.pop()}:${entry}`);
    else words.push(entry);
  }
  return words;
}
