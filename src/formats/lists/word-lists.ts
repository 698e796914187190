// Files that list arguments: response files (`@file`) and `-objectlist` files.

/** Splits as GCC does: quotes group, and a backslash takes the next character literally. */
export function parseResponseFile(text: string): string[] {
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

/** Double quotes, because GCC's rules and Windows' rules agree on them. */
export function printResponseFile(words: readonly string[]): string {
  return words.map((word) => `"${word.replace(/["\\]/g, '\\$&')}"\n`).join('');
}

/** A line is one name if `exists` knows it, so that a name with spaces needs no quotes. */
export function parseObjectList(text: string, exists: (name: string) => boolean): string[] {
  return text.split('\n').flatMap((line) => {
    const entry = line.replace(/(^|[ \t])#.*/, '').trim();
    return /[ \t'"\\]/.test(entry) && exists(entry) ? [entry] : parseResponseFile(entry);
  });
}
