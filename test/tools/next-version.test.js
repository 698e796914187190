// --next-version.
import fc from 'fast-check';
import t from 'tap';
import { CHAIN, project, refuses } from '../support/project.js';
import { drawsOf, holds } from '../support/properties.js';

/** sh that builds old/libx.la and new/libx.la, each from the sources in its directory. */
const BOTH = `for n in old new; do (cd $n; ltcc *.c*; ltlib libx.la *.lo -version-info 3:1:2 $(cat flags 2>/dev/null)); done`;
const ADVISE = 'tlibtool --next-version old/libx.la new/libx.la';
const adviceOn = (files, CC, options = '') => project(files, { CC }).sh(`${BOTH}; ${ADVISE} ${options}`);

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
    resized: [],
    ignored: [],
    changed: true,
    types: { skipped: 'libx.so is no shared library with debug information' },
  });
  refuses(t, p, 'tlibtool --next-version libx.la', /needs two libraries/);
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

const POINT = (more) => `struct point { ${more} int x; }; int get(struct point *p) { return p->x; }`;
const MOVED = { 'old/x.c': POINT(''), 'new/x.c': POINT('long first;') };

t.test('it claims no types that it has not seen', async (t) => {
  for (const flags of ['-g1', '-g -gsplit-dwarf'])
    t.match(adviceOn(MOVED, `gcc ${flags}`), /\nOnly symbol names were compared, since/, flags);
  for (const flags of ['-g -gz', '-g -O2 -flto', '-g -fdebug-types-section'])
    t.notMatch(adviceOn(MOVED, `gcc ${flags}`), /no change of type/, flags);
  const p = project({ ...MOVED, 'old/y.c': CHAIN['low.c'], 'new/y.c': CHAIN['low.c'] });
  for (const flags of ['-g0', '-g1']) {
    const advice = p.sh(`for n in old new; do (cd $n; CC='gcc -g'; ltcc y.c; [ $n = old ] || CC='gcc ${flags}'; ltcc x.c
      ltlib libx.la x.lo y.lo); done; ${ADVISE}`);
    t.match(advice, /Only symbol names were compared for get, /, `one source with ${flags}`);
  }
});

t.test('it finds separate debug files', async (t) => {
  const p = project(MOVED, { CC: 'gcc -g' });
  const strip =
    'so=root/usr/lib/libx.so.1.2.1; mkdir -p root/usr/lib; cp old/.libs/libx.so $so; objcopy --only-keep-debug $so x.debug; strip $so';
  for (const place of [
    'objcopy --add-gnu-debuglink=x.debug $so; mv x.debug root/usr/lib',
    `to=root/usr/lib/debug/.build-id/$(readelf -n $so | sed -n 's|.*Build ID: \\(..\\)|\\1/|p').debug; mkdir -p \${to%/*}; mv x.debug $to`,
  ])
    t.match(
      p.sh(`${BOTH}; rm -rf root; ${strip}; ${place}; tlibtool --next-version $so new/libx.la`),
      /^-version-info 4:0:0/,
    );
});

t.test('with --headers, only public structures count', async (t) => {
  const files = (own, shown) => ({
    'include/x.h': `struct own; struct shown { ${shown} int x; }; int get(struct own *, struct shown *);`,
    'own.h': `struct own { ${own} int x; };`,
    'x.c': '#include "include/x.h"\n#include "own.h"\nint get(struct own *a, struct shown *b) { return a->x + b->x; }',
  });
  const below = (top, all) => Object.fromEntries(Object.entries(all).map(([name, text]) => [`${top}/${name}`, text]));
  const advice = (own, shown, options) =>
    adviceOn({ ...below('old', files('', '')), ...below('new', files(own, shown)) }, 'gcc -g', options).split('\n')[0];
  t.equal(advice('long more;', '', ''), '-version-info 4:0:0');
  t.equal(advice('long more;', '', '--headers=new/include'), '-version-info 3:2:2');
  t.equal(advice('', 'long more;', '--headers new/include/x.h'), '-version-info 4:0:0');
  refuses(t, project(MOVED), `${BOTH}; ${ADVISE} --headers=old`, /no header in 'old'/);
});

