// Lists of symbols and of words, each from a sample of what a tool or a person writes.
import t from 'tap';
import { load } from '../support/source.js';

const f = await load('formats/');
const shown = (symbols) =>
  symbols.map(({ name, kind, imported }) => `${name}:${imported ? 'imported' : kind}`).join(' ');
const listing = (...names) => names.map((name) => `0000000000000010 T ${name}\n`).join('');

t.test("each of nm's letters", async (t) => {
  const kinds = { code: 'TWi', data: 'ABCDGRSVu', none: 'UabdrtwvN?' };
  for (const [kind, letters] of Object.entries(kinds))
    for (const letter of letters)
      t.equal(shown(f.parseNmOutput(`00000010 ${letter} x\r\n`, '')), kind === 'none' ? '' : `x:${kind}`, letter);
  const output = 'a.o:\n-------- T b\n0000 A V_1\n01 T a@@V_1\n02 T c@8\n         U d\n01 T b\n00 T e\n';
  t.equal(shown(f.parseNmOutput(output, '')), 'a:code b:code c@8:code e:code');
});

t.test("a toolchain's own names are left out, with and without a prefix", async (t) => {
  const inC =
    `_init _fini _end _edata _etext _DYNAMIC __bss_start __bss_end__ __end__ _bss_end__ _GLOBAL__sub_I_a __gnu_lto_v1
    __x86.get_pc_thunk.bx DW.ref.x _head_libx_a _head_x_dll libx_a_iname _imp__x _nm__x`.split(/\s+/);
  const stored =
    '.refptr.x __real@3ff0 __xmm@00 ??_C@_0 __imp_x __nm_x __IMPORT_DESCRIPTOR_x __NULL_IMPORT_DESCRIPTOR x_NULL_THUNK_DATA';
  const own = 'DYNAMIC a_init _init_a edata end etext fini head_x_a init x_GLOBAL_ x__imp_ x_a_iname_'
    .split(' ')
    .sort();
  for (const prefix of ['', '_']) {
    const output = listing(...[...inC, ...own].map((name) => prefix + name), ...stored.split(' '));
    t.same(
      f.parseNmOutput(output, prefix).map(({ name }) => name),
      own,
      `prefix '${prefix}'`,
    );
  }
});

t.test('imports, thread-local variables, and objects that nm cannot read', async (t) => {
  t.equal(
    shown(f.parseImports('00 I __imp__f\n00 T _f\n00 I __imp__count\r\n00 U __imp__g\n', '_')),
    'f:code count:imported',
  );
  const elf = 'depth      |0000|   B  |   TLS|0004|     |.tbss\nother |0000|   B  |  OBJECT|0004|     |.bss\n';
  t.same(f.parseThreadLocals(elf, ''), ['depth']);
  t.same(f.parseThreadLocals('10 (__DATA,__thread_vars) external _depth\n18 (__DATA,__data) external _x\n', '_'), [
    'depth',
  ]);
  t.same(['01 C __gnu_lto_slim\n', '01 C __gnu_lto_v1\n'].map(f.showsUnreadLto), [true, false]);
});

t.test('symbol files as people write them', async (t) => {
  for (const [text, expected] of [
    ['a b,c;\nd ; a remark\n# e\n// f\n; g\n/* h\ni */ j\nk DATA\n"l m" # n', 'a b c d j k l m'],
    ['a; b;\nc*\nns::*d', 'a b c* ns::*d'],
    ['LIBRARY x\nEXPORTS first\n two = b @3\n "th ree" DATA ; c\nSECTIONS\n .s READ', 'first two th ree'],
    ['a\nEXPORTS\n', 'a EXPORTS'],
  ])
    t.equal(
      f
        .parseSymbolFile(text, 'x')
        .symbols.map(({ name }) => name)
        .join(' '),
      expected,
    );
  t.equal(shown(f.parseSymbolFile('EXPORTS\nf\nv\tDATA\nDATAS', 'x').symbols), 'f:code v:data DATAS:code');
  t.same(
    ['EXPORTS\nf', 'f'].map((text) => f.parseSymbolFile(text, 'x').moduleDefinition),
    [true, false],
  );
  t.same(f.parseSymbolFile('ok_1$.@?\n"a b"', 'x').warnings, []);
  t.match(f.parseSymbolFile('/* a\n*/\nb|c', 'x').warnings, [/^x:3: 'b\|c' is taken as one name/]);
  for (const text of ['a\n{', 'a\nglobal:', 'a\nf()'])
    t.throws(() => f.parseSymbolFile(text, 'x'), /^x:2: .* is not the name/);
});

