// --inspect. The real loader is the judge of what it says about loading.
import fc from 'fast-check';
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, refuses } from '../support/project.js';
import { drawsOf, holds } from '../support/properties.js';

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

t.test('it names the copy that the loader takes, and fails just where the loader does', async () => {
  const place = fc.constantFrom('', 'a', 'b', '$ORIGIN/../a', 'wrong:b', 'b:a', 'broken:a');
  const tags = fc.constantFrom('--enable-new-dtags', '--disable-new-dtags');
  const setting = fc.record({
    CC: fc.constantFrom('gcc', 'gcc', 'musl-gcc'),
    ofProgram: place,
    ofLibrary: place,
    variable: fc.constantFrom('', '', 'a', 'b'),
    programTags: tags,
    libraryTags: tags,
  });
  const property = ({ CC, ofProgram, ofLibrary, variable, programTags, libraryTags }) => {
    const p = project(CHAIN, { CC });
    const full = (list) => list.replace(/(?<=^|:)(?=\w)/g, `${p.dir}/`);
    const runPath = (list, style) => (list ? `-Wl,${style},-rpath,'${full(list)}'` : '');
    p.sh(`mkdir a b wrong broken top bin; : >broken/liblow.so; $CC -shared -o a/liblow.so low.c; sed s/40/50/ low.c | $CC -shared -o b/liblow.so -xc -
      gcc -m32 -shared -o wrong/liblow.so low.c; $CC -shared -fPIC -o top/libtop.so top.c -La -llow ${runPath(ofLibrary, libraryTags)}
      $CC -o bin/prog main.c -Ltop -ltop -Wl,-rpath-link,a ${runPath(ofProgram ? `top:${ofProgram}` : 'top', programTags)}`);
    const variables = { LD_LIBRARY_PATH: full(variable) };
    const [ran, told] = ['bin/prog', 'tlibtool --inspect --json bin/prog'].map((command) => p.try(command, variables));
    const { path } = JSON.parse(told.out)[0].loads.find(({ name }) => name === 'liblow.so');
    return ran.status
      ? told.status === 1
      : !told.status && path === p.path(`${ran.out === '42' ? 'a' : 'b'}/liblow.so`);
  };
  holds('by the loader', [setting], property, drawsOf(15, 60));
});

t.test('it says why, and names what is missing', async (t) => {
  const p = project({ ...CHAIN, v1: 'V1 { low; };', v2: 'V2 { low; };', 'other.c': 'int other;' });
  p.sh(`${BUILD_CHAIN}; ltinstall *.la "$P/lib"; ltinstall prog "$P/bin"`);
  t.match(
    p.sh('tlibtool --inspect prog'),
    /libtop.so.0 => \S+\.libs\/libtop.so.0 \(the wrapper's LD_LIBRARY_PATH\)\n +not \S+prefix\/lib\/libtop.so.0: RUNPATH of prog comes later/,
  );
  t.match(
    p.sh('tlibtool --inspect "$P/bin/prog"'),
    /: program\n[^]*liblow.so.0 => \S+prefix\/lib\/liblow.so.0 \(RUNPATH of libtop.so.0\)/,
  );
  t.match(p.sh('tlibtool --inspect --dot "$P/bin/prog"'), /libtop.so.0.0.0" -> "\S+liblow.so.0.0.0"/);
  const low = (words) => `gcc -shared -o "$P/lib/liblow.so.0.0.0" -Wl,-soname,liblow.so.0 ${words}`;
  const top = 'gcc -shared -fPIC -o "$P/lib/libtop.so.0.0.0" top.c "$P/lib/liblow.so"';
  for (const [change, message] of [
    [low('other.c'), /missing: the symbol low, which libtop.so.0 needs/],
    [
      `${low('low.c -Wl,--version-script=v1')}; ${top} -Wl,-rpath,"$P/lib"; ${low('low.c -Wl,--version-script=v2')}`,
      /missing: version V1 of liblow.so.0/,
    ],
    [
      top,
      /not \S+liblow.so.0: the RUNPATH of prog serves only what that names itself[^]*missing: liblow.so.0, which libtop/,
    ],
    ['patchelf --set-interpreter /absent/ld.so "$P/bin/prog"', /missing: the loader \/absent\/ld.so/],
  ]) {
    t.match(p.try(`${change}; tlibtool --inspect "$P/bin/prog"`), { status: 1, out: message }, change);
    t.not(p.try('LD_BIND_NOW=1 "$P/bin/prog"').status, 0);
  }
});

t.test("a module may use its program's symbols", async (t) => {
  const p = project({ ...CHAIN, 'host.c': `${CHAIN['low.c']} int main(void) { return 0; }`, 'other.c': 'int other;' });
  p.sh('ltcc *.c; ltlib plug.la -module top.lo; ltld -o open host.lo -export-dynamic; ltld -o shut host.lo');
  t.match(p.try('tlibtool --inspect plug.la'), { status: 0, out: /the program that loads it must define low/ });
  t.notMatch(p.sh('tlibtool --inspect open plug.la'), /must define/);
  t.match(p.try('tlibtool --inspect shut plug.la'), { status: 1, out: /missing: the symbol low/ });
  p.sh('ltlib liblow.la low.lo; ltlib plug.la -module top.lo liblow.la; gcc -shared -o .libs/liblow.so.0.0.0 other.c');
  t.match(
    p.try('tlibtool --inspect plug.la'),
    { status: 1, out: /missing: the symbol low/ },
    'but not if its library has lost one',
  );
});

t.test('sound files of a staged tree, or for another host, are not called faulty', async (t) => {
  const build =
    'ltcc *.c; ltlib liblow.la low.lo -no-undefined; ltlib libtop.la top.lo liblow.la -no-undefined; ltld -o prog main.lo libtop.la';
  for (const CC of ['gcc', 'gcc -m32', 'musl-gcc', 'aarch64-linux-gnu-gcc', 'x86_64-w64-mingw32-gcc']) {
    const p = project(CHAIN, { CC, P: '/opt/x' });
    p.sh(`${build}; mkdir -p s$P/lib; ltinstall *.la s$P/lib`);
    t.match(
      p.try('tlibtool --inspect prog libtop.la; tlibtool --inspect libtop.la s$P/lib/libtop.la'),
      { status: 0, out: /liblow\S* => / },
      CC,
    );
    t.equal(
      p.try('rm .libs/liblow*.[sd]* liblow.la; tlibtool --inspect prog | grep -c "missing: liblow"').out,
      '1',
      CC,
    );
  }
});

t.test('a variable that the program holds a copy of can be missing too', async (t) => {
  for (const CC of ['gcc', 'gcc -m32 -fno-pie -no-pie']) {
    const p = project(
      { 'v.c': 'int v = 1;', 'w.c': 'int w;', 'm.c': 'extern int v; int main(void) { return v - 1; }' },
      { CC },
    );
    p.sh(
      `$CC -shared -o libv.so v.c; $CC m.c -L. -lv; export LD_LIBRARY_PATH='$ORIGIN'; ./a.out; tlibtool --inspect a.out; $CC -shared -o libv.so w.c`,
    );
    t.match(p.try('LD_LIBRARY_PATH=. tlibtool --inspect a.out'), { status: 1, out: /missing: the symbol v,/ }, CC);
  }
});
