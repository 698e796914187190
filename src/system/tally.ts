// The file in which the calls beneath `--run` leave word for its closing lines. TLIBTOOL_TALLY names it. Each call adds
// whole lines with one write, so calls under `make -j` do not mix. A line is a mode's name, or one of these as JSON.
import { orUndefined, succeeds } from '../errors.ts';
import { lines } from '../formats/text.ts';
import { appendToFile } from './changes.ts';
import { environment } from './current.ts';
import { disk } from './disk.ts';

/** One way in which our link and the script's differ. */
export interface Difference {
  readonly file: string;
  readonly difference: string;
  readonly cause: string;
}

export type TallyEntry =
  /** A call that was counted has gone to the package's own script after all. */
  | { readonly kind: 'left'; readonly reason?: string }
  | { readonly kind: 'failed' }
  | { readonly kind: 'warning'; readonly text: string }
  /** A program with a run path into the build tree, and no wrapper that could tell GNU libtool so. */
  | { readonly kind: 'unwrapped' }
  | { readonly kind: 'compared'; readonly harmless: number; readonly differences: readonly Difference[] };

export interface Tally {
  /** The mode of each call. */
  readonly modes: readonly string[];
  readonly entries: readonly TallyEntry[];
}

/** False outside --run, where there is no tally, or if it cannot be written. That must not stop a build. */
export function addToTally(text: string): boolean {
  const path = environment.TLIBTOOL_TALLY;
  return !!path && disk.isFile(path) && succeeds(() => appendToFile(path, text));
}

export function tally(entry: TallyEntry): boolean {
  return addToTally(lines(JSON.stringify(entry)));
}

export function parseTally(text: string): Tally {
  const all = text.split('\n').slice(0, -1);
  return {
    modes: all.filter((line) => !line.startsWith('{')),
    entries: all.flatMap((line) => (line.startsWith('{') && orUndefined(() => JSON.parse(line) as TallyEntry)) || []),
  };
}

export function printDifference({ file, difference, cause }: Difference): string {
  return `${file}: ${difference}; ${cause}`;
}
