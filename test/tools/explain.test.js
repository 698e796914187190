// --explain, --inspect and --next-version.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, refuses } from '../support/project.js';

t.test('--explain runs nothing, and says where each part came from', async (t) => {
  const p = project(CHAIN);
  const before = p.sh(`${BUILD_CHAIN}; ltlib liblow.la low.lo -lm -pthread -R/opt/r; checksums .`);
  const explain = (args) => p.sh(`tlibtool --explain ${args}`);
  const linked = explain('link gcc -static -o new main.lo libtop.la');
  t.match(linked, /-lm\n +needed by liblow.la, which is needed by libtop.la\n/);
  t.match(linked, /-pthread\n +inherited from liblow.la, needed by libtop.la/);
  t.match(linked, /-Wl,\/opt\/r\n +run path from -R, needed by liblow.la/);
  t.match(linked, /no wrapper/);
  const wrapped = explain('link gcc -o new main.lo libtop.la');
  t.match(wrapped, /new has a wrapper, because the loader would not find libtop.la liblow.la/);
  t.match(wrapped, /not linked, since other shared libraries load them: liblow.la \(link_all_deplibs=no: .*elf.ini\)/);
  t.match(
    explain('link gcc -o libx.la low.lo -pie junk'),
    /libx.la is static only: with no -rpath.*\n- dropped -pie: it is meant for programs\n- ignoring 'junk'/,
  );
  t.match(
    explain('--tag=disable-shared link gcc -o libx.la low.lo -rpath /x'),
    /static only: build_libtool_libs=no: --tag=disable-shared/,
  );
  t.match(explain('compile gcc -c low.c'), /compile for shared libraries\n +gcc -c low.c -fPIC/);
  t.match(explain('install install libtop.la "$P/lib"'), /take the build tree out of the run path/);
  t.equal(p.sh('checksums .; files "$P"'), before);
});

t.test('--inspect describes each kind of file, as text, JSON and a graph', async (t) => {
  const p = project(CHAIN);
  p.sh(
    `${BUILD_CHAIN}; ltlib liblow.la low.lo -lm -version-info 3:2:1; ltlib libtop.la top.lo liblow.la; ltld -o prog main.lo libtop.la`,
  );
  const text = p.sh('tlibtool --inspect liblow.la prog low.lo');
  t.match(text, /^liblow.la: shared library, not installed\n +version: +3:2:1\n +soname: +liblow.so.2\n/);
  t.match(
    text,
    /prog: wrapper\n +program: +\S+\/\.libs\/prog\n +LD_LIBRARY_PATH: +\S+\.libs\n +dependencies: +\S+libtop.la\n {22}\S+liblow.la\n {24}-lm\n/,
  );
  t.match(JSON.parse(p.sh('tlibtool --inspect low.lo libtop.la --json')), [
    { kind: 'object', files: [`${p.dir}/.libs/low.o`, `${p.dir}/low.o`] },
    { soname: 'libtop.so.0', dependencies: [{ name: `${p.dir}/liblow.la`, dependencies: [{ name: '-lm' }] }] },
  ]);
  const edges = p.lines('tlibtool --inspect --dot prog | grep -F -- "->" | sed "s|$PWD/||g" | sort');
  t.same(edges, ['  "liblow.la" -> "-lm";', '  "libtop.la" -> "liblow.la";', '  "prog" -> "libtop.la";']);

  t.match(p.try('sleep 0.05; touch liblow.la; tlibtool --inspect prog'), {
    status: 1,
    out: /stale: libtop.la is older than .*liblow.la/,
  });
  t.match(p.try('rm .libs/liblow.a low.o; tlibtool --inspect liblow.la low.lo'), {
    status: 1,
    out: /missing: .*liblow.a[^]*missing: .*low.o/,
  });
  t.match(p.try('rm liblow.la; tlibtool --inspect libtop.la'), { status: 1, out: /liblow.la \(missing\)/ });
  refuses(t, p, 'tlibtool --inspect low.c', /'low.c' is not a .la, a .lo or a wrapper/);
  refuses(t, p, 'tlibtool --inspect none', /'none': no such file/);
});

t.test("--next-version follows the manual's rules", async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc *.c; ltlib libx.la low.lo top.lo -version-info 5:4:3; ltinstall libx.la "$P/lib"');
  const advice = (objects, option = '', old = 'libx.la') =>
    p.sh(`ltlib libx.la ${objects}; tlibtool --next-version "$P/lib/${old}" libx.la ${option}`);
  t.match(advice('low.lo top.lo'), /^-version-info 5:5:3\n[^]*Only symbol names.*--changed/);
  t.match(advice('low.lo top.lo main.lo'), /^-version-info 6:0:4\n.*\n {2}added: main\n/);
  t.match(
    advice('low.lo main.lo -export-symbols-regex low', '', 'libx.so'),
    /^-version-info 6:0:0\n.*\n {2}removed: top$/,
  );
  t.same(JSON.parse(advice('low.lo top.lo', '--changed --json')), {
    old: '5:4:3',
    next: '6:0:0',
    added: [],
    removed: [],
    changed: true,
    types: { skipped: 'libx.so is no shared library with debug information' },
  });
  refuses(t, p, 'tlibtool --next-version libx.la', /needs two libraries/);
});

t.test('--explain may come last, and traces each word to the .la that first asked for it', async (t) => {
  const p = project(CHAIN);
  const before = p.sh(
    'ltcc *.c; ltlib liblow.la low.lo -lm -pthread; ltlib libmid.la liblow.la; ltlib libtop.la top.lo libmid.la; checksums .',
  );
  for (const call of ['compile gcc -c low.c', 'link gcc -static -o prog main.lo libtop.la', 'clean rm libtop.la'])
    t.equal(p.sh(`tlibtool --quiet --mode=${call} --explain`), p.sh(`tlibtool --explain --mode=${call}`), call);
  t.equal(p.sh('checksums .'), before);
  const text = p.sh('tlibtool link gcc -static -o prog main.lo libtop.la --explain');
  t.match(text, /-lm\n +needed by liblow.la, which is needed by libmid.la, which is needed by libtop.la/);
  t.match(text, /-pthread\n +inherited from liblow.la/);
  t.equal(p.sh('tlibtool execute echo --explain'), '--explain');
});

t.test('--next-version sees a changed type where it can, and says so where it cannot', async (t) => {
  const source = (more) => `struct point { ${more} int x; }; int get(struct point *p) { return p->x; }`;
  const p = project({ 'old.c': source(''), 'new.c': source('long first;'), 'more.c': `${source('')} int put;` });
  const advice = (flag, name) =>
    p.sh(
      `CC="gcc ${flag}"; ltcc *.c; for n in old ${name}; do ltlib $n/libx.la $n.lo -version-info 3:1:2; done; tlibtool --next-version old/libx.la ${name}/libx.la`,
    );
  t.match(advice('-g', 'new'), /^-version-info 4:0:0\n.*abidiff[^]*struct point/);
  t.match(advice('-g', 'more'), /^-version-info 4:0:3\n[^]*no change of type/);
  t.match(advice('', 'new'), /^-version-info 3:2:2\n.*\nOnly symbol names were compared, since .* debug information/);
});
