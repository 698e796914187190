// Files as earlier releases wrote them keep working. Add to fixtures/stored when a format changes; never regenerate it.
import { readdirSync } from 'node:fs';
import t from 'tap';
import { makerOf, withGnuScript } from '../support/gnu-script.js';
import { CHAIN, DATA, project, ROOT } from '../support/project.js';

/** The binaries that the stored files name, made with no libtool. */
const BINARIES = `mkdir .libs; cd .libs; gcc -fPIC -c ../*.c; cp main.o ..; ar cr liblow.a low.o; ar cr libtop.a top.o
  gcc -shared -o liblow.so.2.1.2 -Wl,-soname,liblow.so.2 low.o; for name in so so.2; do ln -s liblow.so.2.1.2 liblow.$name; done
  gcc -shared -o libtop.so.0.0.0 -Wl,-soname,libtop.so.0 top.o liblow.so; for name in so so.0; do ln -s libtop.so.0.0.0 libtop.$name; done
  gcc -o prog main.o libtop.so -Wl,-rpath-link,.; cd ..; touch libtop.la prog`;

for (const release of readdirSync(`${ROOT}/fixtures/stored`)) {
  const stored = () => project(CHAIN).copy(`${ROOT}/fixtures/stored/${release}`);

  t.test(`${release}: control files and the wrapper`, async (t) => {
    const p = stored();
    p.sh(BINARIES);
    t.equal(p.sh('./prog; tlibtool --mode=execute ./prog; ltld -o new main.lo libtop.la; ./new'), '424242');
    t.match(p.sh('tlibtool link gcc -static -o static main.lo libtop.la; ./static'), /liblow\.a -lm -pthread .*\n42$/);
    t.match(JSON.parse(p.sh('tlibtool --inspect --json liblow.la')), [{ version: '3:2:1', libdir: '/opt/lib' }]);

    p.sh('ltinstall liblow.la libtop.la "$P/lib"; ltinstall prog "$P/bin"; cp installed/*.la "$P/lib"');
    t.equal(
      p.sh(
        'LD_LIBRARY_PATH="$P/lib" "$P/bin/prog"; ltld -static-libtool-libs -o user main.lo "$P/lib/libtop.la"; ./user',
      ),
      '4242',
    );
    t.equal(p.sh('tlibtool --quiet uninstall rm "$P"/lib/*.la; files "$P/lib"'), '');
    t.same(p.lines('tlibtool --quiet clean rm new prog main.lo *.la; files .libs'), ['low.o', 'top.o']);
  });

  t.test(`${release}: the generated script, and a user's descriptor`, async (t) => {
    const p = stored();
    t.same(p.lines('./libtool --tag=CXX --mode=compile g++ -c low.c'), [
      'libtool: compile: g++ -c low.c -fPIC -DPIC -o .libs/low.o',
    ]);
    const config = p.sh(
      'sed -i "s/^host=.*/host=arm-pc-myos/; /^pic_flag/d" libtool; TLIBTOOL_PLATFORM_PATH=. ./libtool --config',
    );
    t.match(config, /^pic_flag=" -fpic -DPIC"$[^]*^shlibpath_var=MYOS_LIBRARY_PATH$/m);
  });
}

t.test("0.2.0: a program's record, and an adopted ltmain.sh", async (t) => {
  const p = project(CHAIN).copy(`${ROOT}/fixtures/stored/0.2.0`);
  p.sh(`${BINARIES}; cp records/direct.direct .libs
    gcc -o direct main.o -Wl,--no-as-needed,--disable-new-dtags .libs/libtop.so .libs/liblow.so '-Wl,-rpath,$ORIGIN/.libs:/opt/lib'`);
  t.same(p.lines('ltinstall direct "$P"; dynamic RUNPATH "$P/direct"; needed "$P/direct"'), [
    '/opt/lib',
    'libtop.so.0',
  ]);
  t.match(p.try('cp direct copy; ltinstall copy "$P"').err, /if it is a copy of direct/);
  t.equal(
    p.sh('cp records/adopted-ltmain.sh ltmain.sh; tlibtool --quiet --unadopt; cat ltmain.sh'),
    '# the text of ltmain.sh',
  );
});

t.test("0.3.0: a program's record, and the marked run path that it names", async (t) => {
  const p = project(CHAIN).copy(`${ROOT}/fixtures/stored/0.3.0`);
  p.sh(`${BINARIES}; cp records/direct.direct .libs; . records/direct.direct; eval "set -- $run_path"; IFS=:
    gcc -o direct main.o -Wl,--no-as-needed,--disable-new-dtags .libs/libtop.so .libs/liblow.so "-Wl,-rpath,$*:/opt/lib"`);
  t.same(p.lines('./direct; echo; ltinstall direct "$P"; dynamic RUNPATH "$P/direct"; needed "$P/direct"'), [
    '42',
    '/opt/lib',
    'libtop.so.0',
  ]);
});

for (const release of ['0.3.0', '0.4.0', '0.5.0']) {
  t.test(`${release}: the lines of --print-env`, async (t) => {
    const p = withGnuScript('', { 'own.sh': 'export OWN=yes\n' });
    const start = `eval "$(sed "s|/opt/tlibtool|${DATA}|" "$ROOT/fixtures/stored/${release}/records/print-env.sh")"`;
    for (const shell of ['bash', 'dash']) {
      p.sh(`${start}; ${shell} ./libtool --tag=CC --mode=compile gcc -c low.c`);
      t.equal(makerOf(p, 'low.lo'), 'tlibtool', shell);
      t.equal(p.sh('cmp low.o .libs/low.o && rm low.lo'), '', 'with their switch');
      t.match(p.sh(`${start}; ${shell} ./libtool --mode=link --version`), '(GNU libtool)');
    }
    t.equal(p.sh(`export BASH_ENV=$PWD/own.sh; ${start}; bash -c 'echo $OWN'`), 'yes');
  });
}

t.test('0.4.0: the run path of a program that is to be relocatable', async (t) => {
  const p = project(CHAIN).copy(`${ROOT}/fixtures/stored/0.4.0`);
  p.sh(
    `${BINARIES}; gcc -o new main.o .libs/libtop.so -Wl,-rpath-link,.libs,-rpath,"$(cat records/relocatable.run-path)"`,
  );
  t.equal(
    p.sh('mkdir -p s/usr/local/bin; ltinstall new s/usr/local/bin; runpath s/usr/local/bin/new'),
    '$ORIGIN/../lib',
  );
});

t.test('0.5.0: a library from --same-bytes, the record of --seal-archives, and a report', async (t) => {
  const p = withGnuScript().copy(`${ROOT}/fixtures/stored/0.5.0/records`);
  const here = `sed "s|/opt/stored|$PWD|g"`;
  p.sh(
    `${BINARIES}; ${here} same-bytes.la >libtop.la; cp "$ROOT/fixtures/stored/0.5.0/liblow.la" .; cp liblow.seal .libs`,
  );
  p.sh('LT=tlibtool; ltcc top.c; ltinstall liblow.la libtop.la "$P/lib"');
  t.equal(p.sh('runpath .libs/libtop.so; runpath "$P/lib/libtop.so"'), '/opt/lib', 'it is linked again');
  p.sh('echo "int hidden;" >h.c; gcc -c h.c; ar r .libs/liblow.a h.o; LT=tlibtool; ltinstall liblow.la "$P/lib"');
  t.match(p.sh('nm "$P/lib/liblow.a"'), /hidden\.sealed/);
  t.match(p.try('tlibtool --inspect report.jsonl'), { status: 1, out: /left 1 call[^]*different: compared 4 links/ });
});
