// What a GNU script writes into a library's `.la`: its list of libraries (see gnu-list.ts), each with all that it lists.
import { unique } from '../../../../collections.ts';
import { basename, dirname } from '../../../../paths.ts';
import { type Context, remark } from '../../../../plan/context.ts';
import { fromShell } from '../../../shared/build-tree.ts';
import { absoluteDirectory, type LibraryTarget } from '../../arguments/target.ts';
import { wantsStatic } from '../../arguments/words.ts';
import type { LibraryEntry } from '../../inputs/dependencies.ts';
import type { LinkInputs } from '../../inputs/index.ts';
import { flagsToPassOn } from '../inherited.ts';
import { runTimeWords } from '../run-time.ts';
import { gnuList, passesRunPathsOn, runPathsBrought, withoutRunTime } from './gnu-list.ts';
import { dependencyMentions, isLibraryMention, type Mention, withoutRepeats } from './mentions.ts';
import type { Recorded } from './policy.ts';

export function recordAsGnu(inputs: LinkInputs, target: LibraryTarget, context: Context): Recorded {
  const { config, disk, switches } = context;
  const { request } = inputs;
  const isShared = ({ input }: LibraryEntry): boolean => !!input.library.shared;
  const list = gnuList(inputs, { isShared, runTime: runTimeWords(config) }, context);
  // A shared library has taken in a `.la` that is only an archive. The script thinks so of a convenience library too.
  const losesArchives = !!switches.sameBytes && config.build_libtool_libs && !wantsStatic(request);
  const recorded = list.flatMap((mention): Mention[] => {
    const { input, word } = mention;
    // The script leaves out a file that is named by its path. Without it, a static link in the build tree would fail.
    if (input.kind === 'binary') return [{ ...mention, word: disk.absolute(input.path) }];
    if (!isLibraryMention(mention)) return word === undefined ? [] : [mention];
    if (inputs.provided(mention)) return [];
    const brought = dependencyMentions(mention, inputs).filter(({ input }) => input.kind !== 'run-path');
    if (isShared(mention) || !(target.shared || losesArchives))
      return [
        { ...mention, word: `${fromShell(dirname(mention.word), context)}/${basename(mention.word)}` },
        ...brought,
      ];
    remark(context, `${basename(mention.input.library.file)} is only an archive, so the .la does not name it`);
    return brought;
  });
  const unplaced = recorded.map((mention) => ({ ...mention, position: undefined }));
  const words = withoutRunTime(withoutRepeats(unplaced, inputs, context), config).flatMap(({ input, word }) =>
    input.kind === 'flag' ? input.words : word!,
  );
  for (const { word, input } of recorded)
    if (input.kind === 'named' && !words.includes(word!))
      remark(context, `the .la does not name ${word}, which the compiler links by itself`);
  const runPaths = [
    ...request.all('-R').map((directory) => `-R${absoluteDirectory('-R', directory, context)}`),
    ...runPathsBrought(list, inputs, context).map(({ word }) => word!),
  ];
  const flags = inputs.given.filter(({ input }) => input.kind === 'flag');
  return {
    dependencies: [...(passesRunPathsOn(request, config) ? unique(runPaths) : []), ...words],
    inheritedFlags: flagsToPassOn([...flags, ...inputs.given, ...list], context),
  };
}
