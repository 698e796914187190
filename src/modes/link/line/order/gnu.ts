// Under a GNU script, the line is the one that the script would give. These rules come from running scripts on drawn
// links, and test/gnu/same-bytes.test.js holds them to that. The list of libraries is gone over a few times. Each time,
// -l flags are looked up, some `.la` files are followed by their `dependency_libs`, and repeats are dropped.
//
//   Time  Output   These are followed by their dependencies
//   1     any      convenience libraries; with any script but Debian's, every library
//   2     program  libraries that are linked statically; unless link_all_deplibs is `no`, every library
//   last  any      none, but each `.la` is now known by its binary
//
// For example, libtop.la lists `-L/x liblow.la -lm`, and a program is linked with `-lm libtop.la -lz`:
//   Debian's script    -lm libtop.so -lz
//   upstream's script  libtop.so -L/x liblow.so -lm -lz
import { repeatsIn, unique } from '../../../../collections.ts';
import type { Position } from '../../../../driver/linker-state.ts';
import { linkName } from '../../../../formats/library-names.ts';
import type { LaFile } from '../../../../formats/libtool/la.ts';
import { basename, dirname } from '../../../../paths.ts';
import type { Context } from '../../../../plan/context.ts';
import { onHost } from '../../../shared/sysroot.ts';
import { absoluteDirectory, type LibraryTarget } from '../../arguments/target.ts';
import { wantsStatic } from '../../arguments/words.ts';
import { isLibrary, librariesOf } from '../../inputs/dependencies.ts';
import type { LinkInputs } from '../../inputs/index.ts';
import { isConvenience } from '../../inputs/library.ts';
import { flagsToPassOn } from '../inherited.ts';
import { runTimeWords } from '../run-time.ts';
import {
  dependencyMentions,
  fromShell,
  givenMentions,
  isLibraryMention,
  type LibraryMention,
  type Mention,
  type Search,
  withLaFiles,
  withoutRepeats,
} from './mentions.ts';
import { dependenciesOutsideWholeArchive, objectsBeforeLibraries } from './moves.ts';
import type { Arrangement, Arranging, LinkOrder } from './policy.ts';

export const GNU_ORDER: LinkOrder = { arrange, record, members: 'by-name' };

/** The list before its last time over, and what takes the repeats out of a list of this link. */
interface Settled {
  readonly list: readonly Mention[];
  readonly tidy: (list: readonly Mention[]) => Mention[];
}

function settle(inputs: LinkInputs, { isShared, runTime }: Arranging, context: Context): Settled {
  const { config, switches, disk } = context;
  const { request, graph, absorbed, preloaded } = inputs;
  const isProgram = request.target.kind === 'program';
  const isDebians = /Debian|Ubuntu/i.test(config.scriptRelease);
  const ofScript = (words: readonly string[] = [], position?: Position): Mention[] =>
    words.flatMap((word) => graph.ofWord(word)).map((found) => ({ ...found, position }));
  const modules = preloaded.map((input) => ({
    input,
    word: input.kind === 'library' ? input.library.file : undefined,
  }));
  const given = [
    ...ofScript(runTime?.before),
    ...modules,
    ...givenMentions(inputs, context),
    ...ofScript(runTime?.after, request.linker.positions.at(-1)),
  ];

  // --preserve-dup-deps keeps a word that the command line, or any one library, has twice.
  const lists = switches.preserveDuplicates
    ? [given, ...librariesOf(inputs.closure).map((library) => graph.wordsOf(library))]
    : [];
  const kept = new Set(lists.flatMap((list) => repeatsIn(list.flatMap(({ word }) => word ?? []))));
  const tidy = (list: readonly Mention[]): Mention[] => withoutRepeats(list, kept);
  const goOver = (list: readonly Mention[], search: Search, follows: (mention: LibraryMention) => boolean): Mention[] =>
    tidy(
      withLaFiles(list, search, inputs, context).flatMap((mention) => {
        const brought = isLibraryMention(mention) && follows(mention) ? dependencyMentions(mention, inputs) : [];
        return [mention, ...brought.filter(({ input }) => input.kind !== 'run-path')];
      }),
    );

  const directories = [disk.cwd(), ...given.flatMap(directoryOf)].map((path) => fromShell(path, context));
  const isPart = ({ input: { library } }: LibraryMention): boolean =>
    isConvenience(library) || absorbed.includes(library);
  const first = goOver(given, { directories, adds: () => [] }, (mention) => isPart(mention) || !isDebians);
  if (!isProgram) return { list: first, tidy };

  const followsAll = config.link_all_deplibs !== 'no' || wantsStatic(request);
  const follows = (mention: LibraryMention): boolean => !isPart(mention) && (followsAll || !isShared(mention));
  const adds = (mention: Mention): string[] =>
    isLibraryMention(mention) && !isPart(mention)
      ? [dirname(mention.word), ...dependencyMentions(mention, inputs).flatMap(directoryOf)]
      : directoryOf(mention);
  const second = goOver(first, { directories, adds }, follows);
  if (isDebians) return { list: second, tidy };
  // Any other script gives the -l and -L flags of the libraries that it did not follow once more, at the end.
  const unfollowed = first.filter(isLibraryMention).filter((mention) => !isPart(mention) && !follows(mention));
  const again = unfollowed
    .flatMap((mention) => dependencyMentions(mention, inputs))
    .filter(({ input }) => input.kind === 'named' || input.kind === 'directory');
  return { list: [...second, ...tidy(again)], tidy };
}

