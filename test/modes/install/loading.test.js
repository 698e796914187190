// Uninstalled files load the build tree's libraries wherever they are put, and installed ones keep no trace of it.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, recorder, script } from '../../support/project.js';

const LOAD = `#include <dlfcn.h>\n#include <stdio.h>
int main(int argc, char **argv) { return !printf("%d", ((int (*)(void)) dlsym(dlopen(argv[1], RTLD_NOW), "top"))()); }`;
const BUILD = `mkdir -p core ext; ltcc low.c top.c main.c; ltlib core/liblow.la low.lo; ltlib libtop.la top.lo core/liblow.la
  ltlib ext/m.la -module -avoid-version top.lo core/liblow.la; ltld -no-install -o direct main.lo libtop.la; ltld -o prog main.lo libtop.la`;
const INSTALL = 'ltinstall core/liblow.la libtop.la ext/m.la "$P/lib"; ltinstall prog direct "$P/bin"';
const NEWER = 'sed -i s/40/50/ low.c';

const COMPILER_WRAPPERS = {
  gcc: 'gcc',
  'a run path first': '#!/bin/sh\nexec gcc -Wl,-rpath,"$P/lib" "$@"\n',
  'an old-style run path first': '#!/bin/sh\nexec gcc -Wl,-rpath,"$P/lib",--disable-new-dtags "$@"\n',
  'new tags last': '#!/bin/sh\nexec gcc "$@" -Wl,-rpath,/opt/mpi,--enable-new-dtags\n',
};

for (const [name, wrapper] of Object.entries(COMPILER_WRAPPERS)) {
  t.test(`${name}: linked to, copied or moved, with an older release installed`, async (t) => {
    const p = project({ ...CHAIN, 'load.c': LOAD, cc: wrapper }, { CC: name === 'gcc' ? 'gcc' : './cc' });
    p.sh(`gcc load.c -o ../load; ${BUILD}; ${INSTALL}; ${NEWER}; ${BUILD}`);
    t.equal(
      p.sh('ln -s .libs/m.so ext; cp ext/m.so direct ..; ../load ext/m.so; ../load ../m.so; ../direct; ./prog'),
      '52525252',
    );
    t.equal(p.sh('LD_LIBRARY_PATH=$P/lib ./direct'), '52');
    t.equal(
      p.sh(`cp -a . ../copy; sed -i s/50/60/ low.c; ${BUILD}; cd ../copy; ./direct; ../load ext/.libs/m.so`),
      '5252',
    );
    p.sh(`${INSTALL}; ltinstall ../direct "$P/bin/copied"`);
    t.equal(p.sh('grep -rlaE "[.]libs|ORIGIN|tlibtool-pad" "$P/bin" "$P"/lib/*.so || "$P/bin/direct"'), '62');
  });
}

for (const linker of ['bfd', 'gold', 'lld', 'mold']) {
  t.test(`${linker}: installed files are the same wherever they were built, and other tools accept them`, async (t) => {
    const p = project(CHAIN, { CC: `gcc -fuse-ld=${linker} -g -Wl,--build-id` });
    const installedFrom = (place, edit = ':') =>
      p.sh(`mkdir -p ${place}; cp *.c ${place}; cd ${place}; ${edit}; CC="$CC -fdebug-prefix-map=$PWD=."
        ${BUILD}; ${INSTALL}; checksums "$P"; readelf -n "$P/lib/libtop.so" | grep ID`);
    const first = installedFrom('a');
    t.equal(installedFrom(`${'deep/'.repeat(40)}down`), first);
    t.not(
      installedFrom('b', 'sed -i s/2/3/ top.c').split('ID:')[1],
      first.split('ID:')[1],
      'other code has another ID',
    );
    // What a tool says of the linker's own output is no fault of the edit.
    const verdicts = (file) =>
      p.sh(`for tool in 'eu-elflint --gnu-ld' strip dwz 'debugedit -i' 'patchelf --set-rpath /new/place'; do
      cp ${file} trial; $tool trial 2>&1 | grep -v '^[0-9a-f]*$' || :; done; runpath trial`);
    for (const [installed, built] of [
      ['lib/libtop.so', '.libs/libtop.so'],
      ['bin/direct', 'direct'],
    ])
      t.equal(verdicts(`"$P/${installed}"`), verdicts(`b/${built}`), installed);
  });
}

t.test('a build ID stays if the user gave it, or a file of debug information goes by it', async (t) => {
  const p = project(CHAIN);
  const ids = (change) =>
    p.lines(`${change}; ltinstall libtop.la "$P/lib"; readelf -n .libs/libtop.so "$P/lib/libtop.so" | grep ID: | uniq`);
  t.equal(ids(BUILD_CHAIN).length, 2);
  t.equal(ids('objcopy --add-gnu-debuglink=low.o .libs/libtop.so.0.0.0').length, 1);
  t.match(
    ids('ltlib libtop.la top.lo liblow.la -Wl,--build-id=0x0123456789abcdef').join(),
    /^ *Build ID: 0123456789abcdef$/,
  );
});

