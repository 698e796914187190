// Where a package has GNU's script, what that would install is what gets installed, faults and all.
import t from 'tap';
import { switched, withGnuScript } from '../support/gnu-script.js';
import { BUILD_CHAIN, project } from '../support/project.js';

const STORE = {
  'store.cc': 'namespace store { int pool() { return 1; } }\nextern "C" int store_open() { return store::pool(); }',
  'store.sym': 'store_open\n',
};

t.test("an export list hides no symbol of a C++ library under GNU's template, and does with no script", async (t) => {
  for (const flag of ['-export-symbols store.sym', "-export-symbols-regex '^store_'"]) {
    const link = `ltcc store.cc; ltlib libstore.la store.lo ${flag}; exported .libs/libstore.so`;
    const scripted = withGnuScript('', STORE).try(link, { LT: 'tlibtool', CC: 'g++' });
    t.same([scripted.out, scripted.err], ['_ZN5store4poolEv\nstore_open', ''], flag);
    t.equal(project(STORE).sh(link, { CC: 'g++' }), 'store_open', flag);
  }
});

t.test("a pattern takes the kinds of symbol that GNU's script takes", async (t) => {
  const p = withGnuScript('', {
    'kinds.c': `static int one(void) { return 1; } static void *pick(void) { return one; }
      int k_plain(void) { return 1; } int k_chosen(void) __attribute__((ifunc("pick"))); __attribute__((weak)) int k_weak = 1;`,
  });
  const link = "ltcc kinds.c; ltlib libkinds.la kinds.lo -export-symbols-regex '^k_'; exported .libs/libkinds.so";
  t.equal(p.sh(link, { LT: 'tlibtool' }), p.sh(link));
  t.equal(p.sh(`rm libtool; ${link}`, { LT: 'tlibtool' }), 'k_chosen\nk_plain\nk_weak');
});

t.test("GNU's script installs a program that has a run path into the build tree, without that", async (t) => {
  const p = withGnuScript();
  const CC = 'gcc -Wl,--disable-new-dtags';
  t.equal(switched(p, '--quiet', `${BUILD_CHAIN}; ltld -o second main.lo libtop.la`, { CC }).status, 0);
  t.match(p.sh('runpath .libs/prog'), /\.libs/);
  p.sh(`plain="env -i PATH=$PATH ./libtool --quiet --mode=install install"
    $plain liblow.la libtop.la "$P/lib" 2>&1; $plain prog second "$P/bin"; mkdir -p stage; (cd stage; env -i PATH="$PATH" ../libtool --mode=install install -s ../prog "$PWD/other"); rm -r .libs`);
  t.same(p.lines('for file in "$P"/bin/* stage/other "$P/lib/libtop.so"; do runpath $file; done; "$P/bin/second"'), [
    ...Array(4).fill(`${p.prefix}/lib`),
    '42',
  ]);
});

t.test('it cannot do that for a program with no wrapper, and the closing lines say so', async (t) => {
  const p = withGnuScript();
  const programs = 'for name in a b c; do ltld -o $name main.o libtop.la; done';
  t.match(
    switched(p, '--quiet --no-wrappers', `${BUILD_CHAIN}; ${programs}`).err,
    /^tlibtool: warning: GNU libtool would install 4 programs with a run path/,
  );
  t.equal(switched(p, '--quiet --no-wrappers', `${programs}; ltinstall a "$P/bin"`).err, '');
});
