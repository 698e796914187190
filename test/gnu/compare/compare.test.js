// --compare. An edit to the script makes each kind of difference that it has to find.
import t from 'tap';
import { beforeLibraryLink, makerOf, switched, withGnuScript } from '../../support/gnu-script.js';
import { BUILD_CHAIN, CHAIN, project, recorder } from '../../support/project.js';

/** Without the second switch, the script would do each link that an edit can reach. */
const COMPARE = '--compare --accept-script-edits';
const summaryOf = ({ out }) => JSON.parse(out.split('\n').at(-1));

t.test('an ordinary build has no difference, compiles once, and leaves the files of a plain run', async (t) => {
  const p = withGnuScript('', { cc: recorder('gcc') });
  const build = `${BUILD_CHAIN}; ltld -o libconv.la low.lo libtop.la; ltlib plug.la top.lo libconv.la -module -export-symbols-regex '^top'
    ltld -static -o static main.lo libtop.la; ltld -o libplain.a low.lo`;
  const files = 'checksums . | grep -v calls.log; find . -type l | sort';
  t.equal(switched(p, '--quiet', build, { CC: './cc' }).status, 0);
  const plain = p.sh(`${files}; rm -r .libs *.l[ao] calls.log`);
  t.match(switched(p, COMPARE, build, { CC: './cc' }), {
    status: 0,
    err: /\ntlibtool: the same: compared 7 links with GNU libtool's, and found no difference$/,
  });
  t.equal(p.sh(files), plain);
  t.equal(p.sh('grep -c low.c calls.log; ./prog'), '2\n42');
});

const EDITS = {
  "a library's soname": [
    'soname=libother.so.7 dlname=other',
    /liblow\.so\.0\.0\.0: the soname is 'libother\.so\.7' with GNU libtool and 'liblow\.so\.0'/,
    /the dlname is/,
  ],
  'a file name': [
    'library_names="$library_names libextra.so"; ln -s $realname $output_objdir/libextra.so',
    /liblow\.la: made only with GNU libtool: libextra\.so/,
  ],
  'a version of a symbol': [
    'compiler_flags=-Wl,--default-symver',
    /exported only with GNU libtool: (.*, )?low@@liblow\.so\.0/,
    /exported only with tlibtool: (.*, )?low[;,]/,
  ],
  'a run path': ['compiler_flags=-Wl,-rpath,/opt/x', /in the run path only with GNU libtool: \/opt\/x/],
  'a flag for the loader': ['compiler_flags=-Wl,-z,nodelete', /set of loader flags is 'NODELETE'/],
  "the linker's hardening and hash table": [
    'compiler_flags=-Wl,-z,norelro,--hash-style=both,-z,initfirst',
    /after relocation is 'writable' with GNU/,
    /hash table is 'gnu sysv' with GNU/,
    /loader flags is 'INITFIRST'/,
  ],
  'what the .la passes on': [
    'dependency_libs=-lz',
    /liblow\.la: the dependency_libs is '-lz' with GNU libtool and none/,
  ],
  'an executable stack': ['compiler_flags=-Wl,-z,execstack', /the stack is 'executable' with GNU/],
  "a variable's size": [
    'echo "int low(void) { return 40; } int table[2];" | gcc -fPIC -xc -c -o other.o -; libobjs=other.o',
    /exported only with GNU libtool: table \(8 bytes\)/,
  ],
  "an archive's members": ['non_pic_objects=top.o', /liblow\.a: a member only with GNU libtool: top\.o/],
  'other code behind the same symbols': [
    'echo "int low(void) { return 41; } int table[1];" >other.c; gcc -fPIC -c other.c; libobjs=other.o',
    /liblow\.so\.0\.0\.0: linked in only with GNU libtool: other\.c/,
  ],
  'one other byte': [
    'compiler_flags=-Wl,--build-id=0x0123456789012345678901234567890123456789',
    /the bytes differ, though/,
  ],
};
for (const [what, [code, ...expected]] of Object.entries(EDITS)) {
  t.test(`it finds ${what}`, async (t) => {
    const p = withGnuScript(beforeLibraryLink(code), { 'low.c': `${CHAIN['low.c']}int table[1];` });
    const { status, err } = switched(p, COMPARE, 'ltcc low.c top.c; ltlib liblow.la low.lo; : >finished');
    t.same([status, p.has('finished'), makerOf(p, 'liblow.la')], [1, true, 'tlibtool']);
    for (const pattern of [...expected, /because the code of libtool is edited/]) t.match(err, pattern);
  });
}

