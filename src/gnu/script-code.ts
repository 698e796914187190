// The code of a GNU `libtool` script, as far as it takes to see whether someone has edited it.
//
// share/stock-scripts.bin has a digest of each pair of neighbouring lines of code in the releases that we know. Pairs
// show a deleted line too. For example, if a patch puts B between the stock lines A and C, the pairs AB and BC are both
// unknown, and so B is the edit. If it deletes B from A B C, the pair AC is unknown, and the edit is between the two.
// But the pair AC may be stock code somewhere else, as `fi` before `fi` is. So each whole function has a digest too.
// The file holds 32-bit numbers, big-endian and in order. scripts/learn-stock-scripts.js adds to it.
import { appendAll, groupBy, unique } from '../collections.ts';
import { encode, quickHash } from '../formats/bytes.ts';
import { SECTION_END, SECTION_START } from '../formats/libtool/script.ts';
import { parseAssignments } from '../formats/shell.ts';

export interface CodeLine {
  readonly number: number;
  readonly text: string;
  /** The function that the line is in. Empty for any other line. */
  readonly within: string;
}

/** What `tlibtool --adopt` ends its line with. */
export const ADOPTION_SIGNATURE = "# Added by 'tlibtool --adopt'.";

export function withoutAdoption(text: string): string {
  return text
    .split(/(?<=\n)/)
    .filter((line) => !line.endsWith(`${ADOPTION_SIGNATURE}\n`))
    .join('');
}

/** Comments, and the lines that configure fills in, or that a distribution changes only to put its name there. */
const NO_CODE =
  /^(#|$|(VERSION|package_revision|TIMESTAMP|scriptversion|available_tags|SED|Xsed)=|: \$\{LT_SYS_LIBRARY_PATH=)|^(version: +)?\$progname (\$scriptversion (Debian|Ubuntu)-|\(GNU libtool\) )\S+$/;

/** All but the assignments in the sections of settings, which are read in another way. */
export function codeLines(text: string): CodeLine[] {
  const code: CodeLine[] = [];
  let settings: CodeLine[] | undefined;
  let within = '';
  for (const [at, whole] of text.split('\n').entries()) {
    const line = whole.trim();
    within = /^(\w+) ?\(\)/.exec(whole)?.[1] ?? within;
    if (line.startsWith(SECTION_START) || line.startsWith(SECTION_END)) {
      appendAll(code, commandsAmong(settings ?? []));
      settings = line.startsWith(SECTION_START) ? [] : undefined;
    } else if (settings) settings.push({ number: at + 1, text: line, within });
    else if (!NO_CODE.test(line) && !line.endsWith(ADOPTION_SIGNATURE))
      code.push({ number: at + 1, text: line, within });
    if (/^\}|^\w+ ?\(\).*\}$/.test(whole)) within = '';
  }
  return code;
}

function commandsAmong(settings: readonly CodeLine[]): CodeLine[] {
  const commands: CodeLine[] = [];
  const text = settings.map((line) => line.text).join('\n');
  parseAssignments(text, "the script's settings", (number) => commands.push(settings[number - 1]!));
  return commands;
}

/** One for each line, of it and the line before. */
function pairDigests(code: readonly CodeLine[]): number[] {
  return code.map(({ text }, at) => quickHash(encode(`${code[at - 1]?.text ?? ''}\n${text}`)));
}

/** One for each function, by its first line. */
function functionDigests(code: readonly CodeLine[]): Map<CodeLine, number> {
  const functions = [...groupBy(code, ({ within }) => within)].filter(([name]) => name);
  return new Map(functions.map(([, body]) => [body[0]!, quickHash(encode(body.map(({ text }) => text).join('\n')))]));
}

/** What a stock script adds to share/stock-scripts.bin. */
export function digestsOf(code: readonly CodeLine[]): number[] {
  return [...pairDigests(code), ...functionDigests(code).values()];
}

export interface Edits {
  /** The lines that are new, those that follow a deleted one, and the first of a function that has changed in no such way. */
  readonly lines: readonly CodeLine[];
  /** The functions that they are in. A deleted line may have been in that of the line before, too. */
  readonly places: readonly string[];
}

export function editsIn(code: readonly CodeLine[], stock: Uint8Array): Edits {
  const isKnown = pairDigests(code).map((digest) => isListed(digest, stock));
  // Of a row of unknown pairs, the last only leads back into stock code.
  const isEdit = (at: number): boolean => !isKnown[at] && (!isKnown[at + 1] || isKnown[at - 1] !== false);
  const followsDeletion = (at: number): boolean => isKnown[at] === false && !!isKnown[at - 1] && !!isKnown[at + 1];
  const places = unique(code.filter((_, at) => isEdit(at) || followsDeletion(at + 1)).map(({ within }) => within));
  const changed = [...functionDigests(code)]
    .filter(([{ within }, digest]) => !places.includes(within) && !isListed(digest, stock))
    .map(([first]) => first);
  return {
    lines: code.filter((line, at) => isEdit(at) || changed.includes(line)),
    places: [...places, ...changed.map(({ within }) => within)],
  };
}

function isListed(digest: number, stock: Uint8Array): boolean {
  const numbers = new DataView(stock.buffer, stock.byteOffset);
  for (let [low, high] = [0, stock.length / 4]; low < high;) {
    const middle = (low + high) >>> 1;
    const found = numbers.getUint32(middle * 4);
    if (found === digest) return true;
    if (found < digest) low = middle + 1;
    else high = middle;
  }
  return false;
}
