// Takes apart a command line of `install`, `install-sh` or `cp`.
import { UserError } from '../../errors.ts';
import { type InstallOption, splitOptions } from '../../formats/install-options.ts';
import { asOperand, basename } from '../../paths.ts';
import type { Disk } from '../../system/disk.ts';
import { withExecutableSuffix } from '../../wrappers/read.ts';

export interface InstallRequest {
  /** The program and its options, but for those that name the destination or ask for stripping. */
  readonly command: readonly string[];
  readonly isCp: boolean;
  readonly stripOptions: readonly string[];
  readonly stripProgram: string | undefined;
  /** The command makes a symbolic link to the file, not a copy. */
  readonly links: boolean;
  /** The mode has the set-user-ID or set-group-ID bit. */
  readonly setsId: boolean;
  /** An option such as --backup may concern the old file, so the command must be given the real destination. */
  readonly needsRealDestination: boolean;
  /**
   * The command is no known installer, or runs under an unknown program, so it may do anything with the file's name.
   */
  readonly seesName: boolean;
  /** The command is `install` by itself, and is asked for no more than a copy that we can read and write afterwards. */
  readonly onlyCopies: boolean;
  readonly files: readonly { readonly source: string; readonly destination: string }[];
  /** From -inst-prefix-dir. */
  readonly stagingRoot: string | undefined;
}

/** The command only makes directories, and so has nothing to do with libtool. */
export interface DirectoryRequest {
  readonly command: readonly string[];
  readonly directories: readonly string[];
}

/** Programs whose next word is still part of the command. */
const PREFIX_COMMANDS = /^((ba|da|k|z)?sh|shtool|busybox|env|sudo|doas|fakeroot|\w+=.*|-.*)$/;
const INSTALLERS = /^(g?install|install[-.]sh|g?cp)$/;
/** The options that say only what the new file is to be like, and where. */
const ABOUT_NEW_FILE =
  /^(-[cmogpstDT]|--(mode|owner|group|preserve.*|strip.*|(no-)?target-directory)|-inst-prefix-dir)$/;
const SET_ID_MODE = /^[+=]?0*[2-7][0-7]{3}$|[+=][rwxXt]*s/;
const PLAIN_COPY = /^(-[cp]|-m ?0?[4-7][0-7][0-7])$/;
const ABOUT_NEW_COPY = /^(-[afRr]|--(archive|force|recursive))$/;

export function parseInstall(args: readonly string[], disk: Disk): InstallRequest | DirectoryRequest {
  if (!args.length)
    throw new UserError('no install command', "write it after --mode=install, as in 'install -c libfoo.la /usr/lib'");
  const length = programLength(args, disk);
  const program = args.slice(0, length);
  const name = programNames(program).at(-1)!;
  const isCp = /^g?cp$/.test(name);
  const family = isCp ? 'cp' : INSTALLERS.test(name) ? 'install' : 'other';
  const { options, operands } = splitOptions(args.slice(length), family, (word) =>
    disk.isFile(withExecutableSuffix(word, disk)),
  );
  const named = (...names: string[]): InstallOption[] => options.filter(({ name }) => names.includes(name));
  if (!isCp && named('-d', '--directory').length)
    return { command: [...program, ...options.flatMap(({ words }) => words)], directories: operands.map(asOperand) };

  const targets = named('-t', '--target-directory');
  const target = targets.at(-1)?.value ?? operands.pop();
  if (target === undefined || !operands.length)
    throw new UserError('install needs a file and a destination', 'give both');
  const exactName = named('-T', '--no-target-directory').some(({ value }) => value === undefined);
  const intoDirectory = !exactName && (targets.length > 0 || target.endsWith('/') || disk.isDirectory(target));
  if (!intoDirectory && operands.length > 1)
    throw new UserError(`'${target}' is not a directory`, 'create it first, to install several files');
  if (!intoDirectory && operands[0]!.endsWith('.la') && !target.endsWith('.la'))
    throw new UserError(`'${target}' is not a directory`, `create it first, or end the name in .la`);

  const strip = isCp ? [] : named('-s', '--strip', '--strip-program');
  const staging = named('-inst-prefix-dir');
  const ours = [...targets, ...strip, ...staging];
  return {
    command: [...program, ...options.filter((option) => !ours.includes(option)).flatMap(({ words }) => words)],
    isCp,
    stripOptions: strip.flatMap(({ words }) => words),
    stripProgram: named('--strip-program').at(-1)?.value,
    links: isCp ? named('-s', '--symbolic-link').length > 0 : named('-l').some(({ value }) => /[sar]/.test(value!)),
    setsId: !isCp && SET_ID_MODE.test(named('-m', '--mode').at(-1)?.value ?? ''),
    needsRealDestination: options.some(
      ({ name }) => !ABOUT_NEW_FILE.test(name) && !(isCp && ABOUT_NEW_COPY.test(name)),
    ),
    seesName: family === 'other' || !programNames(program.slice(0, -1)).every((word) => PREFIX_COMMANDS.test(word)),
    onlyCopies:
      length === 1 &&
      /^g?install$/.test(name) &&
      options.every((option) => PLAIN_COPY.test(option.words.join(' ')) || [...targets, ...staging].includes(option)),
    files: operands.map((source) => ({
      source: asOperand(source),
      destination: asOperand(intoDirectory ? `${target.replace(/\/+$/, '')}/${basename(source)}` : target),
    })),
    stagingRoot: staging.at(-1)?.value,
  };
}

function programNames(words: readonly string[]): string[] {
  return words.map((word) => (word.includes('=') ? word : basename(word).replace(/\.exe$/i, '')));
}

/** How many words name the program: an installer, and any prefix command such as sudo before it. */
function programLength(args: readonly string[], disk: Disk): number {
  const names = programNames(args);
  const first = names.findIndex((name) => !PREFIX_COMMANDS.test(name));
  if (first < 0) return args.length;
  // Any other program is a prefix command too, as in `nice -n 5 install`, if an installer follows it.
  const installer = names.findIndex((name, at) => at >= first && at < args.length - 2 && INSTALLERS.test(name));
  if (installer <= first) return first + 1;
  const followsFile = args.some(
    (word, at) => at > first && at < installer && !PREFIX_COMMANDS.test(names[at]!) && disk.isFile(word),
  );
  return (followsFile && disk.isFile(args[installer]!) ? first : installer) + 1;
}
