// The shipped rules never leave a stale file, and build nothing that they need not.
import t from 'tap';
import { CHAIN, project } from '../support/project.js';

const INCLUDE = 'include $(shell tlibtool --print-makefile)';
const makefile = (before, after = '') => ({ Makefile: `${before}\n${INCLUDE}\n${after}\n` });
const SHOW = '#include <stdio.h>\nint value(void); int main(void) { printf("%d", value()); return 0; }';
const VALUE = { 'v.c': '#ifndef V\n#define V 0\n#endif\nint value(void) { return V; }', 'show.c': SHOW };
const LIBRARY =
  'LIBRARIES = libv.la\nlibv.la_SOURCES = v.c\nPROGRAMS = show\nshow_SOURCES = show.c\nshow_LIBS = libv.la';
const STATE = 'find . -printf "%p %T@ %s\\n" | sort';
const built = (p, command) => p.lines(`${command} V=0 | sed -nE 's/^ +(CC|CXX|LINK|GEN) //p' | sort`).join(' ');

t.test('a flag counts wherever it is set, and only for what it reaches', async (t) => {
  const p = project({ ...VALUE, ...makefile(LIBRARY) });
  p.sh('make');
  const lines = ['libv.la_CFLAGS = -DV=1', 'v.lo: CFLAGS += -DV=2', 'libv.la: CPPFLAGS += -DV=3', 'v%: CFLAGS = -DV=4'];
  for (const [at, line] of lines.entries()) {
    p.write(makefile(LIBRARY, line));
    t.equal(built(p, 'make'), 'libv.la show v.lo', line);
    t.equal(p.sh('make -q; ./show'), `${at + 1}`);
  }
  t.equal(built(p, 'make prefix=/other'), 'libv.la show');
});

t.test('any text may be a flag', async (t) => {
  const p = project({
    'm.c': '#include <stdio.h>\nint main(void) { return puts(TEXT) < 0; }',
    ...makefile(
      String.raw`PROGRAMS = m` + '\nm_SOURCES = m.c\n' + String.raw`CFLAGS = '-DTEXT="$(T) \# $$x 5% !q \\ $(@F),"'`,
    ),
  });
  for (const text of ['a  b', 'a b'])
    t.equal(p.sh(`make T='${text}' >&2; make -q T='${text}'; ./m`), `${text} # $x 5% !q \\ m.lo,`);
  const flags = String.raw`CFLAGS='-DTEXT="\"a  b #,!; $@\""'`;
  t.equal(p.sh(`make ${flags} >&2; touch m.c; make install DESTDIR="$P" >&2; ./m`), 'a  b #,!; m.lo');
});

t.test('-n, -q and a make with nothing to do write nothing', async (t) => {
  const p = project({ ...VALUE, ...makefile(`${LIBRARY}\nPKGCONFIG = libv.la\nVERSION = 1`) });
  for (const step of [':', 'make']) {
    const before = p.sh(`${step} >/dev/null; ${STATE}`);
    t.match(p.sh('make -n CFLAGS=-DV=1 all install check compile_commands.json DESTDIR=stage'), /-DV=1.* v\.c/);
    t.equal(p.try('make -q CFLAGS=-DV=1').status, 1);
    t.equal(p.sh(`${step} >/dev/null; ${STATE}`), before);
  }
});

t.test('a make with nothing to do runs no $(shell) for each source', async (t) => {
  const names = Array.from({ length: 12 }, (_, at) => `s${at}.c`);
  const p = project({
    ...VALUE,
    ...Object.fromEntries(names.map((name) => [name, ''])),
    ...makefile(
      `${LIBRARY}\nshow_SOURCES += ${names.join(' ')}\nASKED = $(shell echo >>asked; cat flag)\nCFLAGS = $(ASKED)`,
    ),
    flag: '-DV=1',
  });
  p.sh('make; rm asked; make');
  t.ok(p.lines('sed s/^/x/ asked').length < 4);
  t.equal(p.sh('echo -DV=2 >flag; make >&2; ./show'), '2');
});

t.test('a bare install installs what was built', async (t) => {
  for (const [text, command, isRemembered = true] of [
    ['', 'make CC=clang CFLAGS=-DV=5'],
    ['CFLAGS += -Wall', 'CFLAGS=-DV=5 make'],
    ['override CFLAGS += -Wall', 'make CFLAGS=-DV=5'],
    ['ifdef FIVE\nAM_CFLAGS = -DV=5\nendif', 'make FIVE=1', false],
    ['CFLAGS = $(shell echo $$FLAG)', 'FLAG=-DV=5 make', false],
  ]) {
    const p = project({
      ...VALUE,
      ...makefile(`prefix = $(P)\nTESTS = t\nt_SOURCES = show.c v.c\n${LIBRARY}\n${text}`),
    });
    p.sh(`${command}; ${command} check`);
    t.equal(built(p, 'make install'), '', command);
    const said = isRemembered ? { out: '55', err: /^$/ } : { out: '50', err: /v\.lo with another command/ };
    t.match(p.try('"$P/bin/show"; touch v.c; make install >/dev/null; "$P/bin/show"'), said, command);
  }
});

