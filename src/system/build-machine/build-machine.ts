// All that differs between the machines that tlibtool itself runs on. As in Autoconf, that is the build machine, and
// the host is where the output runs. Everywhere else a path has one form, with forward slashes. Under MSYS2 or Cygwin
// that is the shell's view of it.
import type { Quoting } from '../../formats/lists/word-lists.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Reads one variable of the environment. */
export type Variables = (name: string) => string | undefined;

export interface BuildMachine {
  /** The build machine's name, as config.sub gives it but for the vendor. */
  readonly triple: string;
  readonly hasSymbolicLinks: boolean;
  /** False where a file's name, and not its mode, makes it a program. */
  readonly hasExecuteBits: boolean;
  /** `install`, `cp` and `rm` come with the system. */
  readonly hasFileCommands: boolean;
  /** A virus scanner or an indexer may keep a new file from being moved or removed for a moment. */
  readonly holdsNewFilesOpen: boolean;
  /** A program that is running, or a library that it has loaded, can be renamed, but neither removed nor written. */
  readonly locksLoadedFiles: boolean;
  /** Any shell replaces a pattern such as `*.lo` before we see it. */
  readonly expandsPatterns: boolean;
  /** Windows' programs need no emulator, and `forWindows` needs no help from cygpath. */
  readonly runsWindowsPrograms: boolean;
  /** A terminal understands the escapes for colour. */
  readonly showsColour: boolean;
  /** How users write a list of files in a response file. */
  readonly quoting: Quoting;
  /** Tools read a response file in a code page of their own, so only ASCII is safe there. */
  readonly hasCodePages: boolean;
  /** In the order in which to try them. */
  readonly temporaryDirectories: (environment: Environment) => string[];
  /** The most bytes that a command may have, whatever the platform's settings say. */
  readonly commandLimit: number;
  readonly listSeparator: string;
  readonly splitList: (list: string) => string[];
  /** A directory as it is written in a list such as PATH. */
  readonly asListEntry: (path: string) => string;
  /** A path as a user or a tool wrote it, in our form. */
  readonly fromUser: (path: string) => string;
  /** For the system's calls, and back from them. */
  readonly toNative: (path: string) => string;
  readonly fromNative: (path: string) => string;
  /** A tool's arguments, with the paths among them as a native tool needs them. */
  readonly forTool: (words: readonly string[]) => readonly string[];
  /** A path as a Windows program sees it: here, or else under Wine. */
  readonly forWindows: (path: string) => string;
  /** Each file that a command's name may stand for, in the order in which they are tried. */
  readonly programPlaces: (name: string, variable: Variables) => string[];
}
