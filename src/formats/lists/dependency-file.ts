// What a linker writes for --dependency-file: a rule for make, and then an empty rule for each file that it read.
import { unique } from '../../collections.ts';

/** Each file in the spellings that its line may stand for. Only lld escapes anything. */
export function parseDependencyFile(text: string): string[][] {
  const lines = text.split('\n');
  const emptyRules = lines.slice(lines.indexOf('')).filter(Boolean);
  return unique(emptyRules).map((line) => {
    const name = line.replace(/:$/, '');
    return [name, name.replace(/\\([ #])/g, '$1').replaceAll('$$', '$')];
  });
}
