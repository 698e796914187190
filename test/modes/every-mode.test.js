// One library and one program through all seven modes, with nothing but gcc and its binutils.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project } from '../support/project.js';

t.test('compile, link, execute, install, finish, uninstall and clean', async (t) => {
  const p = project(CHAIN);
  t.equal(p.sh(`${BUILD_CHAIN}; ./prog`), '42');
  t.equal(p.sh('tlibtool --mode=execute head -c4 prog | tail -c3'), 'ELF');
  t.equal(p.sh('ltinstall liblow.la libtop.la "$P/lib"; ltinstall prog "$P/bin"; "$P/bin/prog"'), '42');
  t.equal(p.sh('rm "$P/lib/liblow.so.0"; tlibtool --quiet --mode=finish "$P/lib"; "$P/bin/prog"'), '42');
  t.equal(p.sh('tlibtool --quiet --mode=uninstall rm "$P"/lib/*.la "$P/bin/prog"; files "$P"'), '');
  t.same(p.lines('tlibtool --quiet --mode=clean rm *.l[ao] prog; files .'), ['low.c', 'main.c', 'top.c']);
});
