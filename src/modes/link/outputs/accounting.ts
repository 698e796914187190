// Checks a finished plan against the request: no object or library that the user gave may go missing in silence.
import { lacksLinkerValue, tokenise } from '../../../driver/tokens.ts';
import { UserError } from '../../../errors.ts';
import { basename } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';
import { goneFromObjdir } from '../../shared/control-files.ts';
import { type Entry, isLibrary } from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import { commandPath } from '../inputs/library.ts';

export function checkNothingIsLost(inputs: LinkInputs, steps: readonly Step[], context: Context): void {
  const together = steps.find((step) => step.kind === 'together');
  const products = (together?.branches ?? [steps])
    .filter(({ length }) => length)
    .map((product) => wordsUsed(product, context));
  const texts = [
    ...steps.flatMap((step) => (step.kind === 'write' ? [step.content] : [])),
    ...context.findings.map(({ text }) => text),
  ];
  const isUsed = (word: string): boolean => products.some((used) => used.has(word));
  const isNamed = (word: string): boolean => texts.some((text) => text.replaceAll('\\', '').includes(word));

  const lostName = (entry: Entry): string | false => {
    const { input } = entry;
    if (input.kind === 'object')
      return !products.every((used) => used.has(input.pic) || used.has(input.nonPic)) && input.pic;
    if (input.kind === 'binary') return !isUsed(input.path) && !isNamed(basename(input.path)) && input.path;
    if (input.kind === 'named')
      return (
        !context.config.library_flag_spec.fill(input).every(isUsed) && !isNamed(`-l${input.name}`) && `-l${input.name}`
      );
    if (!isLibrary(entry) || inputs.provided(entry)) return false;
    const { library } = entry.input;
    const binaries = [library.shared, library.archive].flatMap((path) =>
      path ? [commandPath(path, library, context)] : [],
    );
    return !binaries.some(isUsed) && !isNamed(basename(library.file)) && library.file;
  };
  const lost = inputs.given.map(lostName).find(Boolean);
  if (lost)
    throw new UserError(`'${lost}' would be left out of the link`, 'look for an option before it that lacks its value');

  // Of a .lo's two objects, the one in the objdir is gone if that was deleted.
  for (const { input } of inputs.given)
    if (input.kind === 'object' && input.pic !== input.nonPic && isUsed(input.pic) && !context.disk.isFile(input.pic))
      throw goneFromObjdir(input.pic);
}

/** The words that the tools will take as inputs. A link is read as its driver will read it. */
function wordsUsed(steps: readonly Step[], { dialect }: Context): Set<string> {
  const ofLink = (words: readonly string[]): string[] =>
    tokenise(words, dialect).flatMap((token, at, tokens) => {
      const before = tokens[at - 1];
      const isOpen = before?.kind === 'option' && before.words.length <= 1 + (before.traits.values ?? 0);
      if (isOpen && lacksLinkerValue(before.words)) return [];
      return token.kind === 'operand' ? token.word : token.words[0];
    });
  return new Set(
    steps.flatMap((step) => {
      if (step.kind === 'run') return step.parts ? ofLink(step.parts.flatMap(({ words }) => words)) : step.argv;
      if (step.kind === 'copy') return step.from;
      return step.kind === 'extract' ? step.archive : [];
    }),
  );
}
