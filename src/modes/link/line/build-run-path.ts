// The run path by which an uninstalled binary finds the shared libraries of the build tree. It has to be in the binary,
// because packages dlopen libraries straight from .libs, with no wrapper. Each directory is named twice: relative to
// the binary, for a tree that is moved, and in full, for a file that is copied or linked to. Install takes the entries
// out again (see src/formats/build-run-path.ts), or links again where the host's binaries cannot be edited.
//
// For example, on ELF, /b/src/.libs/libtop.so needs /b/lib/.libs/liblow.so, and is linked with:
//   -Wl,-rpath -Wl,$ORIGIN/../../lib/.libs///:/b/lib/.libs///:/tlibtool-padding///...
import { memo, unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { mapsBuildDirectory } from '../../../driver/command.ts';
import { UserError } from '../../../errors.ts';
import { parseMachO } from '../../../formats/binary/mach-o/commands.ts';
import { printNote, type Renaming } from '../../../formats/build-names.ts';
import { asArguments, asBuildEntry, printBuildRunPath } from '../../../formats/build-run-path.ts';
import { join, relativeTo } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import { installNameTool } from '../../shared/install-names.ts';
import type { LinkRequest } from '../arguments/index.ts';
import { librariesOf, type LibraryEntry } from '../inputs/dependencies.ts';
import type { Library } from '../inputs/library.ts';
import { describeLibrary, type Directories, flagsFor } from './run-paths.ts';

export interface BuildRunPath {
  readonly entries: readonly string[];
  readonly parts: readonly Part[];
  /** On Mach-O, the libraries whose names have to change once the binary is linked. */
  readonly renamed: readonly Renaming[];
}

export const NO_BUILD_RUN_PATH: BuildRunPath = { entries: [], parts: [], renamed: [] };

/** A colon would end the entry, and some drivers part the linker's words at a comma. */
const UNFIT_FOR_A_RUN_PATH = /[:,]/;

/** The link itself works out the ID that does not depend on these entries, so that install need not change it. */
export function settlesBuildId({ driver, linker }: LinkRequest, config: Config): boolean {
  return config.install_method === 'edit-run-path' && !linker.givesBuildId && mapsBuildDirectory(driver);
}

/** `from` is the binary's directory. */
export function buildRunPath(
  libraries: readonly LibraryEntry[],
  from: string,
  request: LinkRequest,
  context: Context,
): BuildRunPath {
  const { config, disk } = context;
  const directories: Directories = new Map();
  for (const entry of libraries)
    memo(
      directories,
      entry.input.library.loadDirectory,
      () => `run path, until install, to the build tree's ${describeLibrary(entry)}`,
    );
  if (!directories.size || (config.install_method === 'edit-names' && !installNameTool(context)))
    return NO_BUILD_RUN_PATH;

  // The relative entries serve a tree that was moved, and the absolute ones a file that was linked to or copied.
  const absolute = [...directories.keys()];
  const origin = disk.real(from);
  const relative = config.run_path_origin
    ? absolute.map((path) => `${config.run_path_origin}/${relativeTo(origin, path)}`)
    : [];
  if (config.install_method === 'edit-names') return byRenaming(libraries, [...relative, ...absolute], context);
  const wanted = [...relative, ...absolute.filter((path) => !relative.length || !UNFIT_FOR_A_RUN_PATH.test(path))];
  const unfit = wanted.findIndex((entry) => entry.includes(':'));
  if (unfit >= 0)
    throw new UserError(`a run path cannot hold '${absolute[unfit]}', because of its colon`, 'rename that directory');

  const flag = config.build_run_path_flag_spec;
  if (config.install_method !== 'edit-run-path') {
    const reasons = [...directories.values()];
    return {
      entries: wanted,
      renamed: [],
      parts: flagsFor(new Map(wanted.map((entry, at) => [entry, reasons[at % reasons.length]!])), flag, context),
    };
  }
  const entries = printBuildRunPath(
    wanted,
    absolute.length,
    request.linker.givesBuildId || settlesBuildId(request, config),
  );
  return {
    entries,
    renamed: [],
    parts: flagsFor(
      new Map(asArguments(entries).map((word) => [word, [...directories.values()].join('; ')])),
      flag,
      context,
    ),
  };
}

function byRenaming(
  libraries: readonly LibraryEntry[],
  directories: readonly string[],
  context: Context,
): BuildRunPath {
  const { config, disk } = context;
  const all = unique(librariesOf(libraries));
  // dyld takes the first directory that has the name. From there, a relative path leads on to the right one.
  const wayTo = ({ la, loadDirectory }: Library): string => {
    const first = all.find((other) => disk.isFile(`${other.loadDirectory}/${la.dlname}`))?.loadDirectory;
    return join(relativeTo(first ?? loadDirectory, loadDirectory), la.dlname);
  };
  const renamed = all.flatMap((library): Renaming[] => {
    const installName = library.shared && disk.withBytes(library.shared, parseMachO)?.installName;
    return installName ? [{ file: wayTo(library), installName }] : [];
  });
  // A module has no install name. Its note, which changes nothing, still shows install that the entries are ours.
  const notes = (renamed.length ? renamed : [{ file: 'none', installName: 'none' }]).map(printNote);
  const entries = unique([...directories.map(asBuildEntry), ...notes]);
  const why = 'run path, until install, to the build tree';
  const room = { words: config.header_room_flag_spec.fill(config), why: 'leave room to change the names of libraries' };
  return {
    entries,
    renamed,
    parts: [...flagsFor(new Map(entries.map((entry) => [entry, why])), config.build_run_path_flag_spec, context), room],
  };
}

export function inBuildTreeOnly(loaded: readonly LibraryEntry[]): LibraryEntry[] {
  return loaded.filter(({ input }) => input.library.place === 'build-tree');
}
