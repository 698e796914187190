// The global options. This one table drives parsing, the environment's variables, --help, the completions, and what
// --run and --print-env pass on. test/options/ tries each row with each command, and holds the manual page to it.
import { suggest, UserError } from '../errors.ts';
import { type CommandName, type Mode, modeNamed, type Purpose } from './commands.ts';
import { isSwitchedOn, SWITCHES, type Switches, variableFor } from './switches.ts';

export const WARNING_LEVELS = ['all', 'none', 'error'] as const;

/** What the options of a call have said. */
export interface Options {
  mode?: Mode;
  command?: CommandName;
  tags: string[];
  script?: string;
  reorderCache?: string;
  /** The script itself has handed us the call, and would otherwise have run. */
  handedOver?: boolean;
  /** With --mode=relink: the directory for the new binary, in place of the objdir. */
  relinkInto?: string;
  dlopen: string[];
  dryRun?: boolean;
  explain?: boolean;
  debug?: boolean;
  quiet?: boolean;
  verbose?: boolean;
  warnings: (typeof WARNING_LEVELS)[number];
  switches: Switches;
  report?: string;
  json?: boolean;
  dot?: boolean;
  changed?: boolean;
  check?: boolean;
  headers: string[];
  /** The variables that stand for the build-wide options which were given. */
  passedOn: Record<string, string>;
  /** Warnings about the options and variables themselves. */
  cautions: string[];
  /** The words that were taken as options or as the mode, and those that are left for the mode or the command. */
  taken: readonly string[];
  rest: readonly string[];
}

export interface GlobalOption {
  readonly spellings: readonly string[];
  /** Further spellings that GNU libtool takes, and --help leaves out. */
  readonly aliases?: readonly string[];
  /** What --help calls its value, if it takes one. */
  readonly value?: string;
  readonly help?: string;
  /** The calls that obey the option. Any other call refuses it. */
  readonly obeyedBy: readonly (Purpose | CommandName)[];
  /** The calls that cannot obey it, but took it in an earlier release. They only warn. */
  readonly toleratedBy?: readonly Purpose[];
  /** `source` names the option or the variable, for a message. */
  readonly apply: (options: Options, value: string, source: string) => void;
  /** For a build-wide option, the variable that says the same. Its value is the option's, or else `implies`. */
  readonly variable?: string;
  readonly implies?: string;
}

/** For options such as --dry-run, which Makefiles give to every call. A query obeys them by changing nothing. */
const SHOWING_STEPS: readonly Purpose[] = ['mode', 'edit', 'query'];
const BUILD_WIDE: readonly Purpose[] = ['mode', 'query', 'build'];
const ALL: readonly Purpose[] = [...SHOWING_STEPS, 'build'];
/** Scripts set LIBTOOL='libtool --mode=link' and then run `$LIBTOOL --version`, so these take a mode too. */
const WITH_A_MODE: GlobalOption['obeyedBy'] = ['mode', '--version', '--config', '--features'];

function sets(values: Partial<Options>): GlobalOption['apply'] {
  return (options) => void Object.assign(options, values);
}

export function warningLevel(word: string, source: string): Options['warnings'] {
  const level = WARNING_LEVELS.find((known) => known === word);
  if (level) return level;
  throw new UserError(
    `${source} cannot be '${word}'`,
    suggest(word, WARNING_LEVELS, `use one of ${WARNING_LEVELS.join(', ')}`),
  );
}

function switchRow([name, [option, help]]: [string, readonly [string, string]]): GlobalOption {
  const variable = variableFor(option);
  const apply: GlobalOption['apply'] = (options, value) => {
    options.switches = { ...options.switches, [name]: isSwitchedOn(variable, value, options.cautions) };
  };
  return { spellings: [option], help, obeyedBy: BUILD_WIDE, variable, implies: '1', apply };
}

