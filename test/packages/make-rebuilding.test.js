// The shipped rules never leave a stale file, and build nothing that they need not.
import fc from 'fast-check';
import t from 'tap';
import { CHAIN, project, recorder } from '../support/project.js';
import { drawsOf, holds } from '../support/properties.js';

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
  t.equal(p.sh('touch m.c; make install DESTDIR="$P" >&2; ./m'), 'a b # $x 5% !q \\ m.lo,');
});

t.test('-n, -q and a make with nothing to do write nothing', async (t) => {
  const p = project({ ...VALUE, ...makefile(`${LIBRARY}\nPKGCONFIG = libv.la\nVERSION = 1`) });
  for (const step of [':', 'make']) {
    const before = p.sh(`${step} >/dev/null; ${STATE}`);
    t.match(p.sh('make -n CFLAGS=-DV=1 install check compile_commands.json DESTDIR=stage'), /-DV=1.* v\.c/);
    t.equal(p.try('make -q CFLAGS=-DV=1').status, 1);
    t.equal(p.sh(`${step} >/dev/null; ${STATE}`), before);
  }
});

t.test(
  'a make with nothing to do asks tlibtool only for the rules, and runs no $(shell) for each source',
  async (t) => {
    const names = Array.from({ length: 12 }, (_, at) => `s${at}.c`);
    const p = project({
      ...VALUE,
      ...Object.fromEntries(names.map((name) => [name, ''])),
      ...makefile(
        `${LIBRARY}\nshow_SOURCES += ${names.join(' ')}\nASKED = $(shell echo >>asked; cat flag)\nCFLAGS = $(ASKED)`,
      ),
      flag: '-DV=1',
      'bin/node': recorder(process.execPath),
    });
    p.sh('make; rm asked; PATH=$PWD/bin:$PATH make');
    t.ok(p.lines('sed s/^/x/ asked').length < 4);
    t.equal(p.sh('grep -c start.cjs calls.log'), '1');
    t.equal(p.sh('echo -DV=2 >flag; make >&2; ./show'), '2');
  },
);

t.test('a bare install installs what was built', async (t) => {
  for (const [text, command] of [
    ['', 'make CC=clang CFLAGS=-DV=5'],
    ['CFLAGS += -Wall', 'CFLAGS=-DV=5 make'],
    ['override CFLAGS += -Wall', 'make CFLAGS=-DV=5'],
    ['ifdef FIVE\nAM_CFLAGS = -DV=5\nendif', 'make FIVE=1'],
    ['CFLAGS = $(shell echo $$FLAG)', 'FLAG=-DV=5 make'],
  ]) {
    const p = project({
      ...VALUE,
      ...makefile(`prefix = $(P)\nTESTS = t\nt_SOURCES = show.c v.c\n${LIBRARY}\n${text}`),
    });
    p.sh(`${command}; ${command} check`);
    t.equal(built(p, 'make install'), '', command);
    t.equal(p.sh('"$P/bin/show"; touch v.c; make install >&2; "$P/bin/show"'), '55', command);
  }
});

