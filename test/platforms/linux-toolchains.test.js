// Other compilers, linkers and processors on Linux.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project } from '../support/project.js';

const INSTALL = 'ltinstall -s libtop.la liblow.la "$P/lib"; ltinstall prog "$P/bin"';

const HOST = `#include <dlfcn.h>\n#include <stdio.h>
int main(int argc, char **argv) { return !printf("%d", ((int (*)(void)) dlsym(dlopen(argv[1], RTLD_NOW), "top"))()); }`;

for (const CC of [
  'clang',
  'gfortran',
  'clang -fuse-ld=lld -flto',
  'gcc -fuse-ld=gold',
  'gcc -fuse-ld=mold',
  'gcc -flto',
  'gcc -Wl,--disable-new-dtags',
  'musl-gcc',
  'tcc',
]) {
  t.test(`${CC}: build, run, install, run`, async (t) => {
    const p = project(CHAIN, { CC });
    t.equal(
      p.sh(
        `${BUILD_CHAIN}; ./prog; ltld -o libconv.la low.lo; ltlib liball.la top.lo libconv.la -export-symbols-regex ^top; ltld -o all main.lo liball.la; ./all`,
      ),
      '4242',
    );
    t.equal(p.sh('exported .libs/liball.so | grep -xE "top|low"'), 'top');
    const module =
      'ltlib plug.la -module -avoid-version top.lo liblow.la; ltld -o host host.c -ldl; ltinstall plug.la liblow.la "$P/lib"';
    t.equal(p.write({ 'host.c': HOST }).sh(`${module}; ./host .libs/plug.so; ./host "$P/lib/plug.so"`), '4242');
    t.equal(p.sh('ltld -static -o s main.lo libtop.la; ./s'), '42');
    t.equal(p.sh(`${CC === 'tcc' ? INSTALL.replace(' -s', '') : INSTALL}; rm -r .libs; "$P/bin/prog"`), '42');
    t.equal(p.sh('runpath "$P/lib/libtop.so"; runpath "$P/bin/prog"'), `${p.prefix}/lib\n${p.prefix}/lib`);
    t.equal(p.sh('grep -lF .libs "$P"/lib/*.so "$P/bin/prog" || :'), '');
  });
}

t.test('gcc -m32: build, run, install, run', async (t) => {
  const p = project(CHAIN, { CC: 'gcc -m32' });
  // Under qemu, because not every 64-bit kernel runs 32-bit programs.
  t.equal(p.sh(`${BUILD_CHAIN}; tlibtool --mode=execute qemu-i386 prog`), '42');
  t.equal(p.sh(`${INSTALL}; rm -r .libs; qemu-i386 "$P/bin/prog"; runpath "$P/lib/libtop.so"`), `42${p.prefix}/lib`);
});

t.test('the run path edit holds for each class and byte order, and spares names that share its tail', async (t) => {
  const toolchains = ['powerpc', 'powerpc64', 'mips', 'armv7'].map(
    (cpu) => `clang --target=${cpu}-linux-gnu -fuse-ld=lld -nostdlib -Wl,-O2`,
  );
  for (const CC of [...toolchains, 'gcc']) {
    const p = project({ ...CHAIN, 'top.c': 'int low(void); int libs(void) { return low(); } int s;' }, { CC });
    p.sh(
      'ltcc low.c top.c; ltld -o liblow.la low.lo -rpath /usr/lib; ltld -o libtop.la top.lo liblow.la -rpath /usr/lib; ltinstall libtop.la "$P/lib"',
    );
    t.match(p.sh('runpath .libs/libtop.so'), `$ORIGIN/.///:${p.dir}/.libs///:`, CC);
    const entries = (file) => p.lines(`readelf -dW --dyn-syms -V ${file} | grep -vE 'RUNPATH|^Dynamic section'`);
    t.equal(p.sh('runpath "$P/lib/libtop.so"'), '');
    t.same(entries('"$P/lib/libtop.so"'), entries('.libs/libtop.so'));
  }
});

