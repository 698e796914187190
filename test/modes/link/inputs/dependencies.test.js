import t from 'tap';
import { BUILD_CHAIN, CHAIN, project } from '../../../support/project.js';

const INSTALL_CHAIN = `${BUILD_CHAIN}; ltinstall liblow.la libtop.la "$P/lib"; rm -r *.la prog .libs/lib*`;
const OLD_COPIES = `echo 'int low(void) { return 0; } int top(void) { return 0; }' >old.c
  for n in low top; do gcc -shared -fPIC old.c -Wl,-soname,lib$n.so.0 -o "$P/lib/lib$n.so.0"; ln -sf lib$n.so.0 "$P/lib/lib$n.so"; done`;

t.test('static flags choose which libraries are linked statically', async (t) => {
  const p = project(CHAIN);
  p.sh(
    'ltcc *.c; ltlib liblow.la low.lo; ltinstall liblow.la "$P/lib"; rm liblow.la; ltlib libtop.la top.lo -L"$P/lib" -llow',
  );
  const linked = (flags) => p.lines(`ltld -o prog main.lo ${flags}; [ "$(./prog)" = 42 ]; dynamic NEEDED prog`);
  t.same(linked('-static libtop.la'), ['liblow.so.0', 'libc.so.6']);
  t.same(linked('-static-libtool-libs libtop.la'), ['libc.so.6']);
  t.same(linked('-Wl,-Bstatic -ltop -Wl,-Bdynamic'), ['libc.so.6']);
  t.same(linked('-all-static libtop.la'), []);
});

t.test('archives that need each other link, by group, by repeats and through a .la', async (t) => {
  const p = project({
    'p1.c': 'int q(void); int p1(void) { return q(); }',
    'p2.c': 'int p2(void) { return 0; }',
    'q.c': 'int p2(void); int q(void) { return p2(); }',
    'e.c': '',
    'm.c': 'int p1(void); int main(void) { return p1(); }',
  });
  p.sh(
    'ltcc *.c; ltld -o libp.la p1.lo p2.lo; ltld -o libq.la q.lo; cp .libs/libp.a libpp.a; cp .libs/libq.a libqq.a; ltld -o libboth.la e.lo -L. -lpp -lqq -lpp',
  );
  t.equal(p.try('ltld -o m m.lo libp.la libq.la').status, 1);
  for (const libraries of [
    'libp.la libq.la libp.la',
    '-Wl,--start-group libp.la libq.la -Wl,--end-group',
    'libboth.la',
  ]) {
    for (const LT of ['tlibtool', 'tlibtool --preserve-dup-deps'])
      t.equal(p.try(`ltld -o m ${libraries} m.lo; ./m`, { LT }).status, 0, libraries);
  }
});

t.test("--whole-archive around a .la does not take in that library's dependencies", async (t) => {
  const p = project({ ...CHAIN, 'extra.c': 'int main(void) { return 1; }', 'unused.c': 'int unused;' });
  p.sh('ltcc *.c; ar rc libdep.a low.o extra.o; ltld -o libtop.la top.lo unused.lo libdep.a');
  t.match(
    p.sh('ltld -o prog main.lo -Wl,--whole-archive libtop.la -Wl,--no-whole-archive; ./prog; nm prog'),
    /^42[^]* unused/,
  );
});

t.test('a sibling library works by every name that packages use', async (t) => {
  const p = project(CHAIN);
  p.sh(`${BUILD_CHAIN}; mkdir app`);
  t.equal(p.sh('ltld -o bare main.lo -ltop; ./bare'), '42');
  for (const name of ['../.libs/libtop.la', '-L.. -ltop', '-L../.libs -ltop', '-L .. -l top']) {
    t.equal(p.sh(`cd app; ltld -o prog ../main.lo ${name}; ./prog`), '42', name);
  }
});

t.test("an uninstalled program loads the build tree's libraries, whatever older copies there are", async (t) => {
  const p = project(CHAIN);
  p.sh(`${OLD_COPIES}; ${BUILD_CHAIN}`);
  for (const flags of [
    '',
    '-L"$P/lib"',
    '-Wl,--disable-new-dtags',
    '-Wl,--disable-new-dtags,-rpath,"$P/lib"',
    '-no-install -R "$P/lib"',
    '-no-fast-install',
  ]) {
    t.equal(p.sh(`ltld -o prog ${flags} main.lo libtop.la; ./prog`), '42', flags);
  }
  t.equal(p.sh('LD_LIBRARY_PATH=$P/lib ./prog'), '42');
  t.match(p.sh('ltld -no-install -o prog main.lo libtop.la; head -c4 prog'), /ELF/);
});

t.test('a moved prefix or build tree still links', async (t) => {
  const p = project(CHAIN);
  p.sh(`${INSTALL_CHAIN}; mv "$P" ../moved`);
  t.equal(p.sh('ltld -static-libtool-libs -o prog main.lo ../moved/lib/libtop.la; ./prog'), '42');
  t.equal(p.sh('ltld -o prog main.lo -L../moved/lib -ltop; runpath prog'), `${p.top}/moved/lib`);

  const q = project(CHAIN);
  q.sh(
    'ltcc *.c; mkdir a b; ltlib a/liblow.la low.lo; ltlib b/libtop.la top.lo a/liblow.la; ltld -o old main.lo b/libtop.la',
  );
  t.equal(
    q.sh(
      'cd ..; mv build moved; cd moved; ./old; ltld -o p main.lo b/libtop.la; ./p; ltld -static -o s main.lo b/libtop.la; ./s',
    ),
    '424242',
  );
});

t.test('a library staged under DESTDIR is preferred to an older installed one, and leaves no trace', async (t) => {
  const p = project(CHAIN);
  p.sh(
    `${BUILD_CHAIN}; mkdir -p "stage$P/lib"; ltinstall liblow.la libtop.la "$PWD/stage$P/lib"; rm *.la; ${OLD_COPIES}`,
  );
  t.equal(p.sh('ltld -o prog main.lo -L"stage$P/lib" -ltop; ./prog'), '42');
  t.equal(p.sh('ltinstall prog "$P/bin"; runpath "$P/bin/prog"'), `${p.prefix}/lib`);
});

t.test('a deleted .la does not stop a link whose libraries exist', async (t) => {
  const p = project(CHAIN);
  p.sh(`${INSTALL_CHAIN}; rm "$P/lib/liblow.la"`);
  for (const flag of ['', '-static-libtool-libs', '-all-static']) {
    t.equal(p.sh(`ltld ${flag} -o prog main.lo "$P/lib/libtop.la"; ./prog`), '42', flag);
  }
});

t.test('a cycle of .la files, and stacked diamonds, are expanded once', async (t) => {
  const p = project(CHAIN);
  p.sh(`${BUILD_CHAIN}; sed -i "s|^dependency_libs=.*|dependency_libs=' $PWD/libtop.la'|" liblow.la`);
  t.equal(p.sh('ltld -static -o s main.lo liblow.la; ./s; ltld -o d main.lo libtop.la; ./d'), '4242');

  const la = (level) =>
    p
      .read('liblow.la')
      .replace(/dependency_libs=.*/, `dependency_libs='${level ? ` liba${level - 1}.la libb${level - 1}.la` : ''}'`);
  for (let level = 0; level < 60; level++) p.write({ [`liba${level}.la`]: la(level), [`libb${level}.la`]: la(level) });
  t.equal(p.sh('tlibtool link gcc -static -o s main.lo top.lo liba59.la').match(/liblow\.a/g).length, 119);
});