function directoryOf({ input }: Mention): string[] {
  return input.kind === 'directory' ? [input.path] : [];
}

/** The -l flags that are left get one more look, in the directories that the list has named before them. */
function lookedUpAgain({ list }: Settled, inputs: LinkInputs, context: Context): Mention[] {
  const looksBesideLibraries = inputs.request.target.kind === 'library';
  const adds = (mention: Mention): string[] =>
    isLibraryMention(mention) && looksBesideLibraries && !isConvenience(mention.input.library)
      ? [fromShell(binaryDirectory(mention, context), context)]
      : directoryOf(mention);
  return withLaFiles(list, { directories: [], adds }, inputs, context);
}

function arrange(inputs: LinkInputs, how: Arranging, context: Context): Arrangement {
  const { request } = inputs;
  const settled = settle(inputs, how, context);
  const list = lookedUpAgain(settled, inputs, context);
  const isProgram = request.target.kind === 'program';
  const byBinary = isProgram
    ? (mention: LibraryMention) => [asBinary(mention, context)]
    : inLibrary(list, inputs, how, context);
  const line = settled.tidy(list.flatMap((mention) => (isLibraryMention(mention) ? byBinary(mention) : mention)));
  const { objects, libraries } = objectsBeforeLibraries(inPlaces(line, isProgram));
  const end = libraries.findLastIndex((mention: Mention) => mention.word !== undefined) + 1;
  return {
    objects,
    libraries: dependenciesOutsideWholeArchive(libraries.slice(0, end)),
    flags: libraries.slice(end),
    inRunPathOrder: [...list.filter(isLibrary), ...(isProgram ? [] : runPathsBrought(list, inputs, context))],
    isOptional: () => false,
  };
}

/**
 * A program's libraries and -L go behind its other words. A library's line has the objects of `.lo` files, other
 * objects, libraries, and then flags. But nothing passes a flag whose place matters.
 */
function inPlaces(line: readonly Mention[], isProgram: boolean): Mention[] {
  const stretchOf = (mention: Mention | undefined): number => mention?.position?.stretch ?? 0;
  const rankOf = ({ word, input }: Mention): number => {
    if (word !== undefined) return 3;
    if (isProgram) return 1;
    return input.kind !== 'object' ? 4 : input.isFromLo ? 1 : 2;
  };
  const placed = line.map((mention, at) => {
    const stretch = stretchOf(mention);
    return { mention, stretch, rank: stretch > stretchOf(line[at - 1]) ? 0 : rankOf(mention) };
  });
  return placed.sort((a, b) => a.stretch - b.stretch || a.rank - b.rank).map(({ mention }) => mention);
}

/** Where the script takes a library's binaries to be, spelled as it would. */
export function binaryDirectory({ word, input: { library } }: LibraryMention, { config }: Context): string {
  return library.la.installed
    ? config.lt_sysroot + onHost(library.la.libdir, config.lt_sysroot)
    : `${dirname(word)}/${config.objdir}`;
}

