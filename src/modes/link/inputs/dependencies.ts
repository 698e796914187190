// Expands each .la, where it stands, into itself and what it depends on.
import type { Position } from '../../../driver/linker-state.ts';
import { UserError } from '../../../errors.ts';
import { basename } from '../../../paths.ts';
import type { Library } from './library.ts';

export type Input =
  | { readonly kind: 'flag'; readonly words: readonly string[] }
  /** The object to use in a shared library, and in a static one. */
  | { readonly kind: 'object'; readonly pic: string; readonly nonPic: string; readonly isFromLo: boolean }
  | { readonly kind: 'library'; readonly library: Library }
  /** An archive or shared library that libtool did not make. */
  | { readonly kind: 'binary'; readonly path: string }
  | { readonly kind: 'named'; readonly name: string }
  | { readonly kind: 'directory'; readonly path: string }
  | { readonly kind: 'run-path'; readonly path: string };

export interface Entry {
  readonly input: Input;
  /** The library that asked for this one. Undefined if the user did. */
  readonly parent?: LibraryEntry | undefined;
  /** Where the user wrote this input, or the library that asked for it. Undefined for a preloaded module. */
  readonly position?: Position | undefined;
}

export interface LibraryEntry extends Entry {
  readonly input: Extract<Input, { kind: 'library' }>;
}

const DEPTH_LIMIT = 1000;

export function isLibrary(entry: Entry): entry is LibraryEntry {
  return entry.input.kind === 'library';
}

export function librariesOf(entries: readonly Entry[]): Library[] {
  return entries.filter(isLibrary).map(({ input }) => input.library);
}

/** Says how an entry came to be in the link. */
export function provenance({ parent }: Entry): string {
  const chain: string[] = [];
  for (let link = parent; link; link = link.parent) chain.push(basename(link.input.library.file));
  return chain.length ? `needed by ${chain.join(', which is needed by ')}` : 'named on the command line';
}

/** A `.la` lists what its own libraries asked for too. This puts an entry under the deepest library that lists it. */
export function underFirstAsker(entry: Entry, graph: DependencyGraph): Entry {
  const passed = new Set<Input>([entry.input]);
  for (let asker = entry.parent; asker;) {
    passed.add(asker.input);
    const parent: LibraryEntry = asker;
    const deeper = graph
      .dependenciesOf(parent.input.library)
      .map((input): Entry => ({ input, parent }))
      .filter(isLibrary)
      .find(({ input }) => !passed.has(input) && graph.dependenciesOf(input.library).includes(entry.input));
    if (!deeper) return { ...entry, parent };
    asker = deeper;
  }
  return entry;
}

export interface DependencyGraph {
  /** What the library's `dependency_libs` names. Equal inputs are one object. */
  dependenciesOf(library: Library): readonly Input[];
}

/** A library asks for something that already comes later on the line. */
export interface Repeat {
  /** The later mention is in the `dependency_libs` of the same library. */
  readonly inSameList: boolean;
  /** The repeated input is a library that, in the end, needs the one that asks for it. */
  readonly closesCycle: boolean;
}

export type RepeatPolicy = (repeat: Repeat) => boolean;

/** Keeps only the last mention of a library, but for repeats within one list and cycles, which archives need. */
export const keepDeliberateRepeats: RepeatPolicy = ({ inSameList, closesCycle }) => inSameList || closesCycle;

/** --preserve-dup-deps. */
export const keepAllRepeats: RepeatPolicy = () => true;

export interface Expansion {
  readonly follows?: (entry: LibraryEntry) => boolean;
  readonly repeats?: RepeatPolicy;
}

/** All that the user wrote stays. The list is walked from the end, so that each mention knows what comes after it. */
export function expand(
  roots: readonly Entry[],
  graph: DependencyGraph,
  { follows = (): boolean => true, repeats = keepDeliberateRepeats }: Expansion = {},
): Entry[] {
  const reversed: Entry[] = [];
  const seen = new Set<Input>();
  const expanded = new Set<Input>();
  const underway = new Set<Input>();

  const visitDependencies = (parent: LibraryEntry): void => {
    const firstSeenHere = new Set<Input>();
    for (const input of graph.dependenciesOf(parent.input.library).toReversed()) {
      const adjacent = input === reversed.at(-1)?.input || input === parent.input;
      if (!seen.has(input)) firstSeenHere.add(input);
      else if (adjacent || !repeats({ inSameList: firstSeenHere.has(input), closesCycle: underway.has(input) }))
        continue;
      visit({ input, parent, position: parent.position });
    }
  };

  const visit = (entry: Entry): void => {
    const { input } = entry;
    seen.add(input);
    if (isLibrary(entry) && !expanded.has(input) && follows(entry)) {
      if (underway.size >= DEPTH_LIMIT) {
        throw new UserError(
          `'${entry.input.library.file}' is more than ${DEPTH_LIMIT} libraries deep`,
          'shorten the chain of dependencies',
        );
      }
      expanded.add(input);
      underway.add(input);
      visitDependencies(entry);
      underway.delete(input);
    }
    reversed.push(entry);
  };

  roots.toReversed().forEach(visit);
  return reversed.reverse();
}
