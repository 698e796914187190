// Modules, opened by the real libltdl.
import t from 'tap';
import { CHAIN, project, script } from '../../../support/project.js';

const FILES = {
  ...CHAIN,
  'plug.c': 'int low(void); int plug_LTX_run(void) { return low() + 1; }',
  'host.c': `#include <ltdl.h>
    #include <stdio.h>
    int run(void) { return 7; }
    int main(int argc, char **argv) {
      lt_dlhandle module;
      LTDL_SET_PRELOADED_SYMBOLS();
      if (lt_dlinit() || !(module = lt_dlopen(argc > 1 ? argv[1] : 0)) || !lt_dlsym(module, "run")) return puts(lt_dlerror()), 1;
      return printf("%d", ((int (*)(void)) lt_dlsym(module, "run"))()) < 0;
    }`,
};
const BUILD =
  'ltcc low.c plug.c host.c; ltlib liblow.la low.lo; ltlib plug.la -module -avoid-version plug.lo liblow.la';

t.test('lt_dlopen takes our .la, uninstalled and installed', async (t) => {
  const p = project(FILES);
  p.sh(`${BUILD}; ltld -o host host.lo -dlopen plug.la -lltdl`);
  t.equal(p.sh('./host ./plug.la'), '41');
  t.notMatch(p.sh('nm host; needed host'), /plug/, 'the module is not linked in');
  t.equal(p.sh('ltinstall plug.la liblow.la "$P/lib"; rm -r .libs; ./host "$P/lib/plug.la"'), '41');
});

t.test('preloaded modules need no file at run time', async (t) => {
  const p = project(FILES);
  p.sh(BUILD);
  for (const flags of ['-static -dlopen plug.la', '-all-static -dlopen plug.la', '-static -dlpreopen plug.la']) {
    t.equal(p.sh(`ltld -o host host.lo ${flags} -lltdl; mv host "$P"; cd "$P"; ./host plug.la`), '41', flags);
  }
  t.equal(p.sh('ltld -o host host.lo -dlpreopen plug.la -lltdl; cd /; "$OLDPWD/host" plug.la'), '41');
});

t.test('a preloaded module keeps its symbols where its file must start with lib', async (t) => {
  const p = project({ ...FILES, libtool: script('need_lib_prefix=yes') });
  t.equal(p.sh(`${BUILD}; ltld -static -o host host.lo -dlpreopen plug.la -lltdl; ./host libplug.a`), '41');
});

t.test('a program opens itself', async (t) => {
  const p = project(FILES);
  p.sh('ltcc host.c');
  for (const flags of ['-dlopen self', '-dlpreopen self', '-export-dynamic -dlopen force']) {
    t.equal(p.sh(`ltld -o host host.lo ${flags} -lltdl; ./host`), '7', flags);
  }
  t.equal(p.sh('ltld -o host host.lo -all-static -dlopen self -lltdl; ./host @PROGRAM@'), '7');
});

t.test("a library's -dlopen reaches the programs that use it", async (t) => {
  const p = project({ ...FILES, 'e.c': '' });
  p.sh(`${BUILD}; ltcc e.c; ltlib libuser.la e.lo -dlopen plug.la; ltld -static -o host host.lo libuser.la -lltdl`);
  t.equal(p.sh('mv host "$P"; cd "$P"; ./host plug.la'), '41');
  t.equal(p.sh('field dlopen .libs/libuser.lai'), `${p.prefix}/lib/plug.la`);
});

t.test('a library opens its own preloaded module, and supplies a weak interface to it', async (t) => {
  const p = project({
    ...FILES,
    'loader.c': `#include <ltdl.h>
      extern const lt_dlsymlist lt_libloader_LTX_preloaded_symbols[];
      static int result;
      static int use(lt_dlhandle module) { result = ((int (*)(void)) lt_dlsym(module, "run"))(); return 0; }
      int top(void) { lt_dlinit(); lt_dlpreload(lt_libloader_LTX_preloaded_symbols); lt_dlpreload_open("libloader", use); return result; }`,
  });
  p.sh(`ltcc *.c; ltlib liblow.la low.lo; ltld -o plug.la -module -avoid-version plug.lo liblow.la
    ltlib libloader.la loader.lo low.lo -weak liblow.la -dlpreopen plug.la -lltdl`);
  t.same(p.lines('needed .libs/libloader.so; field dependency_libs libloader.la'), ['libltdl.so.7', '-lltdl']);
  t.equal(p.sh('ltld -o d main.lo libloader.la; ./d; ltld -static -o s main.lo libloader.la; ./s'), '4141');
});

t.test('a plugin takes symbols from its host, -no-undefined or not', async (t) => {
  const p = project(FILES);
  p.sh(
    'ltcc low.c plug.c host.c; ltlib plug.la -module -no-undefined plug.lo; ltld -o host host.lo low.lo -export-dynamic -dlopen plug.la -lltdl',
  );
  t.equal(p.sh('./host ./plug.la'), '41');
});

t.test('a wrapper finds the modules of -dlopen by name, before any installed ones', async (t) => {
  const p = project({
    'low.c': 'int low(void) { return 0; }',
    'plug.c': 'int entry(void) { return VALUE; }',
    'host.c':
      '#include <dlfcn.h>\nint main(void) { return ((int (*)(void)) dlsym(dlopen("plug.so", RTLD_NOW), "entry"))(); }',
  });
  const module = (value) => `CC="gcc -DVALUE=${value}" ltcc plug.c; ltlib sub/plug.la -module -avoid-version plug.lo`;
  p.sh(
    `ltcc low.c host.c; ${module(1)}; ltinstall sub/plug.la "$P/lib"; ${module(2)}; ltlib liblow.la low.lo; ltlib libasks.la low.lo -dlopen sub/plug.la`,
  );
  for (const words of [
    '-dlopen sub/plug.la',
    'liblow.la -dlopen sub/plug.la',
    'libasks.la',
    'liblow.la -dlopen sub/plug.la -Wl,--disable-new-dtags',
    '-dlopen sub/plug.la -no-install',
  ])
    t.equal(p.try(`ltld -o host host.lo ${words}; ./host`).status, 2, words);
});
