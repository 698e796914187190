// What GNU libtool has gained since 2.4.7, and edits to its script that hold there.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, script } from '../support/project.js';

t.test('warnings can be off or fatal', async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc low.c');
  const link = (option) =>
    p.try(`rm -f libx.la; $LT ${option} --quiet --mode=link gcc -o libx.la low.lo -version-info 1`);
  for (const option of ['-Wnone', '-W none', '-Werror --no-warnings'])
    t.same(link(option), { status: 0, out: '', err: '' });
  t.match(link('-Wall'), { status: 0, err: /warning/ });
  t.match(link('-Werror'), { status: 1, err: /error: .*-version-info/ });
  t.notOk(p.has('libx.la'));
  t.equal(p.try('tlibtoolize -W none --version').status, 0);
});

t.test('-Bstatic and --static take the archives, unless -Bdynamic ends the region', async (t) => {
  const p = project(CHAIN);
  p.sh(BUILD_CHAIN);
  for (const flag of ['-Bstatic', '--static']) {
    t.equal(p.sh(`ltld ${flag} -o prog main.lo libtop.la; ./prog; needed prog`), '42');
    t.equal(p.sh(`ltlib libx.la low.lo ${flag}; field library_names libx.la`), '');
  }
  t.equal(p.sh('ltld -o prog main.lo -Bstatic -lm -Bdynamic libtop.la; needed .libs/prog | grep top'), 'libtop.so.0');
});

t.test('each command answers --version under the name that it was called by', async (t) => {
  const p = project();
  for (const name of ['libtool', 'glibtool', 'libtoolize', 'glibtoolize'])
    t.match(p.sh(`"$(tlibtoolize --print-bin-dir)/${name}" --version`), new RegExp(`^${name} .* 2\\.6\\.2\n`));
  t.match(p.sh('ln -s "$ROOT/bin/tlibtoolize" libtoolize; ./libtoolize --version'), /^libtoolize /);
});

t.test("the loader's variables in a script's run path reach the binary", async (t) => {
  for (const spelled of [String.raw`\\\\\\\$ORIGIN`, String.raw`'\\\$ORIGIN'`, String.raw`\\\${ORIGIN}`]) {
    const p = project({ ...CHAIN, libtool: script(`hardcode_libdir_flag_spec="\\$wl-rpath \\$wl${spelled}/../lib"`) });
    p.sh(`${BUILD_CHAIN}; ./prog; ltinstall liblow.la libtop.la "$P/lib"; ltinstall prog "$P/bin"`);
    t.equal(p.sh('mv "$P" moved; moved/bin/prog'), '42', spelled);
  }
});

t.test('an installed .la repeats only an archive', async (t) => {
  const p = project(CHAIN);
  const recorded = (words) => p.sh(`ltlib libx.la low.lo -static ${words}; field dependency_libs .libs/libx.lai`);
  p.sh('ltcc low.c; mkdir "$P/own"; ar cr "$P/own/libown.a" low.o');
  t.equal(recorded('-lm -ldl -lm -lpthread -ldl'), '-lm -lpthread -ldl');
  t.match(recorded('-L"$P/own" -lown -lm -lown'), / -lown -lm -lown$/);
});
