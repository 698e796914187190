// Seeded properties of each parser and printer, which need no tool.
import { isDeepStrictEqual as same } from 'node:util';
import fc from 'fast-check';
import t from 'tap';
import { anyWord, holds, name, names, refusal, textOf } from '../support/properties.js';
import { load } from '../support/source.js';

const f = await load('formats/', 'wrappers/script');

holds('any bytes survive decoding', [fc.uint8Array()], (bytes) =>
  Buffer.from(f.encode(f.decode(Buffer.from(bytes)))).equals(bytes),
);

for (const quote of [f.quote, f.singleQuote, f.doubleQuote]) {
  holds(`${quote.name}: we read back what we quote`, [fc.array(anyWord)], (words) =>
    same(f.splitWords(words.map(quote).join(' ')), words),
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
const symbols = fc.array(
  fc.record({ name: textOf([...'abE_?@$.1']), kind: fc.constantFrom('code', 'data') }, { noNullPrototype: true }),
);
holds('.def round trip', [symbols], (list) =>
  same(f.parseSymbolFile(f.printExportList('def', list, '')).symbols, list),
);

t.throws(() => f.compilePosixRegex('[ab]'.repeat(40_000), '-flag'), {
  name: 'UserError',
  message: /^-flag .*too large/,
});

for (const pattern of [`a${'*'.repeat(50_000)}`, `${'('.repeat(20_000)}a${')'.repeat(20_000)}`])
  t.throws(() => f.compilePosixRegex(pattern, '-flag'), { name: 'UserError', message: /more than 200 deep/ });
