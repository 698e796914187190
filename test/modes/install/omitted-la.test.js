import t from 'tap';
import { BUILD_CHAIN, CHAIN, project } from '../../support/project.js';

t.test('only the .la files that something needs are installed, and uninstall leaves nothing', async (t) => {
  const p = project(CHAIN);
  const all = ['liblow', 'libtop', 'liblow-extra', 'libonly', 'plugin'].map((name) => `${name}.la`);
  p.sh(`${BUILD_CHAIN}; ltlib liblow-extra.la low.lo -release 2 -version-info 3:1:1
    ltlib libonly.la top.lo liblow.la -static; ltlib plugin.la top.lo liblow.la -module; ltinstall liblow.la "$P/lib"`);
  const omitting = { TLIBTOOL_OMIT_LA_FILES: '1' };
  p.sh(`ltinstall ${all.join(' ')} "$P/lib"`, omitting);
  t.same(p.lines('files "$P/lib" | grep "la$"'), ['libonly.la', 'plugin.la']);
  t.equal(
    p.sh('libtool --quiet --mode=link gcc -o user main.o "$P/lib/libonly.la"; LD_LIBRARY_PATH=$P/lib ./user'),
    '42',
  );
  const uninstall = (names) =>
    p.sh(`cd "$P/lib"; $LT --quiet --omit-la-files --mode=uninstall rm ${names.join(' ')}; files .`);
  t.match(
    uninstall(all.slice(0, 1)),
    /^liblow-extra-2\.so\.2\n[^]*liblow-extra\.so\nlibonly/,
    'a longer name is another library',
  );
  t.equal(uninstall(all.slice(1)), '');
});

t.test('uninstall finds a library of any suffix, and leaves what only has a similar name', async (t) => {
  const p = project(CHAIN, { TLIBTOOL_OMIT_LA_FILES: '1' });
  p.sh('ltcc low.c');
  for (const flags of ['-shrext .plugin -version-info 2', '-shrext .oct -avoid-version', '-shrext .x64 -release 1.2']) {
    p.sh(`ltlib liblow.la low.lo ${flags}; ltinstall liblow.la "$P/lib"
      cd "$P/lib"; cp "$(field dlname "$OLDPWD/liblow.la")" liblow.bak; echo text >liblow.pc`);
    t.notMatch(p.sh('files "$P/lib"'), 'liblow.la', flags);
    t.same(
      p.lines('$LT --quiet --mode=uninstall rm -f "$P/lib/liblow.la"; files "$P/lib"'),
      ['liblow.bak', 'liblow.pc'],
      flags,
    );
  }
});

t.test('a .la stays where uninstall could not find the library without it', async (t) => {
  const p = project(CHAIN, { TLIBTOOL_OMIT_LA_FILES: '1' });
  t.match(
    p.sh('ltcc low.c; ltlib liblow.la low.lo -shrext .two.parts; ltinstall liblow.la "$P/lib"; files "$P/lib"'),
    'liblow.la',
  );
  t.equal(p.sh('$LT --quiet --mode=uninstall rm -f "$P/lib/liblow.la"; files "$P/lib"'), '');
});

t.test("someone else's library with the same name and another suffix stays", async (t) => {
  const p = project(CHAIN, { TLIBTOOL_OMIT_LA_FILES: '1' });
  p.sh(`ltcc low.c; ltlib liblow.la low.lo; ltinstall liblow.la "$P/lib"
    gcc -shared .libs/low.o -Wl,-soname,liblow.abi2 -o "$P/lib/liblow.abi2"`);
  t.same(p.lines('tlibtool --quiet uninstall rm -f "$P/lib/liblow.la"; files "$P/lib"'), ['liblow.abi2']);
});
