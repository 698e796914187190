// Options keep their values, and inputs are never lost, whether or not the table has a row.
import t from 'tap';
import { CHAIN, project, refuses } from '../support/project.js';

/** gcc with one more option, of which neither the table nor gcc's own messages know. */
const SITE_DRIVER = `#!/bin/sh
for word do shift; if [ "$skip" ]; then skip= && echo "$word" >seen; elif [ "$word" = -site ]; then skip=1; else set -- "$@" "$word"; fi; done
case $* in *-###*) exit 1 ;; esac
exec gcc "$@"\n`;

const built = (variables) => {
  const p = project({ ...CHAIN, site: SITE_DRIVER, 'own.map': '{ global: low; top; local: *; };' }, variables);
  p.sh('mkdir mods; ltcc *.c');
  return p;
};
const exportsOf = (p, args) => p.sh(`ltlib libx.la ${args}; exported .libs/libx.so | xargs`);

t.test("an option's value stays behind it in a library's link", async (t) => {
  const p = built();
  for (const flags of [
    '-J mods',
    '-iprefix mods',
    '--param max-inline-insns-auto=1',
    '-Wl,--version-script own.map',
    '-Wl,-x',
  ]) {
    t.equal(exportsOf(p, `${flags} low.lo top.lo`), 'low top', flags);
    t.equal(exportsOf(p, `low.lo -lm top.lo ${flags}`), 'low top', `${flags}, last`);
  }
  t.equal(p.sh('CC=./site; ltlib libx.la -site value low.lo; cat seen; exported .libs/libx.so'), 'value\nlow');
});

t.test('the driver is asked about an option with no row, once', async (t) => {
  const p = built({ CC: 'clang' });
  p.write({ cc: '#!/bin/sh\ncase $* in *-Wl,-jq*) ;; *-jq*) echo >>asked ;; esac\nexec clang "$@"\n' });
  t.equal(p.sh('CC=./cc; for n in 1 2; do ltlib libx.la -lm -object-file-name name.o low.lo; done; wc -l <asked'), '1');
  t.match(p.try('ltlib libx.la -fno-builtin junk low.lo'), { status: 0, err: /ignoring 'junk'/ });
});

t.test('a made-up flag draws a warning and does not stop a library', async (t) => {
  for (const CC of ['gcc', 'clang']) {
    const p = built({ CC });
    for (const flag of [
      '-no-version',
      '-no-static',
      '-fmade-up',
      '--no-undefined',
      '-export-all-symbols',
      '--print-map',
    ]) {
      const result = p.try(`ltlib libx.la ${flag} low.lo; exported .libs/libx.so`);
      t.match(result, { status: 0, out: /^low$/, err: `ignoring '${flag}'` }, `${CC} ${flag}`);
    }
    t.equal(p.try('ltlib libx.la -thread-safe -fno-plt -Wshadow low.lo').err, '');
  }
});

t.test('an option that lacks its value does not take an object', async (t) => {
  const p = built();
  refuses(t, p, 'ltlib libx.la -J low.lo top.lo', /'-J' would take 'low.lo'/);
  refuses(t, p, 'ltlib libx.la -Wl,-soname low.lo top.lo', /low\.o' would be left out/);
  refuses(t, p, 'ltlib libx.la -Xcompiler -I low.lo top.lo', /low\.o' would be left out/);
  t.match(
    p.try('gcc -shared .libs/low.o -o l.so; ltld -o libx.a top.lo l.so -lm').err,
    /ignored for an archive: l.so -lm/,
  );
});

t.test('flags for compiling, and for static programs', async (t) => {
  const p = built();
  for (const flags of ['-x c', '-xc++', '-fsyntax-only', '-E'])
    t.equal(exportsOf(p, `${flags} low.lo top.lo`), 'low top', flags);
  t.equal(
    p.sh('ltld -x c++ -o a main.lo libx.la; ./a; cp main.c main.in; ltld -x c -o b main.in libx.la; ./b'),
    '4242',
  );
  p.sh('CC="gcc -prefer-pic" ltcc *.c; ltlib libx.la low.lo top.lo -R/opt/x');
  for (const flags of ['-static-pie', '--static', '-Wc,-static', '-all-static'])
    t.equal(p.sh(`ltld ${flags} -o s main.lo libx.la; ./s; runpath s; needed s`), '42', flags);
});

t.test('a compile names its object after the source, on both paths', async (t) => {
  const p = project({ 'a.c': 'int a = ONE;', site: SITE_DRIVER, one: '-DONE=1', all: '-DONE=1 -static a.c' });
  for (const command of [
    'gcc -DONE -c a.c -aux-info p.txt',
    './site -DONE -c a.c -site x.y',
    'gcc -c a.c @one',
    'gcc -c @all',
  ]) {
    const compile = `rm -f *.lo; tlibtool --quiet compile ${command}; echo *.lo`;
    t.same(p.lines(`${compile}; ${compile}`), ['a.lo', 'a.lo'], command);
  }
  t.match(p.sh('tlibtool compile gcc -c a.c @one'), /a\.c @one -fPIC/);
  for (const command of ['compile gcc -c a.c', 'link gcc -o libx.la', 'link gcc -o prog a.lo'])
    refuses(t, p, `tlibtool ${command} @gone.rsp`, /gone\.rsp/);
});

t.test('a response file is read in the modes that take files', async (t) => {
  const p = built().write({ list: 'libx.la\n', both: '@list low.lo', '@odd': '', odd: 'low.c' });
  p.sh('ltlib libx.la low.lo; ltinstall @list "$P/lib"');
  t.match(p.sh('nm -D "$P/lib/libx.so"'), /T low/);
  t.equal(p.sh('cd "$P/lib"; tlibtool --quiet uninstall rm -f @"$OLDPWD/list"; ls'), '');
  t.equal(p.sh('tlibtool --quiet execute echo @list'), '@list');
  p.sh('tlibtool clean rm -f @both @odd @UNSET@ @gone.lo');
  t.same(['.libs/libx.so', 'low.o', '@odd', 'low.c'].filter(p.has), ['low.c']);
  for (const command of ['install install low.c', 'finish', 'uninstall rm -f', 'clean rm -f'])
    refuses(t, p, `tlibtool ${command} @gone.rsp`, /gone\.rsp/);
});

t.test('an option with which the driver makes nothing draws a warning', async (t) => {
  const p = built();
  for (const link of [
    'ltlib libx.la --version',
    'ltlib libx.la -print-file-name=x',
    'ltld -o prog -fsyntax-only',
    'ltld -o prog -###',
  ])
    t.match(p.try(`${link} main.lo top.lo low.lo`).err, `with '${link.split(' ').at(-1)}' the compiler does not link`);
  t.notMatch(p.try('ltlib libx.la -v -fsyntax-only low.lo; ltld -x c -o prog main.c top.c low.c').err, /warning/);
});