t.test('it finds a symbolic link that leads elsewhere', async (t) => {
  const p = withGnuScript('s/$LN_S "$realname" "$linkname"/$LN_S liblow.a "$linkname"/');
  t.match(
    switched(p, COMPARE, 'ltcc low.c; ltlib liblow.la low.lo').err,
    /liblow\.so: the link's target is 'liblow\.a'/,
  );
});

t.test('it finds two libraries in another order, where both have a function that is used', async (t) => {
  const p = withGnuScript(beforeLibraryLink('deplibs="-Wl,--no-as-needed -L. -ltwo -lone"'));
  p.sh('for name in one two; do gcc -shared -fPIC low.c -o lib$name.so; done');
  t.match(
    switched(p, COMPARE, 'ltcc top.c; ltlib libtop.la top.lo -L. -lone -ltwo', { CC: 'gcc -Wl,--no-as-needed' }).err,
    /order of needed libraries is 'libtwo\.so libone\.so/,
  );
});

t.test('it finds objects in another order, and an output that is no library', async (t) => {
  const p = withGnuScript(beforeLibraryLink('libobjs=" .libs/top.o .libs/low.o"'));
  t.match(
    switched(p, COMPARE, 'ltcc low.c top.c; ltlib liba.la low.lo top.lo').err,
    /order of the code is 'top low .*order of the linker's inputs/,
  );
  const spoilt = withGnuScript('', {
    cc: '#!/bin/sh\ngcc "$@" && for last; do :; done && case $last in .libs/prog) : >$last; esac\n',
  });
  t.match(switched(spoilt, COMPARE, BUILD_CHAIN, { CC: './cc' }), {
    status: 1,
    err: /prog: tlibtool's file is no program/,
  });
});

t.test('a library that the script links again is judged on that link', async (t) => {
  const p = withGnuScript(beforeLibraryLink('test relink != "$opt_mode" || compiler_flags=-Wl,-z,now'));
  const { differences } = summaryOf(switched(p, `${COMPARE} --json`, BUILD_CHAIN));
  t.match(differences, { length: 1, 0: { file: p.path('libtop.so.0.0.0'), difference: /loader flags is 'NOW'/ } });
});

t.test("a run path with a slash too many, and the user's own into an objdir, are no differences", async (t) => {
  const p = withGnuScript();
  const build = `ltcc low.c top.c main.c; ltld -o liblow.la low.lo -rpath /opt/x/lib/
    ltld -o prog main.lo top.lo liblow.la -Wl,-rpath,$PWD/.libs`;
  t.match(switched(p, '--compare', build), { status: 0, err: /harmless: .*prog: GNU libtool spells the run path/ });
});

t.test('a link that --reuse-links leaves out is still compared', async (t) => {
  const p = withGnuScript();
  const link = 'ltld -o prog main.lo top.lo low.lo';
  switched(p, '--reuse-links', `ltcc low.c top.c main.c; ${link}; ${link}`);
  t.match(switched(p, '--reuse-links --compare', `${link}; ${link}`).err, /the same: compared 2 links/);
});

t.test('a run path where the loader looks anyway is listed as harmless', async (t) => {
  const p = withGnuScript();
  const result = switched(p, '--compare --json', BUILD_CHAIN, { P: '/usr/bin/..' });
  t.match(result, {
    status: 0,
    err: /harmless: .*\/prog: only GNU libtool gives a run path to \/usr\/bin\/\.\.\/lib,/,
  });
  t.match(summaryOf(result), { compared: 3, harmless: 2 });
});

