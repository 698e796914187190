// An uninstalled binary has to find the libraries of the build tree, and an installed one must not. How it gets from the
// one state to the other is the host's `install_method`. Link mode and install mode each do their half through this.
import type { LinkerState } from '../../driver/linker-state.ts';
import type { Context } from '../../plan/context.ts';
import type { Part, Step } from '../../plan/steps.ts';
import type { DirectRecord } from '../../wrappers/direct-record.ts';
import type { Destination } from './relocation.ts';
import type { BuildRunPath, BuildTreeUse } from './run-path-flags.ts';

/** Which libtool linked a binary, and so which run path entries install removes. A record lists them outright. */
export type LinkedBy = 'gnu' | 'tlibtool' | DirectRecord;

/** What the link knows of the installed file's run path. */
export interface FinalRunPath {
  readonly linker: LinkerState;
  /** The flags that we give for it. */
  readonly parts: readonly Part[];
}

/** A binary on its way to its installed place. */
export interface Installing {
  readonly binary: string;
  /** Its installed name, for warnings. */
  readonly name: string;
  /** Undefined for a file that we know nothing of. */
  readonly linkedBy: LinkedBy | undefined;
  readonly destination: Destination;
  readonly isStripped: boolean;
}

export interface InstallMethod {
  /** Install can get rid of a run path into the build tree, so a library may have one. */
  readonly undoesBuildRunPath: boolean;
  /** It does so by another link, and only that one gets the installed file's run path. */
  readonly linksAgain: boolean;
  /** The linker joins the run paths of several flags. */
  readonly joinsRunPaths: boolean;

  readonly buildRunPath: (use: BuildTreeUse, context: Context) => BuildRunPath;
  /** Why not even a program that is never installed can have one. */
  readonly obstacleToBuildRunPath?: (context: Context) => string | undefined;
  /** Why a program that will be installed cannot do without a wrapper. */
  readonly obstacleToNoWrapper: (linker: LinkerState, context: Context) => string | undefined;
  /** Whether a wrapper's variable is not enough. `unlistable` is a directory that it cannot hold, if there is one. */
  readonly wrapperNeedsRunPath: (final: FinalRunPath, unlistable: string | undefined, context: Context) => boolean;
  /** The run path that the linker would have taken from elsewhere, had we not given it one. */
  readonly displacedRunPath?: (final: FinalRunPath, context: Context) => string[];
  /** The entries that let install obey --relocatable. `own` are the installed directories of the package's libraries. */
  readonly relocationNotes?: (own: readonly string[], final: FinalRunPath, context: Context) => string[];
  /** The last word on a link's arguments. */
  readonly tidyArguments?: (words: readonly string[]) => readonly string[];

  /** Gives the steps that make the copy which is installed. Undefined if the binary goes as it is. */
  readonly editForInstall?: (file: Installing, context: Context) => ((copy: string) => Step[]) | undefined;
}
