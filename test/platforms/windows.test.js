// MinGW, run under Wine.
import fc from 'fast-check';
import t from 'tap';
import { CHAIN, project, ROOT } from '../support/project.js';

const HOST = 'x86_64-w64-mingw32';
const wineHome = project();
const ENV = {
  CC: `${HOST}-gcc-posix`,
  WINEPREFIX: wineHome.path('wine'),
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
};
wineHome.sh('mkdir wine; wineserver -p >/dev/null 2>&1 </dev/null; wineboot -i >/dev/null 2>&1', ENV);
t.teardown(() => wineHome.try('wineserver -k; wineserver -w', ENV));

const BUILD = `ltcc *.c; mkdir -p a b; ltlib a/liblow.la low.lo -no-undefined -version-info 3:0:1
  ltlib b/libtop.la top.lo a/liblow.la -no-undefined -release 1.2; ltld -o prog main.lo b/libtop.la`;
const exportsOf = (dll) => `llvm-readobj --coff-exports ${dll} | sed -n 's/ *Name: //p' | grep . | sort`;

t.test('DLLs build with no Wine, run uninstalled, and install into bin', async (t) => {
  const p = project({ ...CHAIN, '../no/wine': '#!/bin/sh\nexit 1\n', '../no/winepath': '#!/bin/sh\nexit 1\n' }, ENV);
  p.sh(`PATH=$PWD/../no:$PATH; ${BUILD}; ltld -o other.exe main.lo b/libtop.la`);
  t.equal(
    p.sh('wine prog.exe; cd /; wine "$OLDPWD/other.exe"; cd "$OLDPWD"; tlibtool --mode=execute wine prog'),
    '424242',
  );
  p.sh('ltinstall -s a/liblow.la b/libtop.la "$P/lib"; ltinstall prog "$P/bin"');
  const libraries = ['low', 'top'].flatMap((name) => ['a', 'dll.a', 'la'].map((suffix) => `lib/lib${name}.${suffix}`));
  t.same(p.lines('files "$P"'), ['bin/liblow-2.dll', 'bin/libtop-1-2.dll', 'bin/prog.exe', ...libraries]);
  t.equal(p.sh('wine "$P/bin/prog.exe"; ltld -o user main.lo "$P/lib/libtop.la"; wine user.exe'), '4242');
  t.equal(p.sh('tlibtool --quiet --mode=uninstall rm "$P"/lib/*.la "$P/bin/prog"; files "$P"'), '');
  t.same(p.lines('tlibtool --quiet --mode=clean rm -f prog other.exe user *.lo */*.la; files .'), [
    'low.c',
    'main.c',
    'top.c',
  ]);
});

t.test('-bindir places the DLL, and a module stays beside its .la', async (t) => {
  const p = project(
    {
      ...CHAIN,
      'load.c':
        '#include <windows.h>\nint main(int c, char **v) { return ((int (*)(void)) GetProcAddress(LoadLibrary(v[1]), "low"))(); }',
    },
    ENV,
  );
  p.sh(`ltcc low.c load.c; ltlib liblow.la low.lo -no-undefined -shared -bindir "$P/tools/x"; ltlib m.la low.lo -module -avoid-version -no-undefined -shared
    ltinstall liblow.la m.la "$P/lib"; ltld -o load load.lo`);
  t.same(p.lines('cd "$P"; find . -name "*.dll" | sort; field dlname lib/liblow.la'), [
    './lib/m.dll',
    './tools/x/liblow-0.dll',
    '../tools/x/liblow-0.dll',
  ]);
  t.equal(p.try('wine load.exe "$P/lib/m.dll"').status, 40);
});

