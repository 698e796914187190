// The release tarball, from which the executable is built with no Node.
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { BUILD_CHAIN, CHAIN, project, ROOT } from '../support/project.js';

const options = needsConda('QuickJS');
const p = project({}, { ENGINE: `--with-quickjs=${conda('quickjs')}` });
const dist = (directory) => `mkdir ${directory}; '${process.execPath}' "$ROOT/scripts/dist.js" ${directory} >log`;

t.test('the same sources give the same bytes', async (t) => {
  t.equal(
    p.sh(
      `${dist('one')}; umask 077; ${dist('two')}; cmp one/* two/*; tar xf one/*; mv tlibtool-* source; ls one | sed 's/[0-9]/N/g'`,
    ),
    'tlibtool-N.N.N.tar.gz',
  );
});

t.test('it follows the GNU conventions, in a directory of its own', options, async (t) => {
  const before = p.sh('checksums source');
  const log =
    p.sh(`mkdir apart; cd apart; ../source/configure --prefix "$P" $ENGINE --sysconfdir=/etc -q --cache-file=/dev/null CC=clang CFLAGS=-O1 LDFLAGS=-Wl,-z,now LIBS='-Wl,-rpath,\\$$ORIGIN'
    make; make check; checksums . >../built; make install-strip DESTDIR="$PWD/../stage"; checksums . | cmp - ../built`);
  t.match(log, /^clang .* -O1 -Wl,-z,now [^]*^ok {3}uninstall/m);
  t.equal(p.sh('files "$P"; checksums source'), before, 'nothing is written but where it should be');
  const staged = p.lines('files "stage$P"');
  for (const file of [
    'bin/tlibtool',
    'bin/tlibtoolize',
    'share/man/man1/tlibtool.1',
    'share/zsh/site-functions/_tlibtool',
    'share/tlibtool/platform/elf.ini',
  ])
    t.ok(staged.includes(file), file);
  t.equal(
    p.sh(
      'cd apart; make -s uninstall DESTDIR="$PWD/../stage"; find ../stage ! -type d -o -name "tlibtool*" -path "*/prefix/*"; make -s distclean; ls',
    ),
    '',
  );
});

t.test('once installed it is small, and builds a package, also from a prefix with a blank', options, async (t) => {
  p.sh('cd source; ./configure $ENGINE --prefix="$P" && make && make install');
  for (const prefix of [p.prefix, `${p.top}/a b`]) {
    const size = p.sh(`make -s -C source install prefix='${prefix}'; du -sk '${prefix}' | cut -f1`);
    t.ok(size < 4000, `${size} KB`);
    const hello = project({}, { PATH: `${prefix}/bin:/usr/bin:/bin` }).copy(`${ROOT}/fixtures/hello`);
    t.match(
      hello.sh('make install prefix="$P" >log; "$P/bin/hello"; ls "$(tlibtoolize --print-ac-dir)"'),
      /^Hello from libgreet\ntlibtool.m4$/,
    );
    t.equal(hello.sh(`env a.b=1 dash '${prefix}/bin/tlibtool' --mode=execute printenv a.b`), '1');
  }
});

t.test('with --enable-relocatable the prefix can be moved, to a long path with a blank too', options, async (t) => {
  const moved = `${p.top}/${'long '.repeat(30)}name`;
  p.sh(`cd source; ./configure $ENGINE --enable-relocatable --prefix="$PWD/../first" --libexecdir='\${libdir}/a/b'; make install
    mv ../first '${moved}'; ln -s '${moved}/bin/tlibtool' ../link`);
  for (const tool of [`'${moved}/bin/tlibtool'`, 'sh link', `env PATH='${moved}/bin':"$PATH" bash tlibtool`])
    t.equal(p.sh(`${tool} --print-makefile`).replaceAll('\\ ', ' '), `${moved}/share/tlibtool/share/tlibtool.mk`, tool);
  t.match(p.sh('./link --self-test'), /ok +uninstall/);
});

t.test('that holds however the directories are spelled, and a relative one is refused', options, async (t) => {
  p.sh('mkdir -p spelt/elsewhere/deep; ln -s elsewhere/deep spelt/linked');
  for (const bindir of ['bin/', 'x/../sbin', './/games', 'linked']) {
    const found = p.sh(`top=$(pwd -P)/spelt; make -s -C source install prefix="$top" bindir="$top/${bindir}"
      "$top/${bindir}/tlibtool" --print-makefile | sed "s|^$top||"`);
    t.equal(found, '/share/tlibtool/share/tlibtool.mk', bindir);
  }
  t.match(p.try('timeout 20 make -s -C source install prefix="$PWD/spelt" bindir=bin'), {
    status: 2,
    err: /'bin' is not an absolute path/,
  });
});

