import type { Config } from '../../config/settings.ts';
import type { Dialect } from '../../driver/dialect.ts';
import type { Finding } from '../../plan/steps.ts';
import type { World } from '../../system/world.ts';

/** All that a planner knows of the world. It can look, and report what it decided, but change nothing. */
export interface Context extends World {
  readonly config: Config;
  /** How the driver reads its options. */
  readonly dialect: Dialect;
  /** Where the dynamic loader looks without being told. */
  readonly loaderDirectories: () => readonly string[];
  /** The path of bin/tlibtool, and the global options that would give it this configuration again. */
  readonly launcher: string;
  readonly configOptions: readonly string[];
  /** An unused name in a temporary directory, or in `lastResort` if none can be written. */
  readonly scratchName: (lastResort: string) => string;
  readonly preserveDuplicates: boolean;
  readonly finish: boolean;
  readonly noWrappers: boolean;
  readonly omitLaFiles: boolean;
  readonly reuseLinks: boolean;
  /** The reasons will be shown, so those that are costly to work out are wanted. */
  readonly explains: boolean;
  readonly findings: Finding[];
}

/** For the variables that stand for an option. */
export function isSwitchedOn(value: string | undefined): boolean {
  return !/^(0|no|false|)$/.test(value ?? '');
}

export function reusesLinks({ reuseLinks, environment }: Context): boolean {
  return reuseLinks || isSwitchedOn(environment.TLIBTOOL_REUSE_LINKS);
}

export function warn({ findings }: Pick<Context, 'findings'>, text: string): void {
  if (!findings.some((finding) => finding.text === text)) findings.push({ level: 'warning', text });
}

export function remark({ findings }: Context, text: string): void {
  findings.push({ level: 'remark', text });
}

/** Says where a setting came from, to follow a reason that rests on it. */
export function because({ config }: Context, name: keyof Config): string {
  const { text, origin } = config.written.get(name) ?? { text: '', origin: 'not set' };
  return `${name}=${text}: ${origin}`;
}
