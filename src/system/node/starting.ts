// How Node starts a program so that its arguments arrive as they are, and how it stops one with all its children.
import { UserError } from '../../errors.ts';
import { escapeOctal, startsWith } from '../../formats/bytes.ts';
import { quote, quoteAll } from '../../formats/shell.ts';
import { findOnPath } from '../../path-search.ts';
import { beside } from '../../paths.ts';
import { buildMachine, environment, installation, variable } from '../current.ts';
import { disk } from '../disk.ts';
import type { Start } from '../runtime.ts';
import { hasRawBytes } from './bytes.ts';
import { launch } from './launch.ts';
import { onWindows, self } from './self.ts';

export interface Invocation {
  readonly argv: readonly string[];
  readonly cwd?: string | undefined;
  readonly windowsVerbatimArguments?: boolean;
  readonly argv0?: string;
}

const SHELL = '/bin/sh';
const POSIX_LAYERS = ['msys-2.0.dll', 'cygwin1.dll'];

export function invocationOf(start: Start): Invocation {
  return onWindows ? forWindows(start) : { argv: throughShell(start) };
}

export function commandToStop(processes: readonly string[]): string[] {
  if (!onWindows) return [SHELL, `${installation.root}/share/stop-tree.sh`, ...processes];
  return ['taskkill', '/T', '/F', ...processes.flatMap((id) => ['/PID', id])];
}

/** Goes through sh where Node alone cannot give the tool the limits, signals or bytes that we were given. */
function throughShell({ argv: given, directory, variables }: Start): readonly string[] {
  const argv = withOddVariables(given);
  const prelude = [
    ...(launch.fileLimit ? [`ulimit -Sn ${launch.fileLimit}`] : []),
    ...launch.ignoredSignals.map((name) => `trap '' ${name}`),
    ...(directory ? [`cd ${quote(directory)} || exit`] : []),
    ...Object.entries({ ...environment, ...variables })
      .filter(([name, value = '']) => hasRawBytes(value) && /^\w+$/.test(name))
      .map(([name, value]) => `export ${quote(`${name}=${value}`)}`),
  ];
  if (![...prelude, ...argv].some(hasRawBytes)) {
    return prelude.length ? [SHELL, '-c', [...prelude, 'exec "$@"'].join('\n'), 'sh', ...argv] : given;
  }
  const script = [...prelude, `exec ${quoteAll(argv)}`].join('\n');
  const pieces = script.match(/[^]{1,4096}/gu)!.map((piece) => escapeOctal(piece, '\\0', '\\'));
  return [SHELL, '-c', 'eval "$(printf %b "$@")"', 'sh', ...pieces];
}

/** sh may drop a variable whose name is no identifier, as those of bash's exported functions are not. env puts it back. */
function withOddVariables(argv: readonly string[]): readonly string[] {
  const odd = Object.entries(environment).filter(([name]) => !/^([A-Za-z_]\w*)?$/.test(name));
  if (!odd.length) return argv;
  // env would take a program with = in its name for one more variable.
  const shield = argv[0]!.includes('=') ? ['nice', '-n', '0'] : [];
  return ['/usr/bin/env', '--', ...odd.map(([name, value]) => `${name}=${value}`), ...shield, ...argv];
}

function forWindows(start: Start): Invocation {
  const { file, directory } = start;
  const args = start.argv.slice(1);
  const cwd = directory && buildMachine.toNative(directory);
  if (disk.withBytes(file, (source) => startsWith(source, '#!'))) {
    const shell = findOnPath(self.shell, { buildMachine, disk, variable });
    if (!shell)
      throw new UserError(
        `cannot run the script '${start.argv[0]}' with no sh`,
        'put one on PATH, or run make from its shell',
      );
    // Go through sh, which converts the paths for any native program that the script runs, as for any other caller.
    return forWindows({
      ...start,
      file: shell,
      argv: ['sh', '-c', 'exec "$0" "$@"', buildMachine.fromNative(file), ...args],
    });
  }
  const program = buildMachine.forWindows(disk.absolute(file));
  const isPosixProgram = /\.exe$/i.test(file) && POSIX_LAYERS.some((name) => disk.isFile(beside(file, name)));
  if (!isPosixProgram) return { argv: [program, ...(start.verbatim ? args : buildMachine.forTool(args))], cwd };
  // An MSYS2 or Cygwin program splits its own command line, and would expand a pattern that is not quoted.
  return {
    argv: [program, ...args.map((word) => `"${word.replace(/["\\]/g, '\\$&')}"`)],
    cwd,
    windowsVerbatimArguments: true,
    argv0: `"${program}"`,
  };
}