t.test('an install that has to build does so as the last build did', async (t) => {
  const p = project({ ...VALUE, ...makefile(LIBRARY) });
  p.sh('make CFLAGS=-DV=5');
  t.equal(built(p, 'make install prefix="$P"'), 'libv.la show');
  p.write(makefile(`${LIBRARY}\nlibv.la_LDFLAGS = -version-info 2`));
  t.equal(p.sh('make install prefix="$P" >&2; "$P/bin/show"; needed "$P/bin/show"'), '5libv.so.2');
  t.equal(p.sh('make install prefix="$P" CFLAGS=-DV=6 >&2; "$P/bin/show"'), '6');

  p.write({ 'show.c': 'broken', ...makefile(`${LIBRARY}\nNOINST_LIBRARIES = libx.la\nlibx.la_SOURCES = show.c`) });
  t.equal(p.try('make prefix="$P" CFLAGS=-DV=7').status, 2);
  t.equal(p.write(VALUE).sh('make install prefix="$P" >&2; "$P/bin/show"'), '7', 'after a build that failed');
  t.match(p.try('make CFLAGS=-g MINE=1; make install prefix="$P"').err, /perhaps not with the last build's MINE/);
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
  t.match(p.write(makefile(twice, 'b: CFLAGS = -DV=2')).try('make'), { status: 2, err: /is shared by targets/ });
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

const STEMS = ['a', 'b', 'sub/c'];
const optional = (...texts) => fc.constantFrom('', ...texts);
const sources = fc.subarray(STEMS.flatMap((stem) => [`${stem}.c`, `${stem}.cc`]));
/** Each part of a project that an edit can change. */
const PARTS = {
  library: sources,
  inner: sources,
  program: sources,
  own: optional('libl.la_CPPFLAGS = -DN=1', 'prog_CPPFLAGS = -DN=2', 'libi.la_CFLAGS = -DN=3'),
  late: optional('AM_CPPFLAGS = -DM=1', 'a.lo: CPPFLAGS += -DM=2', 'libl.la: LDFLAGS += -Wl,-z,now'),
  version: optional('-version-info 2:0:1', '-release 3', '-export-symbols list', '-Wl,--version-script=map'),
  given: optional('CFLAGS=-O1', 'CC=clang', 'prefix=/opt', 'LIBTOOLFLAGS=--tag=disable-static', 'LDLIBS=-lm'),
  header: fc.nat(3),
  exported: fc.constantFrom('base', 'a_c'),
  archived: fc.nat(3),
};

function filesOf({ library, inner, program, own, late, version, header, exported, archived }) {
  const source = (name) =>
    `#include "h.h"\n__attribute__((weak)) const char *${name.replace(/\W/g, '_')} = SHOW(N M H);\n`;
  const lists = { 'libl.la': ['base.c', ...library], 'libi.la': ['inner.c', ...inner], prog: ['main.c', ...program] };
  const text = Object.entries(lists).map(([target, list]) => `${target}_SOURCES = ${list.join(' ')}`);
  return {
    ...Object.fromEntries(Object.values(lists).flatMap((list) => list.map((name) => [name, source(name)]))),
    'main.c': 'int archived(void); int main(void) { return archived(); }',
    'base.c': 'int base;',
    'h.h': `#define H ${header}\n#define TEXT(x) #x\n#define SHOW(x) TEXT(x)\n`,
    list: `base\n${exported}\n`,
    map: `V { global: ${exported}; };`,
    'vendor.c': `int archived(void) { return ${archived}; }`,
    ...makefile(
      `LIBRARIES = libl.la\nNOINST_LIBRARIES = libi.la\nPROGRAMS = prog\n${text.join('\n')}\n${own}\nCPPFLAGS = -I.
libl.la_LIBS = libi.la\nlibl.la_LDFLAGS = ${version}\nprog_LIBS = libl.la vendor.a`,
      `${late}\nvendor.a: vendor.c ; gcc -c $< && ar crD $@ vendor.o`,
    ),
  };
}

t.test('after any series of edits, make gives what a clean build gives', async () => {
  const edit = fc.oneof(...Object.entries(PARTS).map(([name, part]) => fc.record({ [name]: part })));
  const result = (p, given) =>
    p.sh(
      `make -j2 ${given} >&2; make -q ${given}; rm -rf "$P"; make install DESTDIR="$P" ${given} >&2; checksums "$P"`,
    );
  const property = (first, edits) => {
    const p = project();
    let [state, before] = [first, {}];
    for (const change of [{}, ...edits]) {
      state = { ...state, ...change };
      const files = filesOf(state);
      for (const name in before) if (!(name in files)) p.sh(`rm ${name}`);
      p.write(Object.fromEntries(Object.entries(files).filter(([name, text]) => before[name] !== text)));
      before = files;
      if (result(p, state.given) !== result(project(files), state.given)) return false;
    }
    return true;
  };
  holds('the same files', [fc.record(PARTS), fc.array(edit, { minLength: 4, maxLength: 4 })], property, drawsOf(2, 6));
});

t.test('install sees what has changed outside the Makefile, or says that it does not', async (t) => {
  const text =
    'prefix = $(P)\nLIBRARIES = libw.la\nlibw.la_SOURCES = $(wildcard *.c)\nCFLAGS = -DNAME=$(shell cat name)';
  const p = project({ 'a.c': 'int NAME;', name: 'a', ...makefile(text) });
  const install = 'make install >/dev/null; exported "$P/lib/libw.so" | xargs';
  t.match(p.try(`make >/dev/null; echo b >name; ${install}`), { out: /^b$/, err: /^$/ });
  t.equal(p.sh(`LOST=1 make CFLAGS=-DNAME=d >&2; echo 'int e;' >e.c; ${install}`), 'd e');
  t.match(p.try(`LOST=1 make >/dev/null; echo f >name; ${install}`), {
    out: 'b e',
    err: /with the last build's command/,
  });
  p.write(makefile(`${text}\nifdef WIDE\nAM_CFLAGS = -g\nendif`));
  t.match(p.try(`WIDE=1 make libw.la; ${install}`).err, /perhaps not with the last build's WIDE/);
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
    p.write(makefile(twice, 'v.lo: CFLAGS += -DV=7')).try('make clean; make').err,
    /for v.lo do not reach b-v.lo/,
  );
});
