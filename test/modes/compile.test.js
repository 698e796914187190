import t from 'tap';
import { project, recorder, script } from '../support/project.js';

const SOURCE = { 'a.c': '#ifdef PIC\nint pic;\n#else\nint plain;\n#endif\n' };
/** What each object was compiled as, or - if it is not there. */
const KINDS =
  'for o in .libs/a.o a.o; do if [ -f $o ]; then nm $o | awk "{ print \\$3 }"; else echo -; fi; done | xargs';

t.test('flags, tags and the script choose the objects', async (t) => {
  for (const [options, flags, settings, expected] of [
    ['', '', '', 'pic plain'],
    ['', '-prefer-pic', '', 'pic pic'],
    ['', '-prefer-non-pic', '', 'plain plain'],
    ['', '-shared', '', 'pic -'],
    ['', '-static', '', '- plain'],
    ['--tag=disable-static', '', '', 'pic -'],
    ['--tag=CC --tag=disable-shared', '', '', '- plain'],
    ['', '', 'build_old_libs=no', 'pic -'],
    ['', '-static', 'build_old_libs=no', '- plain'],
    ['', '', 'build_libtool_libs=no', '- plain'],
    ['', '', 'pic_mode=yes', 'pic pic'],
    ['', '', 'pic_flag=" -fPIC"', 'plain plain'],
    ['--compile-once', '', '', 'pic pic'],
  ]) {
    const p = project({ ...SOURCE, ...(settings && { libtool: script(settings) }) });
    t.equal(
      p.sh(`tlibtool --quiet ${options} --mode=compile gcc ${flags} -c a.c; ${KINDS}`),
      expected,
      [options, flags, settings].join(' '),
    );
  }
});

t.test('the nearest script counts, per tag, and is never run', async (t) => {
  const p = project({
    libtool: script('CC="gcc"\npic_flag=" -DFOR_C"', { CXX: 'CC="g++"\npic_flag=" -DFOR_CXX"' }),
    'sub/deep/a.c': '',
  });
  const first = (command) => p.lines(`cd sub/deep; tlibtool ${command} -c a.c`)[0];
  t.match(first('compile gcc'), /-DFOR_C -o/);
  t.match(first('compile g++'), /-DFOR_CXX -o/);
  t.match(first('--tag=CXX compile gcc'), /-DFOR_CXX -o/);
});

t.test("Automake's call, in a subdirectory and through a launcher", async (t) => {
  const p = project({ 'src/a.c': '#include "a.h"\nint a = ONE + TWO;\n', 'src/a.h': '' });
  p.sh(
    'mkdir .deps; tlibtool --tag=CC --mode=compile ccache gcc -Wc,-DONE=1,-g -Xcompiler -DTWO=2 -MT src/x.lo -MD -MP -MF .deps/x.Tpo -c -o src/x.lo src/a.c',
  );
  t.same(p.lines('files src'), ['.libs/x.o', 'a.c', 'a.h', 'x.lo', 'x.o']);
  t.match(p.read('.deps/x.Tpo'), /^src\/x.lo: src\/a.c/);
  t.equal(p.sh('. src/x.lo; echo $pic_object $non_pic_object'), '.libs/x.o x.o');
});

t.test('warnings show once, errors always, and no .lo is left after one', async (t) => {
  const p = project({ 'w.c': '#warning beware\n', 'a.c': 'int a;\n' });
  const count = (flag) => p.try(`tlibtool compile gcc ${flag} -c w.c`).err.match(/warning: #warning/g).length;
  // Each is tried twice, since the second call takes the fast path.
  t.same([count(''), count(''), count('-no-suppress'), count('-no-suppress')], [1, 1, 2, 2]);
  for (const guard of ['ifdef', 'ifndef']) {
    p.write({ 'a.c': 'int a;\n' }).sh('ltcc a.c');
    t.match(p.write({ 'a.c': `#${guard} PIC\n#error broken\n#endif\n` }).try('ltcc a.c'), {
      status: 1,
      err: /error: #error broken/,
    });
    t.same(p.lines('ls | grep "^a\\.lo" || :'), []);
  }
});

t.test('one compile serves where the two commands would be the same', async (t) => {
  const p = project({ 'a.c': 'int main(void) { return 0; }\n', cc: recorder('gcc') });
  const compiles = (command, variables) =>
    p.lines(`rm -f calls.log; ${command} -c a.c >/dev/null; grep -e ' -c ' -e '^-c ' calls.log`, variables).length;
  const once = { TLIBTOOL_COMPILE_ONCE: '1' };
  t.equal(compiles('tlibtool compile ./cc'), 2);
  t.equal(compiles('tlibtool compile ./cc -prefer-pic'), 1);
  t.equal(compiles('tlibtool compile ./cc', once), 1);
  t.equal(compiles('tlibtool compile ./cc', once), 1);
  p.sh('cmp a.o .libs/a.o');

  p.sh('tlibtool compile ./cc --coverage -c a.c; gcc --coverage a.o -o a; ./a', once);
  t.match(p.sh('gcov a.c'), /Lines executed:100/);
  p.sh('tlibtool compile ./cc -g -gsplit-dwarf -c a.c; tlibtool compile ./cc -MD -c a.c', once);
  t.ok(['a.dwo', '.libs/a.dwo', 'a.d'].every(p.has));
});
