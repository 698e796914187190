// A link that fails, or makes what cannot have been meant, leads to the fix.
import t from 'tap';
import { CHAIN, project } from '../support/project.js';

const USES = (name) => `int ${name}(void); int main(void) { return ${name}(); }`;
const FILES = {
  ...CHAIN,
  'uses-low.c': USES('low'),
  'uses-own.c': USES('own'),
  'uses-none.c': USES('none'),
  'own.c': 'static int own(void) { return 1; } int other(void) { return own(); }',
  'in.cc': 'namespace a { __attribute__((visibility("hidden"))) int in(char) { return 0; } }',
  'uses-in.cc': 'namespace a { int in(char); } int main() { return a::in(0); }',
  'mangles.cc': USES('low'),
};

for (const linker of ['bfd', 'gold', 'lld', 'mold']) {
  t.test(linker, async (t) => {
    const p = project(FILES, { CC: `g++ -fuse-ld=${linker}` });
    p.sh(`CC=gcc ltcc *.c; ltcc *.cc; ltlib liblow.la low.lo; ltlib libtop.la top.lo liblow.la; ltlib libown.la own.lo in.lo
      ltlib libboth.la top.lo low.lo -export-symbols-regex top; mkdir x; gcc -shared -o x/libl.so low.o
      gcc -shared -o x/libt.so .libs/top.o -Lx -ll -Wl,-rpath,'$ORIGIN'; mkdir stale; ar cr stale/libl.a own.o; ar cr liba.a low.o; ar cr libb.a top.o`);
    const said = (words) => p.try(`ltld -o prog ${words}`).err.split('\n').at(-1);
    for (const [words, remedy] of [
      ['uses-low.lo libboth.la', /libboth.la defines 'low' but does not export it, so add it to the export list/],
      ['uses-in.lo libown.la', /libown.la defines 'a::in\(char\)' but does not export it/],
      ['uses-own.lo libown.la', /libown.la defines 'own' but does not export it: it is static/],
      ['uses-low.lo libtop.la', /'low' is in liblow.la, which is only an indirect dependency, through libtop.la/],
      ['uses-low.lo -Lx -lt', /'low' is in libl.so, which is only an indirect dependency, through -lt/],
      ['mangles.lo liblow.la', /declare it extern "C"/],
      ['uses-low.lo -Lstale -Lx -ll', /exited with status 1; 'low' is in liblow.la, so add that to the line$/],
      [
        '-all-static uses-low.lo -Lx -Lstale -ll',
        /exited with status 1; 'low' is in liblow.la, so add that to the line$/,
      ],
      ['uses-none.lo libtop.la', /exited with status 1$/],
    ])
      t.match(said(words), remedy, words);
    // lld and mold look back.
    if (['bfd', 'gold'].includes(linker))
      t.match(said('main.lo liba.a libb.a'), /liba.a defines 'low' but stands too early/);
  });
}

t.test('archives that need each other in a circle of three are named as such', async (t) => {
  const calls = (name, next) => `int ${next}(void); int ${name}(void) { return ${next}(); }`;
  const p = project({
    'main.c': USES('a'),
    'a.c': calls('a', 'b'),
    'b.c': calls('b', 'c'),
    'c.c': calls('c', 'd'),
    'd.c': 'int d(void) { return 0; }',
  });
  p.sh('gcc -c *.c; ar cr liba.a a.o d.o; ar cr libb.a b.o; ar cr libc3.a c.o');
  const libraries = 'liba.a libb.a libc3.a';
  t.match(p.try(`ltld -o prog main.o ${libraries}`).err, /liba.a and libc3.a need each other, so name .* twice over$/);
  t.equal(p.try(`ltld -o prog main.o ${libraries} ${libraries}; ./prog`).status, 0);
});

t.test("the compiler's habits draw libtool's spelling", async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc *.c');
  for (const [words, status, message] of [
    ['-shared -o liblow.so.1 low.lo', 1, /'-o liblow.la -rpath DIR'/],
    ['-shared -o liball.so *.lo', 0, /warning: '-shared' is dropped.*'-o liball.la -rpath DIR'/],
    ['-o liblow.so low.lo', 1, /'-o liblow.la -rpath DIR'/],
    ['-Wc,-shared -shared -o liblow.so low.lo', 0, /^$/],
    ['-module -o plug.la low.lo', 0, /warning: with no -rpath, '-module' makes nothing to load/],
    ['-o liblow.la -rpath /x low.lo -export-symbols-regex=low', 0, /; write -export-symbols-regex low$/],
    ['-o liblow.la -rpath /x low.lo --version-info=1:0', 0, /; write -version-info 1:0$/],
  ])
    t.match(p.try(`ltld ${words}`), { status, err: message }, words);
});

t.test('a library that is not on the line is named', async (t) => {
  const p = project({
    Makefile: '',
    'lib/low.c': CHAIN['low.c'],
    'lib/in.cc': 'namespace a { int in(char) { return 0; } }',
    'src/uses-low.c': USES('low'),
    'src/uses-in.cc': FILES['uses-in.cc'],
    'src/root.c': 'double cbrt(double); int main(int n, char **v) { return cbrt(n); }',
    'src/both.c': 'double cbrt(double); int low(void); int main(int n, char **v) { return cbrt(n) + low(); }',
  });
  p.sh('cd lib; ltcc *.c *.cc; ltlib liblow.la low.lo; ltld -o libin.la in.lo');
  for (const [source, remedy] of [
    ['uses-low.c', /'low' is in ..\/lib\/liblow.la, so add that to the line$/],
    ['uses-in.cc', /'a::in\(char\)' is in ..\/lib\/libin.la,/],
    ['root.c', /'cbrt' is in -lm,/],
    ['both.c', /-lm, .*liblow.la|liblow.la, .*-lm/],
  ])
    t.match(p.try(`cd src; ltld -o prog ${source}`).err, remedy, source);
});

t.test('an object that was compiled with other flags', async (t) => {
  const p = project(CHAIN);
  const said = (flag, linker = 'bfd') =>
    p.try(`CC="gcc ${flag}" ltcc low.c; ltld -fuse-ld=${linker} -o prog main.c top.c low.lo`).err.split('\n').at(-1);
  for (const flag of ['--coverage', '-fsanitize=address']) t.match(said(flag), `compiled with ${flag}, so give that`);
  for (const linker of ['bfd', 'gold', 'lld', 'mold']) t.match(said('-m32', linker), /another architecture/, linker);
  const { err } = p.try('CC="gcc --coverage" ltcc low.c; ltlib liblow.la low.lo; ltld -o prog main.c top.c liblow.la');
  t.match(err, /compiled with --coverage/, 'in a library');
});
