// With --no-wrappers, the output is the program itself.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project } from '../../../support/project.js';
import { describeTree } from '../../../support/tree.js';

const LIBRARIES = 'ltcc *.c; ltlib low/liblow.la low.lo; ltlib top/libtop.la top.lo low/liblow.la';
const INSTALL = 'ltinstall low/liblow.la top/libtop.la "$P/lib"; ltinstall app/prog "$P/bin"';
const DIRECT = 'TLIBTOOL_NO_WRAPPERS=1 tlibtool --quiet --mode=link $CC';

t.test('gdb stops in an uninstalled library', async (t) => {
  const p = project(CHAIN, { CC: 'gcc -g' });
  p.sh(`${LIBRARIES}; tlibtool --no-wrappers link $CC -o app/prog main.lo top/libtop.la`);
  t.match(
    p.sh("gdb -batch -ex 'set breakpoint pending on' -ex 'break low' -ex run -ex backtrace app/prog"),
    /Breakpoint 1, low \(\) at low\.c:1\n[^]*in top \(\)/,
  );
});

for (const CC of ['gcc', 'clang -fuse-ld=lld']) {
  t.test(
    `${CC}: it loads the build tree's libraries whatever is installed, and installs as a wrapped one does`,
    async (t) => {
      const p = project(CHAIN, { CC });
      const wrapped = () => p.sh(`${LIBRARIES}; ltld -o app/prog main.lo top/libtop.la; ${INSTALL}`);
      wrapped();
      const tree = [describeTree(p, '$P'), p.sh('readelf -d "$P/bin/prog" | grep -o "R[UN]*PATH"')];
      p.write({ 'low.c': 'int low(void) { return 50; }' }).sh(
        `${LIBRARIES}; ${DIRECT} -o app/prog main.lo top/libtop.la`,
      );
      t.equal(
        p.sh(
          'export LD_LIBRARY_PATH=$P/lib; app/prog; app/.libs/prog; tlibtool e app/prog; head -c4 app/prog | tail -c3',
        ),
        '525252ELF',
      );
      for (const program of ['app/prog', 'app/.libs/prog']) {
        p.sh(`strip app/prog; ${INSTALL.replace('app/prog', program)}`);
        t.equal(p.sh('grep -c .libs "$P/bin/prog" || "$P/bin/prog"'), '0\n52');
        t.same([describeTree(p, '$P'), p.sh('readelf -d "$P/bin/prog" | grep -o "R[UN]*PATH"')], tree, program);
      }
      wrapped();
      t.equal(
        p.sh(`app/prog; ${DIRECT} -o app/prog main.lo top/libtop.la; tlibtool --quiet clean rm app/prog; ls -A app`),
        '52',
      );
    },
  );
}

t.test('it finds its -dlopen modules', async (t) => {
  const p = project({
    ...CHAIN,
    'main.c': '#include <dlfcn.h>\nint main(void) { return !dlopen("plug.so", RTLD_NOW); }',
  });
  t.equal(
    p.try(`ltcc *.c; ltlib mod/plug.la -module low.lo; ${DIRECT} -o prog main.lo -dlopen mod/plug.la; ./prog`).status,
    0,
  );
});

t.test('where it cannot be done, there is a wrapper and a reason', async (t) => {
  for (const [CC, reason] of [
    ['gcc -Wl,--enable-new-dtags', /new-dtags/],
    ['tcc', /could override/],
  ]) {
    const result = project(CHAIN, { CC }).try(
      `${LIBRARIES}; ${DIRECT} -o prog main.lo top/libtop.la; ./prog; head -c2 prog`,
    );
    t.match(result, { out: '42#!', err: reason }, CC);
  }
});

t.test('a copy of such a program is installed without the build tree too', async (t) => {
  const p = project(CHAIN);
  p.sh(`export TLIBTOOL_NO_WRAPPERS=1; ${BUILD_CHAIN}; cp prog copy; gcc main.c top.c low.c -o other`);
  t.equal(p.sh('ltinstall copy "$P/bin" 2>&1; runpath "$P/bin/copy"'), `${p.prefix}/lib`);
  t.equal(p.try('ltinstall other low.c prog "$P/bin"').err, '');
});
