// What the shipped rules give a project besides its libraries and programs.
import t from 'tap';
import { CHAIN, project, refuses } from '../support/project.js';

const LIBRARY = 'LIBRARIES = libtop.la\nlibtop.la_SOURCES = top.c low.c\nlibtop.la_LDFLAGS = -no-undefined';
const makefile = (before, after = '') =>
  `${LIBRARY}\n${before}\ninclude $(shell tlibtool --print-makefile)\n${after}\n`;
const exiting = (status) => `#include <stdio.h>\nint top(void); int main(void) { puts("it said"); return ${status}; }`;
const testsOf = (...names) => names.map((name) => `${name}_SOURCES = ${name}.c\n${name}_LIBS = libtop.la`).join('\n');
const TESTS = { ...CHAIN, 't/good.c': exiting('top() != 42'), 'absent.c': exiting(77), 'bad.c': exiting(3) };

t.test('check runs every test, after what the Makefile adds to it', async (t) => {
  const p = project({
    ...TESTS,
    'crash.c': exiting('(__builtin_trap(), 0)'),
    'plain.sh': 'test -f fixture && test -f "$srcdir/top.c"',
    Makefile: makefile(
      `TESTS = bad crash t/good absent plain.sh\n${testsOf('t/good', 'absent', 'bad', 'crash')}`,
      'check: fixture\nfixture: ; sleep 1; touch $@',
    ),
  });
  const sources = p.sh('files .');
  t.equal(p.sh('make >&2; files . | grep -c good'), '1');
  const { status, out } = p.try('make -s check LIBTOOLFLAGS=--quiet');
  t.equal(status, 2);
  t.same(out.split('\n'), [
    'FAIL: bad exited with status 3',
    'it said',
    'FAIL: crash was killed by SIGILL',
    'PASS: t/good',
    'SKIP: absent',
    'PASS: plain.sh',
  ]);
  t.equal(p.sh('make -s check TESTS="t/good absent"'), 'PASS: t/good\nSKIP: absent');
  t.equal(p.sh('make clean >&2; rm fixture; files .'), sources);
});

t.test('tests run side by side under -j', async (t) => {
  const meet = (own, other) =>
    `#!/bin/sh\n: >${own}; for n in $(seq 200); do [ -e ${other} ] && exit; sleep 0.1; done; exit 1`;
  const p = project({ ...CHAIN, a: meet('x', 'y'), b: meet('y', 'x'), Makefile: makefile('TESTS = a b') });
  t.same(p.lines('make >&2; make -s -j2 check').sort(), ['PASS: a', 'PASS: b']);
});

t.test('TEST_RUNNER runs the programs of another host', async (t) => {
  const p = project({
    ...TESTS,
    script: '#!/bin/sh\ntlibtool --mode=execute $TEST_RUNNER t/good',
    Makefile: makefile(`TESTS = t/good script\n${testsOf('t/good')}`),
  });
  const command = 'make check CC=aarch64-linux-gnu-gcc TEST_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"';
  t.same(p.lines(`${command} | grep ^PASS`), ['PASS: t/good', 'PASS: script']);
});

