// The form in which nvcc takes options for the C compiler and the linker that it runs.
import { type Dialect, GCC_DIALECT } from './dialect.ts';
import { LinkerReader } from './linker-state.ts';
import { linkerOptions, tokenise } from './tokens.ts';

/** An option goes behind -Xcompiler if gcc's table has it and nvcc's does not. One in neither may be new in nvcc. */
export function inNvccSyntax(words: readonly string[], dialect: Dialect): string[] {
  const linker = new LinkerReader();
  const toLinker = (option: string): string[] => {
    linker.read(option);
    return ['-Xlinker', forLinker(option)];
  };
  return tokenise(words, dialect).flatMap((token): string[] => {
    if (token.kind === 'operand')
      return linker.region.wholeArchive || /\.so\.[\d.]+$/.test(token.word) ? toLinker(token.word) : [token.word];
    const [option, ...values] = token.words;
    if (option.startsWith('-Wl,')) return [...linkerOptions(token.words), ...values].flatMap(toLinker);
    if (option === '-Xlinker')
      return values[0]!.includes('\\') ? [...token.words] : values[0]!.split(',').flatMap(toLinker);
    const name = option.startsWith('-Werror=') ? option : option.replace(/=.*/s, '');
    const isForCCompiler = !dialect.traitsOf(name).native && !GCC_DIALECT.lacks(option) && !/^-(gen|ext)/.test(option);
    return isForCCompiler ? token.words.flatMap((word) => ['-Xcompiler', forCompiler(word)]) : [...token.words];
  });
}

/** nvcc splits such a value at commas, and takes off one backslash. It then hands the rest to a shell unquoted. */
function forCompiler(word: string): string {
  return word.replace(/[^\w@%+=:,./-]/g, '\\\\$&').replaceAll(',', '\\,');
}

/** An -Xlinker value goes to a shell too, with its backslashes. nvcc escapes $ and ' there, and nothing else. */
function forLinker(word: string): string {
  return word.replace(/[^\w@%+=:,./$'-]/g, '\\$&');
}
