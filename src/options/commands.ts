// What a call can be for: one of libtool's modes, or a command that stands in place of a mode.
import { suggest, UserError } from '../errors.ts';

export const MODES = ['compile', 'link', 'install', 'execute', 'finish', 'uninstall', 'clean'] as const;
/** `relink` is what install mode runs, ours or GNU libtool's. */
export type Mode = (typeof MODES)[number] | 'relink';

export function modeNamed(word: string): Mode {
  // A bare `c` has always meant compile.
  const mode = word === 'relink' ? word : word && MODES.find((name) => name.startsWith(word));
  if (mode) return mode;
  throw new UserError(`unknown mode '${word}'`, suggest(word, MODES, `use one of ${MODES.join(', ')}`));
}

/**
 * What a call does decides which options it can obey. A `query` only prints, an `edit` changes a package's files, a
 * `build` has other calls of tlibtool beneath it, and a `program` has options of its own.
 */
export type Purpose = 'mode' | 'query' | 'edit' | 'build' | 'program';

export interface CommandRow {
  readonly purpose: Purpose;
  /**
   * The command's arguments. Options may stand among `files`, end at a `command`'s first word, and are not read in
   * `all`.
   */
  readonly takes?: 'files' | 'command' | 'all';
  readonly aliases?: readonly string[];
  /** For --help: its arguments, and what it does. A command that only our own files call has none. */
  readonly help?: readonly [usage: string, meaning: string];
}

export const COMMANDS = {
  '--run': {
    purpose: 'build',
    takes: 'command',
    help: ['COMMAND...', 'run a build, and serve every libtool call beneath it'],
  },
  '--print-env': { purpose: 'build', help: ['', 'print sh that does the same for a whole shell'] },
  '--self-test': {
    purpose: 'build',
    takes: 'command',
    help: ['[CC...]', 'build, run, install and remove a small package with each compiler'],
  },
  '--config': {
    purpose: 'query',
    takes: 'command',
    help: ['', 'print the settings; with --explain, where each came from'],
  },
  '--features': {
    purpose: 'query',
    takes: 'command',
    help: ['', 'print the host, and which kinds of library are built'],
  },
  '--inspect': {
    purpose: 'query',
    takes: 'files',
    help: ['FILE...', 'check each .la, .lo, program, library or staged install, or sum up a report'],
  },
  '--next-version': {
    purpose: 'query',
    takes: 'files',
    help: ['OLD NEW', 'advise the next -version-info from two libraries'],
  },
  '--adopt': {
    purpose: 'edit',
    takes: 'files',
    help: ['[DIR]', "make a package's tree use tlibtool, before or after configure"],
  },
  '--unadopt': { purpose: 'edit', takes: 'files', help: ['[DIR]', 'undo that'] },
  '--print-makefile': { purpose: 'query', help: ['', 'print the path of the rules for plain Makefiles'] },
  '--print-pc': {
    purpose: 'query',
    takes: 'files',
    help: ['LA Version=V...', 'print a pkg-config file for that library'],
  },
  '--version': { purpose: 'query', help: ['', 'print the version'] },
  '--help': {
    purpose: 'query',
    aliases: ['-h', '--usage', '-?'],
    help: ['', "print this help, or with --mode that mode's"],
  },
  '--help-all': { purpose: 'query', help: ['', 'print the help of every mode too'] },
  '--libtoolize': { purpose: 'program', takes: 'all' },
  '--new-messages': { purpose: 'program', takes: 'all' },
  '--run-test': { purpose: 'program', takes: 'all' },
  '--make-rules': { purpose: 'program', takes: 'all' },
  '--configure': { purpose: 'query', takes: 'all' },
  '--write-script': { purpose: 'edit', takes: 'all' },
} as const satisfies Record<string, CommandRow>;

export type CommandName = keyof typeof COMMANDS;

export function commandRow(name: CommandName): CommandRow {
  return COMMANDS[name];
}
