// Install changes only what we linked, and never installs something that is wrong.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, refuses } from '../../support/project.js';

/** Reads its options as FreeBSD's install does, and notes them with the last name. */
const BSD_INSTALL = `#!/bin/sh
while getopts B:bCcD:f:g:h:M:m:N:o:pSsT:U o; do [ "$o" != "?" ] || exit 64; printf '%s ' "-$o$OPTARG"; OPTARG=; done >>log
shift $((OPTIND - 1)); echo "\${2##*/}" >>log; exec cp "$@"\n`;

t.test('a foreign binary arrives byte for byte, wherever it lies', async (t) => {
  const p = project(CHAIN);
  p.sh(
    `${BUILD_CHAIN}; gcc main.c top.c low.c '-Wl,-rpath,$ORIGIN/.libs' -o tool; cp tool .libs/other; cp tool .libs/libtop.so.9`,
  );
  for (const file of ['tool', '.libs/other', '.libs/libtop.so.9'])
    t.equal(p.try(`ltinstall ${file} "$P/x"; cmp ${file} "$P/x"`).status, 0, file);
  p.sh('ltld -no-install -o pinned main.lo libtop.la');
  for (const file of ['.libs/libtop.so', 'pinned'])
    t.equal(p.sh(`ltinstall ${file} "$P/x"; runpath "$P/x"`), `${p.prefix}/lib`, `but ${file} is ours`);
  t.equal(
    p.try(
      'gcc main.c top.c low.c -Wl,-rpath,/opt/.libs -o tool; cp tool pinned; ltinstall pinned "$P/x"; cmp tool "$P/x"',
    ).status,
    0,
    'until it is replaced',
  );
});

t.test("the BSDs' options, and GNU's, reach the command as they were meant", async (t) => {
  const p = project({ ...CHAIN, 'bsd/install': BSD_INSTALL });
  p.sh(`${BUILD_CHAIN}; mkdir stage`);
  for (const [options, seen] of [
    ['-c -S', '-c -S'],
    ['-Sc -m 644', '-S -c -m644'],
    ['-b -B .old', '-b -B.old'],
    ['-U -M METALOG -D stage -T tags -h sha256', '-U -MMETALOG -Dstage -Ttags -hsha256'],
  ])
    t.equal(
      p.sh(`tlibtool --quiet install bsd/install ${options} liblow.la "$P/lib"; tail -1 log`),
      `${seen} liblow.la`,
      options,
    );
  for (const command of ['install -b -S .1', 'install -b --suf .2', 'cp -b --suffix=.3', 'install -bS.4'])
    p.sh(`tlibtool install ${command} liblow.la "$P/lib"`);
  t.equal(p.sh('cd "$P/lib"; echo liblow.la.*'), 'liblow.la.1 liblow.la.2 liblow.la.3 liblow.la.4');
  refuses(t, p, 'tlibtool install cp -s libtop.la "$P/lib"', /link.*copy/);
});

t.test('the install command may have a launcher with options, or be some other program', async (t) => {
  const p = project({ ...CHAIN, copy: '#!/bin/sh\n[ "$1" != -a ] || shift; exec cp "$@"\n', install: 'a plain file' });
  p.sh(`${BUILD_CHAIN}; ltinstall liblow.la libtop.la "$P/lib"`);
  for (const command of ['nice -n 5 install -c', 'timeout 60 env -u X cp', 'flock low.c /usr/bin/env cp', './copy -a'])
    t.equal(
      p.sh(`rm -f "$P"/bin/*; tlibtool --quiet install ${command} prog "$P/bin"; ls "$P/bin"; runpath "$P/bin/prog"`),
      `prog\n${p.prefix}/lib`,
      command,
    );
  t.equal(
    p.sh('tlibtool --quiet install ./copy prog install low.c "$P/bin"; ls "$P/bin" | xargs'),
    'install low.c prog',
  );
});

t.test("the user's own run path into the build tree is named at install", async (t) => {
  const p = project(CHAIN);
  p.sh(`${BUILD_CHAIN}; mkdir "$P/.libs"`);
  const install = (flag) => p.try(`ltld -o prog main.lo libtop.la ${flag}; ltinstall prog "$P/bin"`).err;
  for (const flag of ['-R"$PWD/.libs"', '-Wl,-rpath,"$PWD/.libs/"', '-no-install -Wl,-rpath,"$PWD/../build/.libs"'])
    t.match(install(flag), /prog keeps its run path .*\.libs/, flag);
  t.equal(install('-R"$P/.libs"'), '');
});

t.test('with no script, an installed .la names no other directory that libraries were built in', async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc *.c; mkdir a b; ltlib a/liblow.la low.lo; cd b; ltlib libtop.la ../top.lo -L"${PWD%/b}/a" -L/opt/x');
  t.equal(p.sh('cd b; ltinstall libtop.la "$P/lib"; field dependency_libs "$P/lib/libtop.la"'), '-L/opt/x');
});

t.test('stripping does not spoil an archive of intermediate code', async (t) => {
  for (const CC of ['gcc -flto', 'gcc -flto -ffat-lto-objects', 'clang -flto -fuse-ld=lld']) {
    const p = project(CHAIN, { CC });
    p.sh('ltcc *.c; ltlib libx.la top.lo low.lo; ltinstall -s libx.la "$P/lib"');
    t.equal(p.sh('$CC main.c "$P/lib/libx.a" -o m; ./m'), '42', CC);
  }
});

