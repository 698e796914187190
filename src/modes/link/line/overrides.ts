// Where the user has given one of the linker's options, ours for the same thing gives way.
import { LINKER_DIALECT } from '../../../driver/dialect.ts';
import type { LinkerState } from '../../../driver/linker-state.ts';
import type { Part } from '../../../plan/steps.ts';

export function withoutOverridden(part: Part, { options }: LinkerState): Part {
  const users = options.map(({ name }) => name).filter((name) => LINKER_DIALECT.traitsOf(name).userDecides);
  const isOverridden = (word = ''): boolean => users.includes(word.replace(/^-Wl,/, '').replace(/,.*/, ''));
  const isValue = (before = ''): boolean => isOverridden(before) && !/^-Wl,.*,/.test(before);
  return { ...part, words: part.words.filter((word, at) => !isOverridden(word) && !isValue(part.words[at - 1])) };
}

/** A library that is named relative to `@rpath` is found only by a program with a run path to it. */
export function needsUsersRunPath({ installName }: LinkerState): boolean {
  return !!installName?.startsWith('@rpath');
}
