// Where a binary cannot be edited, install links it again, by the command that its `.la` or its wrapper has kept. The
// first link gets only the build tree's run path, and the second only the installed one.
import { COPYING } from './copy.ts';
import type { InstallMethod } from './method.ts';
import { requireListable } from './run-path-flags.ts';

export const RELINKING: InstallMethod = {
  ...COPYING,
  undoesBuildRunPath: true,
  linksAgain: true,
  wrapperNeedsRunPath(_, unlistable, context) {
    requireListable(unlistable, context);
    return true;
  },
};
