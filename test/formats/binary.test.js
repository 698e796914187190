// Archives and ELF files that are made by hand, so that each rare form is there.
import t from 'tap';
import { elfFile } from '../support/elf.js';
import { load } from '../support/source.js';

const f = await load('formats/');
const readMember = (extent, archive) => f.memberSource(extent, archive).read(0, 2 ** 20);
const source = (text) => f.bytesOf(Buffer.from(text, 'latin1'));
const header = (name, size) => `${name.padEnd(48)}${String(size).padEnd(10)}\`\n`;
const member = (name, text) => header(name, text.length) + text + (text.length % 2 ? '\n' : '');
const contents = (text) =>
  f
    .parseArchive(source(text), 'x.a')
    .map(({ name, extent }) => `${name}=${f.fromLatin1(readMember(extent, source(text)))}`);

t.test('no symbol table is taken for a member', async (t) => {
  for (const index of ['/', '/SYM64/', '/<ECSYMBOLS>/', '__.SYMDEF', '__.SYMDEF SORTED'])
    t.same(contents(`!<arch>\n${member(index, 'idx')}${member('a.o/', 'A')}`), ['a.o=A'], index);
  t.same(contents(`!<arch>\n${member('#1/12', '__.SYMDEF\0\0\0idx')}${member('#1/4', 'b.o\0B')}`), ['b.o=B']);
  t.same(contents(`!<arch>\n${member('//', 'first.o/\nsecond.o/\n')}${member('/9', 'S')}`), ['second.o=S']);
});

t.test('a thin archive names files, and members of other archives', async (t) => {
  const text = `!<thin>\n${member('/SYM64/', 'ix')}${member('//', 'a.o/\nin.a/\n')}${header('/0', 99)}${header('/5:68', 99)}`;
  t.strictSame(f.parseArchive(source(text), 'x.a'), [{ name: 'a.o' }, { name: 'in.a', header: 68 }]);
  t.equal(f.parseArchive(source(`!<arch>\n${member('a/', '')}${member('b/', '')}`), 'in.a')[1].header, 68);
});

t.test("AIX's two formats", async (t) => {
  for (const [magic, width, before] of [
    ['<bigaf>\n', 20, 3],
    ['<aiaff>\n', 12, 2],
  ]) {
    const numbers = (...values) => values.map((value) => String(value).padEnd(width)).join('');
    const entry = (name, next) =>
      `${numbers(2, next, 0)}${' '.repeat(48)}${name.length}   ${name.padEnd(4, '\0')}\`\nxy`;
    const first = 8 + (before + 3) * width;
    const second = first + entry('a.o', 0).length;
    const archive = (last, next) =>
      magic + numbers(...Array(before).fill(0), first, last, 0) + entry('a.o', second) + entry('bb.o', next);
    t.same(contents(archive(second, 7)), ['a.o=xy', 'bb.o=xy']);
    t.throws(() => contents(archive(1, first)), /in a circle/);
    t.throws(() => contents(archive(second, 0).slice(0, -1)), /is cut off/);
    t.throws(() => contents(archive('x', 0)), /damaged header/);
  }
});

t.test('a universal archive gives universal members', async (t) => {
  const slices = ['one', 'two'].map((text) => `!<arch>\n${member('a.o', text)}${member('a.o', `${text}!`)}`);
  const { length } = slices[0];
  const both = f.printUniversal(
    [0, 1].map((at) => ({ architecture: Buffer.alloc(8, at), offset: at * length, size: length })),
    source(slices.join('')),
  );
  const members = f.parseArchive(f.bytesOf(both), 'x.a').map(({ extent }) => readMember(extent, f.bytesOf(both)));
  const parts = (bytes) =>
    f
      .parseUniversal(f.bytesOf(bytes))
      .map(
        ({ architecture, offset, size }) => `${architecture[7]}${f.fromLatin1(bytes.subarray(offset, offset + size))}`,
      );
  t.same(members.map(parts), [
    ['0one', '1two'],
    ['0one!', '1two!'],
  ]);
});

t.test('damage, linker scripts and intermediate code', async (t) => {
  for (const [text, problem] of [
    ['\x7fELF\0\0\0\0', /'x.a' is not an ar archive/],
    [`!<arch>\n${member('a/', 'AB').slice(0, -1)}`, /is cut off/],
    ['!<arch>\na.o/', /damaged member header at byte 8/],
    [`!<arch>\n${member('#1/9', 'AB')}`, /damaged member name/],
  ])
    t.throws(() => contents(text), problem);
  const scripts = ['# a remark\nINPUT(x)', 'answer = 42;', '!<arch>\n', '<bigaf>\n', '!<ar', '\x7fELF\0\0\0\0'];
  t.same(
    scripts.map((text) => f.isLinkerScript(source(text))),
    [true, true, false, false, false, false],
  );
  const holds = (text) => f.holdsIntermediateCode(source(`!<arch>\n${member('p/', 'x')}${member('a/', text)}`), 'x.a');
  t.same(['BC\xc0\xde', '\xde\xc0\x17\x0b', 'x.gnu.lto_y', 'plain'].map(holds), [true, true, true, false]);
});

const [NEEDED, RPATH, RUNPATH, RLD_MAP_REL, MIPS] = [1, 15, 29, 0x70000035, 8];

