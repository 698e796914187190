// The moves that a line needs if it is to link at all.
import { appendAll } from '../../../../collections.ts';
import type { Entry } from '../../inputs/dependencies.ts';

/** Objects go before the libraries that serve them. `libraries` is all from the first library on, but for objects. */
export function objectsBeforeLibraries(entries: readonly Entry[]): { objects: Entry[]; libraries: Entry[] } {
  const startsLibraries = ({ input, position }: Entry): boolean =>
    input.kind === 'flag' ? !!position?.opensRegion : !['object', 'directory'].includes(input.kind);
  const start = entries.findIndex(startsLibraries);
  const staysFirst = ({ input }: Entry, at: number): boolean => start < 0 || at < start || input.kind === 'object';
  return { objects: entries.filter(staysFirst), libraries: entries.filter((entry, at) => !staysFirst(entry, at)) };
}

/** The user's -L come first, then those that libraries bring, then all the rest. */
export function userDirectoriesFirst(entries: readonly Entry[]): Entry[] {
  const rank = ({ input, parent }: Entry): number => (input.kind !== 'directory' ? 2 : parent ? 1 : 0);
  return entries.toSorted((a, b) => rank(a) - rank(b));
}

/** A library inside --whole-archive is taken whole, but its dependencies must not be. They move to the region's end. */
export function dependenciesOutsideWholeArchive(entries: readonly Entry[]): Entry[] {
  const placed: Entry[] = [];
  const postponed: Entry[] = [];
  for (const entry of entries) {
    const whole = entry.position?.region.wholeArchive;
    (whole && entry.parent ? postponed : placed).push(entry);
    if (!whole) appendAll(placed, postponed.splice(0));
  }
  return [...placed, ...postponed];
}