t.test('an install that has to build does so as the last build did', async (t) => {
  const p = project({ ...VALUE, ...makefile(LIBRARY) });
  p.sh('make CFLAGS=-DV=5');
  t.equal(built(p, 'make install prefix="$P"'), 'libv.la show');
  p.write(makefile(`${LIBRARY}\nlibv.la_LDFLAGS = -version-info 2`));
  t.equal(p.sh('make install prefix="$P" >&2; "$P/bin/show"; needed "$P/bin/show"'), '5libv.so.2');
  t.match(p.try('make install prefix="$P" CFLAGS=-DV=6 >/dev/null; "$P/bin/show"'), {
    out: '5',
    err: /as it was built; to build it with CFLAGS, run make first/,
  });

  p.write({ 'show.c': 'broken', ...makefile(`${LIBRARY}\nNOINST_LIBRARIES = libx.la\nlibx.la_SOURCES = show.c`) });
  t.equal(p.try('make prefix="$P" CFLAGS=-DV=7').status, 2);
  t.equal(p.write(VALUE).sh('make install prefix="$P" >&2; "$P/bin/show"'), '7', 'after a build that failed');
});

t.test('each file that a link names is followed', async (t) => {
  for (const [flags, file, target = 'show_LIBS'] of [
    ['x/libx.a', 'x/libx.a'],
    ['-L x -lx', 'x/libx.a'],
    ['-Lx -l:libx.a', 'x/libx.a'],
    ['x/libx.la', 'x/libx.la'],
    ['@x/words', 'x/words'],
    ['-Wl,-Tx/script', 'x/script'],
    ['-export-symbols x/list', 'x/list', 'libv.la_LDFLAGS'],
    ['-Wl,--version-script=x/map', 'x/map', 'libv.la_LDFLAGS'],
    ['-Xlinker --version-script -Xlinker x/map -Wl,-Map,x/out', 'x/map', 'LDFLAGS'],
  ]) {
    const p = project({ ...VALUE, ...makefile(`${LIBRARY}\n${target} += ${flags}`), 'x/low.c': CHAIN['low.c'] });
    p.write({
      'x/words': '-lm',
      'x/script': 'SECTIONS { .mine : { } } INSERT AFTER .text;',
      'x/list': 'value\n',
      'x/map': '{ global: *; };',
    });
    p.sh(`(cd x; ltcc low.c; ${file.endsWith('.la') ? 'ltlib libx.la low.lo' : 'ar cr libx.a low.o'}); make; make -q`);
    t.match(built(p, `touch ${file}; make`), target === 'show_LIBS' ? /^show$/ : /^libv.la show$/, flags);
  }
  const made = `${LIBRARY}\nlibv.la_LDFLAGS = -export-symbols list`;
  t.equal(project({ ...VALUE, ...makefile(made, 'list: ; echo value >$@') }).sh('make -j2 >&2; ./show'), '0');
});

t.test('sources that could be taken for each other', async (t) => {
  const p = project({
    'show.c': SHOW,
    'v.c': 'int more(void); int value(void) { return 1 + more(); }',
    'v.cc': 'extern "C" int more() { return 10; }',
    'v.cpp': 'extern "C" int value() { return 2; }',
  });
  const shown = (sources) =>
    p.write(makefile(`PROGRAMS = show\nshow_SOURCES = show.c ${sources}`)).sh('make >&2; ./show');
  t.same(['v.cpp', 'v.c v.cc', 'v.cc v.c'].map(shown), ['2', '11', '11']);
  p.sh('rm v.c v.cc');
  t.equal(shown('v.cpp'), '2', 'after the old source is gone');

  const twice = 'PROGRAMS = a b\na_SOURCES = show.c v.c\nb_SOURCES = show.c v.c';
  p.write({ ...VALUE, ...makefile(`${twice}\na_CFLAGS = -DV=1\nb_CFLAGS = -DV=2`) });
  t.equal(p.sh('make -j2 >&2; ./a; ./b'), '12');
  const unseen = makefile(twice, '$(word 2,$(PROGRAMS)): CFLAGS = -DV=2');
  t.match(p.write(unseen).try('make').err, /show\.c is compiled once for targets whose flags differ/);
});

t.test('C++ that comes out of an archive gets its driver', async (t) => {
  const p = project({
    'sub/v.cc': '#include <string>\nextern "C" int value() { return std::stoi("4"); }',
    'show.c': SHOW,
    'sub/Makefile': `NOINST_LIBRARIES = libv.la\nlibv.la_SOURCES = v.cc\n${INCLUDE}`,
  });
  const program = 'PROGRAMS = show\nshow_SOURCES = show.c\nshow_LIBS = liba.la\nLIBRARIES = liba.la';
  for (const text of [
    'NOINST_LIBRARIES = libb.la libc.la\nliba.la_LIBS = libb.la\nlibb.la_LIBS = libc.la\nlibc.la_SOURCES = sub/v.cc',
    'liba.la_SOURCES = sub/v.cc\nLIBTOOLFLAGS = --tag=disable-shared',
    'liba.la_LIBS = sub/libv.la',
  ])
    t.equal(p.write(makefile(`${program}\n${text}`)).sh('make -C sub >&2; make >&2; ./show'), '4', text);
});

t.test("an object's own variables hold, or a warning says that they do not", async (t) => {
  const p = project({ ...VALUE, 'sub/Makefile': '' });
  p.write({
    'sub/Makefile': makefile('PROGRAMS = a\na_SOURCES = ../show.c ../v.c', '../v.lo: CFLAGS += -DV=7').Makefile,
  });
  t.equal(p.sh('make -C sub >&2; sub/a'), '7');
  const twice = 'PROGRAMS = a b\na_SOURCES = show.c v.c\nb_SOURCES = show.c v.c\nb_CFLAGS = -Wall';
  t.equal(p.write(makefile(twice)).try('make').err, '');
  t.match(
    p.write(makefile(twice, 'ifndef NO\nv.lo: CFLAGS += -DV=7\nendif')).try('make clean; make').err,
    /for v.lo do not reach b-v.lo/,
  );
});
