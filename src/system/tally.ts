// The files in which calls leave word: the tally, which --run reads for its closing lines and TLIBTOOL_TALLY names, and the
// user's report. Each call adds whole lines with one write, so calls under `make -j` do not mix. A line is one of the
// entries below as JSON. The tally also has the name of each call's mode.
import { FirmError, orUndefined, succeeds } from '../errors.ts';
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

export type Result = 'same' | 'different' | 'not proved';

export interface Compared {
  readonly kind: 'compared';
  /** The link's output. */
  readonly file: string;
  readonly result: Result;
  readonly differences: readonly Difference[];
  readonly harmless: readonly string[];
  /** Why the link proves less than it should. */
  readonly doubts: readonly string[];
}

export type TallyEntry =
  | Compared
  /** A call that was counted has gone to the package's own script after all. */
  | { readonly kind: 'left'; readonly reason?: string; readonly mode?: string | undefined; readonly directory?: string }
  | { readonly kind: 'warning'; readonly text: string }
  /** --run found files that GNU libtool made in calls which did not reach us. */
  | { readonly kind: 'missed'; readonly directories: readonly string[] }
  | { readonly kind: 'failed' }
  /** A program with a run path into the build tree, and no wrapper that could tell GNU libtool so. */
  | { readonly kind: 'unwrapped' };

export const REPORTED: readonly TallyEntry['kind'][] = ['compared', 'left', 'warning', 'missed'];

let report: string | undefined;

export function reportTo(path: string | undefined): void {
  report = path;
}

/** A report that lacked a line could pass for proof, so this is an error where the tally's failure is none. */
export function addToReport(text: string): void {
  if (report && !succeeds(() => appendToFile(report!, text)))
    throw new FirmError(`cannot add to the report '${report}'`, 'name a file that the whole build can write');
}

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

/** False if no closing lines will show the entry. */
export function tally(entry: TallyEntry): boolean {
  if (REPORTED.includes(entry.kind)) addToReport(lines(JSON.stringify(entry)));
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

export function resultOf({ differences, doubts }: Pick<Compared, 'differences' | 'doubts'>): Result {
  return differences.length ? 'different' : doubts.length ? 'not proved' : 'same';
}
