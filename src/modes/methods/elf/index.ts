// On ELF, the build tree's entries of a run path are marked and padded (see src/formats/build-run-path.ts), and install
// blanks them in a copy.
//
// For example, /b/src/.libs/libtop.so needs /b/lib/.libs/liblow.so, and is linked with:
//   -Wl,-rpath -Wl,$ORIGIN/../../lib/.libs///:/b/lib/.libs///:/tlibtool-padding///...
import type { Config } from '../../../config/settings.ts';
import { mapsBuildDirectory } from '../../../driver/command.ts';
import { type LinkerState, RUN_PATH_VARIABLE } from '../../../driver/linker-state.ts';
import { asArguments, printBuildRunPath } from '../../../formats/build-run-path.ts';
import { printRelocationNotes } from '../../../formats/relocation-notes.ts';
import type { Context } from '../../../plan/context.ts';
import type { FinalRunPath, InstallMethod } from '../method.ts';
import { buildFlagsFor, directoriesOf, waysToBuildTree } from '../run-path-flags.ts';
import { editForInstall } from './install.ts';

/** Whether the library path variable will be searched before the run path, as it is before a DT_RUNPATH. */
export function variableBeatsRunPath({ tags }: LinkerState, config: Config): boolean {
  return tags ? tags === 'new' : config.shlibpath_overrides_runpath;
}

function hasRunPathFlag({ linker, parts }: FinalRunPath, config: Config): boolean {
  return linker.runPaths.length > 0 || parts.some(({ words }) => words.length) || config.linkDefaults.addsRunPath;
}

/** The linker takes a run path from the environment only if no flag gives it one. */
function runPathOfVariable(final: FinalRunPath, { config, variable }: Context): string[] {
  return hasRunPathFlag(final, config) ? [] : (variable(RUN_PATH_VARIABLE) ?? '').split(':').filter(Boolean);
}

function hasRunPath(final: FinalRunPath, context: Context): boolean {
  return hasRunPathFlag(final, context.config) || runPathOfVariable(final, context).length > 0;
}

export const EDITING_ELF: InstallMethod = {
  undoesBuildRunPath: true,
  linksAgain: false,
  joinsRunPaths: true,
  buildRunPath(use, context) {
    const directories = directoriesOf(use);
    // The link itself then works out the ID that does not depend on these entries, so that install need not change it.
    const settlesId = !use.linker.givesBuildId && mapsBuildDirectory(use.driver);
    const keepsId = use.linker.givesBuildId || settlesId;
    const entries = printBuildRunPath(waysToBuildTree(use, context), directories.size, keepsId);
    const why = 'the installed file is to have the same build ID';
    return {
      entries,
      parts: buildFlagsFor(asArguments(entries), [...directories.values()].join('; '), context.config),
      afterLink: (path) => (settlesId ? [{ kind: 'settle-build-id', path, why }] : []),
    };
  },
  obstacleToNoWrapper({ tags }, { config }) {
    if (config.pinned_run_path_flag_spec.empty || config.kept_library_flag_spec.empty)
      return `with this toolchain ${config.shlibpath_var} could override its run path`;
    return tags === 'new' ? `with --enable-new-dtags, ${config.shlibpath_var} could override its run path` : undefined;
  },
  wrapperNeedsRunPath: (final, unlistable, context) =>
    !!unlistable || (!variableBeatsRunPath(final.linker, context.config) && hasRunPath(final, context)),
  displacedRunPath: runPathOfVariable,
  relocationNotes(own, final, context) {
    if (!own.length && !hasRunPath(final, context)) return [];
    const displaced = runPathOfVariable(final, context);
    const directories = own.length + final.parts.length + final.linker.runPaths.length + displaced.length + 1;
    return [...printRelocationNotes(own, directories), ...displaced];
  },
  editForInstall,
};
