// The part of sh syntax that libtool's files use: words and assignments. Nothing is ever run.
import { UserError } from '../errors.ts';

/** Whether sh reads the word literally with no quotes. */
export function isSafeWord(word: string): boolean {
  return /^[\w@%+=:,./-]+$/.test(word);
}

export function singleQuote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

export function doubleQuote(text: string): string {
  return `"${text.replace(/["$`\\]/g, '\\$&')}"`;
}

export function quote(word: string): string {
  return isSafeWord(word) ? word : singleQuote(word);
}

export function quoteAll(words: readonly string[]): string {
  return words.map(quote).join(' ');
}

export interface Assignment {
  readonly value: string;
  readonly line: number;
  /**
   * The value needs more of sh than an earlier line's variable, such as a command's output. That part stays as written.
   */
  readonly computed: boolean;
}

interface Word {
  readonly value: string;
  readonly computed: boolean;
  readonly end: number;
}

const BARE_RUN = /[^ \t\n;'"`\\$]+/y;
const QUOTED_RUN = /[^"`\\$]+/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Reads the word that starts at `start`. Gives undefined if one of its quotes is never closed. */
function scanWord(text: string, start: number, earlier?: ReadonlyMap<string, Assignment>): Word | undefined {
  let value = '';
  let computed = false;
  let inDoubleQuotes = false;
  let at = start;
  while (at < text.length) {
    const character = text[at]!;
    const run = matchAt(inDoubleQuotes ? QUOTED_RUN : BARE_RUN, text, at)?.[0];
    if (run) {
      value += run;
      at += run.length;
    } else if (character === '"') {
      inDoubleQuotes = !inDoubleQuotes;
      at++;
    } else if (character === "'") {
      const close = text.indexOf("'", at + 1);
      if (close < 0) return undefined;
      value += text.slice(at + 1, close);
      at = close + 1;
    } else if (character === '\\') {
      const next = text[at + 1] ?? '';
      if (next !== '\n') value += inDoubleQuotes && !'"`\\$'.includes(next) ? `\\${next}` : next;
      at += 2;
    } else if (character === '$' || character === '`') {
      const reference = earlier && matchAt(/\$(?:(\w+)|\{(\w+)\})/y, text, at);
      const known = reference && earlier.get(reference[1] ?? reference[2]!);
      const command = inDoubleQuotes ? undefined : matchAt(/`[^`]*`|\$\([^()\n]*\)/y, text, at)?.[0];
      const written = known ? reference[0] : (command ?? character);
      value += known ? known.value : written;
      computed ||= known ? known.computed : true;
      at += written.length;
    } else break;
  }
  return inDoubleQuotes ? undefined : { value, computed, end: at };
}

/** Splits at blanks and semicolons, as sh would. A quote that is never closed makes the rest one word. */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  for (let at = 0; (at += matchAt(/[ \t\n;]*/y, text, at)?.[0].length ?? 0) < text.length;) {
    const word = scanWord(text, at);
    words.push(word?.value ?? text.slice(at));
    at = word?.end ?? text.length;
  }
  return words;
}

/** Reads `name=value` lines. `otherLines` says what to do with a line that is neither that nor a comment, or is told its number. */
export function parseAssignments(
  text: string,
  file: string,
  otherLines: 'refuse' | 'skip' | ((line: number) => void),
): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  let line = 1;
  let nextLineBreak = text.indexOf('\n');
  for (let at = 0; at < text.length;) {
    const filler = matchAt(/[ \t\n;]+|#[^\n]*/y, text, at);
    if (filler) {
      at += filler[0].length;
      continue;
    }
    for (; nextLineBreak >= 0 && nextLineBreak < at; line++) nextLineBreak = text.indexOf('\n', nextLineBreak + 1);
    const head = matchAt(/([A-Za-z_]\w*)(?:[ \t]+(\+?)=[ \t]*|(\+?)=)/y, text, at);
    if (!head) {
      if (otherLines === 'refuse')
        throw new UserError(`${file}:${line}: expected name='value'`, 'correct the line, or make the file again');
      if (otherLines !== 'skip') otherLines(line);
      at = nextLineBreak < 0 ? text.length : nextLineBreak;
      continue;
    }
    const word = scanWord(text, at + head[0].length, assignments);
    if (!word)
      throw new UserError(
        `${file}:${line}: the quote in '${head[1]}' is never closed`,
        'the file may be cut off, so make it again',
      );
    const before = head[2] || head[3] ? assignments.get(head[1]!)?.value : undefined;
    const value = before ? `${before} ${word.value.trimStart()}` : word.value;
    assignments.set(head[1]!, { value, computed: word.computed, line });
    at = word.end;
  }
  return assignments;
}