t.test('in C++ it passes over what each program has a copy of', async (t) => {
  const kept = 'int count(int n) { return n; }';
  const advice = (old, options) =>
    adviceOn({ 'old/x.cc': old, 'new/x.cc': kept, 'x.h': 'int count(int);' }, 'g++ -g', options);
  const using = (text, call) => `${text}\nint count(int n) { return ${call}; }`;
  t.match(
    advice(using('#include <map>\n#include <string>', 'std::map<int, std::string>()[n].size()')),
    /^-version-info 3:2:2[^]*weak copies/,
  );
  t.match(advice(using('inline int own(int n) { static int s; return s += n; }', 'own(n)')), /^-version-info 3:2:2/);
  const template = `template <class T> T twice(T t) { return t + t; } template int twice(int); ${kept}`;
  t.match(advice(template), /^-version-info 4:0:0[^]*removed: int twice<int>\(int\)/);
  t.match(advice(template, '--headers=x.h'), /^-version-info 3:2:2/);
  t.match(advice(`namespace a { int gone(char) { return 0; } } ${kept}`), /removed: a::gone\(char\)$/);
});

t.test('--check fails on a version that is too low', async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc *.c; ltlib old/libx.la low.lo top.lo -version-info 3:1:2');
  for (const [objects, flags, right] of [
    ['low.lo top.lo', '-version-info 3:1:2'],
    ['low.lo top.lo', '-version-info 3:0:2', '3:2:2'],
    ['*.lo', '-version-info 3:2:2', '4:0:3'],
    ['*.lo', '-version-info 4:0:3'],
    ['*.lo', '-version-info 4:0:4', '4:0:3'],
    ['low.lo', '-version-info 4:0:3', '4:0:0'],
    ['low.lo', '-version-info 4:0:0'],
    ['low.lo', '-version-number 2:0:0'],
    ['low.lo', '-release 2'],
  ])
    t.match(
      p.try(`ltlib new/libx.la ${objects} ${flags}; ${ADVISE} --check`),
      right ? { status: 1, out: `too low; give it ${right}` } : { status: 0, out: 'will do' },
      `${objects} ${flags}`,
    );
});

t.test('the advice keeps the soname just if the programs of the old library start with the new', async () => {
  /** The versions that one function has, the default one last. An empty text is no version. */
  const versions = fc.constantFrom([], [''], ['V1'], ['V2'], ['V1', 'V2']);
  const release = fc.record({ f: versions, g: versions, size: fc.constantFrom(4, 4, 4, 8) });
  const sourcesOf = (top, { size, ...functions }) => {
    const definition = (name, version, isDefault) =>
      version
        ? `void ${name}${version}(void) {} __asm__(".symver ${name}${version},${name}@${isDefault ? '@' : ''}${version},remove");`
        : `void ${name}(void) {}`;
    const nodes = [...new Set(Object.values(functions).flat())].filter(Boolean).sort();
    const code = Object.entries(functions).flatMap(([name, list]) =>
      list.map((one) => definition(name, one, one === list.at(-1))),
    );
    return {
      [`${top}/x.c`]: `char table[${size}] = { 1 };\n${code.join('\n')}`,
      [`${top}/map`]: nodes.map((node) => `${node} { };`).join('\n'),
      [`${top}/flags`]: nodes.length ? '-Wl,--version-script=map' : '',
    };
  };
  const userOf = ({ size, ...functions }) => {
    const uses = Object.entries(functions).flatMap(([name, list]) => list.map((version) => [name, version]));
    const declared = uses.map(
      ([name, one]) => `void ${name}${one}(void); ${one && `__asm__(".symver ${name}${one},${name}@${one}");`}`,
    );
    return `extern char table[${size}]; ${declared.join('\n')} int main(void) { ${uses.map((use) => `${use.join('')}();`).join('')} return !*table; }`;
  };
  const property = (old, change) => {
    const p = project({ ...sourcesOf('old', old), ...sourcesOf('new', { ...old, ...change }), 'user.c': userOf(old) });
    const { next, resized } = JSON.parse(
      p.sh(`${BOTH}; gcc user.c old/.libs/libx.so; LD_LIBRARY_PATH=old/.libs ./a.out; ${ADVISE} --json`),
    );
    const { status, err } = p.try('LD_BIND_NOW=1 LD_LIBRARY_PATH=new/.libs ./a.out');
    // The loader says nothing of a variable that has shrunk.
    const shrunk = change.size < old.size;
    return (status === 0 && !err && !shrunk) === !next.endsWith(':0:0') && (!shrunk || resized.length === 1);
  };
  const change = fc.oneof(fc.record({ f: versions }), fc.record({ g: versions }), release);
  holds('by the loader', [release, change], property, drawsOf(12, 40));
});

