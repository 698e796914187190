// The files that a link's flags name, so that it is done again when one of them changes.
import { unique } from '../../../collections.ts';
import { splitWords } from '../../../formats/shell.ts';
import { wordsOf } from '../request.ts';
import { withoutDotSlash } from '../syntax.ts';

/** After these comes a file that the linker writes, or a name that is no file's. */
const NO_INPUT = wordsOf(`-o -Map --Map -map --out-implib --output-def --dependency-file -object_path_lto -e --entry -u
  -h -soname -release -export-symbols-regex -precious-files-regex -weak -objectlist --tag --mode`);
const EXPORT_LISTS = wordsOf('-export-symbols --version-script -version-script --dynamic-list -exported_symbols_list');
const PASSING_ON = wordsOf('-Wl -Xlinker -Xcompiler -XCClinker');

/** `-Wl,--version-script=a.map` gives `--version-script` and `a.map`. */
function piecesOf(text: string): string[] {
  const words = /["'\\]/.test(text) ? splitWords(text) : wordsOf(text);
  return words
    .flatMap((word) => (/^[-@]/.test(word) ? word.replace(/^@/, '').split(/[,=]/) : word))
    .flatMap((piece) => (/^-[TL]./.test(piece) ? [piece.slice(0, 2), piece.slice(2)] : piece))
    .filter((piece) => piece && !PASSING_ON.includes(piece));
}

/** Each word that is a file if one of that name exists. */
export function possibleInputs(text: string): string[] {
  const pieces = piecesOf(text);
  const named = pieces.filter((piece, at) => piece[0] !== '-' && !NO_INPUT.includes(pieces[at - 1] ?? ''));
  const libraries = pieces.filter((piece) => piece.startsWith('-l')).flatMap((flag) => libraryFiles(flag.slice(2)));
  const searched = pieces
    .filter((_, at) => pieces[at - 1] === '-L')
    .flatMap((directory) => libraries.map((file) => `${directory.replace(/\/$/, '')}/${file}`));
  return unique(named.concat(searched).map(withoutDotSlash)).filter(isNameForMake);
}

/** The words that are files even if they do not exist yet, so that a rule of the Makefile's gets to make them first. */
export function certainInputs(text: string): string[] {
  const pieces = piecesOf(text);
  const isCertain = (piece: string, at: number): boolean =>
    EXPORT_LISTS.includes(pieces[at - 1] ?? '') ||
    (/^[^-].*\.(la|lo|a|o)$/.test(piece) && !NO_INPUT.includes(pieces[at - 1] ?? ''));
  return unique(pieces.filter(isCertain).map(withoutDotSlash)).filter(isNameForMake);
}

function libraryFiles(name: string): string[] {
  if (name.startsWith(':')) return [name.slice(1)];
  return ['la', 'a', 'so', 'dylib', 'dll.a'].map((suffix) => `lib${name}.${suffix}`);
}

function isNameForMake(file: string): boolean {
  return !/[\s$`%;|()]|:(?!\/)/.test(file);
}
