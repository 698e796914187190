// The options of GNU's and the BSDs' `install`, of `install-sh` and of `cp`. They disagree about several letters.
import { UserError } from '../errors.ts';

export interface InstallOption {
  /** The long name in full, or the letter with its dash. */
  readonly name: string;
  readonly value: string | undefined;
  readonly words: readonly string[];
}

/** The letters that always, and never, take a value. For any other, such as -S, -D or -T, the next word decides. */
const LETTERS = {
  install: { valued: 'mogtBfhlMNa', plain: 'bcCdpsvUrZF' },
  cp: { valued: 'St', plain: 'abcdfHilLnPpRrsTuvxXZ' },
  other: { valued: 'mogt', plain: 'bcCdpsv' },
};
const LONG_VALUED = '--mode --owner --group --suffix --target-directory --strip-program --sparse --no-preserve'.split(
  ' ',
);
const LONG_PLAIN = [
  ...'--strip --directory --no-target-directory --backup --compare --preserve-timestamps --preserve --verbose'.split(
    ' ',
  ),
  ...'--force --archive --recursive --symbolic-link --link --update --no-clobber --interactive --context'.split(' '),
];

/** `isFile` tells a file to install from an option's value, where the installers disagree about the option. */
export function splitOptions(
  args: readonly string[],
  family: keyof typeof LETTERS,
  isFile: (word: string) => boolean,
): { options: InstallOption[]; operands: string[] } {
  const { valued, plain } = LETTERS[family];
  const options: InstallOption[] = [];
  const operands: string[] = [];
  const rest = args.toReversed();
  const withValue = (name: string, attached = ''): InstallOption => {
    const value = attached || rest.pop();
    if (value === undefined) throw new UserError(`'${name}' needs a value`, 'give it as the next argument');
    return { name, value, words: [name, value] };
  };
  /** The next word is an option's value if it is no file to install, and a file and a destination still follow. */
  const nextIsValue = (): boolean => {
    const next = rest.at(-1) ?? '-';
    const namesTarget = options.some(({ name }) => /^(-t|--target-directory)$/.test(name));
    return !next.startsWith('-') && !isFile(next) && !/\.l[ao]$/.test(next) && rest.length > (namesTarget ? 1 : 2);
  };

  while (rest.length) {
    const word = rest.pop()!;
    const [letter = '', attached] = [word[1], word.slice(2)];
    if (word === '--') for (const operand of rest.splice(0).reverse()) operands.push(operand);
    else if (!/^-./.test(word)) operands.push(word);
    else if (word === '-inst-prefix-dir') options.push(withValue(word));
    else if (letter === '-') {
      const [, spelled, value] = /^([^=]*)(?:=(.*))?/s.exec(word)!;
      const name = longName(spelled!);
      const takesNext =
        value === undefined && (LONG_VALUED.includes(name) || (!LONG_PLAIN.includes(name) && nextIsValue()));
      options.push(takesNext ? withValue(name) : { name, value, words: [word] });
    } else if (
      valued.includes(letter) ||
      (!plain.includes(letter) && (attached ? !/^[a-zA-Z]+\d*$/.test(attached) : nextIsValue()))
    )
      options.push(withValue(`-${letter}`, attached));
    else {
      options.push({ name: `-${letter}`, value: undefined, words: [`-${letter}`] });
      if (attached) rest.push(`-${attached}`);
    }
  }
  return { options, operands };
}

/** GNU's tools take any start of a long name that fits only one. */
function longName(spelled: string): string {
  const fitting = [...LONG_VALUED, ...LONG_PLAIN].filter((name) => name.startsWith(spelled));
  return fitting.length === 1 ? fitting[0]! : spelled;
}
