// Platforms that are linked for real with clang and lld, and read back with LLVM's tools.
import t from 'tap';
import { project } from '../support/project.js';

const FILES = {
  'low.c': 'int low(void) { return 40; } int hidden(void) { return 0; } int value = 1;',
  'top.c': 'int low(void); int top(void) { return low() + 2; }',
  'main.c': 'int top(void); int main(void) { return top(); }',
};
const clang = (target) => `clang --target=${target} -fuse-ld=lld -nostdlib -Wno-unused-command-line-argument`;
const stub = (name, symbols) =>
  `--- !tapi-tbd\ntbd-version: 4\ntargets: [ arm64-macos ]\ninstall-name: '${name}'\nexports:\n  - targets: [ arm64-macos ]\n    symbols: [ ${symbols} ]\n...\n`;

t.test('macOS', async (t) => {
  const stubs = {
    'libSystem.tbd': stub('/usr/lib/libSystem.B.dylib', 'dyld_stub_binder'),
    'F/Kit.framework/Kit.tbd': stub('/Kit', '_kit'),
  };
  const p = project({ ...FILES, ...stubs }, { CC: clang('arm64-apple-macos11') });
  p.sh(`ltcc *.c; ltld -o libconv.la low.lo
    ltlib liblow.la libconv.la -version-info 5:4:3 -export-symbols-regex '^low$' -arch arm64 -FF -framework Kit -lm
    ltlib libtop.la top.lo liblow.la -FF -L. -lSystem -no-undefined; ltlib plug.la -module -avoid-version top.lo -L. -lSystem
    ltld -o prog main.lo libtop.la -FF; ltinstall -s liblow.la libtop.la plug.la "$P/lib"`);
  t.match(
    p.sh('llvm-otool-14 -L "$P/lib/libtop.dylib"'),
    `${p.prefix}/lib/liblow.2.dylib (compatibility version 6.0.0, current version 6.4.0)`,
  );
  t.equal(
    p.sh('readlink "$P/lib/liblow.dylib"; llvm-nm -gj --defined-only .libs/liblow.dylib'),
    'liblow.2.dylib\n_low',
  );
  t.match(p.sh('llvm-otool-14 -hv .libs/plug.so'), /BUNDLE/);
  t.match(p.sh('llvm-otool-14 -L .libs/prog; field inherited_linker_flags libtop.la'), /\/Kit [^]*-framework Kit$/);
  t.match(p.try('./prog --lt-debug').err, /DYLD_LIBRARY_PATH=\S+\.libs\n/);
  t.equal(p.try('ltlib libtop.la top.lo -no-undefined -L. -lSystem').status, 1);
});

for (const [target, names, soname] of [
  ['x86_64-unknown-freebsd13', 'liblow.so.2.3.4 liblow.so.2 liblow.so', 'liblow.so.2'],
  ['x86_64-unknown-netbsd9', 'liblow.so.5.4 liblow.so.5 liblow.so', 'liblow.so.5'],
  ['x86_64-unknown-openbsd7', 'liblow.so.5.4 liblow.so.5.4', 'liblow.so.5.4'],
  ['aarch64-linux-android30', 'liblow.so liblow.so', 'liblow.so'],
]) {
  t.test(target, async (t) => {
    const p = project(FILES, { CC: clang(target) });
    p.sh(
      'ltcc *.c; ltlib liblow.la low.lo -version-info 5:4:3; ltlib libtop.la top.lo liblow.la; ltld -o prog main.lo libtop.la -e main; ltinstall liblow.la libtop.la "$P/lib"',
    );
    const top = '"$P/lib/$(field dlname libtop.la)"';
    t.same(p.lines(`field library_names liblow.la; dynamic SONAME "$P/lib/${soname}"; needed ${top}`), [
      names,
      soname,
      soname,
    ]);
    t.equal(p.sh(`runpath ${top}`), `${p.prefix}/lib`);
  });
}

for (const [CC, bare] of [
  ['./clang-cl -fuse-ld=lld -Zl', '-link -noentry /nodefaultlib'],
  [clang('x86_64-pc-windows-msvc'), '-Wl,-noentry'],
]) {
  t.test(`the MSVC style, through ${CC.split(' ')[0]}`, async (t) => {
    const p = project(FILES, { CC });
    p.sh(`ln -s "$(command -v clang)" clang-cl; ltcc *.c; ltld -o libconv.la low.lo
      ltlib liblow.la libconv.la -no-undefined -version-info 5:4:3 ${bare}
      ltlib libtop.la top.lo -L. -llow -no-undefined -export-symbols-regex top ${bare}; ltinstall liblow.la libtop.la "$P/lib"`);
    t.same(p.lines('files "$P"'), [
      'bin/low-2.dll',
      'bin/top-0.dll',
      'lib/liblow.la',
      'lib/libtop.la',
      'lib/low.dll.lib',
      'lib/low.lib',
      'lib/top.dll.lib',
      'lib/top.lib',
    ]);
    t.same(p.lines("llvm-readobj --coff-exports .libs/low-2.dll | sed -n 's/ *Name: //p' | grep ."), [
      'hidden',
      'low',
      'value',
    ]);
    t.match(p.read('.libs/liblow-exports.def'), /^value DATA$/m);
    // There is no C library here to build the wrapper executable with.
    t.match(p.try(`ltld -o prog main.lo libtop.la ${bare.replace('-noentry', '-entry:main')}`), {
      status: 0,
      err: /cannot build a wrapper executable/,
    });
    t.match(p.sh('llvm-readobj --coff-imports .libs/top-0.dll .libs/prog.exe'), /Name: low-2.dll[^]*Name: top-0.dll/);
  });
}
