import { suggest, UserError } from '../errors.ts';
import { type Options, warningLevel } from '../options/table.ts';

export interface LibtoolizeOptions {
  readonly flags: ReadonlySet<LibtoolizeFlag>;
  readonly warnings: Options['warnings'];
  readonly ltdlDirectory: string | undefined;
  /** `recursive`, `nonrecursive` or `subproject`, if an option says. */
  readonly ltdlForm: string | undefined;
  /** What LIBTOOLIZE_OPTIONS had that means nothing here. */
  readonly unknown: readonly string[];
}

/** Each option, its short form, and what --help says of it. */
export const LIBTOOLIZE_OPTIONS = {
  '--copy': ['-c', 'copy files rather than link to them'],
  '--force': ['-f', 'replace files that are already there'],
  '--install': ['-i', 'add config.guess, config.sub and install-sh too'],
  '--dry-run': ['-n', 'show what would be done, and do nothing'],
  '--quiet': ['-q', 'print only warnings and errors'],
  '--verbose': ['-v', 'print each step'],
  '--debug': ['', 'print each step with its reason'],
  '--no-warn': ['', 'print no warnings'],
  '--ltdl': ['', 'set up the directory of a bundled libltdl'],
  '--print-bin-dir': ['', "print a directory that has our commands under GNU's names, for PATH"],
  '--print-ac-dir': ['', 'print the directory of the macros, for ACLOCAL_PATH'],
  '--version': ['', 'print the version'],
  '--help': ['-h', 'print this help'],
} as const;

export type LibtoolizeFlag = keyof typeof LIBTOOLIZE_OPTIONS;

const FLAGS = Object.keys(LIBTOOLIZE_OPTIONS) as LibtoolizeFlag[];
const ALIASES: Record<string, LibtoolizeFlag> = {
  '--automake': '--quiet',
  '--silent': '--quiet',
  '--dryrun': '--dry-run',
  '--no-warnings': '--no-warn',
  '--nonrecursive': '--ltdl',
  '--recursive': '--ltdl',
  '--subproject': '--ltdl',
};
const FROM_ENVIRONMENT: readonly string[] = ['--debug', '--no-warn', '--quiet', '--verbose'];

export function parseLibtoolizeOptions(args: readonly string[], fromEnvironment: string): LibtoolizeOptions {
  const preset = fromEnvironment.split(/[\s,:]+/).filter(Boolean);
  const spelledOut = args.flatMap((word, at) =>
    word === '-W' ? [] : args[at - 1] === '-W' ? `--warnings=${word}` : word.replace(/^-W/, '--warnings='),
  );
  const words = spelledOut.flatMap((word) =>
    /^-[a-z]{2,}$/.test(word)
      ? [...word.slice(1)].map((letter) => `-${letter}`)
      : word.startsWith('--ltdl=')
        ? ['--ltdl', word.slice(7)]
        : [word],
  );
  const flags = new Set<LibtoolizeFlag>();
  let ltdlDirectory: string | undefined;
  [...preset.filter((word) => FROM_ENVIRONMENT.includes(word)), ...words].forEach((word, at, all) => {
    const spellings = word.startsWith('-') ? [word, ALIASES[word]] : [];
    const flag = FLAGS.find((name) => spellings.includes(name) || spellings.includes(LIBTOOLIZE_OPTIONS[name][0]));
    if (flag) flags.add(flag);
    else if (all[at - 1] === '--ltdl' && !word.startsWith('-')) ltdlDirectory = word;
    else if (!word.startsWith('--warnings='))
      throw new UserError(`unknown option '${word}'`, suggest(word, FLAGS, '--help lists the options'));
  });
  const ltdlForm = words.findLast((word) => ALIASES[word] === '--ltdl')?.slice(2);
  const levels = words.flatMap((word) => /^--warnings=(.*)/s.exec(word)?.slice(1) ?? []);
  // GNU's tool also takes the name of a kind of warning. Ours are few, and all are shown.
  const warnings =
    levels
      .map((word) => (['environment', 'file'].includes(word) ? 'all' : warningLevel(word, "'--warnings'")))
      .at(-1) ?? 'all';
  return {
    flags,
    warnings,
    ltdlDirectory,
    ltdlForm,
    unknown: preset.filter((word) => !FROM_ENVIRONMENT.includes(word)),
  };
}