t.test('a constructor that runs with only one of the two is a difference', async (t) => {
  const p = withGnuScript('', {
    'plug.c': '#include <stdio.h>\n__attribute__((constructor)) static void plug(void) { puts("here"); }',
    'idle.c': 'int main(void) { return 0; }',
  });
  p.sh('ltcc plug.c idle.c; ltld -o libconv.la plug.lo; ltlib libplug.la plug.lo');
  const differences = (words) => switched(p, COMPARE, `ltld -o prog idle.lo ${words}`).err;
  t.match(
    differences('-Wl,--whole-archive libconv.la -Wl,--no-whole-archive'),
    /number of constructors is '1' with GNU/,
  );
  t.match(differences('-Wl,--as-needed libplug.la -Wl,--no-as-needed'), /needed only with GNU libtool: libplug/);
});

t.test('--static leaves a shared library where the script would', async (t) => {
  const p = withGnuScript();
  for (const flag of ['--static', '-Bstatic'])
    t.match(switched(p, COMPARE, `ltcc low.c; ltlib liblow.la low.lo ${flag}; test -f .libs/liblow.so`), {
      status: 0,
    });
});

t.test('a flag that GNU libtool drops is named, under make -j too', async (t) => {
  const names = ['a', 'b', 'c', 'd'];
  const p = withGnuScript('', {
    'threads.c':
      'int sum(int n) { int s = 0;\n#pragma acc parallel loop reduction(+:s)\nfor (int i = 0; i < n; i++) s += i; return s; }',
    Makefile: `all: ${names.map((name) => `lib${name}.la`).join(' ')}
lib%.la: threads.lo ; $(LT) --mode=link gcc -fopenacc -o $@ $< -rpath /opt/lib
threads.lo: ; $(LT) --mode=compile gcc -fopenacc -c threads.c\n`,
  });
  const result = p.try('TLIBTOOL_COMPARE=1 tlibtool --json --run make -j4');
  t.equal(result.status, 1);
  t.match(summaryOf(result), { served: 5, compared: 4, failure: null });
  for (const name of names)
    t.match(result.err, RegExp(`lib${name}\\.so\\.0\\.0\\.0: needed only with tlibtool: libgomp.*drops -fopenacc`));
});

t.test('static or dynamic, and a link that only GNU libtool fails', async (t) => {
  const p = withGnuScript('s/^\\([[:blank:]]*\\)-all-static)$/\\1-all-static | -static)/');
  t.match(
    switched(p, COMPARE, 'ltcc *.c; ltld -static -o prog *.lo').err,
    /prog: the loader is 'none, as in a static program' with GNU/,
  );
  t.match(switched(p, COMPARE, 'ltlib liblow.la low.lo -version-info 1:2:3 -avoid-version'), {
    status: 1,
    err: /GNU libtool cannot link it; it said: .*AGE/,
  });
  t.equal(switched(p, COMPARE, 'ltld -o prog main.lo || exit 7').status, 7, "a failure keeps the command's status");
});

