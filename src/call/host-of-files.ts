import { orUndefined } from '../errors.ts';
import { readLa } from '../modes/shared/control-files.ts';
import { buildMachine } from '../system/current.ts';
import { disk } from '../system/disk.ts';
import { readWrapper, withExecutableSuffix } from '../wrappers/read.ts';

/** The host that the named .la files or wrappers were built for, in a mode that has no compiler to ask. */
export function hostOfFiles(words: readonly string[]): string | undefined {
  for (const word of words.filter((text) => !text.startsWith('-')).map(buildMachine.fromUser)) {
    const triple = orUndefined(
      () =>
        (word.endsWith('.la')
          ? readLa(word, { buildMachine, disk, findings: [] })
          : readWrapper(withExecutableSuffix(word, disk), disk, '.libs')
        )?.host,
    );
    // The triple becomes part of tool names, so it must hold nothing like a path.
    if (triple && /^\w[\w.]*(-[\w.]+){2,3}$/.test(triple)) return triple;
  }
  return undefined;
}
