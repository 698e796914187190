// How this process was started: its arguments and environment, and what bin/tlibtool saw before Node changed it.
import { fstatSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../errors.ts';
import { decode } from '../formats/bytes.ts';
import { splitWords } from '../formats/shell.ts';
import { disk } from './disk.ts';
import { orUndefined, succeeds } from './failures.ts';
import { readLauncherMessage } from './launcher-message.ts';

/** The launcher puts this before the names of variables that Node would obey, or that may change on the way. */
const HIDDEN_PREFIX = 'TLIBTOOL_HIDDEN_';

/** Node turns bytes that are not UTF-8 into U+FFFD. The kernel still has the real ones. */
function recover(strings: readonly string[], kernelFile: string): string[] | undefined {
  if (!strings.some((text) => text.includes('\ufffd'))) return undefined;
  return orUndefined(() =>
    decode(readFileSync(`/proc/self/${kernelFile}`))
      .split('\0')
      .slice(0, -1),
  );
}

function readEnvironment(): Record<string, string> {
  const entries = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  const variables: Record<string, string> = {};
  for (const entry of recover(entries, 'environ') ?? entries) {
    const split = entry.indexOf('=');
    const hidden = entry.startsWith(HIDDEN_PREFIX);
    const name = entry.slice(hidden ? HIDDEN_PREFIX.length : 0, split);
    if (hidden || !(name in variables)) variables[name] = entry.slice(split + 1);
  }
  return variables;
}

const given = process.argv.slice(1);
const recovered = recover(given, 'cmdline')?.slice(-given.length);
const [start = '', ...words] = recovered ?? given;
const { message, rest: userArguments } = readLauncherMessage(words);
const [softFileLimit, hardFileLimit] = splitWords(message.limits);
const root = disk.real(dirname(dirname(start)));

export type Environment = Readonly<Record<string, string | undefined>>;

export const environment: Environment = readEnvironment();

export const launch = {
  /** The directory that holds `bin`, `dist`, `platform` and `share`. */
  root,
  launcher: join(root, 'bin/tlibtool'),
  /** The open-file limit to give back to children, if Node has raised it. */
  fileLimit: softFileLimit === hardFileLimit ? undefined : softFileLimit,
  /** Open descriptors above 2, such as make's jobserver. */
  descriptors: splitWords(message.descriptors)
    .map(Number)
    .filter((fd) => succeeds(() => fstatSync(fd))),
  ignoredSignals: splitWords(message.ignored),
  cache: message.cache,
  recipe: message.recipe,
  top: message.top,
  linkCall: message.link,
  /** The status of a link that a recipe has run, if that failed. */
  failedLink: Number(message.failed),
  processId: process.pid,
  /** fakeroot changes what Node is told of the user, but not what it is told of a file's owner. */
  userId: (environment.LD_PRELOAD ? disk.owner('/proc/self') : undefined) ?? process.geteuid?.(),
  machine: { cpu: process.arch, system: process.platform },
};

export function commandLine(): string[] {
  const damaged = recovered ? undefined : userArguments.find((word) => word.includes('\ufffd'));
  if (damaged === undefined) return userArguments;
  throw new UserError(`the argument '${damaged}' is not UTF-8, which works only where /proc is mounted`, 'use UTF-8');
}

export function messagesOfFailedLink(): string {
  return decode(readFileSync(8));
}

export function standardInput(): string {
  return decode(readFileSync(0));
}
