// Flags that are most likely a slip for one of link mode's own, and flags that cannot have the effect that was meant.
import type { LinkerState } from '../../../driver/linker-state.ts';
import { LINK_SWITCHES, LINK_VALUED } from '../../../driver/tables/link-mode.ts';
import { editDistance } from '../../../errors.ts';
import { quoteAll } from '../../../formats/shell.ts';
import { type Context, warn } from '../../../plan/context.ts';
import type { Target } from './target.ts';
import type { Argument } from './words.ts';

/** Among shorter names, one wrong letter makes another real option. */
const FEWEST_LETTERS = 5;

function lettersOf(option: string): string {
  return option.replace(/[-_]/g, '');
}

/** The flag that differs only in its dashes, or else in one letter, or in the order of its letters. */
function flagMeantBy(option: string): string | undefined {
  const typed = lettersOf(option);
  // With another first letter it is one of the compiler's, as -Bstatic and -Irelease are.
  const flags = [...LINK_SWITCHES, ...LINK_VALUED].filter((flag) => flag[1] === typed[0]);
  const sorted = (letters: string): string => [...letters].sort().join('');
  const isNear = (letters: string): boolean =>
    letters.length >= FEWEST_LETTERS &&
    Math.abs(letters.length - typed.length) <= 1 &&
    (editDistance(letters, typed) === 1 || sorted(letters) === sorted(typed));
  return (
    flags.find((flag) => typed.length > 2 && lettersOf(flag) === typed) ?? flags.find((flag) => isNear(lettersOf(flag)))
  );
}

/** The remedy for a flag of link mode's that is misspelt, as in `-version_info 1` or `--version-info=1`. */
export function rightSpelling([option, ...values]: readonly string[]): string | undefined {
  const [, name, value] = /^(-[\w-]+)(?:=(.*))?$/s.exec(option!) ?? [];
  const flag = name && flagMeantBy(name);
  if (!flag || flag === option) return undefined;
  const valued = LINK_VALUED.some((known) => known === flag);
  return `write ${quoteAll([flag, ...(value === undefined ? (valued && !values.length ? ['VALUE'] : values) : [value])])}`;
}

/** One that the compiler may take for an option of its own, as gcc takes any `-e...` for an entry point. */
export function warnOfMisspeltFlags(list: readonly Argument[], context: Context): void {
  const { dialect } = context;
  for (const argument of list) {
    if (argument.kind !== 'flag' || argument.forced) continue;
    const option = argument.words[0]!;
    const { stray, guess } = dialect.traitsOf(option);
    const remedy = (stray || guess || /^-e|=/.test(option) || dialect.lacks(option)) && rightSpelling(argument.words);
    if (remedy) warn(context, `'${option}' goes to the compiler; for the flag of libtool, ${remedy}`);
  }
}

/** The .la and the library's links all go by our soname, so ours comes last on the line, and wins. */
export function warnOfOwnSoname({ options }: LinkerState, target: Target, context: Context): void {
  if (target.kind !== 'library' || !target.shared) return;
  const own = options.findLast(({ name }) => name === '-soname' || name === '-h')?.values[0];
  const { soname } = target.names;
  if (own && own !== soname && context.config.written.get('shared_flag_spec')?.text.includes('$soname'))
    warn(
      context,
      `'-soname ${own}' has no effect, and the soname is ${soname}; choose it with -version-info, -release or -avoid-version`,
    );
}