t.test('headers, pages and data are installed and uninstalled', async (t) => {
  const names = ['a.h', 'inc/b.h', 'pkg/a.h', 'pkg/in/a.h', 'doc/top.3', 'top.1', 'top.3ssl', 'data/table.txt'];
  const p = project({
    ...CHAIN,
    ...Object.fromEntries(names.map((name) => [name, name])),
    Makefile: makefile(
      'HEADERS = a.h inc/b.h\nNOBASE_HEADERS = pkg/a.h pkg/in/a.h\nMANS = doc/top.3 top.1 top.3ssl\nDATA = data/table.txt\nPACKAGE = top',
      'install clean all: mine\nmine: ; @:',
    ),
  });
  const where = `prefix='/my opt' DESTDIR="$P"`;
  t.same(p.lines(`make -j2 install ${where} >&2; cd "$P/my opt"; grep -r '' include share | sort`), [
    'include/a.h:a.h',
    'include/b.h:inc/b.h',
    'include/pkg/a.h:pkg/a.h',
    'include/pkg/in/a.h:pkg/in/a.h',
    'share/man/man1/top.1:top.1',
    'share/man/man3/top.3:doc/top.3',
    'share/man/man3/top.3ssl:top.3ssl',
    'share/top/table.txt:data/table.txt',
  ]);
  t.equal(p.sh(`make uninstall clean ${where} >&2; files "$P"`), '');
  t.match(p.sh('make install prefix=C:/tools DESTDIR="$P" >&2; files "$P"'), /^tools\/include\/a\.h$/m);

  for (const [text, message] of [
    ['HEADERS = a.h pkg/a.h', /a\.h and pkg\/a\.h would both .*NOBASE_HEADERS/],
    ['HEADERS = pkg/a.h\nNOBASE_HEADERS = a.h', /would both be installed/],
    ['DATA = a.h pkg/a.h', /would both be installed/],
    ['NOBASE_HEADERS = ../a.h', /outside includedir/],
    ['PKGCONFIG = libtop.la', /top\.pc needs a version; set VERSION/],
  ]) {
    p.write({ Makefile: makefile(text) }).sh('rm -rf "$P"; mkdir "$P"');
    t.match(p.try('make install DESTDIR="$P" >/dev/null || files "$P"'), { out: /^$/, err: message }, text);
  }
  t.equal(p.write({ Makefile: makefile('HEADERS = a.h pkg/a.h') }).try('make').status, 0, 'only install minds');
  t.match(p.write({ Makefile: makefile('MANS = a.h') }).try('make install DESTDIR="$P"').err, /has no section/);
});

t.test('a pkg-config file serves a shared link and a static one', async (t) => {
  const p = project({
    ...CHAIN,
    'low.cc': '#include <string>\n#include <math.h>\nextern "C" int low() { return cos(std::stoi("0")) * 40; }',
    Makefile: `LIBRARIES = liblow.la libtop.la\nliblow.la_SOURCES = low.cc\nliblow.la_LIBS = -pthread\nlibtop.la_SOURCES = top.c
libtop.la_LIBS = liblow.la\nPKGCONFIG = libtop.la\nVERSION = 1.2\nlibtop.la_PKGCONFIG = 'Description=On top'
include $(shell tlibtool --print-makefile)`,
  });
  const variables = { PKG_CONFIG_LIBDIR: `${p.prefix}/lib/pkgconfig`, TLIBTOOL_OMIT_LA_FILES: '1' };
  const sh = (script) => p.sh(script, variables).trim();
  sh('make install prefix="$P"');
  t.equal(sh('pkg-config --libs top'), `-L${p.prefix}/lib -ltop`);
  t.match(sh('pkg-config --list-all'), /On top/);
  t.equal(sh('gcc -static main.c $(pkg-config --static --cflags --libs top); ./a.out'), '42');
  t.equal(sh('make all install prefix="$P" VERSION=2 >&2; pkg-config --modversion top'), '2');
  sh('rm -r "$P"; make all install prefix="$P" LIBTOOLFLAGS=--tag=disable-shared');
  t.equal(sh('gcc main.c $(pkg-config --libs top); ./a.out'), '42', 'with only archives');

  p.sh('ltcc low.c; ltld -o libinner.la low.lo');
  refuses(t, p, 'tlibtool --print-pc libtop.la', /needs a version/);
  refuses(t, p, 'tlibtool --print-pc libtop.la Version=1 Require=z', /'Requires'/);
  refuses(t, p, 'tlibtool --print-pc libinner.la Version=1', /convenience library/);
  refuses(t, p, 'tlibtool --print-pc libnone.la Version=1', /libnone\.la/);
});

