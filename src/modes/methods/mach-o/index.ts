// On Mach-O, each library of the build tree is renamed to `@rpath/FILE` after the link (see
// src/formats/build-names.ts), and install puts its name back in a copy.
import { unique } from '../../../collections.ts';
import { parseMachO } from '../../../formats/binary/mach-o/commands.ts';
import { printNote, type Renaming } from '../../../formats/build-names.ts';
import { asBuildEntry } from '../../../formats/build-run-path.ts';
import { printRelocationNotes } from '../../../formats/relocation-notes.ts';
import { join, relativeTo } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import { COPYING } from '../copy.ts';
import type { InstallMethod } from '../method.ts';
import {
  buildFlagsFor,
  type BuildRunPath,
  type BuildTreeLibrary,
  type BuildTreeUse,
  directoriesOf,
  NO_BUILD_RUN_PATH,
  relativeWays,
} from '../run-path-flags.ts';
import { editForInstall } from './install.ts';
import { installNameTool, renamingSteps } from './name-tool.ts';
import { withoutRepeatedRunPaths } from './repeated-run-paths.ts';

function lackOfTool(context: Context): string | undefined {
  return installNameTool(context) ? undefined : 'there is no install_name_tool';
}

function renamings({ libraries }: BuildTreeUse, { disk }: Context): Renaming[] {
  // dyld takes the first directory that has the name. From there, a relative path leads on to the right one.
  const wayTo = ({ dlname, loadDirectory }: BuildTreeLibrary): string => {
    const first = libraries.find((other) => disk.isFile(`${other.loadDirectory}/${dlname}`))?.loadDirectory;
    return join(relativeTo(first ?? loadDirectory, loadDirectory), dlname);
  };
  return libraries.flatMap((library) => {
    const installName = library.shared && disk.withBytes(library.shared, parseMachO)?.installName;
    return installName ? { file: wayTo(library), installName } : [];
  });
}

function buildRunPath(use: BuildTreeUse, context: Context): BuildRunPath {
  const { config } = context;
  if (lackOfTool(context)) return NO_BUILD_RUN_PATH;
  const renamed = renamings(use, context);
  // A module has no install name. Its note, which changes nothing, still shows install that the entries are ours.
  const notes = (renamed.length ? renamed : [{ file: 'none', installName: 'none' }]).map(printNote);
  const ways = [...relativeWays(use, context), ...directoriesOf(use).keys()];
  const entries = unique([...ways.map(asBuildEntry), ...notes]);
  const room = { words: config.header_room_flag_spec.fill(config), why: 'leave room to change the names of libraries' };
  return {
    entries,
    parts: [...buildFlagsFor(entries, 'run path, until install, to the build tree', config), room],
    afterLink: (binary) => renamingSteps(renamed, binary, use, context),
  };
}

export const EDITING_MACH_O: InstallMethod = {
  ...COPYING,
  undoesBuildRunPath: true,
  buildRunPath,
  obstacleToBuildRunPath: lackOfTool,
  obstacleToNoWrapper: (_, context) => lackOfTool(context),
  relocationNotes: (own) => printRelocationNotes(own, 0),
  tidyArguments: withoutRepeatedRunPaths,
  editForInstall,
};
