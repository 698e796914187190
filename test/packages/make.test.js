// Makefiles that Automake did not write.
import t from 'tap';
import { CHAIN, project, ROOT } from '../support/project.js';

t.test('the shipped rules build, install, strip, uninstall and clean', async (t) => {
  const p = project().copy(`${ROOT}/fixtures/hello`);
  const sources = p.sh('files .');
  t.equal(p.sh('make -s -j2 CFLAGS=-g LIBTOOLFLAGS=--quiet prefix=/opt/x; ./hello'), 'Hello from libgreet');
  t.same(p.lines('make -s install-strip LIBTOOLFLAGS=--quiet prefix=/opt/x DESTDIR="$P/s"; files "$P/s/opt/x"'), [
    'bin/hello',
    'include/greet.h',
    ...['a', 'la', 'so', 'so.1', 'so.1.0.0'].map((suffix) => `lib/libgreet.${suffix}`),
  ]);
  t.notMatch(p.sh('readelf -S "$P/s/opt/x/bin/hello"'), /debug_info/);
  const same = 'CFLAGS=-g prefix=/opt/x';
  t.match(p.sh(`make -q ${same}; touch greet.h; make ${same}`), /compile: .*greet.c/, 'headers are tracked');
  t.equal(p.sh('make uninstall prefix=/opt/x DESTDIR="$P/s" >/dev/null; files "$P/s"'), '');
  t.equal(p.sh('make clean >/dev/null; files .'), sources);
});

t.test('they handle C++, modules, convenience libraries and another build directory', async (t) => {
  const p = project({
    'src/low.cc': '#include <string>\nextern "C" int low() { return std::stoi("40"); }',
    'src/sub/top.c': CHAIN['top.c'],
    'src/main.c': CHAIN['main.c'],
    Makefile: `VPATH = src\nLIBRARIES = liblow.la\nNOINST_LIBRARIES = libtop.la\nMODULES = plug.la\nPROGRAMS = prog
liblow.la_SOURCES = low.cc\nlibtop.la_SOURCES = sub/top.c\nlibtop.la_LIBS = liblow.la\nplug.la_LIBS = libtop.la
prog_SOURCES = main.c\nprog_LIBS = libtop.la -lm\ninclude $(shell tlibtool --print-makefile)\n`,
  });
  t.equal(p.sh('make -j4 install prefix="$P" >/dev/null; "$P/bin/prog"; exported "$P/lib/plug.so"'), '42top');
});

const RULES = `
prog: main.lo libtop.la
\t$(LIBTOOL) --mode=link $(CC) -o prog main.lo libtop.la
libtop.la: top.lo low.lo
\t$(LIBTOOL) --mode=link $(CC) -o libtop.la top.lo low.lo -rpath /opt/lib
${['main', 'top', 'low'].map((name) => `${name}.lo: ${name}.c\n\t$(LIBTOOL) --mode=compile $(CC) -c ${name}.c`).join('\n')}
`;

for (const [tool, file, command] of [
  ['BSD make', 'Makefile', 'bmake -j2'],
  ['shape', 'Shapefile', 'shape'],
]) {
  t.test(`${tool} drives tlibtool`, async (t) => {
    const p = project({ ...CHAIN, [file]: `LIBTOOL = tlibtool\nCC = gcc\n${RULES}` });
    t.equal(p.sh(`${command} >&2; ./prog; needed .libs/prog`), '42libtop.so.0');
  });
}

const rules = (text) => ({
  ...CHAIN,
  'low.h': '',
  'low.c': `#include "low.h"\n${CHAIN['low.c'].replace('40', 'LOW')}`,
  Makefile: `${text}\ninclude $(shell tlibtool --print-makefile)\n`,
});
const AS_AUTOMAKE = `LIBRARIES = lib-low.la\nPROGRAMS = my-prog\nlib_low_la_SOURCES = low.c low.h\nlib_low_la_CPPFLAGS = -DLOW=40
lib_low_la_LDFLAGS = -no-undefined\nmy_prog_SOURCES = main.c top.c\nmy_prog_LDADD = lib-low.la`;

