// Windows as the build machine: from cmd.exe or PowerShell, or with a table of mounts from the bash of MSYS2, Git or Cygwin.
import { once } from '../../collections.ts';
import { dirname } from '../../paths.ts';
import type { BuildMachine, Environment } from './build-machine.ts';
import { type Mount, translate } from './mounts.ts';

export interface WindowsFacts {
  readonly triple: string;
  /** The mounts of the shell that called us. Empty if there is no such shell. */
  readonly mounts: readonly Mount[];
  readonly environment: Environment;
  /** Takes a native path. */
  readonly exists: (path: string) => boolean;
}

/** cmd.exe, which runs any tool that is a .cmd file, takes 8,191 characters. The rest is for quotes. */
const COMMAND_LIMIT = 7000;
const DRIVE = /^[A-Za-z]:/;
/** `/c/dir` and `/cygdrive/c/dir`. */
const DRIVE_AS_DIRECTORY = /^(?:\/cygdrive)?\/([A-Za-z])(\/.*)$/;
/** What may come before a path in one word: `@`, `-I`, `--sysroot=`, `-out:`. A macro's value is text, and stays. */
const BEFORE_A_PATH = /^(@|-(?![DU])[A-Za-z]+|--?(?![DU])[\w-]+[=:])?(\/[^/].*)$/s;
/** The options whose next word is text, whatever it looks like. */
const TAKES_TEXT = ['-D', '-U', '-MT', '-MQ', '-install_name', '-Wl,-rpath'];

export function windowsMachine({ triple, mounts, environment, exists }: WindowsFacts): BuildMachine {
  const fromUser = (path: string): string => path.replaceAll('\\', '/').replace(/^\/\/\?\/(?=[A-Za-z]:)/, '');
  const splitList = (list: string): string[] => list.split(list.includes(';') || DRIVE.test(list) ? ';' : ':');
  const searched = (path = ''): string[] =>
    path
      .split(';')
      .filter(Boolean)
      .map((entry) => fromUser(entry.replaceAll('"', '')).replace(/\/$/, ''));
  const top = (path: string): string => /^\/[^/]*/.exec(path)![0];

  /** Guesses MSYS2's root from a `ROOT/mingw64/bin` on PATH. Even from cmd.exe, a script or .la may hold its paths. */
  const shellRoot = once(
    () =>
      searched(environment.PATH)
        .map((directory) => dirname(dirname(directory)))
        .find((root) => exists(`${root}/usr/bin/msys-2.0.dll`)) ?? '',
  );
  const guessed = (path: string): string => {
    if (exists(top(path))) return path;
    const [, drive, rest] = DRIVE_AS_DIRECTORY.exec(path) ?? [];
    if (drive) return `${drive.toUpperCase()}:${rest}`;
    return shellRoot() && exists(shellRoot() + top(path)) ? shellRoot() + path : path;
  };
  const toNative = (path: string): string => {
    if (!/^\/(?!\/)/.test(path)) return path;
    return mounts.length ? (translate(path, 'posix', 'native', mounts) ?? path) : guessed(path);
  };

  const forWindows = (path: string): string => toNative(path).replaceAll('/', '\\');

  /** Converts a word only if its first directory exists, since cl's options start with a slash too. */
  const nativeWord = (word: string): string => {
    if (word === '/dev/null') return 'NUL';
    if (word.startsWith('-Wl,'))
      return word
        .split(',')
        .map((part, at, all) => (at && all[at - 1] !== '-rpath' ? nativeWord(part) : part))
        .join(',');
    const [, before = '', path] = BEFORE_A_PATH.exec(word) ?? [];
    return path && path.length > 2 && exists(toNative(`${top(path)}/`)) ? before + toNative(path) : word;
  };

  return {
    triple,
    hasSymbolicLinks: false,
    hasExecuteBits: false,
    hasFileCommands: false,
    holdsNewFilesOpen: true,
    locksLoadedFiles: true,
    hasCodePages: true,
    expandsPatterns: false,
    runsWindowsPrograms: true,
    showsColour: !!environment.TERM,
    quoting: 'windows',
    temporaryDirectories: ({ TMPDIR = '', TEMP = '', TMP = '' }) => [TMPDIR, TEMP, TMP].map(fromUser),
    commandLimit: COMMAND_LIMIT,
    listSeparator: ';',
    splitList,
    asListEntry: forWindows,
    fromUser,
    toNative,
    fromNative(native) {
      const path = fromUser(native).replace(DRIVE, (drive) => drive.toUpperCase());
      return (DRIVE.test(path) && translate(path, 'native', 'posix', mounts)) || path;
    },
    forTool: (words) => words.map((word, at) => (TAKES_TEXT.includes(words[at - 1]!) ? word : nativeWord(word))),
    forWindows,
    programPlaces(typed, variable) {
      const name = fromUser(typed);
      const suffixes = (variable('PATHEXT') || '.com;.exe;.bat;.cmd').toLowerCase().split(';').filter(Boolean);
      const suffixed = suffixes.some((suffix) => name.toLowerCase().endsWith(suffix))
        ? []
        : suffixes.map((suffix) => name + suffix);
      // A file with no suffix is a script. cmd.exe would not run it, and looks in the current directory first.
      const names =
        mounts.length && suffixed.length
          ? [`${name}.exe`, name, ...suffixed]
          : [...suffixed, ...(suffixed.length && !name.includes('/') ? [] : [name])];
      if (name.includes('/')) return names;
      return [...(mounts.length ? [] : ['.']), ...searched(variable('PATH'))].flatMap((directory) =>
        names.map((file) => `${directory}/${file}`),
      );
    },
  };
}
