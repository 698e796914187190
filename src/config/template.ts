// Flags and file names with holes, written as in GNU libtool's settings: `${wl}-rpath $wl$libdir`.
import { splitWords } from '../formats/shell.ts';

export type Template<Hole extends string> = {
  readonly empty: boolean;
  /** A hole that stands alone and is given a list becomes that many words. Words that come out empty are left out. */
  fill(values: Readonly<Record<Hole, string | readonly string[]>>): string[];
};

const HOLE = /\$(?!\{?(?:ORIGIN|LIB|PLATFORM)\b)(?:(\w+)|\{(\w+)\})/g;
/** The loader's own variables, behind the escapes that would carry them through each of GNU libtool's evals. */
const FOR_THE_LOADER = /(?:\\*\$)+(?=\{?(?:ORIGIN|LIB|PLATFORM)\b)/g;

/** Gives undefined if the text has any hole but `holes`, or anything else for a shell to work out. */
export function parseTemplate<Hole extends string>(
  written: string,
  holes: readonly Hole[],
): Template<Hole> | undefined {
  const text = written.replace(FOR_THE_LOADER, '$');
  const rest = text
    .replace(FOR_THE_LOADER, ' ')
    .replace(HOLE, (hole, bare?: string, braced?: string) => (holes.includes((bare ?? braced) as Hole) ? '' : hole));
  if (/[$`]/.test(rest)) return undefined;
  return {
    empty: !text.trim(),
    fill: (values) => splitWords(text).flatMap((word) => fillWord(word, values)),
  };
}

export function handToLinker(option: string, wl: string): string[] {
  // The driver would split a -Wl, flag at a comma in a file name.
  if (wl === '-Wl,' && option.includes(',')) return ['-Xlinker', option];
  const words = wl.split(/\s+/);
  return [...words.slice(0, -1), words.at(-1) + option];
}

function fillWord(word: string, values: Readonly<Record<string, string | readonly string[]>>): readonly string[] {
  const alone = values[/^\$\{?(\w+)\}?$/.exec(word)?.[1] ?? ''];
  if (typeof alone === 'object') return alone;
  const substitute = (text: string): string =>
    text.replace(HOLE, (_, bare?: string, braced?: string) => String(values[bare ?? braced!]));
  const forLinker = /^\$(?:wl\b|\{wl\})(.+)$/s.exec(word)?.[1];
  const wl = String(values.wl);
  if (forLinker && !(wl === '-Wl,' && forLinker.includes(','))) return handToLinker(substitute(forLinker), wl);
  const filled = substitute(word);
  return filled ? [filled] : [];
}
