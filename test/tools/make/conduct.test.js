// How the shipped rules treat mistakes, cross compilers, and make's own features.
import t from 'tap';
import { project, recorder, ROOT } from '../../support/project.js';

const INCLUDE = 'include $(shell tlibtool --print-makefile)';
const ONE = 'PROGRAMS = one\none_SOURCES = one.c';
const LIBRARY = 'LIBRARIES = liblevel.la\nliblevel.la_SOURCES = level.c';
const makefile = (before, after = '') => ({ Makefile: `${before}\n${INCLUDE}\n${after}\n` });
const withSources = (files) => project(files, { CC: undefined }).copy(`${ROOT}/fixtures/makefiles/sources`);

t.test('a mistake is named, with the nearest spelling', async (t) => {
  const mistakes = {
    'liblevell.la_LDFLAGS = -s':
      /liblevell.la_LDFLAGS is for a target that is in no list; did you mean 'liblevel.la_LDFLAGS'/,
    'tool_SOURCES = main.c': /tool_SOURCES is for a target that is in no list; add it to one/,
    'one_LDFLAG = -s': /one_LDFLAG has no effect; did you mean 'one_LDFLAGS'/,
    'HEADER = level.h': /HEADER has no effect; did you mean 'HEADERS'/,
    'dist_man_MANS = one.1': /dist_man_MANS is Automake's.* list these in MANS/,
    'SUBDIRS = lib': /SUBDIRS is Automake's/,
  };
  const late = 'NOINST_PROGRAMS = other\none_SOURCES += level.c\nonee_CFLAGS = -g';
  const { err } = withSources(makefile([ONE, LIBRARY, ...Object.keys(mistakes)].join('\n'), late)).try('make -n');
  const tooLate = [/NOINST_PROGRAMS has changed since the include/, /one_SOURCES has changed/, /'one_CFLAGS'/];
  for (const message of [...Object.values(mistakes), ...tooLate]) t.match(err, message);

  const innocent = `${ONE} $(common_SOURCES)\ncommon_SOURCES = level.c\nZLIB_LIBS = -lz\nSOURCES = a\nDATE = today
ifdef TOOLS\nPROGRAMS += my-tool\nendif\nmy_tool_SOURCES = main.c\nSUBDIRS = lib\nsub: ; $(MAKE) -C $(SUBDIRS)\none_NAME = One`;
  t.match(withSources(makefile(innocent)).try('make -n all'), { status: 0, err: /^$/ });
});

t.test('a cross compiler brings the other, or make stops', async (t) => {
  const p = withSources({
    ...makefile('LIBRARIES = libmixed.la\nlibmixed.la_SOURCES = main.c parsed.cc', 'host: ; @echo $(TLIBTOOL_HOST)'),
    'lone/arm-cc': recorder('aarch64-linux-gnu-gcc'),
  });
  const compilers = (words) => p.lines(`make -n ${words} | sed -n 's/.*--mode=compile \\([^ ]*\\).*/\\1/p'`).join(' ');
  for (const given of ['CC=x86_64-w64-mingw32-gcc', 'CXX=x86_64-w64-mingw32-g++'])
    t.equal(compilers(given), 'x86_64-w64-mingw32-gcc x86_64-w64-mingw32-g++', given);
  t.equal(compilers('CC="clang --target=aarch64-linux-gnu"'), 'clang clang++');
  t.match(compilers('CC=clang'), /^clang [gc]\+\+$/, 'a native compiler changes nothing');
  t.equal(p.sh('make host CXX=x86_64-w64-mingw32-g++'), 'x86_64-w64-mingw32');
  const stopped = { status: 2, err: /CC builds for aarch64-unknown-linux-gnu, and CXX does not; set CXX/ };
  t.match(p.try('make -n CC=lone/arm-cc'), stopped);
  t.match(p.try('CXX=g++ make -n CC=aarch64-linux-gnu-gcc'), stopped);
  p.write({ 'late.mk': `${p.read('Makefile')}CC = x86_64-w64-mingw32-gcc\n` });
  t.equal(compilers('-f late.mk'), 'x86_64-w64-mingw32-gcc x86_64-w64-mingw32-g++', 'after the include');
  t.equal(p.try('make -n main.lo clean CC=lone/arm-cc').status, 0, 'only C++ needs it');
});

t.test('nothing is compiled needlessly', async (t) => {
  const p = withSources({ ...makefile(`${ONE}\n${LIBRARY}`), 'counting-gcc': recorder('gcc') });
  const compiled = (words) =>
    p.lines(`: >calls.log; make CC=./counting-gcc ${words} >&2; grep -oE '(one|level)\\.c' calls.log || :`);
  t.same(compiled(''), ['level.c', 'level.c', 'one.c']);
  t.same(compiled('TLIBTOOL_RELOCATABLE=1 LIBTOOLFLAGS="--no-wrappers --quiet" LDFLAGS=-s'), []);
  t.match(p.sh('file one'), /, stripped/);
});

