// tlibtoolize, the macros and the generated script.
import t from 'tap';
import { autotools } from '../support/package.js';
import { refuses } from '../support/project.js';

const KINDS = 'grep -E "^(build_libtool_libs|build_old_libs|pic_mode)=" libtool | cut -d= -f2 | xargs';

t.test("configure's options, and LT_INIT's defaults for them", async (t) => {
  const p = autotools('LT_INIT([disable-static pic-only win32-dll aix-soname=svr4 disable-fast-install])');
  p.sh('autoreconf -fi');
  for (const [options, expected] of [
    ['', 'yes no yes'],
    ['--enable-static --without-pic', 'yes yes no'],
    ['--disable-shared --disable-pic', 'no yes no'],
    ['--enable-shared=other --with-pic=other', 'no yes default'],
    ['--enable-static=other,demo --enable-pic=demo --enable-fast-install', 'yes yes yes'],
  ]) {
    t.equal(p.sh(`./configure -C ${options} >/dev/null; ${KINDS}`), expected, options);
  }
  t.equal(p.sh('./configure --with-sysroot=/opt/root/ >/dev/null; grep ^lt_sysroot= libtool'), 'lt_sysroot=/opt/root');
  t.match(p.try('./configure TLIBTOOL=absent'), {
    status: 1,
    err: /builds with tlibtool, which was not found\.\nInstall it as/,
  });
});

t.test('the old names, the other macros, and the variables that packages read', async (t) => {
  const p = autotools(`AC_CONFIG_HEADERS([config.h])
AC_DISABLE_SHARED
AC_LIBTOOL_DLOPEN
AM_PROG_LIBTOOL
AC_PROG_LIBTOOL
LT_LANG([C++])
LT_LANG([Fortran])
LT_LIB_M
LT_LIB_DLLOAD
LT_PATH_LD
LT_PATH_NM
LT_CMD_MAX_LEN
LT_SYS_DLOPEN_SELF
LT_SYS_DLOPEN_DEPLIBS
LT_SYS_MODULE_EXT
LT_SYS_MODULE_PATH
LT_SYS_DLSEARCH_PATH
LT_SYS_SYMBOL_USCORE
LTDL_INIT
hardcode_libdir_flag_spec=
LT_OUTPUT
./libtool --features >early
test -f "$LIBTOOL_DEPS" && echo $enable_shared $enable_static $objdir $shrext_cmds $host_os $AR $NM $LIBM $LIBLTDL $with_gnu_ld $sys_symbol_underscore >seen`);
  p.sh('autoreconf -fi; ./configure');
  t.equal(p.read('seen'), 'no yes .libs .so linux-gnu ar nm -lm -lltdl yes no\n');
  t.match(p.read('early'), /disable shared/);
  for (const define of [
    'LT_OBJDIR ".libs/"',
    'LT_MODULE_EXT ".so"',
    'LT_MODULE_PATH_VAR "LD_LIBRARY_PATH"',
    'HAVE_DLFCN_H 1',
    'HAVE_UNISTD_H 1',
    'HAVE_LIBDL 1',
  ]) {
    t.match(p.read('config.h'), `#define ${define}`);
  }
  t.match(
    p.read('libtool'),
    /^hardcode_libdir_flag_spec=""$[^]*TAG CONFIG: CXX[^]*TAG CONFIG: FC\nCC="gfortran"\npic_flag=" -fPIC"/m,
  );
});

t.test('a program may call a library that it names only indirectly, and records it only if it does', async (t) => {
  const p = autotools('LT_INIT', {
    files: {
      'Makefile.am': `lib_LTLIBRARIES = liblow.la libtop.la
liblow_la_SOURCES = low.c
libtop_la_SOURCES = top.c
libtop_la_LIBADD = liblow.la
bin_PROGRAMS = main sloppy
LDADD = libtop.la\n`,
      'sloppy.c': 'int low(void), top(void); int main(void) { return top() - low() != 2; }',
    },
  });
  p.sh('autoreconf -fi; ./configure; make; ./sloppy');
  t.same(p.lines('needed .libs/main'), ['libtop.so.0']);
  t.same(p.lines('needed .libs/sloppy'), ['libtop.so.0', 'liblow.so.0']);
});

t.test('the generated script is short, can be edited, logs as libtool and takes the fast path', async (t) => {
  const p = autotools('LT_INIT', { files: { '../broken/node': '#!/bin/sh\nexit 9\n' } });
  t.match(p.sh('autoreconf -fi; ./configure; make; ./prog'), /^libtool: compile: gcc [^]*42$/m);
  t.ok(p.read('libtool').split('\n').length < 150);
  p.sh('rm low.lo; PATH=$PWD/../broken:$PATH make low.lo');
  t.match(p.sh('sed "s/^opt_dry_run=.*/opt_dry_run=:/" libtool >dry; sh dry compile gcc -c top.c; ls'), /top\.c -fPIC/);
  t.notOk(p.has('top.lo'));
  p.sh('sed "s/^build_old_libs=.*/build_old_libs=no/" libtool >edited');
  for (const shell of ['dash', 'bash', 'busybox sh']) {
    t.equal(
      p.lines(`${shell} ./edited --mode=compile gcc -c low.c; ${shell} ./libtool --mode=compile gcc -c low.c`).length,
      3,
      shell,
    );
  }
});

t.test("tlibtoolize follows the package's layout, and keeps the user's files", async (t) => {
  const header = 'dnl AC_CONFIG_AUX_DIR([wrong])\nAC_CONFIG_AUX_DIR([aux])';
  const p = autotools('LT_INIT', {
    header,
    files: { 'Makefile.am': 'ACLOCAL_AMFLAGS = -I mac ${X}\nEXTRA_DIST = mac/libtool.m4\n', 'aux/config.sub': 'mine' },
  });
  const before = p.sh('files .');
  t.match(p.sh('tlibtoolize -n --install'), /ln -sf .* mac\/libtool.m4/);
  t.equal(p.sh('files .'), before);
  t.equal(p.sh('LIBTOOLIZE_OPTIONS=--quiet,--no-warn tlibtoolize -i'), '');
  t.same(p.lines('files aux; files mac; test -h mac/libtool.m4; cat aux/config.sub'), [
    'config.guess',
    'config.sub',
    'install-sh',
    'ltmain.sh',
    ...['libtool.m4', 'ltoptions.m4', 'ltsugar.m4', 'ltversion.m4', 'lt~obsolete.m4'],
    'mine',
  ]);
  t.match(p.write({ 'mac/libtool.m4': 'tlibtool, edited' }).try('tlibtoolize --copy'), {
    status: 0,
    err: /differs.*--force/,
  });
  t.equal(p.read('mac/libtool.m4'), 'tlibtool, edited');
  p.sh(
    'tlibtoolize -cfi; test ! -h mac/libtool.m4; cmp mac/libtool.m4 "$ROOT/share/aclocal/tlibtool.m4"; aux/config.sub sun4',
  );

  refuses(t, p, 'tlibtoolize --froce', /did you mean '--force'/);
  refuses(t, p, 'cd aux; tlibtoolize', /no configure.ac/);
  const ownMacros = p
    .write({ 'Makefile.am': '', 'acinclude.m4': 'dnl mine\n' })
    .try('tlibtoolize -q; cat acinclude.m4');
  t.match(ownMacros, { out: /^dnl mine$/, err: /AC_CONFIG_MACRO_DIRS.*--force/ });
});
