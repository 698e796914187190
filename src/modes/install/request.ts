// Takes apart a command line of `install`, `install-sh` or `cp`.
import { basename } from 'node:path';
import { UserError } from '../../errors.ts';
import { asOperand } from '../../paths.ts';
import type { Disk } from '../../system/disk.ts';

export interface InstallRequest {
  /** The program and its options, but for those that name the destination or ask for stripping. */
  readonly command: readonly string[];
  readonly isCp: boolean;
  readonly stripOptions: readonly string[];
  /** The options say what to do with a file that is already there, so the command has to see that file. */
  readonly mindsOldFile: boolean;
  readonly files: readonly { readonly source: string; readonly destination: string }[];
  /** From -inst-prefix-dir. */
  readonly stagingRoot: string | undefined;
}

/** Programs whose next word is still part of the command. */
const LAUNCHERS = /^((ba|da|k|z)?sh|shtool|busybox|env|sudo|doas|fakeroot|\w+=.*)$/;
const INSTALLERS = /^(g?install|install[-.]sh|g?cp)$/;
const LONG_WITH_VALUE = ['--mode', '--owner', '--group', '--suffix', '--target-directory', '--strip-program'];

interface Option {
  readonly name: string;
  readonly value: string | undefined;
  readonly words: readonly string[];
}

/** Gives undefined when the command only makes directories, and so has nothing to do with libtool. */
export function parseInstall(args: readonly string[], disk: Disk): InstallRequest | undefined {
  if (!args.length)
    throw new UserError('no install command', "write it after --mode=install, as in 'install -c libfoo.la /usr/lib'");
  const length = programLength(args);
  const program = args.slice(0, length);
  const isCp = /^g?cp$/.test(basename(program.at(-1)!));
  const { options, operands } = splitOptions(args.slice(length), isCp ? 'St' : 'mogStf');
  const named = (...names: string[]): Option[] => options.filter(({ name }) => names.includes(name));
  if (!isCp && named('-d', '--directory').length) return undefined;

  const targets = named('-t', '--target-directory');
  const target = targets.at(-1)?.value ?? operands.pop();
  if (target === undefined || !operands.length)
    throw new UserError('install needs a file and a destination', 'give both');
  const exactName = named('-T', '--no-target-directory').length > 0;
  const intoDirectory = !exactName && (targets.length > 0 || target.endsWith('/') || disk.isDirectory(target));
  if (!intoDirectory && operands.length > 1)
    throw new UserError(`'${target}' is not a directory`, 'create it first, to install several files');

  const strip = isCp ? [] : named('-s', '--strip', '--strip-program');
  const staging = named('-inst-prefix-dir');
  const ours = [...targets, ...strip, ...staging];
  return {
    command: [...program, ...options.filter((option) => !ours.includes(option)).flatMap(({ words }) => words)],
    isCp,
    stripOptions: strip.flatMap(({ words }) => words),
    mindsOldFile: named('-b', '--backup', '-C', '--compare', '-i', '-n', '-u', '--update', '-S', '--suffix').length > 0,
    files: operands.map((source) => ({
      source: asOperand(source),
      destination: asOperand(intoDirectory ? `${target.replace(/\/+$/, '')}/${basename(source)}` : target),
    })),
    stagingRoot: staging.at(-1)?.value,
  };
}

/** How many words name the program: an installer, and whatever launches it. */
function programLength(args: readonly string[]): number {
  const names = args.map((word) => (word.includes('=') ? word : basename(word)));
  const first = names.findIndex((name) => !LAUNCHERS.test(name));
  if (first < 0) return args.length;
  // Any other program is a launcher too, if an installer follows it.
  const launches = !INSTALLERS.test(names[first]!) && INSTALLERS.test(names[first + 1] ?? '');
  return launches && args.length > first + 3 ? first + 2 : first + 1;
}

function splitOptions(args: readonly string[], shortWithValue: string): { options: Option[]; operands: string[] } {
  const options: Option[] = [];
  const operands: string[] = [];
  for (const rest = args.toReversed(); rest.length;) {
    const word = rest.pop()!;
    const withValue = (name: string, attached: string): Option => {
      const value = attached || rest.pop();
      if (value === undefined) throw new UserError(`'${name}' needs a value`, 'give it as the next argument');
      return { name, value, words: [name, value] };
    };
    if (word === '--') operands.push(...rest.splice(0).reverse());
    else if (!/^-./.test(word)) operands.push(word);
    else if (word === '-inst-prefix-dir' || LONG_WITH_VALUE.includes(word)) options.push(withValue(word, ''));
    else if (word.startsWith('--'))
      options.push({ name: word.replace(/=.*/s, ''), value: /=(.*)/s.exec(word)?.[1], words: [word] });
    else if (shortWithValue.includes(word[1]!)) options.push(withValue(word.slice(0, 2), word.slice(2)));
    else {
      options.push({ name: word.slice(0, 2), value: undefined, words: [word.slice(0, 2)] });
      if (word.length > 2) rest.push(`-${word.slice(2)}`);
    }
  }
  return { options, operands };
}