export const OPTIONS: readonly GlobalOption[] = [
  {
    spellings: ['--mode'],
    value: 'MODE',
    help: 'what to do; MODE alone, or the start of it, works too',
    obeyedBy: WITH_A_MODE,
    apply: (options, value) => (options.mode = modeNamed(value)),
  },
  {
    spellings: ['--finish'],
    help: 'the same as --mode=finish',
    obeyedBy: WITH_A_MODE,
    apply: sets({ mode: 'finish' }),
  },
  {
    spellings: ['--tag'],
    value: 'TAG',
    help: 'CC, CXX, F77, FC, OBJC, OBJCXX, GO, GCJ, RC, ML64, disable-shared or disable-static',
    obeyedBy: ['mode', 'query'],
    toleratedBy: ['build', 'edit'],
    apply: (options, value) => options.tags.push(value),
  },
  {
    spellings: ['--script'],
    value: 'FILE',
    help: 'take the settings from this libtool script, not the nearest one',
    obeyedBy: SHOWING_STEPS,
    toleratedBy: ['build'],
    apply: (options, value) => (options.script = value),
  },
  {
    spellings: ['-n', '--dry-run'],
    aliases: ['--dryrun'],
    help: 'show the commands, and change nothing',
    obeyedBy: SHOWING_STEPS,
    apply: sets({ dryRun: true }),
  },
  {
    spellings: ['--explain'],
    help: 'show each step with its reason, and change nothing',
    obeyedBy: SHOWING_STEPS,
    apply: sets({ explain: true }),
  },
  {
    spellings: ['--debug'],
    aliases: ['-x'],
    help: 'show the same on standard error, and then run',
    obeyedBy: SHOWING_STEPS,
    toleratedBy: ['build'],
    apply: sets({ debug: true }),
  },
  {
    spellings: ['--quiet', '--silent'],
    help: 'do not show the commands, or with --run the closing lines',
    obeyedBy: ALL,
    apply: sets({ quiet: true, verbose: false }),
  },
  {
    spellings: ['--no-quiet', '--no-silent'],
    help: 'show them after all',
    obeyedBy: ALL,
    apply: sets({ quiet: false }),
  },
  {
    spellings: ['-v', '--verbose'],
    help: 'show also what tlibtool does itself',
    obeyedBy: SHOWING_STEPS,
    toleratedBy: ['build'],
    apply: sets({ verbose: true, quiet: false }),
  },
  { spellings: ['--no-verbose'], help: 'undo --verbose', obeyedBy: ALL, apply: sets({ verbose: false }) },
  {
    spellings: ['--reorder-cache'],
    value: 'DIRS',
    help: "on OpenBSD, put DIRS first in the loader's cache",
    obeyedBy: ['mode'],
    apply: (options, value) => (options.reorderCache = value),
  },
  {
    spellings: ['-dlopen'],
    aliases: ['--dlopen'],
    value: 'FILE',
    obeyedBy: ['mode'],
    apply: (options, value) => options.dlopen.push(value),
  },
  {
    spellings: ['-W', '--warnings'],
    value: 'WHICH',
    help: "'all', 'none', or 'error' to fail at the first",
    obeyedBy: ALL,
    variable: variableFor('--warnings'),
    apply: (options, value, source) => (options.warnings = warningLevel(value, source)),
  },
  {
    spellings: ['--no-warnings'],
    aliases: ['--no-warn', '--no-warning'],
    help: 'the same as --warnings=none',
    obeyedBy: ALL,
    variable: variableFor('--warnings'),
    implies: 'none',
    apply: sets({ warnings: 'none' }),
  },
  { spellings: ['--handed-over'], obeyedBy: SHOWING_STEPS, apply: sets({ handedOver: true }) },
  {
    spellings: ['--relink-into'],
    value: 'DIR',
    obeyedBy: ['mode'],
    apply: (options, value) => (options.relinkInto = value),
  },
  ...Object.entries(SWITCHES).map(switchRow),
  {
    spellings: ['--report'],
    value: 'FILE',
    help: 'add a line of JSON for each comparison, warning and call left to GNU libtool',
    obeyedBy: BUILD_WIDE,
    variable: variableFor('--report'),
    apply: (options, value) => (options.report = value),
  },
  {
    spellings: ['--json'],
    help: 'with --run, --inspect or --next-version: print JSON',
    obeyedBy: ['--run', '--inspect', '--next-version'],
    apply: sets({ json: true }),
  },
  {
    spellings: ['--dot'],
    help: 'with --inspect: print a graph for Graphviz',
    obeyedBy: ['--inspect'],
    apply: sets({ dot: true }),
  },
  {
    spellings: ['--changed'],
    help: 'with --next-version: a type or a meaning has changed',
    obeyedBy: ['--next-version'],
    apply: sets({ changed: true }),
  },
  {
    spellings: ['--check'],
    help: "with --next-version: status 1 if the new library's version is too low",
    obeyedBy: ['--next-version'],
    apply: sets({ check: true }),
  },
  {
    spellings: ['--headers'],
    value: 'PATH',
    help: 'with --next-version: a public header, or a directory of them',
    obeyedBy: ['--next-version'],
    apply: (options, value) => options.headers.push(value),
  },
];
