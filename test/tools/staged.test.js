// --inspect DIR, on staged installs that either libtool has made.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, refuses } from '../support/project.js';

const STAGE = `rm -rf stage; mkdir -p stage$P/lib stage$P/bin
  ltinstall liblow.la libtop.la "$PWD/stage$P/lib" >log 2>&1; ltinstall prog "$PWD/stage$P/bin" >log 2>&1`;
const RELINK = (words) => `ltld -o prog main.lo libtop.la ${words}; ${STAGE}`;

const FLAWS = {
  'a library that was copied from the objdir': [
    'cp .libs/libtop.so.0.0.0 stage$P/lib',
    /libtop\.so\.0\.0\.0: its run path .*build tree.*; install it with/,
  ],
  'a wrapper': ['cp prog stage$P/bin', /bin\/prog: it is a wrapper/],
  'an uninstalled .la': ['cp liblow.la stage$P/lib', /liblow\.la: it is the \.la of the build tree/],
  'a .la that is gone': [
    'rm stage$P/lib/liblow.la',
    /libtop\.la: it names \/opt\/staged\/lib\/liblow\.la, which exists nowhere/,
  ],
  'a -L into the build tree': [
    `sed -i "s|^dependency_libs='|& -L$PWD/sub|" stage$P/lib/liblow.la`,
    /it names -L.*\/sub, in a build tree/,
  ],
  'a library that is gone': [
    'rm stage$P/lib/liblow.so*',
    /libtop\.so\.0\.0\.0: it needs liblow\.so\.0, which is neither/,
  ],
  'a run path into the stage': [
    RELINK('-R "$PWD/stage/lib"'),
    /prog: its run path .*stage\/lib leads into the staging directory; .*DESTDIR/,
  ],
  'a run path into a tree that is gone': [
    RELINK('-R /gone/src/.libs'),
    /prog: its run path \/gone\/src\/\.libs leads into a build tree/,
  ],
};

for (const LT of ['tlibtool', 'libtool --tag=CC']) {
  const p = project(CHAIN, { LT, P: '/opt/staged' });
  p.sh(`${BUILD_CHAIN}; ${STAGE}; echo text >stage/notes.la; ln -s .. stage/loop; cp -a stage clean`);

  t.test(`${LT}: a clean stage passes, with its libraries found in it`, async (t) =>
    t.match(p.try('tlibtool --inspect stage'), { status: 0, out: /^stage: no problem in 5 checked files$/ }),
  );
  for (const [what, [spoil, expected]] of Object.entries(FLAWS)) {
    t.test(`${LT}: it names ${what}`, async (t) => {
      p.sh(`rm -r stage; cp -a clean stage; ${spoil}`);
      t.match(p.try('tlibtool --inspect stage'), { status: 1, out: expected });
      t.equal(JSON.parse(p.try('tlibtool --json --inspect stage').out)[0].problems.length, 1);
    });
  }
}

t.test('a directory does not go with other kinds', async (t) => {
  refuses(t, project(CHAIN), 'tlibtool --inspect . low.c', /a directory and a file/);
});
