// --relocatable, and a run path that the user has made relative.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, refuses, ROOT } from '../../support/project.js';
import { AUTOMAKE } from '../../support/recipes-of-distributions.js';

const ON = { TLIBTOOL_RELOCATABLE: '1' };
const BUILD = `ltcc *.c; ltld -o liblow.la low.lo -rpath "$P/lib/private"; ltlib libtop.la top.lo liblow.la
  ltld -o prog main.lo libtop.la; ltld -no-install -o direct main.lo libtop.la`;
const INSTALL = `mkdir -p "$D$P/lib/private" "$D$P/bin" "$D$P/libexec/deep"; ltinstall liblow.la "$D$P/lib/private"
  ltinstall libtop.la "$D$P/lib"; ltinstall prog "$D$P/bin"; ltinstall direct "$D$P/libexec/deep"`;

for (const linker of ['bfd', 'gold', 'lld', 'mold']) {
  t.test(`${linker}: a tree works wherever it is moved, and only the link needs the switch`, async (t) => {
    for (const [prefix, staging] of [
      ['$P', 'D='],
      ['/opt/x', 'D=$PWD/stage'],
      ['$P', 'D=$P/stage'],
      ['/usr/local', 'export DESTDIR=$PWD/stage; D=$DESTDIR'],
    ]) {
      const p = project(CHAIN, { CC: `gcc -fuse-ld=${linker}` });
      t.equal(p.sh(`P=${prefix}; ${BUILD}; ./prog; ./direct`, ON), '4242');
      p.sh(`P=${prefix}; ${staging}; ${INSTALL}; mv "$D$P" moved; rm -r .libs`);
      t.same(
        p.lines(
          'cd moved; bin/prog; libexec/deep/direct; echo; for f in bin/prog libexec/deep/direct lib/libtop.so; do runpath $f; done',
        ),
        ['4242', '$ORIGIN/../lib', '$ORIGIN/../../lib', '$ORIGIN/private'],
        prefix,
      );
      t.equal(p.sh('grep -la tlibtool- moved/bin/prog moved/lib/libtop.so || :'), '');
    }
  });
}

t.test('only the directories of its own prefix become relative', async (t) => {
  const p = project({ 'm.c': 'int main(void) { return 0; }' }, ON);
  const installed = (directory, flags) =>
    p.sh(
      `ltld -o m m.c ${flags}; mkdir -p s${directory}; DESTDIR=$PWD/s ltinstall m s${directory}; runpath s${directory}/m`,
    );
  t.equal(
    installed('/opt/a/bin', '-R/opt/b/lib -Wl,-rpath,/opt/a/lib/x -R/opt/a/lib64'),
    '$ORIGIN/../lib/x:$ORIGIN/../lib64:/opt/b/lib',
  );
  t.equal(installed('/usr/local/bin', '-R/usr/lib/x'), '/usr/lib/x');
  t.equal(installed('/usr/bin', '-R/usr/local/lib/x -R/usr/lib/x'), '$ORIGIN/../lib/x:/usr/local/lib/x');
  t.equal(installed('/usr/bin', ''), '');
  t.equal(
    p.sh('LD_RUN_PATH=/opt/a/lib ltld -o m m.c; DESTDIR=$PWD/s ltinstall m s/opt/a/bin; runpath s/opt/a/bin/m'),
    '$ORIGIN/../lib',
  );
});

t.test('the way starts from where a file really is', async (t) => {
  const p = project(CHAIN, ON);
  p.sh(
    `rmdir "$P/bin"; mkdir -p "$P/arch/x/bin"; ln -s arch/x/bin "$P/bin"; ${BUILD}; D=; ${INSTALL}; mv "$P" moved; rm -r .libs`,
  );
  t.equal(p.sh('moved/bin/prog'), '42');
});

t.test('an unmodified package, under --run', async (t) => {
  const p = project().copy(`${ROOT}/fixtures/hello`).write(AUTOMAKE);
  p.sh(
    'rm Makefile; autoreconf -fi; ./configure --prefix=/opt/x; tlibtool --relocatable --run make install DESTDIR="$P"; rm -r .libs',
  );
  t.equal(p.sh('"$P/opt/x/bin/hello"'), 'Hello from libgreet');
});

t.test('an install into another prefix than that of the link draws a warning', async (t) => {
  const p = project(CHAIN, ON);
  t.match(p.try(`${BUILD_CHAIN}; mkdir -p ../stow/p/bin; ltinstall prog ../stow/p/bin`), {
    status: 0,
    err: /is not in the prefix of/,
  });
});

t.test('it stops where it cannot be done', async (t) => {
  const p = project({ ...CHAIN, 'mine/linux.ini': 'inherits = linux\ninstall_method = relink\n' });
  p.sh(`P=/usr/local; ${BUILD_CHAIN}; mkdir -p s/usr/local/bin`);
  refuses(
    t,
    p,
    'tlibtool --quiet --relocatable install install prog s/usr/local/bin',
    /link it again, with --relocatable/,
  );
  refuses(
    t,
    p,
    'TLIBTOOL_PLATFORM_PATH=mine tlibtool --relocatable link gcc -o new main.lo libtop.la',
    /install_method=relink/,
  );
});

t.test('a relative run path goes before the absolute ones', async (t) => {
  const p = project(CHAIN);
  p.sh(`ltcc *.c; ltlib liblow.la low.lo; ltinstall liblow.la "$P/lib"`);
  for (const flag of ["-R'$ORIGIN/x'", "-rpath '$ORIGIN/x'"])
    t.equal(
      p.sh(`ltlib libtop.la top.lo liblow.la ${flag}; ltinstall libtop.la "$P/lib"; runpath "$P/lib/libtop.so"`),
      `$ORIGIN/x:${p.prefix}/lib`,
      flag,
    );
  t.match(
    p.sh(
      `ltlib libtop.la top.lo liblow.la -R/opt/r -R'$ORIGIN/y'; ltld -o prog -Wl,-rpath,/opt/z main.lo libtop.la; runpath .libs/prog`,
    ),
    /^\$ORIGIN\/y:/,
  );
});
