// The host that this process runs on, and what it was given there.
import { existsSync, readFileSync, unlinkSync } from 'node:fs';
import { orUndefined, UserError } from '../../errors.ts';
import { decode } from '../../formats/bytes.ts';
import { readLauncherMessage } from '../launcher-message.ts';
import type { Environment, Host } from './host.ts';
import { parseMounts } from './mounts.ts';
import { posixHost } from './posix.ts';
import { windowsHost } from './windows.ts';

/** The launcher puts this before the names of variables that Node would obey, or that may change on the way. */
const HIDDEN_PREFIX = 'TLIBTOOL_HIDDEN_';
const NODE_CPUS: Record<string, string> = {
  x64: 'x86_64',
  ia32: 'i686',
  arm64: 'aarch64',
  ppc64: 'powerpc64le',
  loong64: 'loongarch64',
};
const NODE_SYSTEMS: Record<string, string> = {
  linux: 'linux-gnu',
  android: 'linux-android',
  darwin: 'apple-darwin',
  sunos: 'solaris2',
  win32: 'w64-mingw32',
};
const onWindows = process.platform === 'win32';

/** Node turns bytes that are not UTF-8 into U+FFFD. The kernel still has the real ones. */
function recover(strings: readonly string[], kernelFile: string): string[] | undefined {
  if (!strings.some((text) => text.includes('\ufffd'))) return undefined;
  return orUndefined(() => wordsOfFile(`/proc/self/${kernelFile}`));
}

function wordsOfFile(path: string): string[] {
  return decode(readFileSync(path)).split('\0').slice(0, -1);
}

/** Windows ignores the case of a variable's name, and has `Path` for PATH. */
function readEnvironment(): Record<string, string> {
  const entries = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  const variables: Record<string, string> = {};
  for (const entry of recover(entries, 'environ') ?? entries) {
    const split = entry.indexOf('=');
    const hidden = entry.startsWith(HIDDEN_PREFIX);
    const spelled = entry.slice(hidden ? HIDDEN_PREFIX.length : 0, split);
    const name = onWindows && /^(path|pathext|temp|tmp)$/i.test(spelled) ? spelled.toUpperCase() : spelled;
    if (hidden || !(name in variables)) variables[name] = entry.slice(split + 1);
  }
  return variables;
}

const given = process.argv.slice(1);
const recovered = recover(given, 'cmdline')?.slice(-given.length);
const [start = '', ...words] = recovered ?? given;
const { message, rest } = readLauncherMessage(words);
const machine = `${NODE_CPUS[process.arch] ?? process.arch}-${NODE_SYSTEMS[process.platform] ?? process.platform}`;

export const environment: Environment = readEnvironment();
export const host: Host = onWindows
  ? windowsHost({ machine, mounts: parseMounts(message.mounts), environment, exists: existsSync })
  : posixHost(machine);
export const startedWith = { start, message };

export function commandLine(): string[] {
  if (message.listed) {
    const listed = wordsOfFile(host.toNative(message.listed));
    unlinkSync(host.toNative(message.listed));
    return listed;
  }
  const damaged = recovered || onWindows ? undefined : rest.find((word) => word.includes('\ufffd'));
  if (damaged === undefined) return rest;
  throw new UserError(`the argument '${damaged}' is not UTF-8, which works only where /proc is mounted`, 'use UTF-8');
}
