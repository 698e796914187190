// A script whose code has been edited.
import { readFileSync } from 'node:fs';
import t from 'tap';
import which from 'which';
import { conda, needsConda } from '../support/conda.js';
import { beforeLibraryLink, makerOf, switched, withGnuScript } from '../support/gnu-script.js';
import { BUILD_CHAIN, ROOT } from '../support/project.js';
import { load } from '../support/source.js';

const { editedLines } = await load('gnu/script-code');
const editsIn = (text) => editedLines(text, readFileSync(`${ROOT}/share/stock-scripts.bin`)).map((line) => line.text);
const STOCK = readFileSync(which.sync('libtool'), 'utf8');
const ONE_SONAME = beforeLibraryLink('soname=`echo "$soname" | sed "s/^libscan-[a-z]*/libscan/"`');
const COUNTS_ITS_RUNS = beforeLibraryLink('echo >>script-ran');

t.test('a new, a changed and a deleted line of code are seen, and comments and settings are not', async (t) => {
  const line = /^\s*lib=\$output_objdir\/\$realname\n(.*)\n/m;
  t.same(editsIn(STOCK), []);
  t.same(editsIn(STOCK.replace(line, 'one\ntwo\n$&')), ['one', 'two']);
  t.same(editsIn(STOCK.replace(line, 'old # Debian: for its ABI\n$&')), ['old # Debian: for its ABI']);
  t.same(editsIn(STOCK.replace(line, 'lib=other\n$1\n')), ['lib=other']);
  t.same(editsIn(STOCK.replace(line, '$1\n')), [line.exec(STOCK)[1].trim()]);
  t.same(
    editsIn(
      STOCK.replace(line, '# why\n\n  $&')
        .replace(/^wl=.*/m, 'wl=x')
        .replace(/^VERSION=.*/m, 'VERSION="9 Mine"'),
    ),
    [],
  );
});

t.test("conda-forge's script of another release is stock too", needsConda('GNU libtool 2.5.4'), async (t) => {
  t.same(editsIn(readFileSync(conda('libtool/bin/libtool'), 'utf8')), []);
});

for (const route of ['--run', 'adopted']) {
  const build = (p, commands) =>
    route === '--run' ? switched(p, '', commands) : p.try(`tlibtool --quiet --adopt; ${commands}`);

  t.test(`${route}: an edit that changes the result keeps the script's, and says so once`, async (t) => {
    const p = withGnuScript(ONE_SONAME);
    const { status, err } = build(
      p,
      'ltcc low.c; for name in other scan-a scan-b more; do ltlib lib$name.la low.lo -module; done',
    );
    t.equal(status, 0);
    t.same(p.lines('for name in other scan-a scan-b more; do dynamic SONAME .libs/lib$name.so; done'), [
      'libother.so.0',
      'libscan.so.0',
      'libscan.so.0',
      'libmore.so.0',
    ]);
    t.same(
      ['low.lo', 'libmore.la', 'libscan-b.la'].map((file) => makerOf(p, file)),
      ['tlibtool', 'tlibtool', 'libtool'],
    );
    t.equal(
      err.match(/^libtool: warning: links like that of libscan-a\.la .*soname.*\n {2}libtool:\d+: soname=`echo/gm)
        .length,
      1,
    );
    t.notMatch(err, /libscan-b/);
    if (route === '--run') t.match(err, /served 3 calls, and left 2 to GNU libtool$/);
    t.equal(build(p, 'ltinstall libscan-b.la "$P/lib"; dynamic SONAME "$P/lib/libscan-b.so"').out, 'libscan.so.0');
  });

  t.test(`${route}: a harmless edit leaves the build ours and quiet, after one link of each kind`, async (t) => {
    const p = withGnuScript(COUNTS_ITS_RUNS);
    const { err } = build(p, `${BUILD_CHAIN}; ltlib liba.la low.lo; ltlib libb.la low.lo`);
    t.equal(err, route === '--run' ? 'tlibtool: served the build, in 8 calls' : '');
    t.same([makerOf(p, 'libtop.la'), p.sh('./prog'), p.sh('wc -l <script-ran')], ['tlibtool', '42', '2']);
  });
}

t.test('an edit that only some versions or flags bring out is seen at the first such link', async (t) => {
  const p = withGnuScript(
    's/func_arith \\$current - \\$age/func_arith $current/; s/^\\([[:blank:]]*\\)-R\\*)$/\\1-R*) continue ;;\\n&/',
  );
  switched(
    p,
    '',
    `ltcc low.c; ltlib liba.la low.lo -version-info 1:0:0; ltlib libb.la low.lo -version-info 5:0:2
    ltlib libc.la low.lo -version-info 1:0:0 -R/foo`,
  );
  t.equal(p.sh('dynamic SONAME .libs/libb.so; runpath .libs/libc.so'), 'libb.so.5');
});

t.test('an edit to how the script compiles or installs takes effect', async (t) => {
  const p = withGnuScript(
    's/command="$base_compile $qsrcfile $pic_flag/& -Dlow=low_shared/; /^[[:blank:]]*instname=$dir\\/${name}i$/a\\\n: >"$destdir/note"',
  );
  const { err } = switched(p, '', 'ltcc low.c top.c low.c; ltlib liblow.la low.lo; ltinstall liblow.la "$P/lib"');
  t.equal(err.match(/^libtool: warning: compiles are left to .*\n.*-Dlow=low_shared/gm).length, 1);
  t.equal(p.sh('exported "$P/lib/liblow.so"; ls "$P/lib/note" >log'), 'low_shared');
  const harmless = withGnuScript('s/^[[:blank:]]*suppress_opt=yes$/& unused=1/');
  t.equal(switched(harmless, '', BUILD_CHAIN).err, 'tlibtool: served the build, in 6 calls');
});

t.test('a flag that only the edited script takes goes to it', async (t) => {
  const p = withGnuScript(
    's/^\\([[:blank:]]*\\)-version-info)$/\\1-rpath-here) install_libdir=\\/x; continue ;;\\n&/; s/^\\([[:blank:]]*\\)-rpath)$/\\1-rpath) prev=bindir; continue ;;\\n\\1-old-rpath)/',
  );
  t.match(switched(p, '', 'ltcc low.c; ltld -o liblow.la low.lo -rpath relative'), {
    status: 0,
    err: /is left to .* since tlibtool refuses it/,
  });
  t.equal(makerOf(p, 'liblow.la'), 'libtool');
});

t.test('called directly, tlibtool never runs the script: it warns, unless the edits are accepted', async (t) => {
  const p = withGnuScript(COUNTS_ITS_RUNS);
  const link = (LT) => p.try('ltcc low.c; ltlib liblow.la low.lo', { LT });
  for (const LT of ['tlibtool', 'tlibtool', 'tlibtool', 'tlibtool --script=libtool'])
    t.match(link(LT), {
      status: 0,
      err: /^t?libtool: warning: the code of .* --accept-script-edits:\n {2}libtool:\d+: echo >>script-ran$/,
    });
  for (let time = 0; time < 3; time++) t.equal(link('env TLIBTOOL_ACCEPT_SCRIPT_EDITS=1 tlibtool').err, '');
  t.match(link('tlibtool').err, /is edited/, 'the recipe of those calls does not hide it');
  t.equal(switched(p, '--quiet --accept-script-edits', 'ltlib liblow.la low.lo').err, '');
  t.notOk(p.has('script-ran'));
});
