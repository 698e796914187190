// Flags such as -pthread, which a library's users must link with too.
import { unique } from '../../../collections.ts';
import { otherSpellingOf } from '../../../config/trial/inherited-flags.ts';
import { GCC_DIALECT } from '../../../driver/dialect.ts';
import { linkerOptions, tokenise } from '../../../driver/tokens.ts';
import { basename } from '../../../paths.ts';
import { type Context, remark } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import { type Entry, isLibrary, provenance } from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import type { Library } from '../inputs/library.ts';

/** A library's inherited flags, each with its values. */
function optionsOf({ la }: Library): (readonly string[])[] {
  return tokenise(la.inheritedFlags, GCC_DIALECT).map((token) =>
    token.kind === 'option' ? token.words : [token.word],
  );
}

/** The flags that the libraries ask for and the user has not given. */
export async function inheritedFlags({ closure, request }: LinkInputs, context: Context): Promise<Part[]> {
  const given = new Set(closure.flatMap(({ input }) => (input.kind === 'flag' ? [input.words.join(' ')] : [])));
  const parts = new Map<string, Part>();
  // A library passes on the flags of those after it, so the last that has one is the first that asked.
  for (const entry of closure.filter(isLibrary)) {
    for (const words of optionsOf(entry.input.library).filter((option) => !given.has(option.join(' '))))
      parts.set(words.join(' '), {
        words,
        why: `inherited from ${basename(entry.input.library.file)}, ${provenance(entry)}`,
      });
  }
  const spelled: Part[] = [];
  for (const part of parts.values()) spelled.push(await inDriversSpelling(part, request.driver.name, context));
  return spelled;
}

async function inDriversSpelling(part: Part, driver: string, context: Context): Promise<Part> {
  const [flag = '', ...values] = part.words;
  if (values.length || GCC_DIALECT.traitsOf(flag).path) return part;
  const words = await otherSpellingOf(flag, driver, context.config);
  if (words?.length === 0) remark(context, `dropped ${flag}, ${part.why}: the driver does not take it`);
  return words ? { words, why: `the driver's spelling of ${flag}, ${part.why}` } : part;
}

/** The flags that whoever links against the output must use too. */
export function flagsToPassOn(closure: readonly Entry[], { disk }: Context): string[] {
  const options = closure.flatMap(({ input }): (readonly string[])[] => {
    if (input.kind !== 'flag') return input.kind === 'library' ? optionsOf(input.library) : [];
    const [option = '', ...values] = /^-Wl,-\w*framework,[^,]+$/.test(input.words[0] ?? '')
      ? linkerOptions(input.words)
      : input.words;
    // Apple's clang takes OpenMP only in this form.
    const { inherited, path } = GCC_DIALECT.traitsOf(option === '-Xpreprocessor' ? (values[0] ?? '') : option);
    if (!inherited) return [];
    if (!path) return [[option, ...values]];
    return [
      option.startsWith('-F')
        ? [`-F${disk.absolute(option.slice(2) || values[0]!)}`]
        : [option, disk.absolute(values[0]!)],
    ];
  });
  const usesFrameworks = options.some(([option]) => option!.endsWith('framework'));
  const wanted = options.filter(([option]) => usesFrameworks || !option!.startsWith('-F'));
  return unique(wanted.map((words) => words.join('\0'))).flatMap((option) => option.split('\0'));
}