const ARM = { CC: 'aarch64-linux-gnu-gcc', QEMU_LD_PREFIX: '/usr/aarch64-linux-gnu' };

t.test('AArch64: build, run, staged install, run', async (t) => {
  const p = project(CHAIN, ARM);
  t.equal(p.sh(`P=/opt/arm; ${BUILD_CHAIN}; tlibtool --mode=execute qemu-aarch64 prog`), '42');
  p.sh(`P=$PWD/stage/opt/arm; mkdir -p "$P/lib" "$P/bin"; ${INSTALL}; rm -r .libs`);
  t.equal(
    p.sh(
      'cd stage/opt/arm; qemu-aarch64 -E LD_LIBRARY_PATH=lib bin/prog; runpath bin/prog; readelf -S lib/libtop.so | grep -c symtab || :',
    ),
    '42/opt/arm/lib\n0',
  );
});

t.test("a sysroot's paths are stored with =, and never reach the binaries", async (t) => {
  const p = project(CHAIN, ARM);
  const root = `${p.top}/root`;
  const env = { CC: `aarch64-linux-gnu-gcc --sysroot=${root}`, P: p.prefix, S: root };
  // The build machine has a library at the very path that the host's has.
  p.sh(
    `mkdir -p "$S/usr" "$S$P/lib"; ln -s /usr/aarch64-linux-gnu "$S/usr"; (CC=gcc; ltcc low.c; ltlib liblow.la low.lo; ltinstall liblow.la "$P/lib")
    ltcc *.c; ltlib liblow.la low.lo; ltinstall liblow.la "$S$P/lib"; rm liblow.la
    ltlib libtop.la top.lo -L="$P/lib" -llow; ltinstall libtop.la "$S$P/lib"; rm libtop.la`,
    env,
  );
  const recorded = 'field dependency_libs "$S$P/lib/libtop.la"';
  t.equal(p.sh(recorded, env), `-L=${p.prefix}/lib =${p.prefix}/lib/liblow.la`);
  t.equal(
    p.sh('ltld -o prog main.lo -L"$S$P/lib" -ltop; runpath prog; runpath "$S$P/lib/libtop.so"', env),
    `${p.prefix}/lib\n${p.prefix}/lib`,
  );
  t.equal(
    p.sh(`tlibtool --finish "$S$P/lib/libtop.la"; ${recorded}`, env),
    `-L${p.prefix}/lib ${p.prefix}/lib/liblow.la`,
  );
  t.equal(
    p.sh('ltld -static-libtool-libs -o s main.lo "$S$P/lib/libtop.la"; qemu-aarch64 s', env),
    '42',
    'a finished .la still stays within the sysroot',
  );
});

t.test('-all-static beside -static-pie', async (t) => {
  for (const [CC, flags] of [
    ['gcc', '-all-static -static-pie'],
    ['gcc -static-pie', '-all-static'],
    ['clang', '-static-pie -all-static'],
  ]) {
    const p = project(CHAIN);
    p.sh(`${BUILD_CHAIN}; CC='${CC}' ltld ${flags} -o prog main.lo libtop.la`);
    t.match(p.sh('./prog; readelf -hl prog | grep -E "DYN |INTERP"'), /^42 +Type: +DYN[^\n]*$/, `${CC} ${flags}`);
  }
});

t.test("the loader's own directories get no run path, however they are spelled", async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc *.c; mkdir -p ../real/deep; ln -s real/deep ../link');
  const runPath = (libdir) =>
    p.sh(`ltld -o liba.la low.lo top.lo -rpath ${libdir}; ltld -o m main.lo liba.la; runpath .libs/m`);
  for (const libdir of ['/usr/lib/../lib', '//lib', '/usr//lib/.', '/usr/lib/gcc/../x86_64-linux-gnu/'])
    t.equal(runPath(libdir), '', libdir);
  const detour = `${p.top}/link${'/..'.repeat(p.top.split('/').length)}/lib`;
  t.equal(runPath(detour), detour, 'a symbolic link leads elsewhere');
});
