// --seal-archives.
import t from 'tap';
import { withGnuScript } from '../../support/gnu-script.js';
import { project } from '../../support/project.js';

const SEALING = { TLIBTOOL_SEAL_ARCHIVES: '1' };
const FILES = {
  'helper.c': 'int counter; __thread int own = 3; int helper(void) { return own + counter; }',
  'api.c': 'int helper(void); int api_value(void) { return helper(); }',
  // A program that takes this member cannot be linked.
  'rare.c': 'int helper(void), absent(void); int api_rare(void) { return helper() + absent(); }',
  'main.c': `int api_value(void); int counter = 50, own = 60; int helper(void) { return 9; }
    int main(void) { return api_value() != 3; }`,
  'api.sym': 'api_value\napi_rare\napi_unbuilt\n',
  'api.map': 'V1 { global: api_*; local: *; };',
};
const OBJECTS = 'helper.lo api.lo rare.lo';
const COMPILE = 'ltcc helper.c api.c rare.c';
const offered = (p, archive = '"$P/lib/libapi.a"') =>
  p.lines(`llvm-nm -g --defined-only -j ${archive} | grep -v -e : -e '[.]sealed[.]' | sort -u`);
const API = ['api_rare', 'api_value'];

t.test('the installed archive offers what the shared form exports, or would', async (t) => {
  const p = project(FILES, SEALING);
  p.sh(`${COMPILE}; ltld -o libpart.la helper.lo`);
  for (const kind of ['', '-static'])
    for (const list of ['-export-symbols api.sym', '-export-symbols-regex ^api_', '-Wl,--version-script=api.map']) {
      p.sh(`ltlib libapi.la api.lo rare.lo libpart.la ${kind} ${list}; ltinstall libapi.la "$P/lib"`);
      t.same(offered(p), API, `${kind} ${list}`);
      t.equal(p.try('gcc main.c "$P/lib/libapi.a"; ./a.out').status, 0, 'with its own helper, and not rare.o');
    }
  p.sh('ltinstall .libs/libapi.a "$P/lib"');
  t.same(offered(p), API, 'by its own name');
  t.same(offered(p, '.libs/libapi.a'), [...API, 'counter', 'helper', 'own'], "the build tree's stays open");
  t.equal(p.sh('$LT --quiet clean rm -f *.la *.lo; ls -d .libs 2>/dev/null || :'), '');
});

t.test('hidden names', async (t) => {
  const source = (name, attribute) => `${attribute} int ${name}(void) { return 1; }`;
  const shown = '__attribute__((visibility("default")))';
  const p = project(
    {
      'a.c': source('inner', '') + source('api', shown),
      'b.c': `#ifdef PIC\n${shown}\n#endif\n${source('api', '')}${source('inner', '')}`,
    },
    { ...SEALING, CC: 'gcc -fvisibility=hidden' },
  );
  const install = (words) => p.try(`ltcc *.c; ltlib libapi.la ${words}; ltinstall libapi.la "$P/lib"`).err;
  for (const words of ['a.lo', 'a.lo -static', 'b.lo']) t.same([install(words), offered(p)], ['', ['api']], words);
  t.match(install('b.lo -static'), /libapi.a is not sealed: it would offer nothing/);
  t.same(offered(p), ['api', 'inner']);
});

t.test('two libraries that bundle the same code keep their own', async (t) => {
  const user = (name) => `int next(void); int ${name}(void) { return next(); }`;
  const p = project(
    {
      'next.c': 'int next(void) { static int count; return ++count; }',
      'one.c': user('one'),
      'two.c': user('two'),
      'main.c': 'int one(void), two(void); int main(void) { return one() + two() != 2; }',
    },
    SEALING,
  );
  const run = p.try(`ltcc *.c; ltld -o libnext.la next.lo
    for n in one two; do ltlib lib$n.la $n.lo libnext.la -export-symbols-regex $n; ltinstall -s lib$n.la "$P/lib"; done
    gcc main.c -Wl,--whole-archive "$P"/lib/*.a -Wl,--no-whole-archive; ./a.out`);
  t.same(run, { status: 0, out: '', err: '' });
});

