// Flags such as -pthread, which a library's users must link with too.
import { basename } from 'node:path';
import { isAmong, takesValue } from '../../../config/driver-options.ts';
import { unique } from '../../../paths.ts';
import type { Part } from '../../../plan/steps.ts';
import { type Entry, isLibrary, provenance } from '../inputs/dependencies.ts';
import type { Library } from '../inputs/library.ts';

const INHERITED = [
  ...'-pthread -pthreads -mt -mthreads -kthread -Kthread -threads'.split(' '),
  ...'-fopenmp -fopenmp=* -framework -weak_framework'.split(' '),
];

/** Each with its value, if it takes one. */
function optionsOf({ la: { inheritedFlags: words } }: Library): string[][] {
  return words.flatMap((word, at) =>
    takesValue(words[at - 1] ?? '') ? [] : [words.slice(at, at + (takesValue(word) ? 2 : 1))],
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
    return input.kind === 'flag' && isAmong(INHERITED, input.words[0] ?? '') ? [input.words] : [];
  });
  return unique(options.map((words) => words.join('\0'))).flatMap((option) => option.split('\0'));
}
