// Archives that need each other are named as in `-lp -lq -lp`, of which a GNU script keeps only `-lq -lp`. If that leaves
// a symbol undefined, a second try has `-lq -lp libp.a libq.a libp.a`. GNU's mentions come first, so they still decide
// which of two like-named functions is called.
import type { Context } from '../../../../plan/context.ts';
import { fileOfNamed, isArchiveWithMembers } from '../../../shared/named-files.ts';
import { type Entry, isLibrary } from '../../inputs/dependencies.ts';
import type { LinkInputs } from '../../inputs/index.ts';
import type { Arranging, Repeats } from './policy.ts';

/** Undefined unless the command line or a `.la` names one of the line's archives twice, with another between. */
export function droppedRepeats(
  line: readonly Entry[],
  inputs: LinkInputs,
  how: Arranging,
  context: Context,
): Repeats | undefined {
  if (context.switches.sameBytes || context.switches.preserveDuplicates) return undefined;
  const { closure } = inputs;
  const directories = closure.flatMap(({ input }) => (input.kind === 'directory' ? input.path : []));
  const archiveOf = (entry: Entry): string | undefined => {
    const path = fileOf(entry, directories, inputs, how, context);
    return path && isArchiveWithMembers(path, context) ? context.disk.real(path) : undefined;
  };
  // Most links repeat no archive, and so need not have each -l looked up.
  const lastPlaces = new Map(closure.map(({ input }, at) => [input, at]));
  const repeated = closure.filter((entry, at) => lastPlaces.get(entry.input) !== at && archiveOf(entry));
  if (!repeated.length) return undefined;

  const end = closure.findLastIndex(({ input }) => repeated.some((entry) => entry.input === input)) + 1;
  const onLine = line.map(archiveOf);
  const archives = closure
    .slice(closure.indexOf(repeated[0]!), end)
    .flatMap((entry) => archiveOf(entry) ?? [])
    .filter((path) => onLine.includes(path));
  if (new Set(archives).size < 2) return undefined;
  return { archives, at: onLine.findLastIndex((path) => !!path && archives.includes(path)) + 1 };
}

/** Undefined for a library that is linked whole or as a shared one, and for what is no library. */
function fileOf(
  entry: Entry,
  directories: readonly string[],
  { request: { target }, provided }: LinkInputs,
  { isShared }: Arranging,
  context: Context,
): string | undefined {
  const { input, position, parent } = entry;
  if (position?.region.wholeArchive && !parent) return undefined;
  if (isLibrary(entry)) return isShared(entry) || provided(entry) ? undefined : entry.input.library.archive;
  const isStatic = position?.region.staticOnly || (target.kind === 'program' && target.isStatic);
  if (input.kind === 'named') return fileOfNamed(input.name, directories, context, isStatic);
  return input.kind === 'binary' ? input.path : undefined;
}
