// The only ways in which the user's order is changed. Everything else stays where it was written.
import { type Entry, linkerOptionsOf } from '../inputs/dependencies.ts';

/** Linker options that govern the libraries after them. Objects must stay clear of them. */
const OPENS_REGION = /^(--?(whole-archive|start-group|Bstatic|push-state)|-\()$/;

/** Objects go before the libraries that serve them. `libraries` is all from the first library on, but for objects. */
export function objectsBeforeLibraries(entries: readonly Entry[]): { objects: Entry[]; libraries: Entry[] } {
  const startsLibraries = (entry: Entry): boolean =>
    entry.input.kind === 'flag'
      ? linkerOptionsOf(entry).some((option) => OPENS_REGION.test(option))
      : !['object', 'directory'].includes(entry.input.kind);
  const start = entries.findIndex(startsLibraries);
  const staysInFront = ({ input }: Entry, at: number): boolean => start < 0 || at < start || input.kind === 'object';
  return { objects: entries.filter(staysInFront), libraries: entries.filter((entry, at) => !staysInFront(entry, at)) };
}

/** The user's -L come first, then those that libraries bring, then all the rest. */
export function userDirectoriesFirst(entries: readonly Entry[]): Entry[] {
  const rank = ({ input, parent }: Entry): number => (input.kind !== 'directory' ? 2 : parent ? 1 : 0);
  return entries.toSorted((a, b) => rank(a) - rank(b));
}

/** What a library needs was not asked for whole, even if the library was, so it waits for the region's end. */
export function dependenciesOutsideWholeArchive(entries: readonly Entry[]): Entry[] {
  const placed: Entry[] = [];
  const postponed: Entry[] = [];
  let whole = false;
  for (const entry of entries) {
    (whole && entry.parent ? postponed : placed).push(entry);
    const last = linkerOptionsOf(entry).findLast((option) => /^--?((no-)?whole-archive|pop-state)$/.test(option));
    if (last) whole = /^--?whole/.test(last);
    if (!whole) placed.push(...postponed.splice(0));
  }
  return [...placed, ...postponed];
}