t.test('the wrapper executable passes on arguments and status exactly', async (t) => {
  const echo =
    '#include <stdio.h>\nint top(void); int main(int c, char **v) { while (*++v) printf("[%s]", *v); return top(); }';
  const p = project({ ...CHAIN, 'main.c': echo }, ENV);
  p.sh(BUILD);
  const args = String.raw`'' 'a b' 'q"r' 'end\' 'x\\"y z\' "'" 'a --lt-debug'`;
  t.match(p.try(`wine prog.exe ${args}`), {
    status: 42,
    out: String.raw`[][a b][q"r][end\][x\\"y z\]['][a --lt-debug]`,
  });
  const awkward = fc.string({ unit: fc.constantFrom(...'a \t"\\%^&;') });
  const words = fc.sample(awkward, { seed: 5, numRuns: 300 });
  t.equal(p.try(`wine prog.exe '${words.join("' '")}'`).out, `[${words.join('][')}]`, 'seeded arguments');
  t.match(p.try('wine prog.exe a --lt-debug b'), {
    status: 42,
    out: /^\[a\]\[b\]$/,
    err: /PATH=Z:\\.*\\b\\\.libs;Z:\\.*\\a\\\.libs\b/,
  });
  p.sh('wine prog.exe --lt-dump-script | cmp - .libs/prog_ltshwrapper');
  t.match(p.try('wine prog.exe --lt-oops'), { status: 1, err: /unknown option '--lt-oops'/ });
});

t.test('exports come from a list, a pattern, a .def file or DLL_EXPORT', async (t) => {
  const p = project(
    {
      'a.c': 'int one(void) { return 1; } int two(void) { return 2; } int value = 5;',
      'marked.c': '#ifdef DLL_EXPORT\n__declspec(dllexport)\n#endif\nint marked(void) { return 0; }',
      'use.c': 'extern int value; int main(void) { return value; }',
      'a.sym': 'one\nvalue\n',
      'a.def': '; ours\r\nLIBRARY liba-0.dll\r\nEXPORTS\r\n  two @7\r\n',
    },
    ENV,
  );
  p.sh('ltcc *.c');
  const linked = (flags) => p.lines(`ltlib liba.la a.lo -no-undefined ${flags}; ${exportsOf('.libs/liba-0.dll')}`);
  t.same(linked(''), ['one', 'two', 'value']);
  t.same(linked('marked.lo'), ['marked']);
  t.same(linked('-export-symbols-regex ^t'), ['two']);
  t.same(linked('-export-symbols a.def'), ['two']);
  t.same(linked('a.def'), ['two']);
  t.same(linked('-export-symbols a.sym'), ['one', 'value']);
  t.equal(p.try('ltld -o use use.lo liba.la; wine use.exe').status, 5, 'data is exported as data');
});

t.test('a static -l does not cost the DLL, but undefined symbols do, with the reason', async (t) => {
  const p = project(CHAIN, ENV);
  p.sh(
    `ltcc *.c; ${HOST}-ar rc libhelp.a low.o; ltlib libtop.la top.lo -no-undefined -L. -lhelp -lm; test -f .libs/libtop-0.dll`,
  );
  t.match(p.try('ltlib liblow.la low.lo -rpath "$P/lib"'), {
    status: 0,
    err: /liblow.la is static only.*add -no-undefined/,
  });
  t.equal(p.sh('field library_names liblow.la; ltld -o prog main.lo top.lo liblow.la; wine prog.exe'), '\n42');
});

t.test('C++, resources and preloading', async (t) => {
  const p = project(
    {
      ...CHAIN,
      'low.cc': '#include <string>\nextern "C" int low() { return std::stoi("40"); }',
      'v.rc': 'STRINGTABLE { 1, "hi" }\n',
      'pre.c':
        'extern struct { const char *name; int (*call)(void); } lt__PROGRAM__LTX_preloaded_symbols[];\nint main(void) { return lt__PROGRAM__LTX_preloaded_symbols[2].call(); }',
    },
    ENV,
  );
  p.sh(`tlibtool --tag=RC --mode=compile ${HOST}-windres -i v.rc -o v.lo; ltcc top.c main.c pre.c
    (CC=${HOST}-g++-posix; ltcc low.cc; ltlib liblow.la low.lo v.lo -no-undefined -export-symbols-regex ^low -Wc,-static)
    ltld -o prog main.lo top.lo liblow.la; ltld -o pre pre.lo -dlpreopen liblow.la`);
  t.match(p.sh('wine prog.exe; llvm-readobj --coff-resources .libs/liblow-0.dll'), /^42[^]*STRINGTABLE/);
  t.equal(p.try('wine pre.exe').status, 40);
});

t.test('the rules for plain Makefiles work here too', async (t) => {
  const p = project({}, ENV).copy(`${ROOT}/fixtures/hello`);
  t.match(p.sh('make install prefix="$P" >/dev/null; wine "$P/bin/hello.exe"'), 'Hello from libgreet');
});
