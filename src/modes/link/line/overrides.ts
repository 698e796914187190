// Where the user has given one of the linker's options, ours for the same thing gives way.
import { linkerOptions } from '../../../driver/tokens.ts';
import type { Part } from '../../../plan/steps.ts';
import type { Context } from '../../context.ts';
import type { Entry } from '../inputs/dependencies.ts';

/** The options that the linker will get from the command line, whether they were written bare or behind -Wl. */
export function optionsForLinker(given: readonly Entry[]): string[] {
  return given
    .flatMap(({ input }) => {
      if (input.kind !== 'flag') return [];
      const handedOn = linkerOptions(input.words);
      return handedOn.length ? [...handedOn, ...input.words.slice(input.words[0] === '-Xlinker' ? 2 : 1)] : input.words;
    })
    .map((option) => option.replace(/^-dylib_(?=\w+_(name|version)$)/, '-'));
}

export function withoutOverridden(part: Part, given: readonly Entry[], context: Context): Part {
  const users = optionsForLinker(given).filter((option) => context.dialect.traitsOf(option).userDecides);
  const isOverridden = (word = ''): boolean => users.includes(word.replace(/^-Wl,/, '').replace(/,.*/, ''));
  const isValue = (before = ''): boolean => isOverridden(before) && !/^-Wl,.*,/.test(before);
  return { ...part, words: part.words.filter((word, at) => !isOverridden(word) && !isValue(part.words[at - 1])) };
}

/** A library that is named relative to `@rpath` is found only by a program with a run path to it. */
export function needsUsersRunPath(given: readonly Entry[]): boolean {
  const options = optionsForLinker(given);
  const at = options.lastIndexOf('-install_name');
  return at >= 0 && !!options[at + 1]?.startsWith('@rpath');
}
