// --compare. An edit to the script makes each kind of difference that it has to find.
import t from 'tap';
import { beforeLibraryLink, makerOf, switched, withGnuScript } from '../../support/gnu-script.js';
import { BUILD_CHAIN, CHAIN, project, recorder } from '../../support/project.js';

const summaryOf = ({ out }) => JSON.parse(out.split('\n').at(-1));

t.test('an ordinary build has no difference, compiles once, and leaves the files of a plain run', async (t) => {
  const p = withGnuScript('', { cc: recorder('gcc') });
  const build = `${BUILD_CHAIN}; ltld -o libconv.la low.lo; ltlib plug.la top.lo libconv.la -module -export-symbols-regex '^top'
    ltld -static -o static main.lo libtop.la; ltld -o libplain.a low.lo`;
  const files = 'checksums . | grep -v calls.log; find . -type l | sort';
  t.equal(switched(p, '--quiet', build, { CC: './cc' }).status, 0);
  const plain = p.sh(`${files}; rm -r .libs *.l[ao] calls.log`);
  t.match(switched(p, '--compare', build, { CC: './cc' }), {
    status: 0,
    err: /\ntlibtool: compared 7 links with GNU libtool's: no difference/,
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
    'library_names="$library_names libextra.so"; ln -s $realname .libs/libextra.so',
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
  'what the .la passes on': ['dependency_libs=-lz', /liblow\.la: passed on to its users only with GNU libtool: -lz/],
  'an executable stack': ['compiler_flags=-Wl,-z,execstack', /the stack is 'executable' with GNU/],
  "a variable's size": [
    'echo "int low(void) { return 40; } int table[2];" | gcc -fPIC -xc -c -o other.o -; libobjs=other.o',
    /exported only with GNU libtool: table \(8 bytes\)/,
  ],
  "an archive's symbols": ['non_pic_objects=top.o', /liblow\.a: defined only with GNU libtool: top/],
};
for (const [what, [code, ...expected]] of Object.entries(EDITS)) {
  t.test(`it finds ${what}`, async (t) => {
    const p = withGnuScript(beforeLibraryLink(code), { 'low.c': `${CHAIN['low.c']}int table[1];` });
    const { status, err } = switched(p, '--compare', 'ltcc low.c top.c; ltlib liblow.la low.lo; : >finished');
    t.same([status, p.has('finished'), makerOf(p, 'liblow.la')], [1, true, 'tlibtool']);
    for (const pattern of [...expected, /because the code of libtool is edited/]) t.match(err, pattern);
  });
}

t.test('it finds a symbolic link that leads elsewhere', async (t) => {
  const p = withGnuScript('s/$LN_S "$realname" "$linkname"/$LN_S low.o "$linkname"/');
  t.match(
    switched(p, '--compare', 'ltcc low.c; ltlib liblow.la low.lo').err,
    /liblow\.so: the link's target is 'low\.o'/,
  );
});

t.test('it finds two libraries in another order, where both have a function that is used', async (t) => {
  const p = withGnuScript(beforeLibraryLink('deplibs="-Wl,--no-as-needed -L. -ltwo -lone"'));
  p.sh('for name in one two; do gcc -shared -fPIC low.c -o lib$name.so; done');
  t.match(
    switched(p, '--compare', 'ltcc top.c; ltlib libtop.la top.lo -L. -lone -ltwo', { CC: 'gcc -Wl,--no-as-needed' })
      .err,
    /order of needed libraries is 'libtwo\.so libone\.so/,
  );
});

t.test('a library that GNU libtool records is only counted, unless the output uses it', async (t) => {
  const p = withGnuScript(beforeLibraryLink('compiler_flags="-Wl,--no-as-needed -lm"'), {
    'wave.c': 'double sin(double); double wave(double x) { return sin(x); }',
  });
  t.match(summaryOf(switched(p, '--compare --json', 'ltcc low.c; ltlib liblow.la low.lo')), {
    compared: 1,
    harmless: 1,
    differences: { length: 0 },
  });
  t.match(summaryOf(switched(p, '--compare --json', 'ltcc wave.c; ltlib libwave.la wave.lo')).differences, [
    { file: p.path('libwave.so.0.0.0'), difference: 'needed only with GNU libtool: libm.so.6' },
  ]);
});

t.test('a constructor that runs with only one of the two is a difference', async (t) => {
  const p = withGnuScript('', {
    'plug.c': '#include <stdio.h>\n__attribute__((constructor)) static void plug(void) { puts("here"); }',
    'idle.c': 'int main(void) { return 0; }',
  });
  p.sh('ltcc plug.c idle.c; ltld -o libconv.la plug.lo; ltlib libplug.la plug.lo');
  const differences = (words) => switched(p, '--compare', `ltld -o prog idle.lo ${words}`).err;
  t.match(
    differences('-Wl,--whole-archive libconv.la -Wl,--no-whole-archive'),
    /number of constructors is '1' with GNU/,
  );
  t.match(differences('-Wl,--as-needed libplug.la -Wl,--no-as-needed'), /needed only with GNU libtool: libplug/);
});

t.test('--static leaves a shared library where the script would', async (t) => {
  const p = withGnuScript();
  for (const flag of ['--static', '-Bstatic'])
    t.match(switched(p, '--compare', `ltcc low.c; ltlib liblow.la low.lo ${flag}; test -f .libs/liblow.so`), {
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
    switched(p, '--compare', 'ltcc *.c; ltld -static -o prog *.lo').err,
    /prog: the loader is 'none, as in a static program' with GNU/,
  );
  t.match(switched(p, '--compare', 'ltlib liblow.la low.lo -version-info 1:2:3 -avoid-version'), {
    status: 1,
    err: /GNU libtool cannot link it; it said: .*AGE/,
  });
  t.equal(switched(p, '--compare', 'ltld -o prog main.lo || exit 7').status, 7, "a failure keeps the command's status");
});

t.test('nothing passes for compared that was not', async (t) => {
  const p = project(CHAIN);
  t.match(
    switched(p, '--quiet --compare', 'ltcc low.c; ltlib liblow.la low.lo').err,
    /no GNU libtool script[^]*compared no link/,
  );
  const edited = withGnuScript(beforeLibraryLink('soname=other'));
  t.match(
    edited.try('ltcc low.c; tlibtool --compare link gcc -o liblow.la low.lo -rpath /x'),
    { status: 0, err: /warning: .*soname is 'other'/ },
    'with no --run',
  );
});
