// With no GNU script, the line is the user's. Each `.la` is followed by what it depends on, and only objects and -L move.
import { appendAll, unique, withoutAdjacentRepeats } from '../../../../collections.ts';
import type { Context } from '../../../../plan/context.ts';
import { stored } from '../../../shared/sysroot.ts';
import { absoluteDirectory } from '../../arguments/target.ts';
import {
  type Entry,
  expand,
  type Input,
  isLibrary,
  keepAllRepeats,
  keepDeliberateRepeats,
} from '../../inputs/dependencies.ts';
import type { LinkInputs } from '../../inputs/index.ts';
import { flagsToPassOn } from '../inherited.ts';
import { dependenciesOutsideWholeArchive, objectsBeforeLibraries, userDirectoriesFirst } from './moves.ts';
import type { Arranging, LinkOrder } from './policy.ts';

export const USERS_ORDER: LinkOrder = {
  arrange(inputs, { isShared }, context) {
    const { config } = context;
    const { entries, needed } = entriesToLink(inputs, isShared, context);
    const { objects, libraries } = objectsBeforeLibraries(entries);
    // link_all_deplibs=unknown is GNU's default, so packages call indirect libraries. Link those, but --as-needed.
    const sparesUnused = config.link_all_deplibs === 'unknown' && !config.as_needed_flag_spec.empty;
    return {
      objects,
      libraries: dependenciesOutsideWholeArchive(userDirectoriesFirst(libraries)),
      flags: [],
      inRunPathOrder: [
        ...entries.filter(isLibrary),
        ...inputs.closure.filter(({ input }) => input.kind === 'run-path'),
      ],
      isOptional: ({ input }) => sparesUnused && !needed.has(input),
    };
  },
  record: (inputs, _, context) => ({
    dependencies: recordedDependencies(inputs, context),
    inheritedFlags: flagsToPassOn(inputs.closure, context),
  }),
  members: 'as-stored',
};

/** A shared library loads its own dependencies, so they are not `needed`. The platform says whether they are linked. */
function entriesToLink(
  { roots, graph }: LinkInputs,
  isShared: Arranging['isShared'],
  { config, switches }: Context,
): { entries: readonly Entry[]; needed: ReadonlySet<Input> } {
  const repeats = switches.preserveDuplicates ? keepAllRepeats : keepDeliberateRepeats;
  const direct = expand(roots, graph, { follows: (entry) => !isShared(entry), repeats });
  const needed = new Set(direct.map(({ input }) => input));
  return { entries: config.link_all_deplibs === 'no' ? direct : expand(roots, graph, { repeats }), needed };
}

/** `dependency_libs`: all that a static link against the library needs, indirect libraries too. */
function recordedDependencies({ request, closure, provided }: LinkInputs, context: Context): string[] {
  const path = (file: string): string => stored(context.disk.absolute(file), context.config.lt_sysroot);
  const runPaths = request.all('-R').map((directory) => `-R${absoluteDirectory('-R', directory, context)}`);
  const directories: string[] = [];
  const libraries: string[] = [];
  for (const entry of closure) {
    const { input } = entry;
    if (input.kind === 'run-path') runPaths.push(`-R${input.path}`);
    else if (input.kind === 'directory') directories.push(`-L${path(input.path)}`);
    else if (input.kind === 'named') libraries.push(`-l${input.name}`);
    else if (input.kind === 'binary') libraries.push(path(input.path));
    else if (input.kind === 'flag' && entry.parent) appendAll(libraries, input.words);
    else if (isLibrary(entry) && !provided(entry)) libraries.push(path(entry.input.library.file));
  }
  return [...unique(runPaths), ...unique(directories), ...withoutAdjacentRepeats(libraries)];
}
