// All that differs between the systems that tlibtool itself runs on. The platform is where its output runs.
// Elsewhere a path has one form, with forward slashes. Under MSYS2 or Cygwin that is the shell's view of it.

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Host {
  /** The host's name, as config.sub gives it but for the vendor. */
  readonly machine: string;
  /** False on Windows, which has no symbolic links to rely on, no `exec`, and no `install`, `cp` or `rm` of its own. */
  readonly isPosix: boolean;
  /** The most bytes that a command may have, whatever the platform's settings say. */
  readonly commandLimit: number;
  readonly listSeparator: string;
  readonly splitList: (list: string) => string[];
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
  readonly programPlaces: (name: string, environment: Environment) => string[];
}