const LIBRARY = 'ltcc low.c; ltlib liblow.la low.lo';
const UNPROVED = {
  'no link': ['', 'ltcc low.c', /it compared no link/],
  'a call that never reached us': [
    '',
    `${LIBRARY}; env -i PATH="$PATH" $LT --mode=link gcc -o liba.la low.lo >log`,
    /never reached/,
  ],
  'a call that went to the script': [
    '',
    `${LIBRARY}; $LT --no-such --mode=clean rm -f none || :`,
    /1 call went to the script/,
  ],
  'a link that failed': ['', `${LIBRARY}; ltlib liba.la low.lo -lnope 2>log || :`, /neither tool can link .*liba\.la/],
  'a switch that changes the install': ['', `export TLIBTOOL_SEAL_ARCHIVES=1; ${LIBRARY}`, /--seal-archives changes/],
  'a lost setting': [
    's/^postinstall_cmds=.*/postinstall_cmds="touch stamp"/',
    LIBRARY,
    /postinstall_cmds .* does not take full effect/,
  ],
  'an edit to another mode': [
    '/^func_mode_install ()/,/^{/s/^{/{ : edited;/',
    LIBRARY,
    /modes that are not compared: install/,
  ],
  'a table of preloaded symbols': ['', 'ltcc *.c; ltld -o prog *.lo -dlopen self', /each tool's own code/],
};
for (const [what, [edit, commands, reason]] of Object.entries(UNPROVED)) {
  t.test(`nothing is proved with ${what}`, async (t) => {
    const p = withGnuScript(edit);
    const { status, err } = switched(p, `--quiet ${COMPARE} --report=report`, commands);
    const lastLine = err.split('\n').at(-1);
    t.match({ status, lastLine }, { status: 3, lastLine: reason });
    const summed = p.try('tlibtool --inspect report');
    t.same([summed.status, `tlibtool: ${summed.out.split('\n').at(-1)}`], [3, lastLine], 'and the report says so too');
  });
}

t.test('an edit that changes nothing for this package is proved harmless only if it is accepted', async (t) => {
  const p = withGnuScript(beforeLibraryLink('case $libname in libother) soname=other ;; esac'));
  t.same([switched(p, COMPARE, LIBRARY).status, makerOf(p, 'liblow.la')], [0, 'tlibtool']);
  t.same([switched(p, '--compare', LIBRARY).status, makerOf(p, 'liblow.la')], [3, 'libtool']);
});

t.test('with no script nothing is compared, and with no --run a difference is a warning', async (t) => {
  t.match(switched(project(CHAIN), '--quiet --compare', LIBRARY), {
    status: 3,
    err: /no GNU libtool script[^]*compared no link/,
  });
  const edited = withGnuScript(beforeLibraryLink('soname=other'));
  t.match(edited.try(`${LIBRARY}`, { LT: 'tlibtool --compare' }), { status: 0, err: /warning: .*soname is 'other'/ });
});

t.test('killed at any call of a tool, it leaves no output of the script', async (t) => {
  const killing =
    '#!/bin/sh\necho >>count; [ $(wc -l <count) != "${FATAL-}" ] || { kill -KILL $(cat pid); exit 1; }\nexec gcc "$@"\n';
  const p = withGnuScript('s|^CC="gcc"|CC="./cc"|', { cc: killing });
  p.sh('ltcc low.c top.c; ltlib liblow.la low.lo', { LT: 'tlibtool' });
  const link = `rm -f count libtop.la; sh -c 'echo $$ >pid; exec tlibtool --compare link ./cc -o libtop.la top.lo liblow.la -rpath /opt/x'`;
  // The first link also fills the cache, and so calls the compiler more often.
  const calls = Number(p.sh(`${link} >log; ${link} >log; wc -l <count`));
  for (let FATAL = calls - 3; FATAL <= calls; FATAL++)
    t.same([p.try(link, { FATAL }).status, p.has('libtop.la')], [137, false], `call ${FATAL}`);
});

t.test('under the lines of --print-env, a report has a line for each link, also from another directory', async (t) => {
  const p = withGnuScript('', {
    Makefile:
      'all: liba.la libb.la libc.la\nlib%.la: ; cd sub && ../libtool --tag=CC --mode=link gcc -o $@ ../low.lo -rpath /x $(F$*)\n',
  });
  const build = (variables) =>
    p.try(
      `eval "$(tlibtool --compare --report=report --print-env)"; ltcc low.c; mkdir -p sub; rm -f report; make -j3 ${variables}`,
    );
  const entries = () => p.lines('cat report').map((line) => JSON.parse(line));
  build('');
  t.same(
    entries()
      .map(({ file, result }) => `${file} ${result}`)
      .sort(),
    ['a', 'b', 'c'].map((name) => `${p.path(`sub/lib${name}.la`)} same`),
  );
  t.match(p.try('tlibtool --inspect report'), { status: 0, out: /^the same: compared 3 links/ });
  p.sh('printf \'{"kind":"comp\' >>report');
  t.match(p.try('tlibtool --inspect report'), { status: 3, out: /not proved: 1 line of the report cannot be read/ });
  build("Fb='-Wl,--no-as-needed -lm' Fc='-rpath /y'");
  t.same(
    entries()
      .map(({ kind }) => kind)
      .sort(),
    ['compared', 'compared', 'compared', 'warning'],
  );
  t.match(p.try('tlibtool --inspect report'), {
    status: 1,
    out: /libb\.so.*libm\.so[^]*\ndifferent: .* in 1 of them$/,
  });
  t.match(p.try('ltlib liba.la low.lo -rpath /y', { LT: 'tlibtool --report=nowhere/report' }), {
    status: 1,
    err: /cannot add to the report/,
  });
});
