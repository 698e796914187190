// The global options, and the mode. What follows them is the mode's own.
import { suggest, UserError } from '../errors.ts';

export const MODES = ['compile', 'link', 'install', 'execute', 'finish', 'uninstall', 'clean'] as const;
/** `relink` is what install mode runs, ours or GNU libtool's. */
export type Mode = (typeof MODES)[number] | 'relink';

/** Options that do something else in place of a mode, and take the remaining arguments for it. */
export const COMMANDS = [
  '-h',
  '--help',
  '--help-all',
  '--version',
  '--config',
  '--features',
  '--print-makefile',
  '--inspect',
  '--next-version',
  '--adopt',
  '--unadopt',
  '--libtoolize',
  '--configure',
  '--write-script',
  '--run',
  '--print-env',
  '--self-test',
] as const;
export type Command = (typeof COMMANDS)[number];

export interface Options {
  mode?: Mode;
  command?: Command;
  tags: string[];
  script?: string;
  reorderCache?: string;
  dlopen: string[];
  dryRun: boolean;
  explain: boolean;
  debug: boolean;
  quiet: boolean;
  verbose: boolean;
  warnings: boolean;
  fatalWarnings?: boolean;
  finish: boolean;
  preserveDuplicates: boolean;
  compileOnce: boolean;
  noWrappers: boolean;
  reuseLinks?: boolean;
  omitLaFiles?: boolean;
  json: boolean;
  dot: boolean;
  changed: boolean;
  /** The words that were taken as options or as the mode. */
  taken: readonly string[];
  rest: readonly string[];
}

export const SWITCHES: Record<string, Partial<Options>> = {
  '-n': { dryRun: true },
  '--dry-run': { dryRun: true },
  '--explain': { explain: true },
  '--debug': { debug: true },
  '--quiet': { quiet: true, verbose: false },
  '--silent': { quiet: true, verbose: false },
  '--no-quiet': { quiet: false },
  '--no-silent': { quiet: false },
  '-v': { verbose: true, quiet: false },
  '--verbose': { verbose: true, quiet: false },
  '--no-verbose': { verbose: false },
  '--no-warnings': { warnings: false, fatalWarnings: false },
  '--finish': { mode: 'finish' },
  '--no-finish': { finish: false },
  '--preserve-dup-deps': { preserveDuplicates: true },
  '--compile-once': { compileOnce: true },
  '--no-wrappers': { noWrappers: true },
  '--reuse-links': { reuseLinks: true },
  '--omit-la-files': { omitLaFiles: true },
  '--json': { json: true },
  '--dot': { dot: true },
  '--changed': { changed: true },
};

/** Other spellings that GNU libtool takes. */
export const ALIASES: Record<string, string> = {
  '--dryrun': '--dry-run',
  '--no-warn': '--no-warnings',
  '--no-warning': '--no-warnings',
  '--dlopen': '-dlopen',
  '--usage': '-h',
  '-?': '-h',
  '-x': '--debug',
};

function chooseWarnings(options: Options, which: string): void {
  Object.assign(options, { warnings: which !== 'none', fatalWarnings: which === 'error' });
}

export const VALUED: Record<string, (options: Options, value: string) => void> = {
  '--mode': (options, value) => (options.mode = modeNamed(value)),
  '--tag': (options, value) => options.tags.push(value),
  '--script': (options, value) => (options.script = value),
  '--reorder-cache': (options, value) => (options.reorderCache = value),
  '-dlopen': (options, value) => options.dlopen.push(value),
  '--warnings': chooseWarnings,
  '-W': chooseWarnings,
};

/** Commands whose arguments are all their own, options or not. */
const TAKES_THE_REST: readonly Command[] = ['--libtoolize', '--configure', '--write-script', '--run', '--self-test'];
/** Commands whose files and options may come in any order. */
const TAKES_FILES: readonly Command[] = ['--inspect', '--next-version', '--adopt', '--unadopt'];

function modeNamed(word: string): Mode {
  // A bare `c` has always meant compile.
  const mode = word === 'relink' ? word : word && MODES.find((name) => name.startsWith(word));
  if (mode) return mode;
  throw new UserError(`unknown mode '${word}'`, suggest(word, MODES, `use one of ${MODES.join(', ')}`));
}

export function parseOptions(words: readonly string[]): Options {
  const off = {
    dryRun: false,
    explain: false,
    debug: false,
    quiet: false,
    verbose: false,
    json: false,
    dot: false,
    changed: false,
  };
  const options: Options = {
    ...off,
    preserveDuplicates: false,
    compileOnce: false,
    noWrappers: false,
    warnings: true,
    finish: true,
    tags: [],
    dlopen: [],
    taken: [],
    rest: [],
  };
  const files: string[] = [];
  let at = 0;
  for (; at < words.length && !TAKES_THE_REST.includes(options.command!); at++) {
    const word = words[at]!;
    if (word === '--') {
      at++;
      break;
    }
    if (word.startsWith('-')) at += takeOption(word, words[at + 1], options);
    else if (TAKES_FILES.includes(options.command!)) files.push(word);
    else if (options.mode || options.command === '--config' || options.command === '--features') break;
    else if (MODES.some((mode) => word && mode.startsWith(word))) options.mode = modeNamed(word);
    else
      throw new UserError(
        `no mode is given before '${word}'`,
        suggest(word, MODES, 'add --mode=MODE; --help lists the modes'),
      );
  }
  const rest = [...files, ...words.slice(at)];
  // It is easiest to add at the end of a command from a log. An executed program may have such an option of its own.
  const explainsLast = rest.at(-1) === '--explain' && options.mode !== 'execute' && options.command !== '--run';
  return {
    ...options,
    explain: options.explain || explainsLast,
    taken: words.slice(0, at),
    rest: explainsLast ? rest.slice(0, -1) : rest,
  };
}

/** Gives the number of further words that the option used. */
function takeOption(word: string, next: string | undefined, options: Options): number {
  if (/^-W./.test(word)) return takeOption(`--warnings=${word.slice(2)}`, next, options);
  const split = word.startsWith('--') ? word.indexOf('=') : -1;
  const spelled = split < 0 ? word : word.slice(0, split);
  const name = ALIASES[spelled] ?? spelled;
  const command = COMMANDS.find((known) => known === name);
  const takeValue = VALUED[name];
  if (takeValue) {
    const value = split < 0 ? next : word.slice(split + 1);
    if (value === undefined)
      throw new UserError(`'${name}' needs a value`, `write ${name}${name.startsWith('--') ? '=' : ' '}VALUE`);
    takeValue(options, value);
    return split < 0 ? 1 : 0;
  }
  if (!command && !SWITCHES[name]) {
    const known = [...Object.keys(SWITCHES), ...Object.keys(VALUED), ...COMMANDS].filter((option) => option.length > 2);
    throw new UserError(`unknown option '${word}'`, suggest(name, known, '--help lists the options'));
  }
  if (split >= 0) throw new UserError(`'${name}' takes no value`, `write ${name} alone`);
  // Asking for help with a command gives help.
  if (command && !options.command?.includes('-h')) options.command = command;
  Object.assign(options, SWITCHES[name]);
  return 0;
}
