// The release tarball, from which the executable is built with no Node.
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { project, ROOT } from '../support/project.js';
import { README_BUILD } from './npm.js';

const options = needsConda('QuickJS');
const p = project({}, { ENGINE: `--with-quickjs=${conda('quickjs')}` });
const dist = (directory) => `mkdir ${directory}; '${process.execPath}' "$ROOT/scripts/dist.js" ${directory} >log`;

t.test('the same sources give the same bytes', async (t) => {
  t.equal(
    p.sh(
      `${dist('one')}; umask 077; ${dist('two')}; cmp one/* two/*; tar xf one/*; mv tlibtool-* source; ls one | sed 's/[0-9]/N/g'`,
    ),
    'tlibtool-N.N.N.tar.gz',
  );
});

t.test('it follows the GNU conventions, in a directory of its own', options, async (t) => {
  const before = p.sh('checksums source');
  const log =
    p.sh(`mkdir apart; cd apart; ../source/configure --prefix "$P" $ENGINE --sysconfdir=/etc -q --cache-file=/dev/null CC=clang CFLAGS=-O1 LDFLAGS=-Wl,-z,now LIBS='-Wl,-rpath,\\$$ORIGIN'
    make; make check; checksums . >../built; make install-strip DESTDIR="$PWD/../stage"; checksums . | cmp - ../built`);
  t.match(log, /^clang .* -O1 -Wl,-z,now [^]*^ok {3}uninstall/m);
  t.equal(p.sh('files "$P"; checksums source'), before, 'nothing is written but where it should be');
  const staged = p.lines('files "stage$P"');
  for (const file of [
    'bin/tlibtool',
    'bin/tlibtoolize',
    'share/man/man1/tlibtool.1',
    'share/zsh/site-functions/_tlibtool',
    'share/tlibtool/platform/elf.ini',
  ])
    t.ok(staged.includes(file), file);
  t.equal(
    p.sh(
      'cd apart; make -s uninstall DESTDIR="$PWD/../stage"; find ../stage ! -type d -o -name "tlibtool*" -path "*/prefix/*"; make -s distclean; ls',
    ),
    '',
  );
});

t.test('once installed it is small, and builds a package, also from a prefix with a blank', options, async (t) => {
  p.sh(`cd source; ${README_BUILD.replace('./configure', './configure $ENGINE --prefix="$P"')}`);
  for (const prefix of [p.prefix, `${p.top}/a b`]) {
    const size = p.sh(`make -s -C source install prefix='${prefix}'; du -sk '${prefix}' | cut -f1`);
    t.ok(size < 4000, `${size} KB`);
    const hello = project({}, { PATH: `${prefix}/bin:/usr/bin:/bin` }).copy(`${ROOT}/fixtures/hello`);
    t.match(
      hello.sh('make install prefix="$P" >log; "$P/bin/hello"; ls "$(tlibtoolize --print-ac-dir)"'),
      /^Hello from libgreet\ntlibtool.m4$/,
    );
    t.equal(hello.sh(`env a.b=1 dash '${prefix}/bin/tlibtool' --mode=execute printenv a.b`), '1');
  }
});

t.test('configure says what is missing, and the remedy', async (t) => {
  for (const [words, message] of [
    ['CPPFLAGS=-nostdinc', /cannot find QuickJS.* Install the package libquickjs/],
    ['--with-quickjs=/absent', /no quickjs\.h and library below '\/absent'/],
    ['CC=absent', /'absent' cannot link a program/],
    ['--prefix=here', /not an absolute path/],
    ["'--prefix=/a$b'", /make cannot use/],
    ['--prefx=/opt', /unknown option '--prefx'/],
  ])
    t.match(
      p.try(`rm -rf empty; mkdir empty; cd empty; ../source/configure ${words}`),
      { status: 1, err: message },
      words,
    );
});
