// Install, finish, uninstall and clean.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, refuses } from '../../support/project.js';

const LIBRARY = (name) => ['.a', '.la', '.so', '.so.0', '.so.0.0.0'].map((suffix) => `lib${name}${suffix}`);

t.test('install works in any order, links nothing, and leaves no trace of the build tree', async (t) => {
  const p = project({ ...CHAIN, '../no/gcc': '#!/bin/sh\nexit 1\n', '../no/ld': '#!/bin/sh\nexit 1\n' });
  const state = 'find . -printf "%p %s %T@\\n" | sort';
  const before = p.sh(`${BUILD_CHAIN}; ${state}`);
  p.sh('PATH=../no:$PATH; ltinstall prog "$P/bin"; ltinstall libtop.la "$P/lib"; ltinstall liblow.la "$P/lib"');
  t.equal(p.sh(state), before);
  t.same(p.lines('files "$P/lib"'), [...LIBRARY('low'), ...LIBRARY('top')]);
  t.equal(p.sh('grep -rlF -e .libs/ -e /.libs -e "$PWD" "$P" || :; ls "$TMPDIR"'), '');
  t.equal(
    p.sh('runpath "$P/lib/libtop.so"; field dependency_libs "$P/lib/libtop.la"'),
    `${p.prefix}/lib\n${p.prefix}/lib/liblow.la`,
  );
  t.equal(p.sh('rm -r .libs; "$P/bin/prog"'), '42');
});

t.test("a user's own $ORIGIN run path stays", async (t) => {
  const p = project(CHAIN);
  p.sh(
    `${BUILD_CHAIN}; ltld -o libtop.la top.lo liblow.la -rpath /usr/lib '-Wl,-rpath,$ORIGIN/../x'; ltinstall libtop.la "$P/lib"`,
  );
  t.equal(p.sh('runpath "$P/lib/libtop.so"'), `${p.prefix}/lib:$ORIGIN/../x`);
});

t.test('a library may be installed into a directory named like the objdir', async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc *.c; ltld -o libtop.la top.lo low.lo -rpath "$PWD/.libs"; ltld -o prog main.lo libtop.la');
  t.equal(p.sh('ltinstall prog "$P/bin"; "$P/bin/prog"'), '42');
});

t.test('a plain archive of the build tree goes into the installed static library', async (t) => {
  const p = project(CHAIN);
  p.sh(
    'ltcc *.c; ar rc libplain.a .libs/low.o; ltlib libtop.la top.lo libplain.a; ltinstall libtop.la "$P/lib"; rm libplain.a',
  );
  t.equal(p.sh('ltld -static-libtool-libs -o prog main.lo "$P/lib/libtop.la"; ./prog'), '42');
});

t.test('install, install-sh and cp, with their flags', async (t) => {
  const p = project(CHAIN);
  p.sh(`CC="gcc -g"; ${BUILD_CHAIN}`);
  const installSh = 'sh "$(automake --print-libdir)/install-sh"';
  const modes = (command) =>
    p.sh(
      `rm -rf d; mkdir d; tlibtool --quiet --mode=install ${command}; cd d; stat -Lc %a libtop.so libtop.a prog | xargs`,
    );
  t.equal(modes('install -c libtop.la prog d'), '755 644 755');
  t.equal(modes('install -cm 500 -t d libtop.la prog'), '500 644 500');
  t.equal(modes('install --mode=700 --target-directory=d -- libtop.la prog'), '700 644 700');
  t.equal(modes(`${installSh} -c -m 750 libtop.la prog d/`), '750 644 750');
  t.equal(modes('cp -pf libtop.la prog d'), '755 644 755');
  for (const command of ['install -s', `${installSh} -c -s`]) {
    modes(`${command} libtop.la prog d`);
    t.notMatch(p.sh('readelf -S d/libtop.so d/libtop.a d/prog'), /debug_info/);
    t.match(p.sh('nm d/libtop.a; exported d/libtop.so'), /T top\ntop$/);
  }
  t.equal(
    p.sh(
      'ltinstall -d e/f; ltinstall prog e/f/other; ltinstall -m 644 low.c low.lo e; ltinstall -D liblow.la g/liblow.la; files e; ls g | wc -l',
    ),
    'f/other\nlow.c\nlow.lo\nlow.o\n5',
  );
});

t.test('a copied or renamed .la installs, and a convenience library does not', async (t) => {
  const p = project(CHAIN);
  p.sh(`${BUILD_CHAIN}; cp libtop.la libother.la; ltinstall libother.la "$P/lib"; ltld -o libconv.la low.lo`);
  t.equal(
    p.sh('field installed "$P/lib/libother.la"; field dependency_libs "$P/lib/libother.la"'),
    `yes\n${p.prefix}/lib/liblow.la`,
  );
  refuses(t, p, 'ltinstall libconv.la "$P/lib"', /convenience library.*-rpath/);
});

t.test('a directory is finished only once the library is really there', async (t) => {
  const p = project(CHAIN);
  p.sh(`${BUILD_CHAIN}; mkdir -p "stage$P/lib"`);
  const install = (options, directory) => p.sh(`tlibtool ${options} --mode=install install liblow.la "${directory}"`);
  t.match(install('', '$P/lib'), /ldconfig -n[^]*LD_LIBRARY_PATH/);
  t.notMatch(install('--no-finish', '$P/lib'), /ldconfig/);
  t.notMatch(install('', 'stage$P/lib'), /ldconfig/);
  t.equal(
    p.sh('rm "$P/lib/liblow.so.0"; tlibtool --quiet --finish "$P/lib"; readlink "$P/lib/liblow.so.0"'),
    'liblow.so.0.0.0',
  );
});

t.test('uninstall and clean remove exactly what was made', async (t) => {
  const p = project(CHAIN);
  p.sh(`${BUILD_CHAIN}; ltlib liblow.la low.lo -export-symbols-regex low; ltld -o pre main.lo libtop.la -dlopen self
    ltinstall liblow.la libtop.la prog "$P/lib"; touch "$P/lib/libtop.so.9"`);
  t.same(p.lines('tlibtool --quiet --mode=uninstall rm "$P/lib/libtop.la" "$P/lib/prog"; files "$P/lib"'), [
    ...LIBRARY('low'),
    'libtop.so.9',
  ]);
  t.same(p.lines('tlibtool --quiet --mode=clean rm -f *.la *.lo prog pre none.la; ls -A'), [
    'low.c',
    'main.c',
    'top.c',
  ]);
  t.equal(p.try('tlibtool --mode=clean rm none.la').status, 1);
});
