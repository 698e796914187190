// What the launcher, bin/tlibtool, tells Node: `name=value` words, then `--`, then the user's own arguments.

export interface LauncherMessage {
  /** The soft and the hard limit on open files. */
  readonly limits: string;
  /** The open descriptors above 2. */
  readonly descriptors: string;
  /** The signals that were ignored. */
  readonly ignored: string;
  /** The cache that the launcher chose, which may not exist yet. */
  readonly cache: string;
  /** The kind of call, each of which has compiled code of its own. */
  readonly kind: string;
  /** Where the launcher looked for a recipe and found none to use. */
  readonly recipe: string;
  /** For a compile, the nearest directory that may hold a script. Empty for the root. */
  readonly top: string;
  /** A link as share/recipes/link-key.sh splits it: the stem, the objects, then the key, each on a line. */
  readonly link: string;
  /**
   * Set if a tool failed in a link's recipe: its number in the plan, then its status. Descriptor 8 has its messages.
   */
  readonly failed: string;
  /** With --reuse-links, why the record of the last link did not serve. Empty if none could be looked for. */
  readonly verdict: string;
  /** From a bash on Windows: its own path, the text of its /proc/mounts, and a file with arguments too long to pass. */
  readonly shell: string;
  readonly mounts: string;
  readonly listed: string;
}

const SILENCE: LauncherMessage = {
  limits: '',
  descriptors: '',
  ignored: '',
  cache: '',
  kind: '',
  recipe: '',
  top: '',
  link: '',
  failed: '',
  verdict: '',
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

/** On Windows there may be no launcher to choose the cache. Empty if there is to be none. */
export function cacheFor({ cache }: LauncherMessage): string {
  const { XDG_CACHE_HOME: chosen = '', LOCALAPPDATA: usual } = process.env;
  if (process.platform !== 'win32') return cache;
  if (/^(\/dev\/null|nul)$/i.test(chosen)) return '';
  const parent = /^[A-Za-z]:/.test(chosen) ? chosen : usual;
  return parent ? `${parent}/tlibtool` : '';
}
