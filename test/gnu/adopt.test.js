import t from 'tap';
import { autotools, MAKER } from '../support/package.js';
import { refuses } from '../support/project.js';

const source = autotools('LT_INIT');
source.sh('LIBTOOLIZE=libtoolize autoreconf -fi');
const fresh = () => autotools('').copy(source.dir);
const WITHOUT_US = 'PATH=/usr/bin:/bin';

t.test(
  'adoption before configure lasts, holds elsewhere, and travels in a tarball that needs no tlibtool',
  async (t) => {
    const p = fresh();
    p.sh(
      'mkdir nested; cp -p ltmain.sh nested; cp -p ltmain.sh ../original; tlibtool --adopt; tlibtool --adopt; cmp ltmain.sh nested/ltmain.sh',
    );
    t.equal(
      p.sh(`mkdir ../b; cd ../b; ../build/configure >/dev/null; ${MAKER}; ./config.status >/dev/null; ${MAKER}`),
      'tlibtool\ntlibtool',
    );
    t.equal(p.sh(`cd ../b; ${WITHOUT_US}; ${MAKER}; ./prog`), 'libtool\n42');
    t.equal(p.sh('cd ../b; make dist >/dev/null; tar xzOf *.tar.gz | grep -cF "$ROOT" || :'), '0');
    t.match(p.sh('bash ./ltmain.sh --version'), /\(GNU libtool\)/, 'ltmain.sh alone is not handed over');
    p.sh('cd ../b; tlibtool --unadopt; cmp ../build/ltmain.sh ../original; [ ! ../build/ltmain.sh -nt ../original ]');
    t.equal(p.sh(`cd ../b; ${MAKER}`), 'libtool');
  },
);

t.test('adoption after configure keeps the settings, and a link to a file outside the tree', async (t) => {
  const p = fresh();
  p.sh(
    'mv ltmain.sh ../outside; ln -s ../outside ltmain.sh; ./configure --disable-static AR=gcc-ar; cp libtool ../original',
  );
  const names = String.raw`./libtool --config | sed -n 's/^\([A-Za-z_0-9]*\)=.*/\1/p'`;
  const [before, state] = [p.lines(names), p.sh('cksum ../outside')];
  t.match(p.try(`${WITHOUT_US}; "$TOOL" --adopt`).err, /not on PATH, so the tree will name/);
  t.equal(
    p.sh(`${WITHOUT_US}; ${MAKER}; ./config.status >/dev/null; ${MAKER}; ls .libs/*.a 2>/dev/null || :`),
    'tlibtool\ntlibtool',
  );
  const after = p.lines(names);
  t.same(
    before.filter((name) => !after.includes(name)),
    [],
  );
  t.equal(p.sh('cksum ../outside'), state);
  t.equal(
    p.sh('tlibtool --quiet --unadopt; cmp libtool ../original; test -x libtool; readlink ltmain.sh'),
    '../outside',
  );
  refuses(t, p, 'tlibtool --adopt "$P"', /no ltmain.sh and no libtool script/);
});

t.test('a tree that 0.1.0 adopted can be unadopted, or adopted for good', async (t) => {
  const p = fresh();
  const asBefore = 'cp -p ../original libtool.gnu; cp "$ROOT/fixtures/stored/0.1.0/libtool" libtool';
  p.sh(
    `./configure; cp -p libtool ../original; ${asBefore}; tlibtool --unadopt; cmp libtool ../original; test ! -e libtool.gnu`,
  );
  t.equal(
    p.sh(`${asBefore}; tlibtool --quiet --adopt; ${MAKER}; tlibtool --quiet --unadopt; cmp libtool ../original`),
    'tlibtool',
  );
});
