// An example of each rule by which a command's words are read.
import t from 'tap';
import { memoryDisk } from '../support/memory.js';
import { load } from '../support/source.js';

const d = await load(
  'driver/command',
  'driver/dialect',
  'driver/tokens',
  'driver/linker-state',
  'driver/syntax',
  'driver/response-files',
);
const words = (text) => text.split(' ');

t.test('where the driver ends', async (t) => {
  for (const example of [
    'ccache gcc-12|-c a.c',
    'nice -n 5 env A=b x86_64-w64-mingw32-gcc-posix|cc',
    'xcrun -sdk macosx clang|-c a.c',
    'distcc ./my-compiler|-O2 gcc',
    'sh tools/wrap.sh odd|a.unknown',
    'odd|@args gcc',
    'odd|a.c gcc',
    'odd|-static gcc',
    'odd|-Xcompiler gcc',
    'odd.pl|-x=gcc',
  ]) {
    const driver = d.parseDriver(example.split(/[ |]/));
    t.equal(`${driver.words.join(' ')}|${driver.args.join(' ')}`, example);
  }
  t.same(['/bin/g++-12.2', 'flang-new-17', 'x-windres.exe', 'gccx'].map(d.tagOfCompiler), [
    'CXX',
    'FC',
    'RC',
    undefined,
  ]);
  t.equal(d.parseDriver(words('clang --driver-mode=cl')).name, 'clang-cl');
});

t.test('which words an option keeps', async (t) => {
  for (const example of [
    '-I dir|a.c|-Idir|dir',
    '-unheard of two|a.o|-unheard|-g',
    '-s WASM=1|-s|x',
    '-Wl,-force_load libx.a|-Wl,-z,-l|libx.a|-Wl,-E|libx.so.1',
    '-Xlinker -soname libx.so.1|-sectcreate a b c|d',
    '--odd=1|x',
  ]) {
    const tokens = d.tokenise(example.split(/[ |]/), d.GCC_DIALECT);
    t.equal(tokens.map(({ word, words }) => word ?? words.join(' ')).join('|'), example);
  }
  t.throws(() => d.requireValues(d.tokenise(['-I'], d.GCC_DIALECT)[0]), /'-I' needs a value/);
  const having = (trait, text) => d.wordsWith(trait, words(text), d.GCC_DIALECT).join(' ');
  t.equal(
    having('target', '-m32 -Bstatic --sysroot /s -march=x -Bdir -target t --target=u'),
    '-m32 --sysroot /s -Bdir -target t --target=u',
  );
  t.equal(having('machine', '-march=x -mwindows -arch a -O2 -Bsymbolic -isysroot /s'), '-march=x -arch a -isysroot /s');
  t.same(
    ['-MD', '-MD -MFx', '--coverage', '-ftime-trace', '-g'].map((text) =>
      d.writesSideFiles(words(text), d.GCC_DIALECT),
    ),
    [true, false, true, true, false],
  );
  const names = (family, text) =>
    words(text)
      .map((option) => d.dialectOf(family).traitsOf(option).names)
      .join(' ');
  t.equal(
    names('gcc', '-L/x -LDIR -lm -LD -LANG:std -link -lazy_library'),
    'directory directory library nothing nothing nothing nothing',
  );
  t.equal(names('nvcc', '-lineinfo -lto -ldir=x -ltool'), 'nothing nothing nothing library');
});

const stateOf = (text) => d.readLinkerState(d.tokenise(words(text), d.GCC_DIALECT).map((token) => token.words ?? []));

