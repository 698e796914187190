// Files that list arguments: response files (`@file`) and `-objectlist` files.

export type Quoting = 'gnu' | 'windows';

export function parseResponseFile(text: string, quoting: Quoting = 'gnu'): string[] {
  return quoting === 'gnu' ? splitAsGcc(text) : splitAsWindows(text);
}

/** Only double quotes group. Backslashes are ordinary, but before a quote each two make one, and an odd one escapes it. */
function splitAsWindows(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quoted = false;
  for (const [piece, slashes] of text.matchAll(/(\\*)"|\\+|[ \t\n]|[^\\" \t\n]+/g)) {
    if (slashes !== undefined) {
      word = (word ?? '') + slashes.slice(0, slashes.length / 2) + (slashes.length % 2 ? '"' : '');
      if (slashes.length % 2 === 0) quoted = !quoted;
    } else if (quoted || !' \t\n'.includes(piece)) word = (word ?? '') + piece;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** Quotes of either kind group, and a backslash takes the next character literally. */
function splitAsGcc(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let openQuote = '';
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character === '\\') word = (word ?? '') + (text[++at] ?? '');
    else if (character === openQuote) openQuote = '';
    else if (openQuote || !` \t\n'"`.includes(character)) word = (word ?? '') + character;
    else if (`'"`.includes(character)) [openQuote, word] = [character, word ?? ''];
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

export function printResponseFile(words: readonly string[], quoting: Quoting = 'gnu'): string {
  const escaped = (word: string): string =>
    quoting === 'gnu'
      ? word.replace(/["\\]/g, '\\$&')
      : word.replace(/(\\*)("|$)/g, (_, slashes: string, end: string) => slashes + slashes + (end && '\\"'));
  return words.map((word) => `"${escaped(word)}"\n`).join('');
}

/** A line is one name if `exists` knows it, so that a name with spaces needs no quotes. */
export function parseObjectList(text: string, exists: (name: string) => boolean): string[] {
  return text.split('\n').flatMap((line) => {
    const entry = line.replace(/(^|[ \t])#.*/, '').trim();
    return /[ \t'"\\]/.test(entry) && exists(entry) ? [entry] : parseResponseFile(entry);
  });
}
