// Links that should work, and those that cannot have the effect that was meant.
import t from 'tap';
import { withGnuScript } from '../../support/gnu-script.js';
import { CHAIN, project, refuses } from '../../support/project.js';

const QUIET = { status: 0, out: '', err: '' };

t.test('an export list may name a symbol that is not built', async (t) => {
  const p = project({
    ...CHAIN,
    list: 'low\nelsewhere\nwild_*\n',
    // lld as it is from release 17 on.
    'strict/ld': '#!/bin/sh\nexec ld.lld --no-undefined-version "$@"\n',
  });
  const words = 'liblow.la low.lo top.lo -export-symbols list';
  p.sh('ltcc *.c');
  for (const linker of ['-Bstrict/', '-Wc,-Bstrict/', '-fuse-ld=mold', '-fuse-ld=gold', ''])
    t.same(p.try(`ltlib ${words} ${linker}; exported .libs/liblow.so`), { ...QUIET, out: 'low' }, linker);
  t.equal(p.try(`ltlib ${words} -fuse-ld=lld -Wl,--no-undefined-version`).status, 1, "the user's choice holds");
  const explained = p.sh(`ltlib ${words} --explain`);
  t.match(explained, /^- list names what no object defines: elsewhere$/m);
  t.notMatch(explained, /undefined-version/, 'GNU ld needs no flag');
});

t.test('-lNAME passes over a .la for another architecture', async (t) => {
  const p = project({ ...CHAIN, 'main.c': 'int low(void); int main(void) { return low() != 40; }' });
  for (const kind of ['', '-static']) {
    p.sh(`rm -rf 32 64; for n in 32 64; do mkdir $n; (CC="gcc -m$n"; ltcc low.c
      ltld -o liblow.la low.lo -rpath "$PWD/$n" ${kind}; ltinstall liblow.la "$PWD/$n"); done; rm liblow.la`);
    for (const words of ['-m64 main.c -L32 -L64', '-m32 main.c -L64 -L32', '-m32 main.lo -L64 -L32'])
      t.equal(p.try(`CC="gcc -m32" ltcc main.c; ltld -o prog ${words} -llow; ./prog`).status, 0, `${kind} ${words}`);
  }
});

t.test('a soname of the user draws a warning, unless it is ours', async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc low.c');
  const said = (flag) => p.try(`ltlib liblow.la low.lo -version-info 7:0:6 ${flag}`).err;
  for (const flag of ['-Wl,-soname,x.so', '-Wl,-soname -Wl,x.so', '-Wl,--soname=x.so', '-Xlinker -h -Xlinker x.so'])
    t.match(said(flag), /'-soname x.so' has no effect, and the soname is liblow.so.1;/, flag);
  t.equal(p.sh('dynamic SONAME .libs/liblow.so'), 'liblow.so.1');
  t.equal(said('-Wl,-soname,liblow.so.1'), '');
});

t.test('with -flto, an ar that lacks the plugin', async (t) => {
  // ar looks for plugins relative to its own place.
  const start =
    'mkdir -p x/bin; cp "$(command -v ar)" "$(command -v ranlib)" x/bin; PATH=$PWD/x/bin:$PATH; ltcc low.c top.c';
  for (const CC of ['gcc -flto', 'clang -flto']) {
    const run = project(CHAIN, { CC, AR: 'ar' }).try(`${start}; ltld -o libpart.la low.lo
      ltlib libtop.la top.lo libpart.la; gcc -c main.c; $CC main.o .libs/libtop.a; ./a.out`);
    t.same(run, { ...QUIET, out: '42' }, CC);
  }
  const underScript = withGnuScript().try(`${start}; ltlib liblow.la low.lo`, { CC: 'gcc -flto', LT: 'tlibtool' });
  t.match(underScript.err, /warning: 'ar' cannot index .* AR=\S*gcc-ar/);
});

t.test('a .def whose LIBRARY line has no name', async (t) => {
  const p = project(CHAIN, { CC: 'x86_64-w64-mingw32-gcc' });
  p.sh('ltcc low.c top.c');
  for (const line of ['LIBRARY', ' LIBRARY ; none', 'LIBRARY BASE=0x10000000'])
    for (const flag of ['-export-symbols', '']) {
      p.write({ 'x.def': `${line}\r\nEXPORTS\r\ntop\r\n` }).sh(`ltlib libx.la *.lo -no-undefined ${flag} x.def`);
      const table = p.sh('x86_64-w64-mingw32-objdump -p .libs/libx-0.dll');
      t.match(table, /^Name\s+\w+ libx-0.dll$[^]*\] top$/m, `${line} ${flag}`);
      t.notMatch(table, /\] low$/m);
    }
});

t.test("ar has no complaint of the u in 'cru'", async (t) => {
  const p = project(CHAIN);
  for (const AR_FLAGS of ['cru', '-rcus', '-c -r -u'])
    t.same(p.try('ltcc low.c; ltlib liblow.la low.lo; ar t .libs/liblow.a', { AR_FLAGS }), { ...QUIET, out: 'low.o' });
});

t.test('a slip in one of our flags draws its right spelling', async (t) => {
  const p = project({ ...CHAIN, list: 'low\n' });
  p.sh('ltcc low.c');
  const said = (words) => p.try(`ltlib liblow.la low.lo ${words}`).err;
  for (const [slip, right] of [
    ['-version_info 3:0:0', '-version-info'],
    ['-versioninfo 3', '-version-info'],
    ['-verison-info 3', '-version-info'],
    ['-avoid_version', '-avoid-version'],
    ['-no-undefine', '-no-undefined'],
    ['-export-symbol list', '-export-symbols'],
    ['-export_symbols_regex low', '-export-symbols-regex'],
    ['-relase 1', '-release'],
    ['-modul', '-module'],
  ])
    t.match(said(slip), RegExp(`write ${right}( |$)`, 'm'), slip);
  t.match(said('-gc-sections'), /needs -Wl,/);
  t.equal(
    said('-rdynamic -shared-libgcc -static-libgcc -pthread -fno-common -DSHARED=1 -DMODULE -Irelease --shared'),
    '',
  );
  t.match(p.try('ltld -shared -o liblow.la low.lo').err, /warning: with no -rpath, '-shared' makes no shared library/);
});

t.test('a deleted .libs', async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc *.c; ltlib liball.la low.lo top.lo; ltld -o prog main.lo liball.la');
  for (const command of [
    'ltlib libx.la low.lo',
    'ltld -o libx.la low.lo',
    'ltld -o x *.lo',
    'ltinstall liball.la "$P/lib"',
    'ltinstall prog "$P/bin"',
    '$LT execute ./prog',
  ])
    refuses(t, p, `rm -rf .libs; ${command}`, /\.libs\/.* is missing.*; run make clean/);
  t.match(p.try('./prog').err, /run make clean/);
  t.equal(p.try('ltlib libx.la low.lo -static').status, 0, 'but a link that needs nothing from there works');
});
