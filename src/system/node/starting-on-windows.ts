// How Node starts a program on Windows. A tool of our own choosing that is native is started directly, with its paths
// converted. All else goes back through the shell that called us, so that it gets just what that shell would give it.
import { UserError } from '../../errors.ts';
import { startsWith } from '../../formats/bytes.ts';
import { findOnPath } from '../../path-search.ts';
import { beside } from '../../paths.ts';
import { buildMachine, installation, variable } from '../current.ts';
import { disk } from '../disk.ts';
import type { Start } from '../runtime.ts';
import { COPY_PREFIX, launcherMessage, self, shellCopies } from './self.ts';

export interface Invocation {
  readonly argv: readonly string[];
  readonly cwd?: string | undefined;
  readonly windowsVerbatimArguments?: boolean;
  readonly argv0?: string;
  /** More variables for the program. */
  readonly variables?: Readonly<Record<string, string>>;
}

const POSIX_LAYERS = ['msys-2.0.dll', 'cygwin1.dll'];

function isPosixProgram(file: string): boolean {
  return /\.exe$/i.test(file) && POSIX_LAYERS.some((name) => disk.isFile(beside(file, name)));
}

export function windowsInvocation({ file, argv: [name, ...args], directory, verbatim, variables }: Start): Invocation {
  const cwd = directory && buildMachine.toNative(directory);
  const isScript = disk.withBytes(file, (source) => startsWith(source, '#!'));
  const isFromShell = !!launcherMessage.shell;
  if (!isScript && !(isFromShell && (verbatim || isPosixProgram(file))))
    return { ...directly(file, verbatim || isPosixProgram(file) ? args : buildMachine.forTool(args)), cwd };

  const shell = findOnPath(self.shell, { buildMachine, disk, variable });
  if (!shell)
    throw new UserError(`cannot run the script '${name}' with no sh`, 'put one on PATH, or run make from its shell');
  const way = isFromShell ? ['--posix', `${installation.root}/share/resume-windows.bash`] : ['-c', 'exec "$0" "$@"'];
  const unchanged = Object.entries(shellCopies).filter(([copy]) => !variables?.[copy.slice(COPY_PREFIX.length)]);
  return {
    ...directly(shell, [...way, buildMachine.fromNative(file), ...args]),
    cwd,
    variables: Object.fromEntries(unchanged),
  };
}

function directly(file: string, args: readonly string[]): Invocation {
  const program = buildMachine.forWindows(disk.absolute(file));
  if (!isPosixProgram(file)) return { argv: [program, ...args] };
  // An MSYS2 or Cygwin program splits its own command line, and would expand a pattern that is not quoted.
  return {
    argv: [program, ...args.map((word) => `"${word.replace(/["\\]/g, '\\$&')}"`)],
    windowsVerbatimArguments: true,
    argv0: `"${program}"`,
  };
}
