import { LIBTOOLIZE_OPTIONS } from '../autotools/libtoolize-options.ts';
import { lines } from '../formats/text.ts';
import { type CommandRow, COMMANDS, MODES } from '../options/commands.ts';
import { variableFor } from '../options/switches.ts';
import { type GlobalOption, OPTIONS } from '../options/table.ts';
import { self } from '../system/current.ts';
import { GNU_VERSION, VERSION } from '../version.ts';
import { REBUILD_ADVICE } from './rebuild.ts';
import { MODE_REFERENCE, type Row } from './reference.ts';

function table(title: string, rows: readonly Row[]): string[] {
  return rows.length ? ['', title, ...rows.map(([usage, meaning]) => `  ${usage.padEnd(27)} ${meaning}`)] : [];
}

function optionRows(options: readonly GlobalOption[]): Row[] {
  return options.flatMap(({ spellings, value, help }) =>
    help ? [[spellings.join(', ') + (value ? `=${value}` : ''), help]] : [],
  );
}

function hasOwnVariable({ spellings, variable }: GlobalOption): boolean {
  return variable === variableFor(spellings.at(-1)!);
}

function commandRows(): Row[] {
  return Object.entries<CommandRow>(COMMANDS).flatMap(([name, { aliases = [], help }]) =>
    help ? [[[...aliases.slice(0, 1), `${name} ${help[0]}`.trim()].join(', '), help[1]]] : [],
  );
}

export function generalHelp(name: string): string {
  return lines(
    `Usage: ${name} [OPTION]... --mode=MODE [MODE-ARG]...`,
    '',
    'Builds and installs shared and static libraries, in place of GNU libtool.',
    table(
      'Modes:',
      MODES.map((mode) => [mode, MODE_REFERENCE[mode].summary]),
    ),
    table('Options:', optionRows(OPTIONS.filter((option) => !hasOwnVariable(option)))),
    table(
      'Options for a whole build, which --run passes on; each is also a variable, as in TLIBTOOL_NO_WRAPPERS=1:',
      optionRows(OPTIONS.filter(hasOwnVariable)),
    ),
    table('In place of a mode:', commandRows()),
    '',
    `Try '${name} --help --mode=MODE' for a mode's own arguments, or 'man tlibtool'.`,
  );
}

export function modeHelp(name: string, mode: (typeof MODES)[number]): string {
  const { usage, details, options } = MODE_REFERENCE[mode];
  return lines(`Usage: ${name} [OPTION]... --mode=${mode} ${usage}`, '', details, table('Arguments:', options));
}

export function libtoolizeHelp(): string {
  const rows = Object.entries(LIBTOOLIZE_OPTIONS).map(([long, [short, meaning]]): Row => [
    short ? `${short}, ${long}` : long,
    meaning,
  ]);
  return lines(
    'Usage: tlibtoolize [OPTION]...',
    '',
    'Prepares an Autotools package to use tlibtool.',
    table('Options:', rows),
  );
}

/** Bootstrap scripts take the fourth word of the first line, its last word or its first number, and compare it with GNU's. */
export function versionText(name: string): string {
  return lines(
    `${name} (non-GNU libtool) ${GNU_VERSION}`,
    `This is tlibtool ${VERSION}. The number above is that of the interface which it follows.`,
    `It is ${self.runtime}.`,
    self.needsRebuild ? [`Its ${REBUILD_ADVICE}.`] : [],
  );
}