t.test('a run path into the build tree is edited out without section headers too', async (t) => {
  const p = project(CHAIN);
  const strip = 'llvm-objcopy --strip-sections .libs/libtop.so.0.0.0';
  p.sh(`${BUILD_CHAIN}; ${strip}; ltinstall liblow.la libtop.la "$P/lib"; ltinstall prog "$P/bin"`);
  t.equal(p.sh('runpath "$P/lib/libtop.so"; "$P/bin/prog"'), `${p.prefix}/lib\n42`);
  p.sh(`rm "$P"/lib/*; ltlib libtop.la top.lo liblow.la '-Wl,-rpath,$ORIGIN/sub/.libs'; ${strip}`);
  t.equal(
    p.sh('ltinstall libtop.la "$P/lib"; runpath "$P/lib/libtop.so"; grep -c "$PWD" "$P/lib/libtop.so" || :'),
    `${p.prefix}/lib:$ORIGIN/sub/.libs\n0`,
  );
});

t.test("a linker script with an archive's name does not stop a library", async (t) => {
  const p = project({ ...CHAIN, 'libs.a': '/* both */ INPUT(.libs/low.o)\n' });
  for (const input of ['-L. -ls', 'libs.a'])
    t.match(
      p.try(`ltcc *.c; ltlib libx.la top.lo ${input}; exported .libs/libx.so | xargs`),
      { out: 'low top', err: /libs\.a' is a linker script/ },
      input,
    );
});

t.test('LD_RUN_PATH counts as it would with no run path of ours', async (t) => {
  const p = project(CHAIN, { LD_RUN_PATH: '/opt/a:/opt/b' });
  p.sh('ltcc *.c; ltld -o liblow.la low.lo -rpath /usr/lib; ltld -o libtop.la top.lo liblow.la -rpath /usr/lib');
  p.sh('ltld -o prog main.lo libtop.la; ltinstall libtop.la prog "$P/lib"');
  t.same(p.lines('runpath "$P/lib/libtop.so"; runpath "$P/lib/prog"'), ['/opt/a:/opt/b', '/opt/a:/opt/b']);
});

t.test('a destination that is missing, or is not the -rpath, is named', async (t) => {
  const p = project(CHAIN);
  p.sh(`${BUILD_CHAIN}; mkdir -p "stage$P/lib"; ln -s lib "$P/lib64"`);
  refuses(t, p, 'ltinstall liblow.la "$P/absent"', /absent' is not a directory/);
  t.match(p.try('ltinstall liblow.la "$P/bin"'), { status: 0, err: `will look in ${p.prefix}/lib` });
  for (const place of ['$P/lib', '$P/lib64', 'stage$P/lib/'])
    t.equal(p.try(`ltinstall liblow.la "${place}"`).err, '', place);
});

t.test('an installed .la names nothing in the build tree, and serves a static link once that is gone', async (t) => {
  for (const link of [
    'ltlib libtop.la top.lo sub/libplain.a',
    'ltlib libtop.la top.lo "$PWD/sub/libplain.a" -R"$PWD/sub"',
    'ltlib libtop.la top.lo -Lsub -lplain',
    'ltld -o sub/libpart.la top.lo -L"$PWD/sub" -lplain; ltlib libtop.la sub/libpart.la',
    'ltlib liblow.la sub/libplain.a -static; ltlib libtop.la top.lo liblow.la; ltinstall liblow.la "$P/lib"',
    'gcc -shared .libs/low.o -o sub/libso.so; cp sub/libplain.a "$P/lib/libso.a"; ltlib libtop.la top.lo sub/libso.so',
    'cp sub/libplain.a "$P/lib"; gcc -shared .libs/low.o -o "$P/lib/libplain.so"; ltlib libtop.la top.lo "$P/lib/libplain.so"',
  ]) {
    const p = project(CHAIN);
    p.sh(
      `ltcc *.c; mkdir sub; ar rc sub/libplain.a .libs/low.o; ${link}; ltinstall libtop.la "$P/lib"; mv main.o ..; rm -r * .libs`,
    );
    t.equal(
      p.sh('grep -rF "$PWD" "$P"/lib/*.la || ltld -all-static -o prog ../main.o "$P/lib/libtop.la"; ./prog'),
      '42',
      link,
    );
  }
  const p = project(CHAIN);
  p.sh(
    'ltcc *.c; mkdir -p inst/lib; ltld -o liblow.la low.lo -rpath "$PWD/inst/lib" -L"$PWD/inst/lib" -L/opt/x; ltinstall liblow.la inst/lib',
  );
  t.equal(
    p.sh('field dependency_libs inst/lib/liblow.la'),
    `-L${p.dir}/inst/lib -L/opt/x`,
    'a prefix in the tree stays',
  );
  p.sh('ltlib liblow.la low.lo -R"$PWD/later/lib" -R"$PWD/sub/.libs"; ltinstall liblow.la "$P/lib"');
  t.equal(p.sh('field dependency_libs "$P/lib/liblow.la"'), `-R${p.dir}/later/lib`, 'and so does one yet to be made');
});
