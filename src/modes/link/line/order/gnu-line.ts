// The line that a GNU script makes of its list of libraries (see gnu-list.ts).
import { basename, stem } from '../../../../paths.ts';
import type { Context } from '../../../../plan/context.ts';
import { fromShell } from '../../../shared/build-tree.ts';
import { onHost } from '../../../shared/sysroot.ts';
import { isLibrary } from '../../inputs/dependencies.ts';
import type { LinkInputs } from '../../inputs/index.ts';
import { binaryDirectory, gnuList, runPathsBrought } from './gnu-list.ts';
import { dependencyMentions, isLibraryMention, type LibraryMention, type Mention, withoutRepeats } from './mentions.ts';
import { dependenciesOutsideWholeArchive, objectsBeforeLibraries } from './moves.ts';
import type { Arrangement, Arranging } from './policy.ts';

export function arrangeAsGnu(inputs: LinkInputs, how: Arranging, context: Context): Arrangement {
  const list = gnuList(inputs, how, context);
  const isProgram = inputs.request.target.kind === 'program';
  const spelled = isProgram
    ? list.map((mention) => (isLibraryMention(mention) ? asBinary(mention, context) : mention))
    : inLibrary(list, inputs, how, context);
  const { objects, libraries } = objectsBeforeLibraries(inPlaces(withoutRepeats(spelled, inputs, context), isProgram));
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

function asBinary(mention: LibraryMention, context: Context): Mention {
  return { ...mention, word: `${binaryDirectory(mention, context)}/${basename(mention.word)}` };
}

/**
 * The script links a library again at install if that needs a shared one of the build tree. It then writes each `.la` as
 * `-lNAME`, so that two spellings become one. That order is the one installed, so it is ours from the start.
 */
function inLibrary(list: readonly Mention[], inputs: LinkInputs, { isShared }: Arranging, context: Context): Mention[] {
  const { request } = inputs;
  const { config, switches } = context;
  const isForInstall = switches.sameBytes
    ? !!request.relinking
    : list.some((mention) => isLibrary(mention) && isShared(mention) && !mention.input.library.la.installed);
  const byName = (mention: LibraryMention): Mention[] => {
    const libdir = onHost(mention.input.library.la.libdir, config.lt_sysroot);
    // These can lead a -l to an older installed library, so only --same-bytes has them.
    const roots = switches.sameBytes ? [...request.all('-inst-prefix-dir'), config.lt_sysroot] : [];
    const word = `-l${stem(mention.word).replace(/^lib/, '')}`;
    return [...roots.map((root) => searchFlag(root + libdir, mention)), { ...mention, word }];
  };

  const directoriesBrought = (mention: LibraryMention): Mention[] =>
    dependencyMentions(mention, inputs)
      .map((brought) => (isLibraryMention(brought) ? searchFlag(binaryDirectory(brought, context), mention) : brought))
      .filter(({ input }) => input.kind === 'directory');
  const line = list.flatMap((mention) => {
    if (!isLibraryMention(mention)) return mention;
    const own = isForInstall && isShared(mention) ? byName(mention) : [asBinary(mention, context)];
    return config.link_all_deplibs === 'no' || inputs.provided(mention)
      ? own
      : [...own, ...directoriesBrought(mention)];
  });

  // A -L for the objdir of one of these very libraries goes before all else.
  const present = new Set(line.map(({ word }) => word));
  const objdirs = list
    .filter(isLibraryMention)
    .filter(({ input }) => !input.library.la.installed)
    .map((mention) => ({
      ...searchFlag(fromShell(binaryDirectory(mention, context), context), mention),
      position: undefined,
    }));
  return [...objdirs.filter(({ word }) => present.has(word)), ...line];
}

function searchFlag(path: string, parent: LibraryMention): Mention {
  return { word: `-L${path}`, input: { kind: 'directory', path }, parent, position: parent.position };
}