t.test('C++', async (t) => {
  const common = (value) => `#include <stdexcept>
    #include <string>
    #include <vector>
    struct Own { int n; Own() : n(${value}) {} virtual ~Own() {} virtual int get() { return n; } };
    template <class T> T scaled(T t) { static T calls; return t * ${value} + calls++; }
    struct Failure : std::runtime_error { Failure() : std::runtime_error("thrown") {} };\n`;
  const p = project(
    {
      'inner.cc': `${common(2)} std::vector<int> early(4); int inner() { Own own; return own.get() + scaled(10); }`,
      'api.cc': `${common(2)} extern std::vector<int> early; int inner();
        namespace api { int value(std::string) { return inner() + scaled(100) + early.size(); } void fail() { throw Failure(); } }`,
      'main.cc': `${common(7)} #include <cstdio>
        namespace api { int value(std::string); void fail(); } int inner() { return 0; }
        int main() { try { api::fail(); } catch (std::exception &e) {
          std::printf("%s %d %d", e.what(), api::value(""), (new Own)->get() + scaled(1)); } }`,
      'api.map': '{ global: extern "C++" { api::*; }; local: *; };',
    },
    SEALING,
  );
  for (const [CC, kind] of [
    ['g++', ''],
    ['clang++ -fuse-ld=lld', '-static'],
  ]) {
    p.sh(
      `ltcc inner.cc api.cc; ltlib libapi.la inner.lo api.lo ${kind} -Wl,--version-script=api.map
      ltinstall libapi.la "$P/lib"; $CC -c main.cc`,
      { CC },
    );
    t.equal(offered(p).length, 2, CC);
    for (const linker of ['bfd', 'gold', 'lld', 'mold'])
      t.equal(p.sh(`g++ -fuse-ld=${linker} main.o "$P/lib/libapi.a"; ./a.out`), 'thrown 227 14', `${CC} ${linker}`);
  }
});

t.test('objects of each class and byte order', async (t) => {
  for (const target of ['i686', 'powerpc', 'powerpc64']) {
    const CC = `clang --target=${target}-linux-gnu -fuse-ld=lld -nostdlib`;
    const p = project({ ...FILES, 'helper.c': 'int helper(void) { return 3; }' }, { ...SEALING, CC });
    p.sh(`${COMPILE}; ltlib libapi.la ${OBJECTS} -export-symbols api.sym; ltinstall libapi.la "$P/lib"
      $CC -static main.c "$P/lib/libapi.a" -Wl,-e,main`);
    t.same(offered(p), API, target);
  }
});

t.test('the switch may be given to the link or to the install', async (t) => {
  const p = project(FILES);
  const after = (link, install, kind = '') => {
    const { err } = p.try(`${COMPILE}
      TLIBTOOL_SEAL_ARCHIVES=${link} ltlib libapi.la ${OBJECTS} ${kind} -export-symbols api.sym
      export TLIBTOOL_SEAL_ARCHIVES=${install}; ltinstall libapi.la "$P/lib"`);
    return { err, isSealed: !offered(p).includes('helper') };
  };
  t.same(after(1, ''), { err: '', isSealed: true });
  t.same(after('', ''), { err: '', isSealed: false }, 'a later link takes the record away');
  t.same(after('', 1), { err: '', isSealed: true });
  t.same(after(1, 0), { err: '', isSealed: false });
  t.match(after('', 1, '-static').err, /without any export list; link it with --seal-archives too/);
});

t.test("under GNU's script, only the switch seals, and twice alike", async (t) => {
  const p = withGnuScript('', FILES);
  const install = (options) =>
    p.sh(`LT="tlibtool ${options} --tag=CC"; ${COMPILE}; ltlib libapi.la ${OBJECTS} -export-symbols-regex ^api_
      ltinstall libapi.la "$P/lib"; cksum <"$P/lib/libapi.a"`);
  t.equal(install(''), p.sh('cksum <.libs/libapi.a'));
  t.equal(install('--seal-archives'), install('--seal-archives'));
  t.same(offered(p), API);
});

t.test('a plain archive', async (t) => {
  const p = project(FILES);
  const script = `${COMPILE}; ltld -o libapi.a ${OBJECTS} -export-symbols api.sym; ltinstall libapi.a "$P/lib"`;
  t.match(p.try(script).err, /warning: '-export-symbols' hides nothing in libapi.a; with --seal-archives/);
  t.equal(p.try(script, SEALING).err, '');
  t.same(offered(p), API);
  t.equal(p.sh('$LT --quiet clean rm -f *.a *.lo; ls -d .libs 2>/dev/null || :'), '');
});

t.test('what cannot be sealed is installed as it is, with a warning', async (t) => {
  for (const [variables, reason] of [
    [{ CC: 'gcc -flto' }, /-flto/],
    [{ CC: 'clang -flto -fuse-ld=lld' }, /-flto/],
    [{ CC: 'x86_64-w64-mingw32-gcc' }, /only ELF/],
    [{ AR_FLAGS: 'crT' }, /thin archive/],
  ]) {
    const { status, err } = project(FILES, { ...SEALING, ...variables }).try(`${COMPILE}
      ltlib libapi.la ${OBJECTS} -static -export-symbols api.sym; ltinstall libapi.la "$P/lib"; cmp .libs/libapi.a "$P/lib/libapi.a"`);
    t.equal(status, 0);
    t.match(err, RegExp(`libapi.a is not sealed: .*${reason.source}`));
  }
});
