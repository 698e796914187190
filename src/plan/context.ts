import type { Config } from '../config/settings.ts';
import type { Dialect } from '../driver/dialect.ts';
import type { Switches } from '../options/switches.ts';
import { resolve } from '../paths.ts';
import type { World } from '../system/world.ts';
import type { Finding } from './steps.ts';

/** All that a planner knows of the world. It can look, and report what it decided, but change nothing. */
export interface Context extends World {
  readonly config: Config;
  /** How the driver reads its options. */
  readonly dialect: Dialect;
  /** Where the dynamic loader looks without being told. */
  readonly loaderDirectories: () => readonly string[];
  /** The global options that would give tlibtool this configuration again. */
  readonly configOptions: readonly string[];
  /** An unused name in a temporary directory, or in `lastResort` if none can be written. */
  readonly scratchName: (lastResort: string) => string;
  readonly switches: Switches;
  /** --explain or --debug will show the reasons for steps, so even the costly ones are worked out. */
  readonly explains: boolean;
  readonly isQuiet: boolean;
  readonly findings: Finding[];
}

/** Whether the loader looks there without being told, however the path is spelled. gcc writes `/usr/lib/../lib`. */
export function isLoaderDirectory(directory: string, { config, disk, loaderDirectories }: Context): boolean {
  const plain = (path: string): string => resolve(path.replace(/^\/+/, '/'));
  // A `..` after a symbolic link does not lead back to where the link is.
  const [, detour, rest] = /^(.*\/\.\.)(\/.*|)$/s.exec(directory) ?? [];
  const meant = detour && !config.cross && disk.isDirectory(detour) ? `${disk.real(detour)}/${rest}` : directory;
  return loaderDirectories().some((known) => plain(known) === plain(meant));
}

export function warn({ findings }: Pick<Context, 'findings'>, text: string, loses?: Finding['loses']): void {
  if (!findings.some((finding) => finding.text === text)) findings.push({ level: 'warning', text, loses });
}

export function remark({ findings }: Context, text: string): void {
  if (!findings.some((finding) => finding.text === text)) findings.push({ level: 'remark', text });
}

/** Says where a setting came from, to follow a reason that rests on it. */
export function because({ config }: Context, name: keyof Config): string {
  const { text, origin } = config.written.get(name) ?? { text: '', origin: 'not set' };
  return `${name}=${text}: ${origin}`;
}
