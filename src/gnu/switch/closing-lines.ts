// What --run says at its end, to people and as JSON.
import { groupBy } from '../../collections.ts';
import { quoteAll } from '../../formats/shell.ts';
import { counted } from '../../formats/text.ts';
import type { Difference, TallyEntry } from '../../system/tally.ts';
import { describeEnd } from '../../system/tools.ts';
import type { Switched } from './run.ts';

const MOST_PLACES_SHOWN = 5;

/** This is also what --json prints. */
export interface Summary {
  /** How the command went wrong, as in "exited with status 2". */
  readonly failure: string | null;
  readonly served: number;
  readonly leftToGnu: number;
  readonly failedCalls: number;
  /** Where GNU libtool has made files in calls that did not reach us. */
  readonly missed: readonly string[];
  readonly searchedWholeTree: boolean;
  readonly unwrapped: number;
  readonly warnings: readonly { readonly text: string; readonly count: number }[];
  readonly compared: number;
  readonly harmless: number;
  readonly differences: readonly Difference[];
}

export function summarise({ ending, modes, entries, gnuFiles }: Switched): Summary {
  const count = (kind: TallyEntry['kind']): number => entries.filter((entry) => entry.kind === kind).length;
  const comparisons = entries.filter((entry) => entry.kind === 'compared');
  // A call that we left to the script has made one of those files.
  const unseen = Math.max(0, gnuFiles.count - count('left'));
  return {
    failure: describeEnd(ending) ?? null,
    served: modes.length - count('left'),
    leftToGnu: count('left') + unseen,
    failedCalls: count('failed'),
    missed: unseen ? gnuFiles.directories : [],
    searchedWholeTree: gnuFiles.isComplete,
    unwrapped: modes.includes('install') ? 0 : count('unwrapped'),
    warnings: countedWarnings(entries),
    compared: comparisons.length,
    harmless: comparisons.reduce((sum, { harmless }) => sum + harmless.length, 0),
    differences: comparisons.flatMap(({ differences }) => differences),
  };
}

function countedWarnings(entries: readonly TallyEntry[]): Summary['warnings'] {
  const texts = entries.flatMap((entry) => (entry.kind === 'warning' ? entry.text : []));
  return [...groupBy(texts, (text) => text)].map(([text, { length }]) => ({ text, count: length }));
}

/** Why calls were left to the script, each reason once. */
export function reasonsForLeaving(entries: readonly TallyEntry[]): string[] {
  const left = entries.filter((entry) => entry.kind === 'left');
  return [...groupBy(left, ({ reason }) => reason ?? '')].map(
    ([reason, calls]) => `left ${counted(calls.length, 'call')} to GNU libtool${reason && `, since ${reason}`}`,
  );
}

/** The warnings of the calls, each once. They have scrolled away by now. */
export function repeatedWarnings(entries: readonly TallyEntry[]): string[] {
  return countedWarnings(entries).map(
    ({ text, count }) => `warned ${count === 1 ? 'once' : `${count} times`}: ${text}`,
  );
}

/** What the user has to act on, and so sees even with --quiet. */
export function ownWarnings({ missed, unwrapped }: Summary): string[] {
  const more = missed.length > MOST_PLACES_SHOWN ? ` and ${missed.length - MOST_PLACES_SHOWN} more` : '';
  const places = quoteAll(missed.slice(0, MOST_PLACES_SHOWN)) + more;
  const keepsRunPath = `GNU libtool would install ${counted(unwrapped, 'program')} with a run path into the build tree, since there is no wrapper`;
  return [
    ...(missed.length ? [`GNU libtool made files in ${places}; run 'tlibtool --adopt' there`] : []),
    ...(unwrapped ? [`${keepsRunPath}; install with 'tlibtool --run make install'`] : []),
  ];
}

export function printServed(summary: Summary): string {
  const { failure, served, leftToGnu, failedCalls, searchedWholeTree, differences } = summary;
  const left = leftToGnu ? `, and left ${searchedWholeTree ? '' : 'at least '}${leftToGnu} to GNU libtool` : '';
  const calls = `served ${served ? counted(served, 'call') : 'no call'}${left}`;
  if (failure) return `the command failed: it ${failure}; ${calls}`;
  if (failedCalls) return `${calls}; ${counted(failedCalls, 'call')} failed, though the command did not`;
  if (leftToGnu || differences.length) return calls;
  if (!served) return `${calls}: nothing was built with libtool, or not by a script that can be switched`;
  const caveat = searchedWholeTree ? '' : '; only part of this large tree was searched for calls that passed us by';
  return `served the build, in ${counted(served, 'call')}${caveat}`;
}