t.test("Automake's spellings work, or are refused with the name to use", async (t) => {
  t.equal(project(rules(AS_AUTOMAKE)).sh('make >/dev/null; ./my-prog; make clean >/dev/null; ls *.h'), '42low.h');
  for (const [text, message] of [
    ['lib_LTLIBRARIES = liblow.la', /lib_LTLIBRARIES is Automake's; list these in LIBRARIES/],
    ['bin_PROGRAMS = prog', /list these in PROGRAMS/],
    ['LIBRARIES = liblow.la\nlow_SOURCES = low.c', /liblow.la has no sources; list them in liblow.la_SOURCES/],
  ])
    t.match(project(rules(text)).try('make'), { status: 2, err: message });
});

t.test('a second make does nothing, and a changed header rebuilds what includes it', async (t) => {
  for (const CC of ['gcc', 'x86_64-w64-mingw32-gcc']) {
    const p = project(rules(AS_AUTOMAKE), { CC });
    t.equal(p.sh('make >/dev/null; make -q; make my-prog | grep -c tlibtool || :'), '0', CC);
    t.same(p.lines('touch low.h; make | grep -o "compile: .* [a-z]*\\.c" | grep -o "[a-z]*\\.c$" | sort -u'), [
      'low.c',
    ]);
  }
});

t.test("a Makefile's own rules and variables for an object hold", async (t) => {
  const p = project({
    'a.c': '#include "made.h"\nint a(void) { return MADE + MINE; }',
    'b.in': 'int b(void) { return 20; }',
    'c.c': 'int c(void) { return OWN; }',
    'd.c': 'int d(void) { return 7; }',
    'main.c': 'int a(void), b(void), c(void), d(void); int main(void) { return a() + b() + c() + d(); }',
    Makefile: `PROGRAMS = prog\nprog_SOURCES = main.c a.c b.in c.c\nprog_LIBS = d.lo\nPKGCONFIG = pkg-config
include $(shell tlibtool --print-makefile)\na.lo: made.h\na.lo: CPPFLAGS += -DMINE=2\nmade.h: ; echo '#define MADE 3' >$@
%.c: %.in ; cp $< $@\nc.lo: c.c ; tlibtool --mode=compile $(CC) -DOWN=10 -c c.c\ncheck: all ; @echo mine\n`,
  });
  t.match(p.try('make -j2 >/dev/null; make -s check | tail -n 1; ./prog'), { status: 42, out: 'mine', err: /^$/ });
});

t.test('the documented include stops a make that has no tlibtool', async (t) => {
  const p = project().copy(`${ROOT}/fixtures/hello`);
  t.match(p.try('make=$(command -v make); PATH=/nowhere; $make install'), {
    status: 2,
    err: /tlibtool is not on PATH/,
  });
});

t.test('names that the rules now use may mean something else in an older Makefile', async (t) => {
  const INCLUDE = 'include $(shell tlibtool --print-makefile)';
  const start = 'PROGRAMS = a\na_SOURCES = a.c\nTESTS = none.sh\nDATA = $(prefix)/share/a\nHEADERS = a.h ./a.h';
  for (const text of [
    `check: all \\\n\ta\n\t@echo mine\n${INCLUDE}\n.DEFAULT_GOAL = all`,
    `${INCLUDE}\ncheck:: all\n\t@echo mine`,
  ]) {
    const p = project({ 'a.c': 'int main(void) { return 0; }', 'a.h': '', Makefile: `${start}\n${text}\n` });
    t.match(p.try('make install prefix="$P" >/dev/null; make -s check prefix="$P"'), {
      status: 0,
      out: /^mine$/,
      err: /^$/,
    });
  }
});