t.test('an edit that a make has seen gives install nothing to build', async (t) => {
  const p = withSources(makefile(ONE, 'release: CPPFLAGS += -DLEVEL=2\nrelease: all'));
  const script = 'make release; touch Makefile; make release; make install prefix="$P"';
  t.match(p.try(`(${script}) >/dev/null; "$P/bin/one"`), { out: '2', err: /^$/ });
});

t.test('a build beside an install is a whole build, under -j too', async (t) => {
  const p = withSources(makefile('PROGRAMS = show\nshow_SOURCES = main.c level.c', 'both: all install'));
  for (const [at, goals] of ['all', 'all install', 'both'].entries())
    t.equal(
      p
        .sh(
          `make -j2 ${goals} CFLAGS=-DLEVEL=${at} LDFLAGS=-Wl,--defsym=mark=${at} prefix="$P" >&2; ./show; nm show | grep mark`,
        )
        .replace(/\n0+(?=\d)/, ' '),
      `${at} ${at} A mark`,
    );
});

t.test('a build on the way to install says so if it drops the flags of the last', async (t) => {
  const p = withSources(makefile(`${ONE}\nprefix = $(P)`, 'deploy: all install'));
  t.match(p.try('make CFLAGS=-DLEVEL=2; make deploy').err, /install builds one.lo with another command than the last/);
  t.equal(p.try('make deploy CFLAGS=-DLEVEL=3').err, '');
});

t.test('a program whose name starts with install is built like any other', async (t) => {
  const p = withSources(makefile('PROGRAMS = install-it\ninstall_it_SOURCES = one.c'));
  t.equal(p.sh('make install-it >&2; make install-it CFLAGS=-DLEVEL=2 >&2; ./install-it'), '2');
});

t.test('under .ONESHELL a failing step fails make, and is tried again', async (t) => {
  const p = withSources({ ...makefile(`.ONESHELL:\n${ONE}\n${LIBRARY}`), 'in/lib': '' });
  t.equal(p.try('make install prefix="$PWD/in"').status, 2);
  for (const attempt of ['first', 'second']) t.equal(p.try('make LDFLAGS=-lnone').status, 2, attempt);
});

t.test('a .pc that cannot be made is not left behind', async (t) => {
  const p = withSources(
    makefile(`${LIBRARY}\nPKGCONFIG = liblevel.la\nVERSION = 1\nliblevel.la_PKGCONFIG = Require=z`),
  );
  t.match(p.try('make'), { status: 2, err: /'Requires'/ });
  t.notOk(p.has('level.pc'));
});

t.test('lists that are longer than any command', async (t) => {
  const deep = Array(12).fill('d'.repeat(240)).join('/');
  const numbers = Array.from({ length: 50 }, (_, at) => at);
  const names = (suffix) => numbers.map((at) => `${deep}/s${at}${suffix}`);
  const p = project({
    ...Object.fromEntries([...names('.c'), ...names('.h')].map((name, at) => [name, `int v${at};`])),
    ...makefile(`.ONESHELL:\nLIBRARIES = libmany.la\nlibmany.la_SOURCES := $(wildcard ${deep}/*.c)
HEADERS := $(wildcard ${deep}/*.h)\nLIBTOOLFLAGS = --quiet --tag=disable-static\nprefix = $(P)`),
  });
  const counts = 'exported "$P/lib/libmany.so" | wc -l; ls "$P/include" | wc -l';
  t.same(p.lines(`make -s -j2 install; ${counts}`), ['50', '50']);
  t.same(p.lines(`rm ${deep}/s7.c; make -s all install; ${counts}`), ['49', '50']);
  t.same(p.lines('make -s uninstall clean; files "$P"; files . | grep -v -e "[.][ch]$" -e /s7[.]'), ['Makefile']);
});

t.test('a tree with no records is built again', async (t) => {
  const p = withSources(makefile(ONE));
  t.equal(p.sh('make >&2; rm -r .libs; make CFLAGS=-DLEVEL=2 >&2; ./one'), '2');
});

t.test('the rules can be read, and leave no temporary file', async (t) => {
  const p = withSources(makefile(`${ONE}\nTESTS = one`));
  t.match(p.sh('make tlibtool-rules'), /^one\.lo: one\.c$[^]*^one: one\.lo ;/m);
  t.equal(p.sh('make -n check compile_commands.json >&2; make check compile_commands.json >&2; ls "$TMPDIR"'), '');
});

t.test('the make that ships is small', async (t) => {
  const lines = project().lines('cat "$ROOT"/share/tlibtool.mk "$ROOT"/share/make/*');
  t.ok(lines.filter((line) => !line.startsWith('#')).join('\n').length <= 12_000);
  t.same(
    lines.filter((line) => line.length > 120),
    [],
  );
});
