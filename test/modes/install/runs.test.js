// What is installed starts, or the user is told why it will not.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project } from '../../support/project.js';

t.test("a library that only the loader's cache can find draws one line", async (t) => {
  const p = project(CHAIN);
  p.sh(`${BUILD_CHAIN}; ltlib plug.la -module low.lo; mkdir -p "stage$P/lib"`);
  // The variable adds a directory to those of ld.so.conf.
  const advice = (words, LT_SYS_LIBRARY_PATH = `${p.prefix}/lib:`) =>
    p.lines(`$LT ${words}`, { LT_SYS_LIBRARY_PATH }).filter((line) => line.includes("'ldconfig'"));
  const LINE = `Run 'ldconfig' as root, or programs will not find liblow.so.0, libtop.so.0 in ${p.prefix}/lib.`;
  t.same(advice('install install plug.la "$P/lib"'), [], 'a module');
  t.same(advice('install install liblow.la libtop.la "$P/lib"'), [LINE]);
  t.same(advice('--finish "$P/lib"'), [LINE]);
  t.same(advice('install install liblow.la "$PWD/stage$P/lib"'), [], 'a staged install');
  t.same(advice('install install liblow.la "$P/lib"', ''), [], 'a directory that ldconfig would not read');
  t.same(advice('--dry-run --explain --finish /usr/lib/x86_64-linux-gnu'), [], "the loader's own");
});

t.test('a set-ID program is not made relocatable', async (t) => {
  const p = project(CHAIN, { TLIBTOOL_RELOCATABLE: '1' });
  p.sh(`${BUILD_CHAIN}; ltinstall -m 2755 liblow.la libtop.la "$P/lib"`);
  const install = (mode) => p.try(`ltinstall ${mode} prog "$P/bin"; runpath "$P/bin/prog"; "$P/bin/prog"`);
  // For root, another group makes the loader really take its precautions.
  const group = process.getuid() ? '' : '-g 1';
  for (const mode of ['-m 2755', '-m4711', '-m =2755', '--mode=a=rx,g+s'])
    t.match(install(`${group} ${mode}`), { out: `${p.prefix}/lib\n42`, err: /set-ID program cannot be reloc/ }, mode);
  for (const mode of ['-m 0755', '-m 1755', '-m a=rx,u-s'])
    t.same(install(mode), { status: 0, out: '$ORIGIN/../lib\n42', err: '' }, mode);
});

t.test('uninstall names what stays of a library whose .la is gone', async (t) => {
  const p = project(CHAIN);
  const uninstall = '$LT --quiet uninstall rm -f "$P/lib/liblow.la"';
  t.match(p.try(`${BUILD_CHAIN}; ltinstall liblow.la "$P/lib"; rm "$P/lib/liblow.la"; ${uninstall}`), {
    status: 0,
    err: /these stay: liblow.a liblow.so liblow.so.0 liblow.so.0.0.0; with TLIBTOOL_OMIT_LA_FILES=1/,
  });
  t.same(p.try(`TLIBTOOL_OMIT_LA_FILES=1 ${uninstall}; ${uninstall}; ls "$P/lib"`), { status: 0, out: '', err: '' });
});
