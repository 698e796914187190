// Where the output will find its shared libraries: in the build tree now, and on the host once installed.
import { basename } from 'node:path';
import { unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import type { Template } from '../../../config/template.ts';
import type { LinkerState } from '../../../driver/linker-state.ts';
import { UserError } from '../../../errors.ts';
import { relativeTo } from '../../../paths.ts';
import type { Part } from '../../../plan/steps.ts';
import { because, type Context, remark } from '../../context.ts';
import { absoluteDirectory, isRelativeToBinary } from '../arguments/target.ts';
import { type LibraryEntry, provenance } from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import { commandPath } from '../inputs/library.ts';

/** Directories in order, each with the reason for it. */
export type Directories = Map<string, string>;

function add(directories: Directories, directory: string, why: () => string): void {
  if (!directories.has(directory)) directories.set(directory, why());
}

function about(entry: LibraryEntry): string {
  return `${basename(entry.input.library.file)}, ${provenance(entry)}`;
}

/** The run path of the installed output. */
export function finalRunPath(
  { request, closure }: LinkInputs,
  linked: readonly LibraryEntry[],
  context: Context,
): Part[] {
  const { config } = context;
  const rpaths = request.all('-rpath').filter((path) => request.target.kind === 'program' || isRelativeToBinary(path));
  const asked = [
    ...rpaths.map((path) => absoluteDirectory('-rpath', path, context)),
    ...request.all('-R').map((path) => absoluteDirectory('-R', path, context)),
  ];
  const onlyIfAsked = config.hardcode_libdir_flag_spec.empty && !config.asked_run_path_flag_spec.empty;
  const flag = onlyIfAsked ? config.asked_run_path_flag_spec : config.hardcode_libdir_flag_spec;
  if (request.target.kind === 'library' && !config.hardcode_into_libs && !onlyIfAsked) return [];
  const directories: Directories = new Map();
  for (const entry of onlyIfAsked ? [] : linked) {
    const { runDirectory } = entry.input.library;
    if (!runDirectory || context.loaderDirectories().includes(runDirectory)) continue;
    if (runDirectory.includes(':') && !config.hardcode_libdir_flag_spec.empty) {
      throw new UserError(
        `a run path cannot hold '${runDirectory}', because of its colon`,
        'install into another directory',
      );
    }
    add(directories, runDirectory, () => `run path to the installed ${about(entry)}`);
  }
  for (const directory of asked) add(directories, directory, () => 'run path asked for on the command line');
  for (const entry of closure) {
    if (entry.input.kind === 'run-path')
      add(directories, entry.input.path, () => `run path from -R, ${provenance(entry)}`);
  }
  if (directories.size && flag.empty) {
    remark(
      context,
      `no run path to ${[...directories.keys()].join(' ')} (${because(context, 'hardcode_libdir_flag_spec')})`,
    );
  }
  return flagsFor(directories, flag, context);
}

export function buildRunPath(loaded: readonly LibraryEntry[], from: string, context: Context): Part[] {
  return flagsFor(buildDirectories(loaded, from, context, false), context.config.build_run_path_flag_spec, context);
}

/** The way into the build tree, from a binary in the directory `from`. Relative where the loader allows it. */
export function buildDirectories(
  loaded: readonly LibraryEntry[],
  from: string,
  context: Context,
  staged: boolean,
): Directories {
  const { config, disk } = context;
  const directories: Directories = new Map();
  const origin = disk.real(from);
  for (const entry of loaded) {
    const { place, loadDirectory } = entry.input.library;
    if (place !== 'build-tree' && !(staged && place === 'staged')) continue;
    // Install knows our entries by their last name, so even the binary's own directory is named.
    const relative = loadDirectory === origin ? `../${basename(origin)}` : relativeTo(origin, loadDirectory);
    const directory = config.run_path_origin ? `${config.run_path_origin}/${relative}` : loadDirectory;
    if (directory.includes(':'))
      throw new UserError(`a run path cannot hold '${loadDirectory}', because of its colon`, 'rename that directory');
    add(directories, directory, () => `run path, until install, to the build tree's ${about(entry)}`);
  }
  return directories;
}

/** The linker takes LD_RUN_PATH only if it is given no run path, and one into the build tree must not count as that. */
export function displacedRunPath(
  { request }: LinkInputs,
  toBuildTree: readonly Part[],
  toHost: readonly Part[],
  context: Context,
): Part[] {
  const { config, environment } = context;
  if (!toBuildTree.length || config.install_method !== 'edit-run-path' || hasRunPath(request.linker, toHost)) return [];
  const directories = (environment.LD_RUN_PATH ?? '').split(':').filter(Boolean);
  return flagsFor(
    new Map(directories.map((path) => [path, 'from LD_RUN_PATH'])),
    config.build_run_path_flag_spec,
    context,
  );
}

/** Some loaders expand `$ORIGIN` only in a binary that is marked for it. */
export function markedForOrigin(parts: readonly Part[], config: Config): readonly Part[] {
  if (config.origin_flag_spec.empty || !parts.some(({ words }) => words.some((word) => /\$\{?ORIGIN/.test(word))))
    return parts;
  return [...parts, { words: config.origin_flag_spec.fill(config), why: 'the run path is relative to the binary' }];
}

/** Whether the library path variable will be searched before the run path. */
export function runPathYields({ tags }: LinkerState, config: Config): boolean {
  return tags ? tags === 'new' : config.shlibpath_overrides_runpath;
}

export function hasRunPath({ runPaths }: LinkerState, toHost: readonly Part[]): boolean {
  return runPaths.length > 0 || toHost.some(({ words }) => words.length);
}

/** The linker checks indirect libraries too, and must not come upon older installed copies first. */
export function linkPath(linked: readonly LibraryEntry[], loaded: readonly LibraryEntry[], context: Context): Part[] {
  const direct = new Set(linked.map(({ input }) => input));
  const directories: Directories = new Map();
  for (const entry of loaded.filter(({ input }) => !direct.has(input))) {
    const { library } = entry.input;
    add(
      directories,
      commandPath(library.loadDirectory, library, context),
      () => `lets the linker check ${about(entry)}`,
    );
  }
  return flagsFor(directories, context.config.link_path_flag_spec, context);
}

export function flagsFor(directories: Directories, flag: Template<'wl' | 'libdir'>, { config }: Context): Part[] {
  const parts = [...directories].map(([libdir, why]) => ({ words: flag.fill({ wl: config.wl, libdir }), why }));
  if (!config.hardcode_libdir_separator || parts.length < 2) return parts;
  const libdir = [...directories.keys()].join(config.hardcode_libdir_separator);
  return [{ words: flag.fill({ wl: config.wl, libdir }), why: unique(directories.values()).join('; ') }];
}