function asBinary(mention: LibraryMention, context: Context): Mention {
  return { ...mention, word: `${binaryDirectory(mention, context)}/${basename(mention.word)}` };
}

/**
 * What a `.la` becomes on a library's line. The script links a library again at install if that needs a shared one of
 * the build tree. It then writes each as `-lNAME`, so that two spellings become one, and that order is the one installed.
 */
function inLibrary(
  list: readonly Mention[],
  inputs: LinkInputs,
  { isShared }: Arranging,
  context: Context,
): (mention: LibraryMention) => Mention[] {
  const isLinkedAgain = list.some(
    (mention) => isLibrary(mention) && isShared(mention) && !mention.input.library.la.installed,
  );
  const searchFlag = (path: string, parent: LibraryMention): Mention => ({
    word: `-L${path}`,
    input: { kind: 'directory', path },
    parent,
    position: parent.position,
  });
  return (mention) => {
    const own =
      isLinkedAgain && isShared(mention)
        ? { ...mention, word: `-l${linkName(mention.word.replace(/\.la$/, '.a'))}` }
        : asBinary(mention, context);
    if (context.config.link_all_deplibs === 'no' || inputs.provided(mention)) return [own];
    const directories = dependencyMentions(mention, inputs).flatMap((brought) => {
      if (isLibraryMention(brought)) return searchFlag(binaryDirectory(brought, context), mention);
      return brought.input.kind === 'directory' ? brought : [];
    });
    return [own, ...directories];
  };
}

/** The script passes a library's -R on only while it builds static libraries too. */
function runPathsBrought(list: readonly Mention[], inputs: LinkInputs, { config }: Context): Mention[] {
  const buildsArchive = config.build_old_libs && !inputs.request.has('-shared');
  return list
    .filter(isLibraryMention)
    .filter((mention) => !inputs.provided(mention))
    .filter(({ input }) => buildsArchive || !config.hardcode_into_libs || !input.library.shared)
    .flatMap((mention) => dependencyMentions(mention, inputs))
    .filter(({ input }) => input.kind === 'run-path');
}

function record(
  inputs: LinkInputs,
  target: LibraryTarget,
  context: Context,
): Pick<LaFile, 'dependencies' | 'inheritedFlags'> {
  const { config, disk } = context;
  const { request } = inputs;
  const runTime = runTimeWords(config);
  const settled = settle(inputs, { isShared: ({ input }) => !!input.library.shared, runTime }, context);
  const list = lookedUpAgain(settled, inputs, context);
  const recorded = list.flatMap((mention): Mention[] => {
    const { input, word } = mention;
    // The script leaves out a file that is named by its path. Without it, a static link in the build tree would fail.
    if (input.kind === 'binary') return [{ ...mention, word: disk.absolute(input.path) }];
    if (!isLibraryMention(mention)) return word === undefined ? [] : [mention];
    if (inputs.provided(mention)) return [];
    const isTakenIn = target.shared && !mention.input.library.shared;
    const own = { ...mention, word: `${fromShell(dirname(mention.word), context)}/${basename(mention.word)}` };
    const brought = dependencyMentions(mention, inputs).filter(({ input }) => input.kind !== 'run-path');
    return isTakenIn ? brought : [own, ...brought];
  });
  const runPaths = [
    ...request.all('-R').map((directory) => `-R${absoluteDirectory('-R', directory, context)}`),
    ...runPathsBrought(list, inputs, context).map(({ word }) => word!),
  ];
  const recordsRunPaths =
    !config.hardcode_into_libs || (config.build_old_libs && !request.has('-shared')) || wantsStatic(request);
  const ofRunTime = new Set([...runTime.before, ...runTime.after]);
  const words = settled
    .tidy(recorded.map((mention) => ({ ...mention, position: undefined })))
    .flatMap(({ input, word }) => (input.kind === 'flag' ? input.words : word!));
  const flags = inputs.given.filter(({ input }) => input.kind === 'flag');
  return {
    dependencies: [...(recordsRunPaths ? unique(runPaths) : []), ...words.filter((word) => !ofRunTime.has(word))],
    inheritedFlags: flagsToPassOn([...flags, ...inputs.given, ...list], context),
  };
}
