// This process as its caller started it, with what Node has changed on the way put back.
import { existsSync, readFileSync, unlinkSync } from 'node:fs';
import { once } from '../../collections.ts';
import { orUndefined, UserError } from '../../errors.ts';
import { decode } from '../../formats/bytes.ts';
import { dirname, join } from '../../paths.ts';
import { parseMounts } from '../build-machine/mounts.ts';
import { posixMachine } from '../build-machine/posix.ts';
import { windowsMachine } from '../build-machine/windows.ts';
import type { Self } from '../runtime.ts';
import { files } from './files.ts';
import { readLauncherMessage } from './launcher-message.ts';
import { userOf } from './user.ts';

/** The launcher puts this before the names of variables that Node would obey, or that may change on the way. */
const HIDDEN_PREFIX = 'TLIBTOOL_HIDDEN_';
const HIDDEN_ON_WINDOWS = ['MSYS2_ARG_CONV_EXCL', 'MSYS2_ENV_CONV_EXCL', 'NODE_OPTIONS'];
/** A bash on Windows puts this before the name of a copy that it has not converted. */
export const COPY_PREFIX = 'TLIBTOOL_SHELL_';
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
export const onWindows = process.platform === 'win32';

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

/** Takes out of the environment what only the shell on Windows has put there, and gives its copies of the variables. */
function takeShellCopies(variables: Record<string, string>): Record<string, string> {
  const copies = Object.entries(variables).filter(([name]) => name.startsWith(COPY_PREFIX));
  const unset = HIDDEN_ON_WINDOWS.filter((name) => !variables[name]);
  for (const name of [...copies.map(([copy]) => copy), ...unset]) delete variables[name];
  return Object.fromEntries(copies);
}

const given = process.argv.slice(1);
const recovered = recover(given, 'cmdline')?.slice(-given.length);
const [start = '', ...words] = recovered ?? given;
const { message, rest } = readLauncherMessage(words);
const triple = `${NODE_CPUS[process.arch] ?? process.arch}-${NODE_SYSTEMS[process.platform] ?? process.platform}`;
const environment = readEnvironment();
export const shellCopies = message.shell ? takeShellCopies(environment) : {};
const buildMachine = onWindows
  ? windowsMachine({ triple, mounts: parseMounts(message.mounts), environment, exists: existsSync })
  : posixMachine(triple);
const root = buildMachine.fromNative(
  files.realPath(buildMachine.toNative(dirname(dirname(buildMachine.fromUser(start))))),
);
const program = join(root, 'bin/tlibtool');
/** start.cjs holds a digest of the main bundle, so it changes whenever the code does. */
const release = `${root}/dist/start.cjs`;
const { userId, cache } = userOf(environment);

export const launcherMessage = message;

export const self: Self = {
  arguments: once(commandLine),
  environment,
  buildMachine,
  installation: { root, program, release, userId },
  command: onWindows ? [process.execPath, release, '--'] : [program],
  shell: message.shell || (onWindows ? 'sh' : '/bin/sh'),
  cache: cache && buildMachine.fromUser(cache),
  processId: process.pid,
  startedAt: Date.now() - process.uptime() * 1000,
  runtime: `the Node form, under Node ${process.version}`,
  needsRebuild: false,
  overlapsCompiles: false,
  sleep: (milliseconds) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
};

function commandLine(): string[] {
  if (message.listed) {
    const listed = wordsOfFile(buildMachine.toNative(message.listed));
    unlinkSync(buildMachine.toNative(message.listed));
    return listed;
  }
  const damaged = recovered || onWindows ? undefined : rest.find((word) => word.includes('\ufffd'));
  if (damaged === undefined) return rest;
  throw new UserError(`the argument '${damaged}' is not UTF-8, which works only where /proc is mounted`, 'use UTF-8');
}
