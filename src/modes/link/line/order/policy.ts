// Two kinds of user want two orders. A maintainer who calls tlibtool wants the line as it was written. A packager who
// switches someone else's package wants the line that its GNU script would give, since order decides which of two
// like-named functions is called. The rest of link mode asks a LinkOrder, and does not know which it has.
import type { LaFile } from '../../../../formats/libtool/la.ts';
import type { Context } from '../../../../plan/context.ts';
import type { LibraryTarget } from '../../arguments/target.ts';
import type { Entry, LibraryEntry } from '../../inputs/dependencies.ts';
import type { LinkInputs } from '../../inputs/index.ts';
import type { MemberOrder } from '../../inputs/members.ts';

/** Words of the script's that go around a library's own, in place of the run-time libraries that the driver would add. */
export interface RunTimeWords {
  readonly before: readonly string[];
  readonly after: readonly string[];
}

export interface Arranging {
  /** Whether a library is linked as a shared one, and not by its archive. */
  readonly isShared: (entry: LibraryEntry) => boolean;
  readonly runTime: RunTimeWords | undefined;
}

export interface Arrangement {
  /** The line in three pieces, since whole archives go after the first, and a script's last start files after the second. */
  readonly objects: readonly Entry[];
  readonly libraries: readonly Entry[];
  readonly flags: readonly Entry[];
  /** The libraries, and the `-R` of libraries, in the order in which they add to the run path. */
  readonly inRunPathOrder: readonly Entry[];
  /** The library is to be recorded as needed only if it is used. */
  readonly isOptional: (entry: Entry) => boolean;
}

/** What a library's `.la` passes on to its users. */
export type Recorded = Pick<LaFile, 'dependencies' | 'inheritedFlags'>;

export interface LinkOrder {
  readonly arrange: (inputs: LinkInputs, how: Arranging, context: Context) => Arrangement;
  /** The order for a second try, if this link is to have one. */
  readonly rearrange?: (inputs: LinkInputs, how: Arranging, context: Context) => Arrangement | undefined;
  readonly record: (inputs: LinkInputs, target: LibraryTarget, context: Context) => Recorded;
  readonly members: MemberOrder;
}
