// Flags such as -pthread, which a library's users must link with too.
import { basename } from 'node:path';
import { GCC_DIALECT } from '../../../driver/dialect.ts';
import { tokenise } from '../../../driver/tokens.ts';
import { unique } from '../../../paths.ts';
import type { Part } from '../../../plan/steps.ts';
import { type Entry, isLibrary, provenance } from '../inputs/dependencies.ts';
import type { Library } from '../inputs/library.ts';

/** Each with its values. */
function optionsOf({ la }: Library): (readonly string[])[] {
  return tokenise(la.inheritedFlags, GCC_DIALECT).map((token) =>
    token.kind === 'option' ? token.words : [token.word],
  );
}

/** The flags that the libraries ask for and the user has not given. */
export function inheritedFlags(closure: readonly Entry[]): Part[] {
  const given = new Set(closure.flatMap(({ input }) => (input.kind === 'flag' ? [input.words.join(' ')] : [])));
  const parts: Part[] = [];
  for (const entry of closure.filter(isLibrary)) {
    for (const words of optionsOf(entry.input.library)) {
      if (given.has(words.join(' '))) continue;
      given.add(words.join(' '));
      parts.push({ words, why: `inherited from ${basename(entry.input.library.file)}, ${provenance(entry)}` });
    }
  }
  return parts;
}

/** The flags that whoever links against the output must use too. */
export function flagsToPassOn(closure: readonly Entry[]): string[] {
  const options = closure.flatMap(({ input }) => {
    if (input.kind === 'library') return optionsOf(input.library);
    return input.kind === 'flag' && GCC_DIALECT.traitsOf(input.words[0] ?? '').inherited ? [input.words] : [];
  });
  return unique(options.map((words) => words.join('\0'))).flatMap((option) => option.split('\0'));
}
