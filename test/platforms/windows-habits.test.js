// What Windows' users write: bare NAME.lib, variables in preloaded DLLs, and -DLT_DEBUGWRAPPER.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project } from '../support/project.js';

const CL = 'clang --driver-mode=cl --target=x86_64-pc-windows-msvc -Zl -GS- -fuse-ld=lld';
const PLUG = {
  'plug.c': 'int value = 42; int run(void) { return 7; }',
  'host.c': `#include <stdio.h>\n#include <string.h>\nextern struct entry { const char *name; int *address; } lt__PROGRAM__LTX_preloaded_symbols[];
    int main(void) { for (struct entry *e = lt__PROGRAM__LTX_preloaded_symbols; e->name; e++) if (!strcmp(e->name, "value")) printf("%d", *e->address); }`,
};

t.test("cl: NAME.lib is the linker's to find, and a preloaded DLL's variable is imported", async (t) => {
  const p = project({ ...CHAIN, 'plug.c': PLUG['plug.c'], 'main.c': 'int main(void) { return 0; }' }, { CC: CL });
  p.sh('mkdir sdk; ltcc *.c; lld-link -dll -noentry -export:low low.obj -out:sdk/system.dll -implib:sdk/system.lib');
  const out = p.sh(
    'export LIB=$PWD/sdk; ltlib libtop.la -no-undefined -Wl,-noentry top.lo system.lib; field dependency_libs libtop.la; llvm-readobj --coff-imports .libs/*.dll',
  );
  t.match(out, /^-lsystem\n[^]*system\.dll/);
  p.sh(
    'ltlib plug.la -module -no-undefined -Wl,-noentry plug.lo; ltld -o host main.lo -dlpreopen plug.la -Wl,-entry:main,-opt:noref',
  );
  t.match(p.sh('llvm-readobj --coff-imports .libs/host.exe'), /Symbol: run[^]*Symbol: value/);
});

t.test('MinGW, under Wine', async (t) => {
  const p = project(
    { ...CHAIN, ...PLUG },
    { CC: 'x86_64-w64-mingw32-gcc', WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' },
  );
  p.env.WINEPREFIX = `${p.top}/wine`;
  t.teardown(() => p.try('wineserver -k; wineserver -w'));
  const preloading =
    'ltcc plug.c host.c; ltlib plug.la -module -no-undefined plug.lo; ltld -o host host.lo -dlpreopen plug.la';
  t.equal(p.sh(`${preloading}; wine ./host.exe`), '42');
  t.match(
    p.try(
      `CC="$CC -no-undefined"; ${BUILD_CHAIN.replace('ltcc', 'CC=${CC% *} ltcc')} -DLT_DEBUGWRAPPER; wine ./prog.exe`,
    ),
    { out: '42', err: /program: .*prog\.exe/ },
  );
});
