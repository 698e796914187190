// Text stays text: no name is evaluated, and none leads out of its directory.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, refuses, script } from '../support/project.js';

const NAMES = ['a b', `it's "q"`, '$(touch ran) `touch ran` $x', '-dash', 'a,b', 'back\\slash *', '@at #é'];

t.test('odd names of directories, sources, libraries and programs work from build to uninstall', async (t) => {
  for (const N of NAMES) {
    const p = project({ libtool: script('max_cmd_len=200') }, { N });
    p.write(Object.fromEntries(Object.entries(CHAIN).map(([name, text]) => [`${N}/${N}${name}`, text])));
    const out = p.sh(`P=$P/$N; mkdir "$P" "$P/lib"; cd "./$N"; mkdir "./$N"
      ltcc "./$N"low.c "./$N"top.c "./$N"main.c
      ltld -o "./$N/lib$N.la" "./$N"low.lo; ltlib "./$N/libm$N.la" "./$N/lib$N.la" -module -export-symbols-regex low
      ltlib "libt$N.la" "./$N"top.lo "./$N/libm$N.la"
      ltld -o "./$N.x" "./$N"main.lo "libt$N.la" -dlpreopen "./$N/libm$N.la"; "./$N.x"; tlibtool execute "./$N.x"
      ltinstall "libt$N.la" "./$N/libm$N.la" "./$N.x" "$P/lib"; tlibtool --quiet clean rm -f -- *.la */*.la *.lo *.x; "$P/lib/$N.x"
      tlibtool --quiet uninstall rm "$P"/lib/*.la "$P"/lib/*.x; find "$P" . ! -type d ! -name '*.c'; find ../.. -name ran`);
    t.equal(out, '424242', N);
  }
});

t.test('a name that a format cannot hold is refused, and a colon in the build tree is not', async (t) => {
  const p = project(CHAIN);
  t.equal(p.sh(`mkdir a:b; cp *.c a:b; cd a:b; ${BUILD_CHAIN}; ./prog`), '42');
  p.sh('ltcc *.c; ltld -o liblow.la low.lo -rpath /a:b');
  refuses(t, p, 'ltld -o prog main.lo top.lo liblow.la', /run path cannot hold '\/a:b'/);
  refuses(t, p, 'ltld -o libx.la low.lo -rpath "/a\nb"', /'libx.la' cannot hold a name with a line break/);
});

t.test('nothing in a control file or a script is run', async (t) => {
  const attack = '"$(touch ran)`touch ran`"';
  const p = project({
    ...CHAIN,
    libtool: script(`extra=${attack}\npic_flag=${attack}\ntouch ran\nsoname_spec="\\$(touch ran)"`),
  });
  p.sh(`ltcc *.c; for f in *.lo; do echo 'extra=${attack}' >>$f; done; ltlib liblow.la low.lo; echo 'relink_command=${attack}' >>liblow.la
    ltld -o prog main.lo top.lo liblow.la; ./prog; ltinstall liblow.la prog "$P/lib"; tlibtool clean rm -f *.lo liblow.la prog`);
  t.equal(p.sh('find .. -name ran'), '');
});

t.test('names in a .la, a .lo or an archive touch nothing outside the directory', async (t) => {
  const p = project({ ...CHAIN, '../victim': 'safe', '../prefix/victim.dll': 'safe' });
  p.sh(BUILD_CHAIN);
  for (const edit of [
    'old_library=../../victim',
    `library_names=${p.top}/victim`,
    'dlname=../victim.dll',
    'dlname=..',
  ]) {
    const hostile = `${p.read('liblow.la')}${edit}\n`;
    p.write({ 'libbad.la': hostile, '../prefix/lib/libbad.la': hostile });
    refuses(t, p, 'ltinstall libbad.la "$P/bin"', /libbad.la' names .* outside its directory/);
    for (const command of ['clean rm -rf libbad.la', 'uninstall rm -rf "$P/lib/libbad.la"'])
      t.match(p.try(`tlibtool ${command}`), { status: 0, err: /outside its directory/ });
  }
  p.write({ 'bad.lo': `${p.read('low.lo')}pic_object=../victim\n` }).sh('tlibtool clean rm -f bad.lo');

  const member = (name, content) => `${name.padEnd(48)}${`${content.length}`.padEnd(10)}\`\n${content}`;
  p.write({
    'libevil.a': `!<arch>\n${member('//', '../../../../victim/\n')}${member('/0', 'evil')}${member('../', 'evil')}`,
  });
  t.same(p.lines('ltld -o libout.a libevil.a; ar t libout.a'), ['victim', 'member']);
  t.equal(p.sh('cat ../victim "$P/victim.dll"'), 'safesafe');
});

t.test(
  "another user's script or recipe is not used",
  { skip: process.getuid() !== 0 && 'only root can give a file away' },
  async (t) => {
    const p = project({ '../libtool': script('pic_flag=" -DTHEIRS"'), 'a.c': '' });
    const env = { XDG_CACHE_HOME: `${p.top}/cache` };
    const compile = 'tlibtool compile gcc -c a.c';
    t.match(p.sh(`${compile}; ${compile}`, env), /THEIRS/);
    t.notMatch(p.sh(`chown nobody ../libtool; ${compile}; ${compile}`, env), /THEIRS/);
    t.match(p.sh(`chown nobody .; ${compile}`, env), /THEIRS/, "but the directory's owner is trusted");
    p.sh(
      `rm ../libtool; ${compile}; find ../cache -type f -path '*recipes*' -exec sh -c 'echo "touch ran" >"$1"' sh {} ';'
    chown -R nobody ../cache`,
      env,
    );
    p.sh(compile, env);
    t.notOk(p.has('ran'));
  },
);
