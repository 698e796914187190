// The list of libraries from which a GNU script makes both a link's line and its `.la`. These rules come from running
// scripts on drawn links, and test/gnu/same-bytes.test.js holds them to that. The list is gone over once for a library,
// and twice for a program. Each time, -l flags are looked up, some `.la` files are followed by their `dependency_libs`,
// and repeats are dropped.
//
//   Time    These are followed by their dependencies
//   first   convenience libraries; with an eager script, every library
//   second  libraries that are linked statically; unless link_all_deplibs is `no`, every library
//
// For example, libtop.la lists `-L/x liblow.la -lm`, and a program is linked with `-lm libtop.la -lz`:
//   Debian's script    -lm libtop.la -lz
//   upstream's script  libtop.la -L/x liblow.la -lm -lz
import type { Config } from '../../../../config/settings.ts';
import type { Position } from '../../../../driver/linker-state.ts';
import { dirname } from '../../../../paths.ts';
import type { Context } from '../../../../plan/context.ts';
import { fromShell } from '../../../shared/build-tree.ts';
import { onHost } from '../../../shared/sysroot.ts';
import type { LinkRequest } from '../../arguments/index.ts';
import { wantsStatic } from '../../arguments/words.ts';
import { isLibrary } from '../../inputs/dependencies.ts';
import type { LinkInputs } from '../../inputs/index.ts';
import { isConvenience } from '../../inputs/library.ts';
import { runTimeWords } from '../run-time.ts';
import {
  dependencyMentions,
  givenMentions,
  isLibraryMention,
  type LibraryMention,
  type Mention,
  type SearchPath,
  withLaFiles,
  withoutRepeats,
} from './mentions.ts';
import type { Arranging } from './policy.ts';

function isDebians({ scriptRelease }: Config): boolean {
  return /Debian|Ubuntu/i.test(scriptRelease);
}

/** Upstream's scripts before 2.6.1 give a link all indirect libraries, whatever link_all_deplibs says. */
function isEager(config: Config): boolean {
  return !isDebians(config) && /^(1|2\.[0-5]|2\.6\.0|$)/.test(config.scriptRelease);
}

export function gnuList(inputs: LinkInputs, { isShared, runTime }: Arranging, context: Context): Mention[] {
  const { config, disk } = context;
  const { request, graph, absorbed, preloaded } = inputs;
  const ofScript = (words: readonly string[] = [], position?: Position): Mention[] =>
    words.flatMap((word) => graph.ofWord(word)).map((found) => ({ ...found, position }));
  const given = [
    ...ofScript(runTime?.before),
    ...preloaded.map((input) => ({ input, word: input.kind === 'library' ? input.library.file : undefined })),
    ...givenMentions(inputs, context),
    ...ofScript(runTime?.after, request.linker.positions.at(-1)),
  ];
  const directories = [disk.cwd(), ...given.flatMap(directoryOf)].map((path) => fromShell(path, context));
  const isPart = ({ input: { library } }: LibraryMention): boolean =>
    isConvenience(library) || absorbed.includes(library);
  const brought = (mention: LibraryMention): Mention[] =>
    dependencyMentions(mention, inputs).filter(({ input }) => input.kind !== 'run-path');
  const goOver = (
    list: readonly Mention[],
    adds: SearchPath['adds'],
    follows: (mention: LibraryMention) => boolean,
  ): Mention[] => {
    const found = withLaFiles(list, { directories, adds }, inputs, context);
    const expanded = found.flatMap((mention) => [
      mention,
      ...(isLibraryMention(mention) && follows(mention) ? brought(mention) : []),
    ]);
    return withoutRepeats(expanded, inputs, context);
  };
  // The -l flags that are left get a last look, but only in the directories that the list has named before them.
  const lookedUpAgain = (list: readonly Mention[], besideLibrary: (mention: LibraryMention) => string[]): Mention[] =>
    withLaFiles(
      list,
      {
        directories: [],
        adds: (mention) =>
          isLibraryMention(mention) && !isPart(mention) ? besideLibrary(mention) : directoryOf(mention),
      },
      inputs,
      context,
    );

  const first = goOver(
    given,
    () => [],
    (mention) => isPart(mention) || isEager(config),
  );
  if (request.target.kind !== 'program')
    return lookedUpAgain(first, (mention) => [fromShell(binaryDirectory(mention, context), context)]);

  const followsAll = config.link_all_deplibs !== 'no' || wantsStatic(request);
  const follows = (mention: LibraryMention): boolean => !isPart(mention) && (followsAll || !isShared(mention));
  const adds = (mention: Mention): string[] =>
    isLibraryMention(mention) && !isPart(mention)
      ? [dirname(mention.word), ...brought(mention).flatMap(directoryOf)]
      : directoryOf(mention);
  // Any script but Debian's gives the flags of the libraries that it has not followed once more, at the end.
  const unfollowed = first
    .filter(isLibraryMention)
    .filter((mention) => !isDebians(config) && !isPart(mention) && !follows(mention));
  const again = withoutRunTime(unfollowed.flatMap(brought), config).filter(
    (mention) => !isLibrary(mention) && mention.input.kind !== 'binary',
  );
  return lookedUpAgain([...goOver(first, adds, follows), ...withoutRepeats(again, inputs, context)], () => []);
}

function directoryOf({ input }: Mention): string[] {
  return input.kind === 'directory' ? [input.path] : [];
}

/** Where the script takes a library's binaries to be, spelled as it would. */
export function binaryDirectory({ word, input: { library } }: LibraryMention, { config }: Context): string {
  return library.la.installed
    ? config.lt_sysroot + onHost(library.la.libdir, config.lt_sysroot)
    : `${dirname(word)}/${config.objdir}`;
}

/** The script passes on nothing that its own list of run-time libraries has. */
export function withoutRunTime(list: readonly Mention[], config: Config): Mention[] {
  const { before, after } = runTimeWords(config);
  const listed = new Set<string | undefined>([...before, ...after]);
  return list.filter(({ word }) => !listed.has(word));
}

/** A -R is for a library's users only if they may link its archive, or if the library cannot hold a run path itself. */
export function passesRunPathsOn(request: LinkRequest, config: Config): boolean {
  return !config.hardcode_into_libs || wantsStatic(request) || (config.build_old_libs && !request.has('-shared'));
}

/** The -R words of the list's libraries that count for a library. For a program the script drops them all. */
export function runPathsBrought(list: readonly Mention[], inputs: LinkInputs, { config }: Context): Mention[] {
  return list
    .filter(isLibraryMention)
    .filter((mention) => !inputs.provided(mention))
    .filter(({ input }) => passesRunPathsOn(inputs.request, config) || !input.library.shared)
    .flatMap((mention) => dependencyMentions(mention, inputs))
    .filter(({ input }) => input.kind === 'run-path');
}
