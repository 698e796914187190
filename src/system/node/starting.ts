// How Node starts a program so that its arguments arrive as they are, and how it stops one with all its children.
import { escapeOctal } from '../../formats/bytes.ts';
import { quote, quoteAll } from '../../formats/shell.ts';
import { environment, installation } from '../current.ts';
import type { Start } from '../runtime.ts';
import { hasRawBytes } from './bytes.ts';
import { launch } from './launch.ts';
import { onWindows } from './self.ts';
import { type Invocation, windowsInvocation } from './starting-on-windows.ts';

const SHELL = '/bin/sh';

export function invocationOf(start: Start): Invocation {
  return onWindows ? windowsInvocation(start) : { argv: throughShell(start) };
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