t.test("the linker's regions", async (t) => {
  const at = (text) =>
    Object.entries(stateOf(text).positions.at(-1).region)
      .flatMap(([name, holds]) => (holds ? name : []))
      .join(' ');
  for (const option of ['-Bstatic', '--Bstatic', '-dn', '-non_shared', '-static', '-B,static'])
    t.equal(at(`-Wl,${option} x.a`), 'staticOnly', option);
  for (const option of ['-Bdynamic', '-dy', '-call_shared']) t.equal(at(`-Wl,-dn,${option}`), '', option);
  for (const [text, expected] of [
    ['-Wl,-Bstatic -Wl,--push-state,--as-needed -lm -Wl,--pop-state', 'staticOnly'],
    ['-Wl,--push-state,--whole-archive,--push-state,-dn,--pop-state', 'wholeArchive'],
    ['-Wl,--push-state,--whole-archive,--push-state,--pop-state,--pop-state,--pop-state', ''],
    ['-Xlinker --as-needed -Wl,-z -Wl,allextract', 'asNeeded wholeArchive'],
    ['-Wl,--as-needed,--no-as-needed,-z,allextract,-z,defaultextract', ''],
    ['-Wl,-soname -Wl,-static', ''],
    ['-static', ''],
  ])
    t.equal(at(text), expected, text);
  const opening = stateOf(
    '-Wl,-( -Wl,--start-group -Wl,-dn -Wl,--whole-archive -Wl,--push-state -Wl,--as-needed x.o -Wl,-dy',
  );
  t.equal(opening.positions.map(({ opensRegion }) => Number(opensRegion)).join(''), '11111000');
});

t.test('what else the linker is told', async (t) => {
  t.same(
    ['-O2', '-Wl,--disable-new-dtags,-enable-new-dtags,-E', '-Wl,--disable-new-dtags'].map(
      (text) => stateOf(text).tags,
    ),
    [undefined, 'new', 'old'],
  );
  t.same(
    stateOf('-Wl,-rpath,/a:/b -Wl,--rpath=/c -Wl,-R/d -Wl,-R -Wl,/e -Wl,-rpath /f -Wl,-rpath-link,/g').runPaths,
    words('/a /b /c /d /e /f'),
  );
  t.same(
    ['-Wl,--version-script=m', '-Wl,-version-script m', '-Wl,/DEF:m', '-Wl,-E'].map(
      (text) => stateOf(text).hasExportList,
    ),
    [true, true, true, false],
  );
  for (const text of ['-install_name n', '-Wl,-install_name,m,-dylib_install_name,n'])
    t.equal(stateOf(text).installName, 'n');
});

t.test("other drivers' syntax", async (t) => {
  const as = (driver_family, linker_flags_marker, text) =>
    d.inDriverSyntax(words(text), { driver_family, linker_flags_marker }).join(' ');
  t.equal(as('cl', '-link', '-Wl,a,b x.obj -Xlinker c -O2'), 'x.obj -O2 -link a b c');
  t.equal(as('cl', '-link', 'x.obj'), 'x.obj');
  t.equal(as('gcc', '', '-Wl,a x.o'), '-Wl,a x.o');
  for (const [text, expected] of [
    ['-fPIC -O2 -DX -arch sm_50 -gencode x -brand-new', '-Xcompiler -fPIC -O2 -DX -arch sm_50 -gencode x -brand-new'],
    [
      '-Wl,--whole-archive a.a -Wl,--no-whole-archive b.a c.so.1',
      '-Xlinker --whole-archive -Xlinker a.a -Xlinker --no-whole-archive b.a -Xlinker c.so.1',
    ],
    ['-Wa,x(y -Werror=x', '-Xcompiler -Wa\\,x\\\\(y -Xcompiler -Werror=x'],
    ['-Xlinker a,b($ -Xlinker c\\,d', '-Xlinker a -Xlinker b\\($ -Xlinker c\\,d'],
  ])
    t.equal(as('nvcc', '', text), expected);
});

t.test('response files', async (t) => {
  const disk = memoryDisk({ outer: 'a\\b @inner', inner: 'c', loop: '@loop', '@odd': '' });
  const read = (family, text) => d.withResponseFiles(d.parseDriver(words(`cc ${text}`)), family, disk).args.join(' ');
  t.equal(
    read('gcc', '@outer -install_name @inner @rpath/x @odd -g @inner'),
    'ab c -install_name @inner @rpath/x @odd -g c',
  );
  t.equal(read('cl', '@outer'), 'a\\b c');
  t.throws(() => read('gcc', '@loop'), /more than 32 deep/);
  t.same(
    d.withListedFiles(words('@inner @odd @x.lo @UNSET@'), { disk, buildMachine: { quoting: 'gnu' } }),
    words('c @odd @x.lo @UNSET@'),
  );
});