t.test("configure takes each of GNU's directories, in Autoconf's spellings", options, async (t) => {
  const others =
    `sbin sysconf sharedstate localstate runstate include oldinclude info locale html dvi pdf ps lisp`.split(' ');
  const words = others.map((name) => `--${name}dir=/x`).join(' ');
  t.match(
    p.sh(`mkdir spelled; cd spelled; ../source/configure $ENGINE ${words} --pref /p --exec_prefix=/e -libdir /l --libexecdir='\${libdir}'
      make -n install | tail -n 1; ../source/configure --version`),
    /"\/e\/bin" "\/l" "\/p\/share" .*\ntlibtool configure \d+\.\d+\.\d+$/,
  );
});

t.test('a patch to a source takes effect, or make says why not', options, async (t) => {
  p.sh(`cp -R source patched; cd patched; sed -i 's/^export const VERSION = .*/export const VERSION = "9.9";/' src/version.ts
    touch -d 2001-01-01 src/version.ts; mkdir tools; for tool in make sh cat find sort xargs cksum uniq sed rm mkdir gcc as ld; do
      ln -s "$(command -v $tool)" tools; done`);
  t.match(p.try('cd patched; PATH=$PWD/tools make'), { status: 2, err: /src\/version\.ts .* install esbuild/ });
  t.match(
    p.sh(
      'cd patched; PATH=/usr/bin:/bin make -s install prefix="$PWD/p"; p/bin/tlibtool --version; p/bin/tlibtool --self-test',
    ),
    /tlibtool 9\.9/,
  );
});

/** The engine as a shared library with a file for pkg-config. A real upgrade is stood in for by one that writes another version. */
t.test('a shared engine is found by pkg-config, and the executable outlives its upgrade', options, async (t) => {
  const engine = conda('quickjs');
  p.write({
    'shared/lib/pkgconfig/qjs.pc': `Name: q\nDescription: q\nVersion: 1\nCflags: -I${engine}/include/quickjs\nLibs: -L${p.dir}/shared/lib -lqjs\n`,
    'upgrade.c': `#include <quickjs.h>
      uint8_t *old_write(JSContext *, size_t *, JSValue, int);
      uint8_t *JS_WriteObject(JSContext *c, size_t *n, JSValue v, int f) { uint8_t *b = old_write(c, n, v, f); b[0]++; return b; }
      JSValue JS_ReadObject(JSContext *c, const uint8_t *b, size_t n, int f) { return JS_ThrowSyntaxError(c, "invalid version"); }`,
  });
  const share = (more) => `cc -shared -fPIC -I${engine}/include/quickjs -o shared/lib/libqjs.so ${more} -lm`;
  const whole = (archive) => `-Wl,--whole-archive,${archive},--no-whole-archive`;
  p.sh(`${share(whole(`${engine}/lib/quickjs/libquickjs.a`))}; make -s -C source distclean; mkdir dynamic; cd dynamic
    PKG_CONFIG_PATH=../shared/lib/pkgconfig ../source/configure --prefix="$PWD/p" CFLAGS=-O0; make -s install`);
  const user = project(CHAIN, { LT: p.path('dynamic/p/bin/tlibtool') });
  t.same(user.try(`${BUILD_CHAIN}; ./prog`), { status: 0, out: '42', err: '' });

  p.sh(`objcopy --redefine-sym JS_WriteObject=old_write --redefine-sym JS_ReadObject=old_read ${engine}/lib/quickjs/libquickjs.a old.a
    ${share(`upgrade.c ${whole('old.a')}`)}`);
  t.match(user.try(`${BUILD_CHAIN}; ./prog`), { status: 0, out: '42', err: /^[^\n]*build tlibtool again$/ });
  t.match(user.sh('$LT --version'), /build tlibtool again/);
});

t.test('configure says what is missing, and the remedy', async (t) => {
  for (const [words, message] of [
    ['CPPFLAGS=-nostdinc', /cannot find QuickJS. Install libquickjs/],
    ['--with-quickjs=/absent', /no quickjs\.h and library below '\/absent'/],
    ['CC=absent', /'absent' cannot link a program/],
    ['--prefix=here', /not an absolute path/],
    ["'--prefix=/a$b'", /make cannot use/],
    ['--lib=/opt', /unknown option '--lib'/],
    ['--libdir', /needs a value/],
    ['--prefx=/opt', /unknown option '--prefx'/],
  ])
    t.match(
      p.try(`rm -rf empty; mkdir empty; cd empty; ../source/configure ${words}`),
      { status: /QuickJS|quickjs/.test(message) ? 2 : 1, err: message },
      words,
    );
});

t.test('an engine from before 2024 is refused, and not advised', async (t) => {
  p.write({
    'old/include/quickjs.h': 'void *JS_NewRuntime(void);\n',
    'old/old.c': 'void *JS_NewRuntime(void) { return 0; }',
  });
  const { status, err } = p.try('cd old; cc -c old.c; ar cr libquickjs.a old.o; ../source/configure --with-quickjs=.');
  t.match({ status, err }, { status: 2, err: /too old.*conda-forge/ });
  t.notMatch(err, /libquickjs/);
});
