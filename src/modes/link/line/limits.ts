// Keeping commands within the system's limit on length.
import type { Argv } from '../../../plan/steps.ts';

export function lengthOf(words: Argv): number {
  return words.reduce((length, word) => length + word.length + 1, 0);
}

/** Several commands, if one would be too long. There is always at least one. */
export function inBatches(command: Argv, files: readonly string[], limit: number): Argv[] {
  const batches = [[...command]];
  let length = lengthOf(command);
  for (const file of files) {
    if (length + file.length >= limit && batches.at(-1)!.length > command.length) {
      batches.push([...command]);
      length = lengthOf(command);
    }
    batches.at(-1)!.push(file);
    length += file.length + 1;
  }
  return batches;
}
