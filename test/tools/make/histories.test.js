// Whatever was edited and made before, make gives what a clean build gives, and install installs that.
import fc from 'fast-check';
import t from 'tap';
import { project } from '../../support/project.js';
import { drawsOf, holds } from '../../support/properties.js';

const makefile = (before, after) => ({ Makefile: `${before}\ninclude $(shell tlibtool --print-makefile)\n${after}\n` });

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
  prefix: optional('prefix=/opt'),
  given: optional(
    'CFLAGS=-O1',
    'CC=clang',
    'TLIBTOOL_RELOCATABLE=1',
    'LIBTOOLFLAGS=--tag=disable-static',
    'LDLIBS=-lm',
  ),
  goal: fc.constantFrom('all', 'release', 'all TUNED=1'),
  /** A make that comes before the one whose result counts. */
  detour: optional('clean', 'release', 'base.lo CFLAGS=-g', '-n CFLAGS=-g', '-k CFLAGS=-bad', 'deploy prefix=/else'),
  installer: fc.constantFrom('install', 'deploy'),
  header: fc.nat(3),
  exported: fc.constantFrom('base', 'a_c'),
  archived: fc.nat(3),
};

function filesOf({ library, inner, program, own, late, version, header, exported, archived }) {
  const source = (name) =>
    `#include "h.h"\n__attribute__((weak)) const char *${name.replace(/\W/g, '_')} = SHOW(N M H R);\n`;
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
      `LIBRARIES = libl.la\nNOINST_LIBRARIES = libi.la\nPROGRAMS = prog\n${text.join('\n')}\n${own}\nCPPFLAGS = -I. $(if $(TUNED),-DR=1)
libl.la_LIBS = libi.la\nlibl.la_LDFLAGS = ${version}\nprog_LIBS = libl.la vendor.a`,
      `${late}\nrelease: CPPFLAGS += -DR=2\nrelease: all\ndeploy: install\nvendor.a: vendor.c ; gcc -c $< && ar crD $@ vendor.o`,
    ),
  };
}

t.test('after any series of edits, flags and goals', async () => {
  const edit = fc.oneof(...Object.entries(PARTS).map(([name, part]) => fc.record({ [name]: part })));
  const installing = (words) => `rm -rf "$P"; make ${words} DESTDIR="$P" >&2; checksums "$P"`;
  const property = (first, edits) => {
    const p = project();
    let [state, before] = [first, {}];
    for (const changes of [[], ...edits]) {
      state = Object.assign({}, state, ...changes);
      const { goal, given, prefix, detour, installer } = state;
      const files = filesOf(state);
      for (const name in before) if (!(name in files)) p.sh(`rm ${name}`);
      p.write(Object.fromEntries(Object.entries(files).filter(([name, text]) => before[name] !== text)));
      before = files;
      if (detour) p.try(`make ${detour} DESTDIR="$P"`);
      const build = `${goal} ${given} ${prefix}`;
      const result = p.sh(`make -j2 ${build} >&2; make -q ${build}; ${installing(`${installer} ${prefix}`)}`);
      if (result !== project(files).sh(installing(`${build} install`))) return false;
    }
    return true;
  };
  const edits = fc.array(fc.array(edit, { minLength: 2, maxLength: 3 }), { minLength: 3, maxLength: 3 });
  holds('the same files are installed', [fc.record(PARTS), edits], property, drawsOf(1, 6));
});
