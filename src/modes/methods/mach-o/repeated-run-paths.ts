// dyld refuses a binary that has one run path twice, and not every linker drops the repeat. Repeats are common, since
// LDFLAGS, pkg-config and a `.la` may each name the same directory.
import { linkerOptions } from '../../../driver/tokens.ts';

/** The words without each later `-rpath DIR` for the same directory, in any of the ways to hand that to the linker. */
export function withoutRepeatedRunPaths(words: readonly string[]): string[] {
  const flags = words.flatMap((word, at) => {
    if (words[at - 1] === '-Xlinker') return [];
    const written = word === '-Xlinker' ? words.slice(at, at + 2) : [word];
    const options = word === '-rpath' || words[at - 1] === '-rpath' ? [word] : linkerOptions(written);
    return [{ written, options: options.map((text) => ({ text, isRepeat: false })) }];
  });

  const seen = new Set<string>();
  flags
    .flatMap(({ options }) => options)
    .forEach((option, at, all) => {
      const directory = all[at + 1];
      if (option.text !== '-rpath' || !directory) return;
      option.isRepeat = directory.isRepeat = seen.has(directory.text);
      seen.add(directory.text);
    });

  return flags.flatMap(({ written, options }) => {
    const kept = options.filter(({ isRepeat }) => !isRepeat).map(({ text }) => text);
    if (kept.length === options.length) return written;
    return kept.length ? [['-Wl', ...kept].join(',')] : [];
  });
}
