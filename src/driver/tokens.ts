// The one tokeniser. It keeps each option together with its values.
import { UserError } from '../errors.ts';
import { isSharedLibraryName } from '../formats/library-names.ts';
import { type Dialect, LINKER_DIALECT } from './dialect.ts';
import type { Traits } from './tables/traits.ts';

export interface OptionToken {
  readonly kind: 'option';
  /** The option, then its values. There are too few if the command ends first. */
  readonly words: readonly [string, ...string[]];
  readonly traits: Traits;
}

export type Token = OptionToken | { readonly kind: 'operand'; readonly word: string };

const SOURCE =
  /[^/]\.(c|cc|cp|cpp|cxx|c\+\+|ii?|mm?|s|sx|asm|f|for|ftn|f(77|90|95|03|08)|cu|hip|go|java|class|d|ad[abs]|rc)$/i;
const OBJECT_OR_ARCHIVE = /\.(lo|la|o|obj|a|lib|res)$/;

/** A library that libtool did not make, which a linker's option may take as its value: `-Wl,-force_load libx.a`. */
function isPlainLibrary(word = ''): boolean {
  return !word.startsWith('-') && (word.endsWith('.a') || isSharedLibraryName(word));
}

/** As in `-s WASM=1`. To every other driver -s stands alone. */
function startsEmscriptenSetting(word: string, next = ''): boolean {
  return word === '-s' && /^\w+=/.test(next);
}

export function isSource(word: string): boolean {
  return SOURCE.test(word);
}

export function isInput(word: string): boolean {
  return OBJECT_OR_ARCHIVE.test(word) || isSharedLibraryName(word) || isSource(word);
}

/** A word that is no option and no input means nothing alone, so it may belong to the option before it. */
export function mayBeValue(word: string | undefined): boolean {
  return !!word && !word.startsWith('-') && !isInput(word);
}

export function tokenise(words: readonly string[], dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    if (!word.startsWith('-')) {
      tokens.push({ kind: 'operand', word });
      continue;
    }
    const traits = dialect.traitsOf(word);
    let count = startsEmscriptenSetting(word, words[at + 1]) ? 1 : (traits.values ?? 0);
    if (isPlainLibrary(words[at + count + 1]) && lacksLinkerValue(words.slice(at, at + 2))) count++;
    else if (traits.values === undefined) while (mayBeValue(words[at + count + 1])) count++;
    tokens.push({ kind: 'option', words: words.slice(at, at + count + 1) as [string, ...string[]], traits });
    at += count;
  }
  return tokens;
}

/** Whether a flag hands the linker an option and not yet its value. */
export function lacksLinkerValue(words: readonly string[]): boolean {
  const [last, before] = linkerOptions(words).reverse();
  return !!last?.startsWith('-') && before !== '-z' && !!LINKER_DIALECT.traitsOf(last).values;
}

export function requireValues({ words, traits }: OptionToken): void {
  if (words.length <= (traits.values ?? 0))
    throw new UserError(`'${words[0]}' needs a value`, 'give it as the next argument');
}

export function optionsIn(words: readonly string[], dialect: Dialect): OptionToken[] {
  return tokenise(words, dialect).filter((token) => token.kind === 'option');
}

/** The options that have a trait, with their values. */
export function wordsWith(trait: keyof Traits, words: readonly string[], dialect: Dialect): string[] {
  return optionsIn(words, dialect).flatMap(({ words: all, traits }) =>
    traits[trait] ? all.slice(0, 1 + (traits.values ?? 0)) : [],
  );
}

export function writesSideFiles(words: readonly string[], dialect: Dialect): boolean {
  const impliedDependencyFile =
    words.some((word) => /^-MM?D$/.test(word)) && !words.some((word) => word.startsWith('-MF'));
  return impliedDependencyFile || wordsWith('sideFiles', words, dialect).length > 0;
}

/** The options that a flag hands to the linker. */
export function linkerOptions([option = '', ...values]: readonly string[]): string[] {
  if (option === '-Xlinker') return values.slice(0, 1);
  return option.startsWith('-Wl,') ? option.split(',').slice(1) : [];
}

/** The words after a flag's linker options that have no -Wl, of their own: FILE in `-Wl,--version-script FILE`. */
export function wordsAfterLinkerOptions(words: readonly string[]): readonly string[] {
  return words.slice(words[0] === '-Xlinker' ? 2 : 1);
}
