// Archives that need each other are named as in `-lp -lq -lp`, of which a GNU script keeps only `-lq -lp`. Makefiles that
// were written for tlibtool may rely on every mention. So such a link gets a second try, in the user's order.
import { type Context, remark } from '../../../../plan/context.ts';
import { mayBeArchive } from '../../../shared/named-files.ts';
import { fileKind } from '../../arguments/file-kinds.ts';
import { type Entry, isLibrary } from '../../inputs/dependencies.ts';
import type { LinkInputs } from '../../inputs/index.ts';
import type { Arrangement, Arranging } from './policy.ts';
import { USERS_ORDER } from './users.ts';

export function withEveryMention(inputs: LinkInputs, how: Arranging, context: Context): Arrangement | undefined {
  const { sameBytes, preserveDuplicates } = context.switches;
  if (sameBytes || preserveDuplicates || !repeatsAnArchive(inputs, how, context)) return undefined;
  remark(
    context,
    'only the last mention of an archive counts, as with the GNU script; a second try would have them all',
  );
  const arranged = USERS_ORDER.arrange(inputs, how, context);
  // The script's run-time libraries have taken the place of the driver's.
  const runTime = how.runTime ? [...how.runTime.before, ...how.runTime.after] : [];
  return { ...arranged, libraries: [...arranged.libraries, ...runTime.flatMap((word) => inputs.graph.ofWord(word))] };
}

function repeatsAnArchive(
  { closure, request, provided }: LinkInputs,
  { isShared }: Arranging,
  context: Context,
): boolean {
  const directories = closure.flatMap(({ input }) => (input.kind === 'directory' ? input.path : []));
  const isStatic = request.target.kind === 'program' && request.target.isStatic;
  const isArchive = (entry: Entry): boolean => {
    const { input, position } = entry;
    if (isLibrary(entry)) return !isShared(entry) && !provided(entry);
    if (input.kind === 'binary') return fileKind(input.path, context.config) === 'archive';
    if (input.kind !== 'named') return false;
    return isStatic || !!position?.region.staticOnly || mayBeArchive(input.name, directories, context);
  };
  // All mentions of one library have the same `input`.
  const lastPlaces = new Map(closure.map(({ input }, at) => [input, at]));
  return closure.some((entry, at) => lastPlaces.get(entry.input) !== at && isArchive(entry));
}
