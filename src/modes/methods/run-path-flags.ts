// What all install methods share: flags for a list of directories, and the ways from a binary to the build tree.
import { memo, unique } from '../../collections.ts';
import type { Config } from '../../config/settings.ts';
import type { Template } from '../../config/template.ts';
import type { Driver } from '../../driver/command.ts';
import type { LinkerState } from '../../driver/linker-state.ts';
import { UserError } from '../../errors.ts';
import { relativeTo } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import type { Part, Step } from '../../plan/steps.ts';

/** Directories in order, each with the reason for it. */
export type Directories = Map<string, string>;

export interface BuildTreeLibrary {
  /** The file that the linker is given, if there is one yet. */
  readonly shared: string | undefined;
  readonly dlname: string;
  readonly loadDirectory: string;
  readonly why: string;
}

/** A binary that is being linked, and the libraries that it will load from the build tree. There is at least one. */
export interface BuildTreeUse {
  /** The binary's directory. */
  readonly from: string;
  readonly libraries: readonly BuildTreeLibrary[];
  readonly driver: Driver;
  readonly linker: LinkerState;
}

export interface BuildRunPath {
  readonly entries: readonly string[];
  readonly parts: readonly Part[];
  /** What is left to do once the binary is linked. */
  readonly afterLink?: (binary: string) => Step[];
}

export const NO_BUILD_RUN_PATH: BuildRunPath = { entries: [], parts: [] };

/** A colon would end the entry, and some drivers part the linker's words at a comma. */
const UNFIT_FOR_A_RUN_PATH = /[:,]/;

export function flagsFor(directories: Directories, flag: Template<'wl' | 'libdir'>, config: Config): Part[] {
  const parts = [...directories].map(([libdir, why]) => ({ words: flag.fill({ wl: config.wl, libdir }), why }));
  if (!config.hardcode_libdir_separator || parts.length < 2) return parts;
  const libdir = [...directories.keys()].join(config.hardcode_libdir_separator);
  return [{ words: flag.fill({ wl: config.wl, libdir }), why: unique(directories.values()).join('; ') }];
}

/** The flags for entries that all have one reason, and that a distribution's way with run paths does not bear on. */
export function buildFlagsFor(entries: readonly string[], why: string, config: Config): Part[] {
  return flagsFor(new Map(entries.map((entry) => [entry, why])), config.build_run_path_flag_spec, config);
}

export function directoriesOf({ libraries }: BuildTreeUse): Directories {
  const directories: Directories = new Map();
  for (const { loadDirectory, why } of libraries) memo(directories, loadDirectory, () => why);
  return directories;
}

/** Each directory as it reads from the binary. That serves a tree which is moved, as the full path serves a copied file. */
export function relativeWays(use: BuildTreeUse, { config, disk }: Context): string[] {
  if (!config.run_path_origin) return [];
  const origin = disk.real(use.from);
  return [...directoriesOf(use).keys()].map((path) => `${config.run_path_origin}/${relativeTo(origin, path)}`);
}

/** Both ways to each directory, for a run path whose entries are parted by colons. */
export function waysToBuildTree(use: BuildTreeUse, context: Context): string[] {
  const absolute = [...directoriesOf(use).keys()];
  const relative = relativeWays(use, context);
  const ways = [...relative, ...absolute.filter((path) => !relative.length || !UNFIT_FOR_A_RUN_PATH.test(path))];
  const unfit = ways.findIndex((entry) => entry.includes(':'));
  if (unfit < 0) return ways;
  throw new UserError(`a run path cannot hold '${absolute[unfit]}', because of its colon`, 'rename that directory');
}

/** For a method whose wrappers have only their variable to go by. */
export function requireListable(unlistable: string | undefined, { config }: Context): void {
  if (!unlistable) return;
  throw new UserError(
    `${config.shlibpath_var} cannot hold '${unlistable}'`,
    "build in a directory with no ':' or ';' in its name",
  );
}
