// Reads the global options and the mode, by the table. What follows them is the mode's own, or the command's.
import { unique } from '../collections.ts';
import { succeeds, suggest, UserError } from '../errors.ts';
import type { Variables } from '../system/build-machine/build-machine.ts';
import { type CommandName, type CommandRow, commandRow, COMMANDS, MODES } from './commands.ts';
import { type GlobalOption, OPTIONS, type Options } from './table.ts';

const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];
const ASKS_FOR_HELP: readonly (CommandName | undefined)[] = ['--help', '--help-all'];

/** An option as the user spelled it. */
interface Given {
  readonly name: string;
  readonly row: GlobalOption;
  readonly value: string;
}

interface Line {
  readonly given: Given[];
  readonly commands: CommandName[];
  readonly taken: readonly string[];
  readonly rest: readonly string[];
}

/** An option overrules its variable. */
export function parseOptions(words: readonly string[], read: Variables): Options {
  const { given, commands, taken, rest } = splitLine(words);
  const command = commands.find((name) => ASKS_FOR_HELP.includes(name)) ?? commands[0];
  const options: Options = {
    tags: [],
    dlopen: [],
    headers: [],
    warnings: 'all',
    switches: {},
    passedOn: {},
    cautions: [],
    taken,
    rest,
  };
  if (command) options.command = command;
  for (const { name, row, value } of given) {
    row.apply(options, value, `'${name}'`);
    if (row.variable) options.passedOn[row.variable] = value;
  }
  if (ASKS_FOR_HELP.includes(command)) return options;
  // A package's script names itself first in every call that it makes, whatever the call is for.
  refuseWhatWouldBeIgnored(given.slice(words[0]?.startsWith('--script=') ? 1 : 0), commands, options);
  // In execute mode the variables may be meant for the program, so a bad value is not ours to refuse.
  if (options.mode === 'execute') {
    succeeds(() => applyVariables(options, read));
    options.cautions = [];
  } else if (command !== '--version' && command !== '--libtoolize') applyVariables(options, read);
  return withLastExplain(options);
}

function applyVariables(options: Options, read: Variables): void {
  const pending = OPTIONS.filter(({ variable }) => variable && !(variable in options.passedOn));
  for (const variable of unique(pending.map((row) => row.variable!))) {
    const value = read(variable);
    if (value) pending.find((row) => row.variable === variable)!.apply(options, value, variable);
  }
}

/** --explain is easiest to add at the end of a command from a log. A program that we run may have such an option of its own. */
function withLastExplain(options: Options): Options {
  const runsProgram =
    options.mode === 'execute' || (options.command && commandRow(options.command).purpose === 'build');
  if (options.rest.at(-1) !== '--explain' || runsProgram) return options;
  return { ...options, explain: true, rest: options.rest.slice(0, -1) };
}

function splitLine(words: readonly string[]): Line {
  const given: Given[] = [];
  const commands: CommandName[] = [];
  const files: string[] = [];
  const takes = (): CommandRow['takes'] => commands.map((name) => commandRow(name).takes).find(Boolean);
  let at = 0;
  for (; at < words.length && takes() !== 'all'; at++) {
    const word = words[at]!;
    const command = COMMAND_NAMES.find((name) => name === word || commandRow(name).aliases?.includes(word));
    if (word === '--') {
      at++;
      break;
    }
    if (command) commands.push(command);
    else if (word.startsWith('-')) at += takeOption(word, words[at + 1], given);
    else if (takes() === 'files') files.push(word);
    else if (takes() === 'command' || given.some(({ name }) => name === '--mode' || name === '--finish')) break;
    else if (commands.length && !MODES.some((mode) => mode === word)) break;
    else if (MODES.some((mode) => word && mode.startsWith(word))) takeOption('--mode', word, given);
    else
      throw new UserError(
        `no mode is given before '${word}'`,
        suggest(word, MODES, 'add --mode=MODE; --help lists the modes'),
      );
  }
  return { given, commands, taken: words.slice(0, at), rest: [...files, ...words.slice(at)] };
}

/** Gives the number of further words that the option used. */
function takeOption(word: string, next: string | undefined, given: Given[]): number {
  if (/^-W./.test(word)) return takeOption(`--warnings=${word.slice(2)}`, next, given);
  const [, name = word, joined] = /^(--[^=]*)=(.*)/s.exec(word) ?? [];
  const row = OPTIONS.find(({ spellings, aliases }) => spellings.includes(name) || aliases?.includes(name));
  if (!row && !(name in COMMANDS)) {
    const known = [...OPTIONS.flatMap(({ spellings }) => spellings), ...COMMAND_NAMES].filter(
      ({ length }) => length > 2,
    );
    throw new UserError(`unknown option '${word}'`, suggest(name, known, '--help lists the options'));
  }
  if (!row || (!row.value && joined !== undefined))
    throw new UserError(`'${name}' takes no value`, `write ${name} alone`);
  const value = row.value ? (joined ?? next) : (row.implies ?? '');
  if (value === undefined)
    throw new UserError(`'${name}' needs a value`, `write ${name}${name.startsWith('--') ? '=' : ' '}VALUE`);
  given.push({ name, row, value });
  return row.value && joined === undefined ? 1 : 0;
}

function refuseWhatWouldBeIgnored(
  given: readonly Given[],
  commands: readonly CommandName[],
  { json, dot, mode, rest, cautions }: Options,
): void {
  const [command, other] = unique(commands);
  if (other) throw new UserError(`'${command}' and '${other}' are both given`, 'run one at a time');
  if (json && dot) throw new UserError("'--json' and '--dot' are both given", 'keep one');
  if (command && !commandRow(command).takes && !mode && rest.length)
    throw new UserError(`'${command}' takes no arguments`, `drop '${rest[0]}'`);
  const purpose = command ? commandRow(command).purpose : 'mode';
  for (const unfit of given.filter(({ row }) => !row.obeyedBy.some((one) => one === purpose || one === command))) {
    const problem = `'${unfit.name}' has no effect with ${command ? `'${command}'` : 'a mode'}`;
    if (!unfit.row.toleratedBy?.includes(purpose)) throw new UserError(problem, remedyFor(unfit, command));
    cautions.push(`${problem}; ${remedyFor(unfit, command)}`);
  }
}

function remedyFor({ name, row }: Given, command: CommandName | undefined): string {
  if (row.obeyedBy.every((one) => one in COMMANDS)) return `give it to ${row.obeyedBy.join(' or ')}`;
  if (command !== '--run' || !row.obeyedBy.includes('query')) return 'drop it';
  return `give it to each call of libtool instead, as in 'make LIBTOOLFLAGS=${name}${row.value ? '=...' : ''}'`;
}
