// The orders and forms in which packages bootstrap, and the way back.
import t from 'tap';
import { autotools, MAKER } from '../support/package.js';
import { project } from '../support/project.js';

const REST = 'autoconf; automake --add-missing';
const NO_GNU = 'mkdir ../empty; export ACLOCAL="aclocal --system-acdir=../empty"';
const BY_NAME = ['libtool', 'ltoptions', 'ltsugar', 'ltversion', 'lt~obsolete']
  .map((name) => `m4_include([m4/${name}.m4])`)
  .join('\n');

for (const [name, bootstrap, options, body = 'LT_INIT'] of [
  ["without GNU's macros", `${NO_GNU}; tlibtoolize; autoreconf -fi`],
  ['through ACLOCAL_PATH', `${NO_GNU}; ACLOCAL_PATH=$(tlibtoolize --print-ac-dir) autoreconf -fi`],
  [
    "with GNU's files in the tree, and no --force",
    `libtoolize --copy; tlibtoolize; aclocal --install -I m4; ${REST}; test -f ltmain.sh.gnu`,
  ],
  ['aclocal first', `aclocal; tlibtoolize; ${REST}`],
  [
    'with the files included by name',
    `tlibtoolize; aclocal; ${REST}`,
    { header: `AC_CONFIG_MACRO_DIR([m4])\n${BY_NAME}` },
  ],
  [
    'by the name libtoolize, after autoupdate',
    'unset LIBTOOLIZE; PATH=$(tlibtoolize --print-bin-dir):$PATH; glibtoolize; aclocal; autoupdate; grep -q ^LT_INIT configure.ac; autoreconf -fi',
    {},
    'AM_PROG_LIBTOOL',
  ],
]) {
  t.test(name, async (t) => {
    t.equal(autotools(body, options).sh(`{ ${bootstrap}; ./configure; } >/dev/null; ${MAKER}; ./prog`), 'tlibtool\n42');
  });
}

t.test('the way back that ltmain.sh gives works, with a macro directory or without', async (t) => {
  for (const options of [{}, { header: '' }]) {
    const p = autotools('LT_INIT', options);
    t.equal(
      p.sh(`{ autoreconf -fi; ./configure; } >/dev/null; ${MAKER}; grep -c tlt_answers= configure`),
      'tlibtool\n1',
    );
    const [, advice] = /back to GNU libtool, run '([^']*)'/.exec(p.read('ltmain.sh'));
    t.equal(p.sh(`unset LIBTOOLIZE; { ${advice}; autoreconf -fi; ./configure; } >/dev/null; ${MAKER}`), 'libtool');
  }
});

t.test('each usual way of cutting out the version gives 2 or more', async (t) => {
  const p = project({ 'configure.ac': 'AC_CONFIG_MACRO_DIRS([m4])' });
  p.sh('tlibtoolize; tlibtool --write-script libtool </dev/null');
  const cuts = [
    "cut -d' ' -f4",
    "awk '{ print $NF }'",
    "sed 's/^[^0-9]*//'",
    "sed 's/.*) //'",
    "sed 's/.*GNU libtool) //'",
  ];
  const versions = ['tlibtool', 'tlibtoolize', './libtool', 'sh ltmain.sh'].flatMap((tool) =>
    cuts.map((cut) => `${tool} --version | sed 1q | ${cut}`),
  );
  const stated = [
    "sed -n 's/^VERSION=//p' ltmain.sh",
    "sed -n 's/.*LT_PACKAGE_VERSION., .\\(.*\\).)/\\1/p' m4/libtool.m4",
  ];
  t.same([...new Set(p.lines([...versions, ...stated].join('; ')))], ['2.6.2']);
});

t.test("tlibtoolize warns, the first time, where an export list will hide a C++ library's symbols", async (t) => {
  const p = project({
    'configure.ac': "AC_INIT([x], [1])\nAC_CONFIG_MACRO_DIR([m4])\nEXPORTS='-export-symbols-regex ^x_'\nLT_INIT\n",
    'Makefile.am': 'libplain_la_SOURCES = a.c\nlibplain_la_LDFLAGS = $(EXPORTS)\ntool_SOURCES = tool.cc\n',
    'src/Makefile.am': `include $(srcdir)/files.mk
AM_LDFLAGS = -export-symbols names
libone_la_SOURCES = $(FILES)
libtwo_la_SOURCES = a.c \\\n b.cpp
libtwo_la_LDFLAGS = @EXPORTS@
libopen_la_SOURCES = b.cpp
libopen_la_LDFLAGS = -no-undefined\n`,
    'src/files.mk': 'FILES = a.cc\n',
  });
  t.match(p.try('tlibtoolize -q').err, /^tlibtoolize: warning: .* symbols of libone\.la, libtwo\.la, which [^\n]*$/);
  t.equal(p.try('tlibtoolize -q --force').err, '');
});
