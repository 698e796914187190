// --explain.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project } from '../support/project.js';

t.test('--explain runs nothing, and says where each part came from', async (t) => {
  const p = project(CHAIN);
  const before = p.sh(`${BUILD_CHAIN}; ltlib liblow.la low.lo -lm -pthread -R/opt/r; checksums .`);
  const explain = (args) => p.sh(`tlibtool --explain ${args}`);
  const linked = explain('link gcc -static -o new main.lo libtop.la');
  t.match(linked, /-lm\n +needed by liblow.la, which is needed by libtop.la\n/);
  t.match(linked, /-pthread\n +inherited from liblow.la, needed by libtop.la/);
  t.match(linked, /-Wl,\/opt\/r\n +run path from -R, needed by liblow.la/);
  t.match(linked, /no wrapper/);
  const wrapped = explain('link gcc -o new main.lo libtop.la');
  t.match(wrapped, /new has a wrapper, because the loader would not find libtop.la liblow.la/);
  t.match(wrapped, /not linked, since other shared libraries load them: liblow.la \(link_all_deplibs=no: .*elf.ini\)/);
  t.match(
    explain('link gcc -o libx.la low.lo -pie junk'),
    /libx.la is static only: with no -rpath.*\n- dropped -pie: it is meant for programs\n- ignoring 'junk'/,
  );
  t.match(
    explain('--tag=disable-shared link gcc -o libx.la low.lo -rpath /x'),
    /static only: build_libtool_libs=no: --tag=disable-shared/,
  );
  t.match(explain('compile gcc -c low.c'), /compile for shared libraries\n +gcc -c low.c -fPIC/);
  t.match(explain('install install libtop.la "$P/lib"'), /take the build tree out of the run path/);
  t.equal(p.sh('checksums .; files "$P"'), before);
});

t.test('--explain may come last, and traces each word to the .la that first asked for it', async (t) => {
  const p = project(CHAIN);
  const before = p.sh(
    'ltcc *.c; ltlib liblow.la low.lo -lm -pthread; ltlib libmid.la liblow.la; ltlib libtop.la top.lo libmid.la; checksums .',
  );
  for (const call of ['compile gcc -c low.c', 'link gcc -static -o prog main.lo libtop.la', 'clean rm libtop.la'])
    t.equal(p.sh(`tlibtool --quiet --mode=${call} --explain`), p.sh(`tlibtool --explain --mode=${call}`), call);
  t.equal(p.sh('checksums .'), before);
  const text = p.sh('tlibtool link gcc -static -o prog main.lo libtop.la --explain');
  t.match(text, /-lm\n +needed by liblow.la, which is needed by libmid.la, which is needed by libtop.la/);
  t.match(text, /-pthread\n +inherited from liblow.la/);
  t.equal(p.sh('tlibtool execute echo --explain'), '--explain');
});

t.test('--explain names each flag that it drops', async (t) => {
  const p = project({ ...CHAIN, list: 'low\n' });
  p.sh('ltcc *.c');
  for (const [output, flags] of [
    [
      'prog',
      ['-shared', '-module', '-export-symbols list', '-shrext .x', '-thread-safe', '-prefer-pic', '-version-info 1'],
    ],
    ['libx.la -rpath /x', ['-export-dynamic', '-no-install', '-pie', '-allow-undefined']],
    ['libx.la', ['-O2', '-Wl,-z,now', '-no-undefined', '-export-symbols-regex low', '-avoid-version']],
    ['libx.a', ['-O2', '-rpath /x', '-R /y', '-module']],
  ]) {
    const decisions = p.sh(`tlibtool --explain link gcc -o ${output} *.lo -pthread ${flags.join(' ')} | grep '^- '`);
    for (const flag of flags)
      t.match(decisions, new RegExp(`(dropped |')${flag.split(' ')[0]}\\b`), `${output}: ${flag}`);
    if (output !== 'libx.a') t.notMatch(decisions, 'dropped -pthread');
  }
});