t.test('tools see the real name, unless we know that they cannot tell', async (t) => {
  const p = project({ ...CHAIN, cc: recorder('gcc'), ar: recorder('ar'), put: recorder('cp') });
  const names = (flags) => p.sh(`tlibtool link gcc -o prog *.o ${flags} | sed 's/.* -o //'`);
  p.sh('gcc -c *.c');
  t.equal(names('-O2 -Wl,-z,now -lm'), 'prog.part');
  for (const flags of ['-Wl,-Map=%.map', '-Wl,--dependency-file=d', '-flto', '-save-temps', '-Wl,-Map,.'])
    t.equal(names(flags), 'prog', flags);
  p.sh(
    'CC=./cc ltld -o prog *.o; AR=./ar ltld -o libx.a low.o; for n in 1 2; do tlibtool install ./put libx.a "$P"; done',
  );
  t.same(p.lines('grep -e prog -e libx calls.log | tr " " "\n" | grep "[.]\\(part\\|tmp\\)" || :'), []);
  t.notMatch(p.sh('tlibtool --quiet install install -v libx.a "$P"'), /part/);
});

t.test('the loader is asked where it looks, and how', async (t) => {
  const p = project(CHAIN);
  const searched = (compiler) =>
    p.sh(`eval "$(tlibtool --config ${compiler})"; echo $sys_lib_dlsearch_path_spec`).split(' ');
  const configured = p.lines('cat /etc/ld.so.conf.d/*.conf | grep ^/');
  t.same(searched('gcc').slice(0, 2 + configured.length), ['/lib', '/usr/lib', ...configured]);
  t.notOk(searched('gcc').includes('/usr/lib64'));
  t.same(searched('musl-gcc'), p.lines('cat /etc/ld-musl-x86_64.path'));
  p.write({ 'root/lib64/ld-linux-x86-64.so.2': '\0/lib64/\0/usr/lib64/\0', 'root/etc/ld.so.conf': '/opt/lib' });
  t.same(searched('gcc --sysroot=root'), ['/lib64', '/usr/lib64', '/lib', '/usr/lib', '/opt/lib']);
  for (const files of [{}, { libtool: script('') }])
    t.match(
      project({ ...CHAIN, ...files }, { CC: 'musl-gcc', TLIBTOOL_NO_WRAPPERS: '1' }).try(
        `${BUILD_CHAIN}; head -c2 prog`,
      ),
      { out: '#!', err: /LD_LIBRARY_PATH could override/ },
    );
});

t.test('libraries outside the build tree', async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc *.c; mkdir v; gcc -shared .libs/low.o -Wl,-soname,libv.so -o v/libv.so');
  for (const vendor of ['-Lv -lv', 'v/libv.so'])
    t.equal(
      p.sh(`ltlib libtop.la top.lo ${vendor}; ltld -o prog main.lo -Lv libtop.la; LD_LIBRARY_PATH=v ./prog`),
      '42',
      vendor,
    );
  p.write({ libtool: script(`lt_sysroot=${p.prefix}`) }).sh(
    'ltld -o libin.la top.lo low.lo -rpath /lib; ltinstall libin.la "$P/lib"; rm libin.la',
  );
  t.equal(
    p.sh(
      'for flag in "" -no-install; do ltld $flag -o prog main.lo -L"$P/lib" -lin; ./prog; done; ltinstall prog "$P"; runpath "$P/prog"',
    ),
    '4242',
  );
});

t.test('with no TMPDIR to write in, and with no /proc', async (t) => {
  const p = project(CHAIN);
  t.equal(p.sh(`TMPDIR=$PWD/low.c/x; ${BUILD}; ${INSTALL}; "$P/bin/prog"`), '42');
  if (p.try('unshare -rm true').status) return t.skip('this machine allows no mount namespace');
  p.write({ bare: `#!/bin/sh\nexec unshare -rm sh -c 'mount -t tmpfs none /proc && exec tlibtool "$@"' sh "$@"\n` });
  t.equal(p.sh(`LT=./bare; ${NEWER}; ${BUILD}; ${INSTALL}; "$P/bin/prog"`), '52');
});

t.test('a library may need libraries from 520 directories', async (t) => {
  const p = project(CHAIN);
  p.sh(`ltcc low.c top.c; ltlib liblow.la low.lo
    for n in $(seq 520); do mkdir -p d$n/.libs; sed s/liblow/libl$n/g liblow.la >d$n/libl$n.la; cp .libs/liblow.so d$n/.libs/libl$n.so; done
    ltlib libtop.la top.lo d*/*.la; ltinstall libtop.la "$P/lib"`);
  t.match(p.sh('runpath .libs/libtop.so'), `:${p.dir}/d520/.libs///:`);
  t.equal(p.sh('runpath "$P/lib/libtop.so"'), `${p.prefix}/lib`);
});

t.test('a logged link is short, and gives the same library if it is pasted', async (t) => {
  const p = project(CHAIN);
  const [command] = p.lines(
    `${BUILD_CHAIN}; tlibtool link gcc -o libtop.la -rpath "$P/lib" top.lo liblow.la | sed -n 's/^tlibtool: link: gcc/gcc/p'`,
  );
  t.notMatch(command, '/'.repeat(10));
  t.equal(p.sh(`mv .libs/libtop.so.0.0.0 first; ${command}; cmp first .libs/libtop.so.0.0.0 && echo same`), 'same');
});
