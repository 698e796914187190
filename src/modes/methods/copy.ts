// Install copies a binary as it is. So only a program that is never installed may have a run path into the build tree.
import type { InstallMethod } from './method.ts';
import { directoriesOf, flagsFor, requireListable, waysToBuildTree } from './run-path-flags.ts';

export const COPYING: InstallMethod = {
  undoesBuildRunPath: false,
  linksAgain: false,
  joinsRunPaths: false,
  buildRunPath(use, context) {
    const { config } = context;
    const entries = waysToBuildTree(use, context);
    const reasons = [...directoriesOf(use).values()];
    const directories = new Map(entries.map((entry, at) => [entry, reasons[at % reasons.length]!]));
    return { entries, parts: flagsFor(directories, config.build_run_path_flag_spec, config) };
  },
  obstacleToNoWrapper: (_, { config }) => `install cannot take a run path out of a binary for ${config.host}`,
  wrapperNeedsRunPath(_, unlistable, context) {
    requireListable(unlistable, context);
    return false;
  },
};
