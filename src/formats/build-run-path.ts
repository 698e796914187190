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
  const all = [...entries, idIsGiven ? PADDING_WITH_GIVEN_ID : PADDING].map(asBuildEntry);
  const unit = BYTES_PER_DIRECTORY * (directories + 1);
  const { length } = encode(all.join(':'));
  return [...all.slice(0, -1), all.at(-1) + '/'.repeat(Math.ceil(length / unit) * unit - length)];
}
