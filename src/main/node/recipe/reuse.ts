// The record of a program's last link (see src/reuse/), as a recipe that share/recipes/reuse.sh runs with no Node.
import { quote, singleQuote } from '../../../formats/shell.ts';
import type { LinkRecord } from '../../../reuse/index.ts';
import { NOTHING_HAS_CHANGED, OTHER_COMMAND } from '../../../reuse/verdicts.ts';
import { launch } from '../../../system/node/launch.ts';
import { printGuards } from './print-guards.ts';
import { isPrintable, type LogStyle, printPlan, printRecipe } from './print.ts';

/** Undefined if sh could not check it or carry it out. */
export function reuseRecipe({ conditions, steps }: LinkRecord, cache: string, logStyle: LogStyle): string | undefined {
  const guards = isPrintable(steps) && printGuards(conditions, cache);
  if (!guards) return undefined;
  const verdict = (text: string): string => `tlt_verdict=${quote(text)}`;
  const sameCall = [verdict(OTHER_COMMAND), `[ "$tlt_link_call" = ${singleQuote(launch.linkCall)} ] || return`];
  return printRecipe([...sameCall, ...guards], logStyle, [
    `[ -z "$tlt_explains" ] || { ${verdict(NOTHING_HAS_CHANGED)}; return; }`,
    verdict('one of its files cannot be replaced'),
    ...printPlan(steps, { ...logStyle, lists: {} }),
  ]);
}
