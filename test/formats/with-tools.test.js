// Seeded properties that hold each parser and printer to the real tools.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual as same } from 'node:util';
import fc from 'fast-check';
import { project } from '../support/project.js';
import { anyWord, holds, refusal, textOf } from '../support/properties.js';
import { load } from '../support/source.js';

const f = await load('formats/');

const p = project();
const shellOutput = (text) => (
  p.write({ 'run.sh': f.encode(text) }).sh('sh run.sh >out'),
  f.decode(readFileSync(p.path('out')))
);

for (const quote of [f.quote, f.singleQuote, f.doubleQuote]) {
  holds(
    `${quote.name}: and so does sh`,
    [fc.array(anyWord, { minLength: 10 })],
    (words) => shellOutput(`printf '%s\\0' ${words.map(quote).join(' ')}`) === `${words.join('\0')}\0`,
    15,
  );
}

holds(
  'the C compiler reads our strings as written',
  [fc.array(anyWord, { minLength: 20 })],
  (words) => {
    p.write({
      's.c': `#include <stdio.h>\nint main(void) { ${words.map((word) => `fputs(${f.cString(`${word}??/`)}, stdout);`).join('')} }`,
    });
    return shellOutput('gcc -trigraphs s.c -o s && ./s') === words.map((word) => `${word}??/`).join('');
  },
  3,
);

const atom = fc.constantFrom(
  'a',
  'b',
  '_',
  '1',
  '.',
  '\\.',
  '[ab]',
  '[^a]',
  '[]a]',
  '[a\\]',
  '[[:digit:]_]',
  '[[:alpha:]]',
  '(a|b1)',
  '\\w',
);
const piece = fc
  .tuple(atom, fc.constantFrom('', '', '*', '+', '?', '{2}', '{,1}', '+?'))
  .map((parts) => parts.join(''));
const branch = fc
  .tuple(fc.constantFrom('', '^', '\\<'), fc.array(piece, { minLength: 1, maxLength: 3 }), fc.constantFrom('', '$'))
  .map((parts) => parts.flat().join(''));
const subjects = fc.sample(textOf([...'ab_1.]\\']), { seed: 1, numRuns: 40 });
p.write({ subjects: `${subjects.join('\n')}\n` });
holds(
  'patterns match as in grep -E',
  [fc.array(branch, { minLength: 1, maxLength: 2 })],
  (branches) => {
    const matches = (text) => f.compilePosixRegex(branches.join('|'), '').test(text);
    return same(
      subjects.filter((text) => matches(text)),
      p.lines('grep -E -e "$R" subjects || :', { R: branches.join('|') }),
    );
  },
  100,
);

holds(
  'we list an archive as ar made it',
  [
    fc.uniqueArray(
      textOf([...'ab. _']).map((text) => `m${text.repeat(3)}o`),
      { minLength: 1 },
    ),
    fc.constantFrom('gnu', 'bsd'),
  ],
  (members, format) => {
    p.write(Object.fromEntries(members.map((member) => [member, member])));
    p.sh(`rm -f x.a; llvm-ar --format=${format} cr x.a ${f.quoteAll(members)}`);
    const bytes = readFileSync(p.path('x.a'));
    const read = f
      .parseArchive(f.bytesOf(bytes), 'x.a')
      .map(({ name, extent }) => [name, bytes.toString('utf8', extent.offset, extent.offset + extent.size).trimEnd()]);
    return same(
      read,
      members.map((member) => [member, member]),
    );
  },
  15,
);

p.write({ 'e.c': '#include <stdio.h>\nint libs, ib; int b(void) { return puts(""); }' }).sh('gcc -fPIC -c e.c');
const directories = (...choices) => fc.uniqueArray(fc.constantFrom(...choices), { maxLength: 3 });
holds(
  'the run path edit changes nothing else',
  [
    directories('$ORIGIN/.libs', '$ORIGIN/../a/.libs', '/b/.libs'),
    directories('/lib', '/x/b', '$ORIGIN', '/c/.libs'),
    fc.constantFrom('bfd', 'gold', 'lld', 'mold'),
  ],
  (ours, theirs, linker) => {
    p.sh(
      `gcc -shared -fuse-ld=${linker} -Wl,-O2 e.o -o e.so ${f.quoteAll([...new Set([...ours, ...theirs])].map((directory) => `-Wl,-rpath,${directory}`))}`,
    );
    const bytes = readFileSync(p.path('e.so'));
    const unwanted = (directory) => directory.endsWith('.libs');
    for (const patch of f.removeFromRunPath(f.parseDynamicSection(f.bytesOf(bytes), 'e.so'), unwanted))
      bytes.set(patch.bytes, patch.offset);
    p.write({ 'edited.so': bytes });
    const rest = (file) => p.sh(`readelf -dW --dyn-syms -V ${file} | grep -vE 'RUNPATH|^Dynamic section'`);
    return (
      p.sh('runpath edited.so') === theirs.filter((directory) => !unwanted(directory)).join(':') &&
      rest('edited.so') === rest('e.so')
    );
  },
  40,
);

for (const [file, parse] of [
  ['x.a', (bytes) => f.parseArchive(f.bytesOf(bytes), 'x')],
  [
    'e.so',
    (bytes) =>
      [f.parseDynamicSection(f.bytesOf(bytes), 'x')].map(
        (dynamic) => dynamic && f.removeFromRunPath(dynamic, () => true),
      ),
  ],
]) {
  const original = readFileSync(p.path(file));
  holds(
    `a damaged ${file} is read or refused`,
    [fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { minLength: 1, size: 'large' })],
    (edits) => {
      const bytes = Buffer.from(original);
      for (const [at, value] of edits) bytes[at] = value;
      refusal(() => parse(bytes));
    },
  );
}
