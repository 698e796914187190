// Expands each .la, where it stands, into itself and what it depends on.
import { basename } from 'node:path';
import { UserError } from '../../errors.ts';
import type { Input, Inputs } from './inputs.ts';
import type { Library } from './library.ts';

export interface Entry {
  readonly input: Input;
  /** The library that asked for this one. Undefined if the user did. */
  readonly parent?: LibraryEntry | undefined;
  /** It stands between -Bstatic and -Bdynamic. */
  readonly staticOnly?: boolean | undefined;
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

export interface Policy {
  readonly follows: (entry: LibraryEntry) => boolean;
  /** Repeat what a library asks for even if it comes later anyway. */
  readonly keepsRepeats?: boolean;
}

/**
 * What the user wrote all stays. Of anything that libraries ask for more than once, the last mention stays, which keeps
 * each library ahead of those it needs. Repeats within one list, and cycles, are kept too: static archives need them.
 */
export function expand(roots: readonly Entry[], inputs: Inputs, policy: Policy): Entry[] {
  const reversed: Entry[] = [];
  const seen = new Set<Input>();
  const expanded = new Set<Input>();
  const underway = new Set<Input>();

  const visit = (entry: Entry): void => {
    const { input } = entry;
    seen.add(input);
    if (isLibrary(entry) && !expanded.has(input) && policy.follows(entry)) {
      if (underway.size >= DEPTH_LIMIT) {
        throw new UserError(
          `'${entry.input.library.file}' is more than ${DEPTH_LIMIT} libraries deep`,
          'shorten the chain of dependencies',
        );
      }
      expanded.add(input);
      underway.add(input);
      const dependencies = inputs.dependenciesOf(entry.input.library);
      const firstSeenHere = new Set<Input>();
      for (let at = dependencies.length - 1; at >= 0; at--) {
        const dependency = dependencies[at]!;
        if (!seen.has(dependency)) firstSeenHere.add(dependency);
        else if (dependency === reversed.at(-1)?.input || dependency === input) continue;
        else if (!firstSeenHere.has(dependency) && !underway.has(dependency) && !policy.keepsRepeats) continue;
        visit({ input: dependency, parent: entry, staticOnly: entry.staticOnly });
      }
      underway.delete(input);
    }
    reversed.push(entry);
  };

  roots.toReversed().forEach(visit);
  return reversed.reverse();
}
