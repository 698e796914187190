// Under a GNU script the last mention of a library counts, but archives that need each other still link.
import t from 'tap';
import { withGnuScript } from '../support/gnu-script.js';

const AGAIN = /^tlibtool: warning: \S+ was linked on a second try, .* give --preserve-dup-deps$/;
const PLAIN = '-Lplain -lp -lq -lp';
const returning = (name, value) => `int ${value}(void); int ${name}(void) { return ${value}(); }\n`;

const p = withGnuScript('', {
  'first.c': returning('top', 'middle'),
  'middle.c': 'int last(void); int middle(void) { return last() + 2; }\n',
  'last.c': 'int last(void) { return 40; }\n',
  'use.c': returning('use', 'top'),
  'ask.c': returning('ask', 'who'),
  'seven.c': 'int middle(void) { return 7; }\n',
  'cosine.c': 'double cos(double); volatile double zero; int top(void) { return 41 + cos(zero); }\n',
  'plus.cc': 'extern "C" int top(); extern "C" int use() { try { throw top(); } catch (int it) { return it; } }\n',
  'real.c': 'int who(void) { return 1; }\n',
  'mock.c': 'int who(void) { return 2; }\n',
  'both.c': 'int ask(void), top(void); int main(void) { return top() + ask(); }\n',
  'load.c': `#include <dlfcn.h>
    int main(int n, char **v) { void *it = dlopen(v[1], RTLD_NOW); return it ? ((int (*)(void))dlsym(it, "use"))() : 1; }\n`,
});
p.env.LT = 'tlibtool --tag=CC';
p.sh(`ltcc *.c; gcc -o load load.c -ldl; ltld -o liba.la first.lo last.lo; ltld -o libb.la middle.lo; mkdir plain; cd .libs
  ar rc ../plain/libp.a first.o last.o; ar rc ../plain/libq.a middle.o; ar rc ../plain/libreal.a real.o; ar rc ../plain/libmock.a mock.o
  ar rc ../plain/libcosine.a cosine.o`);
const under = (options) => ({ LT: `tlibtool --tag=CC ${options}` });
const program = (libraries, options = '') =>
  p.try(`rm -f prog; ltld -o prog main.lo ${libraries}; ./prog`, under(options));

t.test('a program is linked on a second try, with a warning', async (t) => {
  p.sh(`ltld -o libwith.la middle.lo -Lplain -lp; ltlib libsa.la -static first.lo last.lo`);
  p.sh(`ltld -o libkept.la use.lo ${PLAIN}`, under('--preserve-dup-deps'));
  for (const libraries of [
    'liba.la libb.la liba.la',
    PLAIN,
    'plain/libp.a plain/libq.a plain/libp.a',
    '-Lplain -Wl,-Bstatic -lp -lq -lp -Wl,-Bdynamic',
    '-Lplain -l:libp.a -l:libq.a -l:libp.a',
    '-Wl,--as-needed -Lplain -lcosine -lm -lcosine',
    '-Lplain -lp libwith.la',
    'libkept.la',
    '-L. -lsa libb.la "$PWD/libsa.la"',
  ]) {
    t.match(program(libraries), { status: 0, out: '42', err: AGAIN }, libraries);
    t.match(program(libraries, '--preserve-dup-deps'), { status: 0, out: '42', err: /^$/ });
  }
  for (const time of ['first', 'second']) t.match(program(PLAIN, '--reuse-links'), { status: 0, out: '42' }, time);
});

t.test('so is a module, whose first link succeeds and leaves a symbol undefined', async (t) => {
  const module = (words) => p.try(`ltlib mod.la -module ${words}; ./load .libs/mod.so`);
  for (const flags of ['', '-no-undefined', '-Wl,-z,defs', '-Wl,--fatal-warnings', '-fuse-ld=gold'])
    t.match(module(`use.lo ${PLAIN} ${flags}`), { status: 42, err: AGAIN }, flags);
  t.match(p.read('mod.la'), /^dependency_libs='.* -Lplain -lq -lp'$/m, "the .la is GNU's");
  for (const libraries of ['-Wl,-Lplain -lp -lq -lp', '-Wl,--as-needed -Lplain -lcosine -lm -lcosine'])
    t.match(module(`use.lo ${libraries}`), { status: 42, err: AGAIN }, libraries);
  t.match(module('use.lo -Lplain -lq -lp -lq -lp -lq -lp middle.lo'), { status: 42, err: /^$/ }, 'nothing is lacking');
  t.match(module(`ask.lo last.lo ${PLAIN}`), { status: 1, err: /^$/ }, 'the archives do not have what is lacking');
});

t.test("a C++ module keeps the script's run-time libraries", async (t) => {
  const script = `ltcc plus.cc; ltlib plus.la -module plus.lo ${PLAIN}; ./load .libs/plus.so`;
  t.match(p.try(script, { CC: 'g++', LT: 'tlibtool --tag=CXX' }), { status: 42, err: AGAIN });
});

t.test("GNU's line stands where a shared library on it has the symbol", async (t) => {
  const script = `ltlib libseven.la seven.lo; ltlib mod.la -module use.lo ${PLAIN} libseven.la; ./load .libs/mod.so`;
  t.match(p.try(script), { status: 7, err: /^$/ });
});

t.test('a library stays as the first line made it, if the second fails', async (t) => {
  p.write({ 'clash.c': 'int middle(void) { return 0; } int use(void) { return 0; }\n' });
  p.sh('gcc -fPIC -c clash.c; ar rc plain/libclash.a clash.o');
  t.match(p.try('ltlib libx.la use.lo -Lplain -lp -lclash -lp; exported .libs/libx.so'), {
    status: 0,
    out: /top/,
    err: /^$/,
  });
});

t.test("the second try has the user's order, and no further repeat", async (t) => {
  p.sh('ltld -o libask.la ask.lo -Lplain -lreal');
  t.match(p.try(`ltld -o prog both.lo libask.la -Lplain -lmock -lreal ${PLAIN}; ./prog`), { status: 44, err: AGAIN });
});

t.test('a link that no repeat mends fails, and says so once', async (t) => {
  for (const [libraries, options, remedy] of [
    ['libb.la liba.la', '', /libb.la and liba.la need each other, so name the libraries twice over, with --preserve/],
    ['libb.la liba.la liba.la', '', /need each other/],
    ['liba.la libb.la liba.la', '--same-bytes', /need each other/],
    ['libb.la -Lplain -lreal libb.la', '', /'top' is in liba.la/],
    [`ask.lo ${PLAIN}`, '', /undefined reference to .who'/],
  ]) {
    const { status, err } = program(libraries, options);
    t.same([status, err.match(/undefined reference/g).length, p.has('prog')], [1, 1, false], libraries);
    t.match(err, remedy);
  }
  t.match(program('libb.la liba.la libb.la liba.la'), { out: '42' }, 'the remedy works');
});

t.test('a second try is no success for --warnings=error or --compare', async (t) => {
  t.match(program(PLAIN, '--warnings=error'), { status: 1, err: /error: prog was linked on a second try/ });
  t.notOk(p.has('prog'));
  t.match(p.try(`tlibtool --tag=CC --compare --run tlibtool --tag=CC link gcc -o prog main.lo ${PLAIN}`), {
    status: 1,
    err: /different/,
  });
});

t.test('a dry run needs none of the archives', async (t) => {
  t.match(p.try('ltld -o prog main.lo x.a y.a x.a libx1.la liby1.la libx1.la', under('--dry-run')), { status: 0 });
});
