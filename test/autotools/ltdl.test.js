// A package that bundles libltdl, in each form: with the system's sources, and with only the installed library.
import t from 'tap';
import { autotools } from '../support/package.js';

const PROGRAM = `pkglib_LTLIBRARIES = plug.la
plug_la_LDFLAGS = -module -avoid-version
bin_PROGRAMS = host
host_CPPFLAGS = $(LTDLINCL)
host_LDADD = $(LIBLTDL)
host_DEPENDENCIES = $(LTDLDEPS)\n`;
const FILES = {
  'plug.c': 'int answer = 42;',
  'host.c':
    '#include <ltdl.h>\n#include <stdio.h>\nint main(void) { lt_dlinit(); return !printf("%d", *(int *) lt_dlsym(lt_dlopen("./plug.la"), "answer")); }',
};
const TO_ADD_TO =
  'AM_CPPFLAGS AM_LDFLAGS BUILT_SOURCES CLEANFILES MOSTLYCLEANFILES EXTRA_DIST include_HEADERS lib_LTLIBRARIES noinst_LTLIBRARIES EXTRA_LTLIBRARIES';
const SUBDIRS = 'SUBDIRS = ltdl .\n';
const FORMS = {
  convenience: ['LTDL_INIT([convenience])', SUBDIRS],
  installable: ['LTDL_INIT([installable])', SUBDIRS],
  recursive: ['LTDL_INIT([recursive])\nAC_CONFIG_FILES([ltdl/Makefile])', SUBDIRS],
  nonrecursive: ['LTDL_INIT([nonrecursive])', `${TO_ADD_TO.replace(/ |$/g, ' =\n')}include ltdl/ltdl.mk\n`],
};

function bundling(form) {
  const [init, start] = FORMS[form];
  const header =
    'AC_CONFIG_AUX_DIR([aux-files])\nAC_CONFIG_MACRO_DIRS([m4])\nAC_CONFIG_HEADERS([config.h])\nLT_CONFIG_LTDL_DIR([ltdl])';
  return autotools(`LT_INIT([dlopen disable-static])\n${init}`, {
    header,
    files: { ...FILES, 'Makefile.am': start + PROGRAM },
  });
}
const BUILD = '{ ./configure --with-included-ltdl --prefix="$P" CFLAGS=-O0; make -j2 install; } >/dev/null; ./host';

for (const form of Object.keys(FORMS)) {
  t.test(`${form}, from sources`, async (t) => {
    const p = bundling(form);
    t.equal(p.sh(`autoreconf -fi >/dev/null; ${BUILD}`), '42');
    t.equal(
      p.sh('needed "$P/bin/host" | grep -c ltdl || :; ls "$P/lib" | grep -c ltdl.la || :'),
      form === 'installable' ? '1\n1' : '0\n0',
    );
  });
}

for (const form of ['convenience', 'recursive', 'nonrecursive']) {
  t.test(`${form}, where the system has no sources`, async (t) => {
    const p = bundling(form).write({ '../none/libtoolize': '#!/bin/sh\nexit 1\n' });
    t.match(
      p.sh(`PATH=$PWD/../none:$PATH; autoreconf -fi >/dev/null; ${BUILD}; needed "$P/bin/host"`),
      /^42libltdl\.so/,
    );
    if (form === 'recursive')
      t.match(p.write({ '../none/ltdl.h': '#error absent\n' }).try('./configure --with-ltdl-include=../none'), {
        status: 1,
        err: /needs libltdl.*\n.*libltdl-dev/,
      });
  });
}

t.test('with no sources to copy, tlibtoolize says so, and a cross build goes on', async (t) => {
  const p = bundling('recursive');
  const withoutGnu =
    'mkdir ../bin; ln -s /usr/bin/* ../bin; ln -sf "$(command -v node)" ../bin; rm -f ../bin/libtoolize; PATH=${TOOL%/*}:$PWD/../bin';
  t.match(p.try(`${withoutGnu}; autoreconf -fi`), { status: 0, err: /warning: ltdl gets no sources of libltdl/ });
  t.match(p.try('unset CC; ./configure --build=x86_64-linux-gnu --host=aarch64-linux-gnu; make plug.la'), {
    status: 0,
    err: /host has no libltdl/,
  });
});
