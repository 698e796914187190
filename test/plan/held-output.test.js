// Holding a tool's messages must cost the user nothing. A compile is made twice, since under Node a recipe
// serves the second.
import t from 'tap';
import { binaryThatRuns, CHAIN, project } from '../support/project.js';

const twice = (p, command) => [1, 2].map(() => p.try(command));

t.test('what only the second compile says is shown, and nothing twice', async (t) => {
  const p = project({ 'a.c': '#warning both\n#ifndef PIC\n#warning second\n#endif\nint a;\n' });
  for (const CC of ['gcc', 'clang']) {
    for (const { err } of twice(p, `CC=${CC}; ltcc a.c`))
      t.same(
        err.match(/warning: (#warning )?\w+/g).map((text) => text.split(' ').at(-1)),
        ['both', 'second'],
        CC,
      );
    for (const { out } of twice(
      p,
      `script -qec 'tlibtool --quiet compile ${CC} -fdiagnostics-color=never -c a.c' /dev/null`,
    ))
      t.same(
        out.match(/warning: (#warning )?\w+/g).map((text) => text.split(' ').at(-1)),
        ['both', 'second'],
        'on a terminal',
      );
  }
});

t.test('on a terminal, a linker keeps its colour, and a failure its remedy', async (t) => {
  const p = project({ ...CHAIN, 'plus.cc': 'extern "C" int top() { return *new int(1); }' }, { TERM: 'xterm' });
  p.sh('gcc -c main.c plus.cc');
  const { out } = p.try("script -qec 'tlibtool --quiet link clang -fuse-ld=lld -o prog main.o plus.o' /dev/null");
  t.equal(out.split('\x1b[0;31merror: \x1b[0mundefined symbol').length, 2);
  t.match(out, /link with the C\+\+ compiler/);
});

t.test('messages that the temporary file has no room for are not lost', async (t) => {
  const p = project();
  // A limit on the size of files stands in for a full disk, which only root could make.
  binaryThatRuns(
    p,
    'tools/gcc',
    `case $* in *main.[co]*) trap '' XFSZ; ulimit -f 2; seq -s ' ' 2000 >&2; exit 1 ;; esac; exec gcc "$@"`,
  );
  for (const { err } of [p.try('CC=tools/gcc; ltld -o prog main.o'), ...twice(p, 'CC=tools/gcc; ltcc main.c')])
    t.match(err, / 1999 2000$/m);
});

t.test("a compiler's banner is shown once, and its errors on standard output are not lost", async (t) => {
  const p = project({ 'a.c': 'int a;' });
  binaryThatRuns(
    p,
    'tools/gcc',
    'case $* in *-DPIC*) echo banner ;; *-DFAIL*) echo broken; exit 1 ;; *a.c*) echo banner ;; esac; exec gcc "$@"',
  );
  for (const result of twice(p, 'CC=tools/gcc; ltcc a.c')) t.same(result, { status: 0, out: 'banner', err: '' });
  for (const result of twice(p, 'tlibtool --quiet compile tools/gcc -DFAIL -c a.c'))
    t.match(result, { status: 1, out: /broken/ });
});

t.test('on a terminal, finding what is new writes no file of the build', async (t) => {
  const p = project({ 'a.c': '#warning both\nint a;\n' });
  p.sh(
    "script -qec 'tlibtool compile clang -MJ cdb.json -c a.c; tlibtool compile gcc -save-temps=cwd -c a.c' /dev/null",
  );
  t.notMatch(p.sh('ls; cat cdb.json'), /again/);
});
