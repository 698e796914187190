// What a build's comparisons come to: the same, different, or not proved. --run and --inspect both end with this.
import { unique } from '../collections.ts';
import { counted } from '../formats/text.ts';
import { printDifference, type Result, resultOf, type TallyEntry } from '../system/tally.ts';

/** 2 is left to make, whose status --run passes on. */
const STATUSES: Record<Result, number> = { same: 0, different: 1, 'not proved': 3 };

export interface Verdict {
  readonly result: Result;
  readonly status: number;
  /** A line for each difference, and for each harmless one. */
  readonly differences: readonly string[];
  readonly harmless: readonly string[];
  /** Says which result it is, and why. */
  readonly lastLine: string;
}

export function verdictOn(entries: readonly TallyEntry[], moreDoubts: readonly string[] = []): Verdict {
  const links = entries.filter((entry) => entry.kind === 'compared');
  const left = entries.filter(({ kind }) => kind === 'left').length;
  const differences = links.flatMap((link) => link.differences);
  const doubts = unique([
    ...moreDoubts,
    ...(left ? [`${counted(left, 'call')} went to the script`] : []),
    ...(entries.some(({ kind }) => kind === 'missed') ? ['some calls never reached tlibtool'] : []),
    ...(links.length ? [] : ['it compared no link']),
    ...links.flatMap((link) => link.doubts),
  ]);
  const result = resultOf({ differences, doubts });
  const compared = `compared ${counted(links.length, 'link')} with GNU libtool's`;
  const unlike = links.filter((link) => link.differences.length).length;
  const lastLines: Record<Result, string> = {
    same: `the same: ${compared}, and found no difference`,
    different: `different: ${compared}, and found ${counted(differences.length, 'difference')} in ${unlike} of them`,
    'not proved': `not proved: ${doubts.join('; ')}${links.length ? `; ${compared}` : ''}`,
  };
  return {
    result,
    status: STATUSES[result],
    differences: differences.map((difference) => `differs: ${printDifference(difference)}`),
    harmless: links.flatMap(({ harmless }) => harmless.map((text) => `harmless: ${text}`)),
    lastLine: lastLines[result],
  };
}