t.test('what is passed over hides no break', async (t) => {
  const both = (source, old, changed) => ({
    'old/x.cc': source,
    'new/x.cc': source,
    'old/x.h': old,
    'new/x.h': changed,
  });
  const BREAK = /^-version-info 4:0:0/;
  const virtuals = (first, second) =>
    `struct B { virtual int ${first}() = 0; virtual int ${second}() = 0; }; B *make();`;
  const derived =
    '#include "x.h"\nnamespace { struct D : B { int f() { return 0; } int z() { return 1; } }; } B *make() { return new D; }';
  t.match(adviceOn(both(derived, virtuals('f', 'z'), virtuals('z', 'f')), 'g++ -g'), BREAK, 'pure virtual functions');

  const twice = 'int kept; template <class T> auto twice(T x) -> decltype(x + 1) { return x; }';
  t.match(adviceOn({ 'old/x.cc': `${twice} template int twice(int);`, 'new/x.cc': twice }, 'g++'), BREAK, 'decltype');
  const header = '#include <vector>\nstruct Foo { int x; }; extern template class std::vector<Foo>;';
  const instantiated = {
    'old/x.cc': `${header} template class std::vector<Foo>; int kept;`,
    'new/x.cc': 'int kept;',
    'x.h': header,
  };
  t.match(adviceOn(instantiated, 'g++', '--headers=x.h'), BREAK, 'extern template');
  t.match(adviceOn(instantiated, 'g++'), /as far as was compared[^]*unless a header says 'extern template'/);

  const getter = (name) => `#include "${name}"\nint get(struct point *p) { return p->x; }`;
  const renamed = {
    'old/x.c': getter('a.h'),
    'old/a.h': 'struct point { int x; };',
    'new/x.c': getter('b.h'),
    'new/b.h': 'struct point { long y; int x; };',
    'new/all.h': '#include "b.h"',
  };
  t.match(adviceOn(renamed, 'gcc -g', '--headers=new/all.h'), BREAK, 'a header that is renamed, and only included');
  const taking = (name) =>
    `#include "../x.h"\nstruct own { long y; int x; }; int get(struct ${name} *p) { return p->x; }`;
  t.match(
    adviceOn(
      { 'x.h': 'struct point { int x; };', 'old/x.c': taking('own'), 'new/x.c': taking('point') },
      'gcc -g',
      '--headers=x.h',
    ),
    BREAK,
    'another parameter',
  );

  const point = (more) => `struct P { ${more} int x; P() : x(0) {} };`;
  t.match(
    adviceOn(both('#include "x.h"\nint get(P *p) { return p->x; }', point(''), point('long y;')), 'clang++ -g'),
    /Only symbol names were compared for P,/,
  );
});
