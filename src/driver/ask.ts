// Asks the driver about the options of a link that the table cannot vouch for.
import type { Reply } from '../system/tools.ts';
import type { Driver } from './command.ts';
import type { Dialect } from './dialect.ts';
import type { Interview } from './interview.ts';
import { LINK_ROWS } from './tables/link-mode.ts';
import type { OptionRow } from './tables/traits.ts';
import { isInput, optionsIn } from './tokens.ts';

const MOST_VALUES = 3;
const REFUSAL = /unrecognized (command[- ]line )?option|unknown argument|unsupported option/;

interface Question {
  readonly option: string;
  /** Whether we need to know how many values the option takes. */
  readonly counted: boolean;
}

/** The dialect of a link, with a row for each answer. */
export async function learnDialect(
  driver: Driver,
  known: Dialect,
  compiler: () => Promise<Interview>,
): Promise<Dialect> {
  const questions = questionsFor(driver.args, known.with(LINK_ROWS));
  if (!questions.length) return known;
  const rows = await askDriver(await compiler(), questions);
  // With no answer, a long option is most likely the linker's, since the table has those of the drivers.
  const long = questions.map(({ option }) => option).filter((option) => option.startsWith('--'));
  return known.with(rows ?? [[long.join(' '), { stray: true }]]);
}

/** A program's link gets every word, so there the only risk is to separate an option from its value. */
function questionsFor(args: readonly string[], dialect: Dialect): Question[] {
  const output = args[args.lastIndexOf('-o') + 1] ?? '';
  const dropsWords = isInput(output);
  return optionsIn(args, dialect).flatMap(({ words: [option, value], traits }) => {
    const counted = traits.values === undefined && (dialect.lacks(option) || value !== undefined);
    const doubted = traits.guess && (counted || (dropsWords && !traits.machine));
    return doubted && !/[\s*]/.test(option) ? [{ option, counted }] : [];
  });
}

function refusedIn({ errorOutput }: Reply): Set<string | undefined> {
  const refusals = errorOutput.split('\n').filter((line) => REFUSAL.test(line));
  return new Set(refusals.map((line) => /'([^']+)'/.exec(line)?.[1]));
}

/**
 * Puts bogus options after each option in question. The driver complains of those that it does not take as values,
 * which gives the count. Gives null if it does not complain as gcc and clang do.
 */
async function askDriver(compiler: Interview, questions: readonly Question[]): Promise<OptionRow[] | null> {
  const sentinels = (at: number): string[] => Array.from({ length: MOST_VALUES }, (_, place) => `-jq${at}x${place}`);
  const control = '-jq';
  const words = questions.flatMap(({ option, counted }, at) => [option, ...(counted ? sentinels(at) : [])]);
  const refused = refusedIn(await compiler.ask(['-###', control, ...words], (reply) => refusedIn(reply).has(control)));
  if (!refused.has(control)) return null;
  return questions.flatMap(({ option, counted }, at): OptionRow[] => {
    if (refused.has(option)) return [[option, { stray: true }]];
    return counted
      ? [[option, { values: sentinels(at).filter((word) => !refused.has(word)).length, takesInput: true }]]
      : [];
  });
}
