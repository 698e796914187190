// The run path by which an uninstalled binary finds the shared libraries of the build tree. It has to be in the binary,
// because packages dlopen libraries straight from .libs, with no wrapper. What it looks like, and how install gets rid
// of it, is up to the host's install method (see src/modes/methods/).
import { memo } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { RUN_PATH_VARIABLE } from '../../../driver/linker-state.ts';
import type { Context } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import { methodOf } from '../../methods/index.ts';
import type { FinalRunPath } from '../../methods/method.ts';
import {
  buildFlagsFor,
  type BuildRunPath,
  type BuildTreeLibrary,
  NO_BUILD_RUN_PATH,
} from '../../methods/run-path-flags.ts';
import type { LinkRequest } from '../arguments/index.ts';
import type { LibraryEntry } from '../inputs/dependencies.ts';
import type { Library } from '../inputs/library.ts';
import { describeLibrary } from './run-paths.ts';

/** `from` is the binary's directory. */
export function buildRunPath(
  entries: readonly LibraryEntry[],
  from: string,
  { driver, linker }: LinkRequest,
  context: Context,
): BuildRunPath {
  const libraries = new Map<Library, BuildTreeLibrary>();
  for (const entry of entries) {
    const { library } = entry.input;
    const { shared, loadDirectory, la } = library;
    const why = (): string => `run path, until install, to the build tree's ${describeLibrary(entry)}`;
    memo(libraries, library, () => ({ shared, loadDirectory, dlname: la.dlname, why: why() }));
  }
  if (!libraries.size) return NO_BUILD_RUN_PATH;
  return methodOf(context).buildRunPath({ from, libraries: [...libraries.values()], driver, linker }, context);
}

export function inBuildTreeOnly(loaded: readonly LibraryEntry[]): LibraryEntry[] {
  return loaded.filter(({ input }) => input.library.place === 'build-tree');
}

/** What has to be said again, so that a run path into the build tree takes nothing from the installed file. */
export function displacedBy({ parts }: BuildRunPath, final: FinalRunPath, context: Context): Part[] {
  const displaced = parts.length ? (methodOf(context).displacedRunPath?.(final, context) ?? []) : [];
  return buildFlagsFor(displaced, `from ${RUN_PATH_VARIABLE}`, context.config);
}

/** Packagers switch run paths off in a script, and may then copy files straight out of the objdir. */
export function runPathsAreOff({ hasGnuScript, hardcode_libdir_flag_spec, written, script }: Config): boolean {
  return hasGnuScript && hardcode_libdir_flag_spec.empty && written.get('hardcode_libdir_flag_spec')?.origin === script;
}
