// Seeded properties of each parser and printer.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual as same } from 'node:util';
import fc from 'fast-check';
import t from 'tap';
import { project } from '../support/project.js';
import { load } from '../support/source.js';

const f = await load('formats/', 'wrappers/script');

function holds(name, arbitraries, property, numRuns = 300) {
  t.doesNotThrow(() => fc.assert(fc.property(...arbitraries, property), { seed: 7, numRuns }), name);
}
const textOf = (characters, minLength = 1) => fc.string({ unit: fc.constantFrom(...characters), minLength });
const AWKWARD = [...`ab -#;='"\\$\`(){}*?@é\t`, '\udce9'];
const name = textOf(AWKWARD);
const anyWord = textOf([...AWKWARD, '\n'], 0);
const names = fc.array(name, { maxLength: 4 });
const source = (bytes) => ({ size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) });
const p = project();
const shellOutput = (text) => (
  p.write({ 'run.sh': f.encode(text) }).sh('sh run.sh >out'),
  f.decode(readFileSync(p.path('out')))
);

holds('any bytes survive decoding', [fc.uint8Array()], (bytes) => f.encode(f.decode(Buffer.from(bytes))).equals(bytes));

for (const quote of [f.quote, f.singleQuote, f.doubleQuote]) {
  holds(`${quote.name}: we read back what we quote`, [fc.array(anyWord)], (words) =>
    same(f.splitWords(words.map(quote).join(' ')), words),
  );
  holds(
    `${quote.name}: and so does sh`,
    [fc.array(anyWord, { minLength: 10 })],
    (words) => shellOutput(`printf '%s\\0' ${words.map(quote).join(' ')}`) === `${words.join('\0')}\0`,
    15,
  );
}

const version = fc.option(
  fc.record(
    { current: fc.bigInt({ min: 0n }), revision: fc.bigInt({ min: 0n }), age: fc.bigInt({ min: 0n }) },
    { noNullPrototype: true },
  ),
  { nil: undefined },
);
const texts = Object.fromEntries(['dlname', 'oldLibrary', 'libdir', 'relinkCommand', 'host'].map((key) => [key, name]));
const lists = Object.fromEntries(
  ['libraryNames', 'inheritedFlags', 'dependencies', 'weakNames', 'dlopen', 'dlpreopen'].map((key) => [key, names]),
);
const la = fc.record(
  { ...texts, ...lists, version, installed: fc.boolean(), module: fc.boolean() },
  { noNullPrototype: true },
);
holds('.la round trip', [la], (value) => same(f.parseLa(f.printLa('x.la', value), 'x.la'), value));
holds('a .la that is cut short is refused', [la, fc.nat()], (value, cut) => {
  const text = f.printLa('x.la', value);
  return refusal(() => f.parseLa(text.slice(0, cut % (text.lastIndexOf('\nlibdir=') + 8)), 'x.la'));
});
holds('.lo round trip', [name, name], (pic, nonPic) =>
  same(f.parseLo(f.printLo('x.lo', { pic, nonPic }), 'x.lo'), { pic, nonPic }),
);
holds('response file round trip', [fc.array(anyWord)], (words) =>
  same(f.parseResponseFile(f.printResponseFile(words)), words),
);
holds('relink command round trip', [anyWord, fc.array(anyWord)], (directory, args) => {
  const relink = { directory, words: ['--mode=relink', ...args] };
  return same(f.parseRelinkCommand(f.printRelinkCommand('/a b/tlibtool', relink)), relink);
});
holds('wrapper round trip', [name, names, names, anyWord], (program, directories, libraries, relinkCommand) => {
  const wrapper = { program, directories, libraries, variable: 'V', host: 'h', relinkCommand };
  return same(f.parseWrapperScript(f.printWrapperScript(program, wrapper), 'w'), wrapper);
});
const symbols = fc.array(fc.record({ name: textOf([...'abE_?@$.1']), data: fc.boolean() }, { noNullPrototype: true }));
holds('.def round trip', [symbols], (list) =>
  same(f.parseSymbolFile(f.printExportList('def', list, '')).symbols, list),
);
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
    const pattern = f.compilePosixRegex(branches.join('|'), '');
    return same(
      subjects.filter((text) => pattern.test(text)),
      p.lines('grep -E -e "$R" subjects || :', { R: branches.join('|') }),
    );
  },
  100,
);

t.throws(() => f.compilePosixRegex('[ab]'.repeat(40_000), '-flag'), {
  name: 'UserError',
  message: /^-flag .*too large/,
});

for (const pattern of [`a${'*'.repeat(50_000)}`, `${'('.repeat(20_000)}a${')'.repeat(20_000)}`])
  t.throws(() => f.compilePosixRegex(pattern, '-flag'), { name: 'UserError', message: /more than 200 deep/ });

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
      .parseArchive(source(bytes), 'x.a')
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
    for (const patch of f.removeFromRunPath(f.parseDynamicSection(source(bytes), 'e.so'), unwanted))
      patch.bytes.copy(bytes, patch.offset);
    p.write({ 'edited.so': bytes });
    const rest = (file) => p.sh(`readelf -dW --dyn-syms -V ${file} | grep -vE 'RUNPATH|^Dynamic section'`);
    return (
      p.sh('runpath edited.so') === theirs.filter((directory) => !unwanted(directory)).join(':') &&
      rest('edited.so') === rest('e.so')
    );
  },
  40,
);

/** True if `parse` refuses its input. Anything but a message for the user is a fault. */
function refusal(parse) {
  try {
    parse();
    return false;
  } catch (error) {
    if (error.name !== 'UserError') throw error;
    return true;
  }
}

for (const [file, parse] of [
  ['x.a', (bytes) => f.parseArchive(source(bytes), 'x')],
  [
    'e.so',
    (bytes) =>
      [f.parseDynamicSection(source(bytes), 'x')].map((dynamic) => dynamic && f.removeFromRunPath(dynamic, () => true)),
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
