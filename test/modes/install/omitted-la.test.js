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
