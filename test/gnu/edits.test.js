// A script whose code has been edited.
import { readFileSync } from 'node:fs';
import t from 'tap';
import which from 'which';
import { conda, needsConda } from '../support/conda.js';
import { beforeLibraryLink, makerOf, switched, withGnuScript } from '../support/gnu-script.js';
import { BUILD_CHAIN, ROOT } from '../support/project.js';
import { load } from '../support/source.js';

const code = await load('gnu/script-code', 'gnu/reach');
const DIGESTS = readFileSync(`${ROOT}/share/stock-scripts.bin`);
const editsIn = (text) => code.editsIn(code.codeLines(text), DIGESTS).lines.map((line) => line.text);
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

t.test('a command among the settings is code', async (t) => {
  for (const command of ['export LD_RUN_PATH=/x', 'test -z "$SMALL" || pic_flag=-fpic'])
    t.same(editsIn(STOCK.replace(/^wl=.*/m, (line) => `${line}\n${command}`)), [command]);
});

t.test('a deleted line is seen even where its neighbours are neighbours elsewhere too', async (t) => {
  const lines = code.codeLines(STOCK);
  const inLinkMode = lines.filter(({ within, text }) => within === 'func_mode_link' && text === 'continue');
  for (const deleted of inLinkMode.slice(0, 12))
    t.same(code.editsIn(lines.toSpliced(lines.indexOf(deleted), 1), DIGESTS).places, ['func_mode_link']);
});

t.test("conda-forge's script of another release is stock too", needsConda('GNU libtool 2.5.4'), async (t) => {
  t.same(editsIn(readFileSync(conda('libtool/bin/libtool'), 'utf8')), []);
});

t.test('an edit reaches the modes that can run it', async (t) => {
  const reach = (text) => {
    const lines = code.codeLines(text);
    return code.modesThatReach(code.editsIn(lines, DIGESTS).places, lines).sort().join(' ');
  };
  const within = (name, line = ': edited') => STOCK.replace(RegExp(`^${name} \\(\\)\\n\\{\\n`, 'm'), `$&${line}\n`);
  const ALL = 'clean compile execute finish install link relink uninstall';
  const expected = {
    func_mode_compile: 'compile',
    func_mode_install: 'install',
    func_mode_uninstall: 'clean uninstall',
    func_mode_help: '',
    func_infer_tag: 'compile link relink',
    func_extract_an_archive: 'link relink',
    func_parse_options: ALL,
  };
  for (const [name, modes] of Object.entries(expected)) t.equal(reach(within(name)), modes, name);
  t.equal(reach(`${STOCK}\nCFLAGS=x\n`), ALL, 'a line outside all functions');
  const defined = (text) => text.replace(/^func_mode_compile \(\)/m, 'mine ()\n{\n  : edited\n}\n$&');
  t.equal(reach(defined(within('func_mode_execute', 'mine'))), 'execute', 'a new function, through what calls it');
  t.equal(reach(defined(STOCK)), ALL, 'and one that nothing names');
});

for (const route of ['--run', 'adopted']) {
  const build = (p, commands) =>
    route === '--run' ? switched(p, '', commands) : p.try(`tlibtool --quiet --adopt; ${commands}`);

  t.test(`${route}: an edit to link mode leaves each link and install to the script, which runs once`, async (t) => {
    const p = withGnuScript(`${ONE_SONAME}\n${COUNTS_ITS_RUNS}`);
    const { status, err } = build(
      p,
      'ltcc low.c; for name in other scan-a; do ltlib lib$name.la low.lo -module; done; ltinstall libscan-a.la "$P/lib"',
    );
    t.equal(status, 0);
    t.same(p.lines('dynamic SONAME .libs/libother.so; dynamic SONAME "$P/lib/libscan-a.so"; wc -l <script-ran'), [
      'libother.so.0',
      'libscan.so.0',
      '2',
    ]);
    t.same([makerOf(p, 'low.lo'), makerOf(p, 'libother.la')], ['tlibtool', 'libtool']);
    const said = /is edited, .*: link, install; --accept-script-edits .*\n {2}libtool:\d+: soname=`echo/g;
    t.equal(err.match(said).length, route === '--run' ? 1 : 3);
    if (route === '--run')
      t.match(err, /^tlibtool: left 3 calls to GNU libtool, since [^]*served 1 call, and left 3 /m);
  });
}

t.test('an edit to how the script compiles leaves the links ours', async (t) => {
  const p = withGnuScript('s/command="$base_compile $qsrcfile $pic_flag/& -Dlow=low_shared/');
  switched(p, '', 'ltcc low.c; ltlib liblow.la low.lo');
  t.same([p.sh('exported .libs/liblow.so'), makerOf(p, 'liblow.la')], ['low_shared', 'tlibtool']);
});

t.test('an edit to how it installs leaves it the links too, so no run path of ours is installed', async (t) => {
  const p = withGnuScript('/^func_mode_install ()/,/^}/s/^[[:blank:]]*func_append dir "$objdir"$/&; relink_command=/');
  switched(p, '', `${BUILD_CHAIN}; ltinstall liblow.la libtop.la "$P/lib"`);
  t.notMatch(p.sh('runpath "$P/lib/libtop.so"'), /padding|ORIGIN/);
});

t.test('an edit to finish mode or execute mode takes effect, and the install is still ours', async (t) => {
  const p = withGnuScript('/^func_mode_\\(finish\\|execute\\) ()/,/^{/s/^{/{\\necho "$opt_mode" >>script-ran/');
  const { status } = switched(
    p,
    '',
    'ltcc low.c; ltlib liblow.la low.lo; ltinstall liblow.la "$P/lib"; $LT --mode=execute sh -c "exit 7"',
  );
  t.same([status, p.read('script-ran'), makerOf(p, '../prefix/lib/liblow.la')], [7, 'finish\nexecute\n', 'tlibtool']);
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
