// Drivers with cl's command line as Automake packages use them. clang stands in for each, with a C library of one function.
import t from 'tap';
import { project, script } from '../support/project.js';

const FILES = {
  'low.c': 'int low(void) { return 40; }',
  'top.c': 'int low(void), other(void); int top(void) { return low() + other(); }',
  'sdk/entry.c': 'int _DllMainCRTStartup(void *a, unsigned b, void *c) { return 1; }',
  'dep/other.c': 'int other(void) { return 2; }',
  'bin/winepath': '#!/bin/sh\necho "$2"\n',
  ...Object.fromEntries(['icl', 'icx-cl'].map((name) => [`bin/${name}`, '#!/bin/sh\nexec clang-cl "$@"\n'])),
};
const SET_UP = `for name in cl clang-cl; do ln -s "$(command -v clang)" bin/$name; done; cp "$(automake --print-libdir)/compile" "$(automake --print-libdir)/ar-lib" .
  cl -Zl -c sdk/entry.c dep/other.c; for name in libcmt oldnames; do llvm-lib -out:sdk/$name.lib entry.obj; done; llvm-lib -out:dep/other.lib other.obj`;

for (const driver of [
  './compile cl',
  './compile icl',
  'clang-cl',
  'icl',
  'icx-cl',
  './compile icx-cl',
  './compile clang-cl',
]) {
  t.test(driver, async (t) => {
    const settings = `host=x86_64-w64-mingw32\nCC="${driver}"\nwl=""\nAR="./ar-lib llvm-lib"\nNM=llvm-nm\nRANLIB=:\n`;
    for (const limit of [8192, 40]) {
      const p = project(
        { ...FILES, libtool: script(`${settings}max_cmd_len=${limit}`) },
        { CC: `${driver} -fuse-ld=lld` },
      );
      Object.assign(p.env, { PATH: `${p.path('bin')}:${p.env.PATH}`, LIB: p.path('sdk') });
      p.sh(`${SET_UP}; ltcc low.c top.c; ltlib liblow.la -no-undefined low.lo -Wl,-debug
        ltlib libtop.la -no-undefined top.lo liblow.la -Ldep -lother -Xlinker -release -link -libpath:dep -LARGEADDRESSAWARE; ltinstall liblow.la libtop.la "$P/lib"`);
      t.match(p.sh('llvm-readobj --coff-imports --coff-exports "$P/bin/top-0.dll"'), /Name: low-0.dll[^]*Name: top/);
      t.equal(p.sh('cd "$P/lib"; echo top* "$OLDPWD"/.libs/*.pdb'), `top.dll.lib top.lib ${p.dir}/.libs/low-0.pdb`);
    }
  });
}