/** The entries that are left once the directories that start with `/b` are gone. */
function edited(description, further) {
  const bytes = elfFile(description);
  const read = () => f.parseDynamicSection(f.bytesOf(bytes), 'x');
  const patches = f.removeFromRunPath(read(), (directory) => directory.startsWith('/b'), further);
  for (const patch of patches ?? []) bytes.set(patch.bytes, patch.offset);
  const { entries, strings } = read();
  const shown = entries.map((entry) => [
    entry.tag,
    f.holdsString(entry) ? f.stringAt(strings, Number(entry.value)) : Number(entry.value),
  ]);
  return patches && { entries: shown, strings: strings.toString().replace(/\0+/g, ' ').trim() };
}

for (const layout of [{}, { word: 4 }, { big: true }, { word: 4, big: true }]) {
  t.test(`the run path's edit, in ${JSON.stringify(layout)}`, async (t) => {
    const withPath = (path, more) => ({
      ...layout,
      strings: [path, 'libx.so'],
      entries: [
        [RPATH, path],
        [NEEDED, 'libx.so'],
      ],
      ...more,
    });
    for (const [path, left] of [
      ['/b:/k', '/k'],
      ['/k:/b', '/k'],
      ['/k:/b1:/l:/b2', '/k:/l'],
      ['/k', '/k'],
    ])
      t.same(
        edited(withPath(path)),
        {
          entries: [
            [RPATH, left],
            [NEEDED, 'libx.so'],
          ],
          strings: `${left} libx.so`,
        },
        path,
      );
    t.same(edited(withPath('/b')), { entries: [[NEEDED, 'libx.so']], strings: 'libx.so' });
    t.same(edited(withPath('/b:/k'), { needed: ['libx.so'], asRunPath: true }).entries, [[RUNPATH, '/k']]);
    t.equal(
      edited(withPath('/k:/b/libs', { symbols: [{ name: 'libs' }] })).strings,
      '/k libs libx.so',
      'a shared tail stays',
    );
    t.equal(edited(withPath('/k:/b', { symbols: [{ name: 'k:/b' }] })), undefined, 'no room');
    t.same(edited(withPath('/b:/k', { sections: false })).entries[0], [RPATH, '/k']);
    const named = {
      ...layout,
      strings: ['/k:/b/libx.so'],
      entries: [
        [RPATH, '/k:/b/libx.so'],
        [NEEDED, 'libx.so'],
      ],
    };
    t.same(edited(named).entries[1], [NEEDED, 'libx.so'], "a needed library's name in the tail stays");
    const both = {
      ...layout,
      machine: MIPS,
      strings: ['/b', 'libx.so'],
      entries: [
        [RPATH, '/b'],
        [14, 'libx.so'],
        [21, 7],
      ],
    };
    t.same(
      edited(both, { needed: ['libx.so'] }).entries,
      [
        [14, 'libx.so'],
        [21, 7],
      ],
      'other entries stay',
    );
    const program = (machine) => ({
      ...layout,
      machine,
      strings: ['/b'],
      entries: [
        [RUNPATH, '/b'],
        [RLD_MAP_REL, 100],
      ],
    });
    t.same(edited(program(MIPS)).entries, [[RLD_MAP_REL, 100 + 2 * (layout.word ?? 8)]], "a MIPS program's map");
    t.same(edited(program(62)).entries, [[RLD_MAP_REL, 100]]);
  });

  t.test(`whether it exports nothing, in ${JSON.stringify(layout)}`, async (t) => {
    const nothing = (symbol) =>
      f.exportsNothing(
        f.bytesOf(elfFile({ ...layout, strings: ['f'], entries: [], symbols: [{ name: 'f', ...symbol }] })),
        'x',
      );
    const symbols = [{}, { section: 0xfff1 }, { section: 0 }, { info: 2 }, { section: 0xfff1, value: 0 }];
    t.same(symbols.map(nothing), [false, false, true, true, true]);
  });
}

t.test('a name that shares bytes with the run path survives its edit', async (t) => {
  const entries = (path) => [[RPATH, path]];
  t.same(
    edited({ strings: ['name/b:/k'], entries: entries('/b:/k'), symbols: [{ name: 'name/b:/k' }] }),
    { entries: entries('/k'), strings: 'name/b:/k' },
    'the run path is the tail of the name',
  );
  t.equal(
    edited({ strings: ['/b/libs'], entries: entries('/b/libs'), sections: false }).strings,
    'libs',
    'no list of symbols tells whether the tail is shared',
  );
  const reordered = (symbols) => {
    const bytes = elfFile({ strings: ['/k:/b/libs'], entries: entries('/k:/b/libs'), symbols });
    const read = () => f.parseDynamicSection(f.bytesOf(bytes), 'x');
    for (const patch of f.reorderRunPath(read(), (directory) => directory.startsWith('/b'), false))
      bytes.set(patch.bytes, patch.offset);
    return f.runPathOf(read()).join(':');
  };
  t.same([reordered([]), reordered([{ name: 'libs' }])], ['/b/libs:/k', '/k:/b/libs'], 'a new order would change it');
});

t.test('any other file', async (t) => {
  t.equal(f.parseDynamicSection(source('MZ'), 'x'), undefined);
  t.equal(f.exportsNothing(source('MZ'), 'x'), false);
  const cut = elfFile({ strings: [], entries: [] }).subarray(0, -1);
  t.throws(() => f.parseDynamicSection(f.bytesOf(cut), 'x'), /'x' is a damaged or cut-off ELF file/);
});