t.test('another build directory takes nothing that was built in the source tree', async (t) => {
  const p = project({
    'src/top.c': `#include <seen.h>\n${CHAIN['top.c']}`,
    'src/low.c': 'int low(void) { return LOW; }',
    'src/include/seen.h': '',
    'src/list': 'top\n',
    'common/main.c': CHAIN['main.c'],
    'src/it.sh': 'test -f "$srcdir/list"',
    'src/Makefile':
      makefile(`PROGRAMS = prog\nprog_SOURCES = ../common/main.c\nprog_LIBS = libtop.la\nAM_CPPFLAGS = -Iinclude
libtop.la_LDFLAGS += -export-symbols list\nNOBASE_HEADERS = include/seen.h\nTESTS = it.sh\nPKGCONFIG = libtop.la\nVERSION = 1`),
  });
  const before = p.sh('make -C src CFLAGS=-DLOW=1 >&2; checksums src; checksums common');
  const make = 'mkdir -p out/deep; cd out/deep; make -f ../../src/Makefile CFLAGS=-DLOW=2 prefix="$P"';
  t.equal(p.sh(`${make} check install >&2; ./prog; "$P/bin/prog"; exported "$P/lib/libtop.so"`), '44top');
  p.sh(`(${make} -q); rm out/deep/low.lo out/deep/prog; touch src/low.lo src/prog`);
  t.equal(p.sh(`${make} >&2; ./prog`), '4');
  t.equal(p.sh(`(${make} clean >&2); files out; checksums src; checksums common`), before);
});

t.test('compile_commands.json has a working command for each source', async (t) => {
  const p = project({
    ...CHAIN,
    'low.c': 'const char *low = TEXT;',
    Makefile: makefile(`TESTS = t\nt_SOURCES = main.c low.c\nt_CFLAGS = -g\nCPPFLAGS = '-DTEXT="a\\tb"'`),
  });
  const entries = JSON.parse(p.sh('make -s compile_commands.json; cat compile_commands.json'));
  t.same(entries.map(({ file }) => file).sort(), ['low.c', 'main.c', 'top.c']);
  p.sh(entries.map(({ directory, command }) => `cd ${directory}; ${command}`).join('\n'));
  t.match(p.sh('strings -n 3 low.o'), 'a\tb');
});

t.test('assembly and resources are compiled, and V=0 gives a line for each step', async (t) => {
  const p = project({
    ...CHAIN,
    'data.s': '.data\n.globl datum\ndatum: .long 1\n',
    'top.rc': '#include "text.h"\nSTRINGTABLE BEGIN 1 TEXT END\n',
    'text.h': '#define TEXT "first"\n',
    Makefile: makefile('libtop.la_SOURCES += data.s top.rc'),
  });
  t.same(p.lines('make V=0'), ['  CC top.lo', '  CC low.lo', '  CC data.lo', '  LINK libtop.la']);
  t.match(p.sh('exported .libs/libtop.so'), 'datum');
  const resources = 'make CC=x86_64-w64-mingw32-gcc >&2; strings -el .libs/libtop-0.dll';
  t.match(p.sh(resources), 'first');
  t.match(p.write({ 'text.h': '#define TEXT "second"\n' }).sh(resources), 'second');
});

t.test('another build directory keeps the text of flags, and makes its own inputs', async (t) => {
  const p = project({
    'src/m.c':
      '#include <stdio.h>\nint made(void), given(void); int main(void) { return !printf("%s %d", TEXT, made() + given()); }',
    'src/part.c': 'int NAME(void) { return N; }',
    'src/Makefile': `PROGRAMS = m\nm_SOURCES = m.c\nm_LIBS = made.a given.a\nCPPFLAGS = -I. '-DTEXT="a b  c"'
include $(shell tlibtool --print-makefile)\nmade.a: part.c ; gcc -DNAME=made -DN=$(N) -c $< && ar cr $@ part.o`,
  });
  const given = (n) => `(cd src; gcc -DNAME=given -DN=${n} -c part.c; ar cr given.a part.o)`;
  const make = 'make -C out -f ../src/Makefile N=2';
  t.equal(p.sh(`${given(10)}; make -C src N=1 >&2; mkdir out; ${make} >&2; ${make} -q >&2; out/m`), 'a b  c 12');
  t.equal(p.sh(`${given(20)}; ${make} >&2; out/m`), 'a b  c 22');
});