t.test('export lists in each format', async (t) => {
  const symbols = ['f', 'g*', 'local', 'a.b'].map((name, at) => ({ name, kind: at ? 'code' : 'data' }));
  const list = (format, given = symbols, frame) => f.printExportList(format, given, '_', frame).replace(/\s+/g, ' ');
  t.equal(list('version-script'), '{ global: f; g*; "local"; "a.b"; local: *; }; ');
  t.equal(list('version-script', []), '{ local: *; }; ');
  t.equal(list('version-script', symbols.slice(0, 1), { head: 'V { global:', tail: '};' }), 'V { global: f; }; ');
  t.equal(list('version-script', [], { head: 'V { global: ', tail: '};' }), 'V { }; ');
  t.equal(list('def'), 'EXPORTS f DATA "g*" "local" "a.b" ');
  t.equal(list('symbol-list'), '_f _g* _local _a.b ');
  t.equal(list('localise', symbols.slice(0, 1)), '- _f ');
  t.throws(() => list('def', [{ name: 'a"b' }]), /cannot hold the symbol 'a"b'/);
});

t.test('response files and object lists', async (t) => {
  t.same(f.parseResponseFile(`a\\ b 'c "d' "" e\n\tf`), ['a b', 'c "d', '', 'e', 'f']);
  const windows = String.raw`C:\a\b.o  "C:\x y\\" it's \\host\s a\"b ""`;
  t.same(f.parseResponseFile(windows, 'windows'), ['C:\\a\\b.o', 'C:\\x y\\', "it's", '\\\\host\\s', 'a"b', '']);
  const words = ['a\\', '\\"', 'b c', '', '\\\\x'];
  t.same(f.parseResponseFile(f.printResponseFile(words, 'windows'), 'windows'), words);
  t.same(
    f.parseObjectList(' a b.o \nc.o d.o # e\n# f\ng#.o', (name) => name === 'a b.o'),
    ['a b.o', 'c.o', 'd.o', 'g#.o'],
  );
});

t.test('a preload table', async (t) => {
  const symbols = Object.entries({ mod_LTX_run: 'code', count: 'data', depth: 'thread-local', 'a.b': 'code' });
  const table = (list) => f.printPreloadTable('@PROGRAM@', [{ name: 'libmod.a', symbols: list }]);
  const text = table(symbols.map(([name, kind]) => ({ name, kind })));
  t.same(
    [...text.matchAll(/^ {2}\{(.*), /gm)].map(([, key]) => key),
    ['"@PROGRAM@"', '"libmod.a"', '"mod_LTX_run"', '"libmod_LTX_run"', '"count"', '0'],
  );
  t.match(text, /^extern int mod_LTX_run\(\);\nextern char count;\n[^]* lt__PROGRAM__LTX_preloaded_symbols\[\] = \{/m);
  t.notMatch(text, /_MSC_VER/);
  t.match(
    table([{ name: 'v', kind: 'data', imported: true }]),
    /IMPORTED char v;[^]*"@INIT@"[^]*ADDRESS_OF\(v\)[^]*symbols\[3\]\.address = &v;/,
  );
});

t.test('patterns', async (t) => {
  for (const [pattern, yes, no] of [
    ['^(a|b1)+$', 'ab1', 'ab'],
    ['^a{,2}$', 'aa', 'aaa'],
    ['^[[:digit:][:upper:]_]+$', '1A_', 'a'],
    ['^[^[:alpha:][:space:]]$', '1', ' '],
    ['^[]a\\]+$', ']\\', 'b'],
    ['\\<a\\>', 'x a', 'xa'],
    ['a\nb', 'b', 'c'],
    ['*a)', 'a)', 'a'],
    ['^\\d\\.$', 'd.', '1.'],
    ['^a+?$', '', 'b'],
  ])
    t.same(
      [yes, no].map((text) => f.compilePosixRegex(pattern, '-r').test(text)),
      [true, false],
      pattern,
    );
  for (const pattern of ['(a', '[a', 'a\\', '[[:odd:]]'])
    t.throws(() => f.compilePosixRegex(pattern, '-r'), /^-r .* is not a valid/);
});
