// What the launcher, bin/tlibtool, tells Node: `name=value` words, then `--`, then the user's own arguments.

export interface LauncherMessage {
  /** The soft and the hard limit on open files. */
  readonly limits: string;
  /** The open descriptors above 2. */
  readonly descriptors: string;
  /** The signals that were ignored. */
  readonly ignored: string;
  /** The name, within the cache, of the compile recipe that the launcher did not find, or found out of date. */
  readonly recipe: string;
  /** For that compile, the nearest directory that may hold a script. Empty for the root. */
  readonly top: string;
  /** From a bash on Windows: its own path, the text of its /proc/mounts, and a file with arguments too long to pass. */
  readonly shell: string;
  readonly mounts: string;
  readonly listed: string;
}

const SILENCE: LauncherMessage = {
  limits: '',
  descriptors: '',
  ignored: '',
  recipe: '',
  top: '',
  shell: '',
  mounts: '',
  listed: '',
};

/** A field that the launcher leaves out is empty. */
export function readLauncherMessage(words: readonly string[]): { message: LauncherMessage; rest: string[] } {
  const end = words.indexOf('--');
  const message: Record<string, string> = {};
  for (const field of words.slice(0, end)) {
    const split = field.indexOf('=');
    message[field.slice(0, split)] = field.slice(split + 1);
  }
  return { message: { ...SILENCE, ...message }, rest: words.slice(end + 1) };
}
