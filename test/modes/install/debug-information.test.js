// Debug information can be found from an installed binary.
import t from 'tap';
import { CHAIN, project } from '../../support/project.js';

const BUILD =
  'CC="gcc -g $BOTH $COMPILE" ltcc *.c; CC="gcc -g $BOTH"; ltlib liblow.la low.lo; ltlib libtop.la top.lo liblow.la; ltld -no-install -o prog main.lo libtop.la';
const INSTALL = 'ltinstall -s liblow.la libtop.la "$P/lib"; ltinstall -s prog "$P/bin"';

for (const [name, flags, isReproducible, leavesCopy] of [
  ['plain -g', 'BOTH= COMPILE=', false, false],
  ['a mapped directory', 'BOTH=-ffile-prefix-map=$PWD=. COMPILE=', true, false],
  ['a directory that only the compiles map', 'BOTH= COMPILE=-fdebug-prefix-map=$PWD=.', true, true],
]) {
  t.test(`after install -s, the build tree has the symbols of each build ID: ${name}`, async (t) => {
    const p = project(CHAIN);
    const installFrom = (place) =>
      p.lines(`mkdir -p ${place}; cp *.c ${place}; cd ${place}; ${flags}; ${BUILD}; files . >../before; ${INSTALL}
        files . | diff ../before - | grep -c '^>' || :; checksums "$P" | cksum`);
    const [added, first] = installFrom('a');
    t.equal(added, leavesCopy ? '2' : '0', 'files that install has left');
    const idOf = (file) => `readelf -n ${file} 2>&1 | sed -n 's/.*Build ID: //p'`;
    const known = p.lines(
      `for f in a/.libs/* a/prog; do readelf -SW $f 2>&1 | grep -q debug_info && ${idOf('$f')} || :; done`,
    );
    for (const file of ['lib/libtop.so', 'bin/prog']) t.ok(known.includes(p.sh(idOf(`"$P/${file}"`))), file);
    if (isReproducible) t.equal(installFrom('b/deeper')[1], first);
    t.equal(p.sh('cd a; tlibtool --quiet clean rm -f prog *.la *.lo; files . | xargs'), 'low.c main.c top.c');
  });
}

t.test("a Windows binary's .pdb goes where it goes", async (t) => {
  const p = project(CHAIN, { CC: 'clang --target=x86_64-w64-mingw32 -fuse-ld=lld -g -gcodeview' });
  p.env.CC += ` -L${p.sh('dirname "$(x86_64-w64-mingw32-gcc -print-libgcc-file-name)"')}`;
  p.sh(`ltcc *.c; ltlib liblow.la -no-undefined low.lo -Wl,--pdb=; ltlib libtop.la -no-undefined top.lo liblow.la -Wl,--pdb=.libs/other.pdb
    ltld -o prog main.lo libtop.la -Wl,--pdb=`);
  const installed = (option) =>
    p.sh(`ltinstall ${option} *.la "$P/lib"; ltinstall ${option} prog.exe "$P/bin"; cd "$P"; echo */*.pdb`);
  t.equal(installed('-s'), '*/*.pdb');
  t.equal(installed(''), 'bin/liblow-0.pdb bin/other.pdb bin/prog.pdb');
  t.equal(p.sh('tlibtool --quiet uninstall rm "$P"/lib/*.la "$P/bin/prog.exe"; files "$P"'), '');
  t.equal(p.sh('tlibtool --quiet clean rm prog.exe *.la *.lo; files . | xargs'), 'low.c main.c top.c');
});
