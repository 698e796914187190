import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, recorder, script } from '../../../support/project.js';

const functions = (...names) =>
  Object.fromEntries(names.map((name) => [`${name}.c`, `int ${name.split('/').at(-1)}(void) { return 1; }\n`]));

t.test("names and versions are GNU libtool's", async (t) => {
  const p = project(CHAIN);
  for (const flags of [
    '',
    '-version-info 5:4:3',
    '-version-info 5',
    '-version-number 1:2:3',
    '-release 1.5',
    '-release 2 -version-info 1:0:1',
    '-avoid-version',
    '-module -avoid-version -shrext .plug',
    '-static',
    '-shared',
    '-all-static',
  ]) {
    const [ours, gnu] = ['tlibtool', 'libtool'].map((LT) =>
      p.sh(
        `rm -rf .libs; ltcc low.c; ltlib libx.la low.lo ${flags}; find .libs -printf '%p %l\\n' | sort
        grep -hE '^(dlname|library_names|old_library|current|age|revision|installed|shouldnotlink|libdir)=' libx.la .libs/libx.lai`,
        { LT },
      ),
    );
    t.equal(ours, gnu, flags);
  }
});

t.test('convenience libraries nest, and members of the same name are all kept', async (t) => {
  const p = project({
    'a/x.c': 'int a(void) { return 1; }',
    'b/x.c': 'int b(void) { return 2; }',
    'x.c': 'int c(void) { return 4; }',
    'a_very_long_name_for_an_archive_member.c': 'int d(void) { return 8; }',
    'm.c': 'int a(), b(), c(), d(); int main(void) { return a() + b() + c() + d() != 15; }',
  });
  p.sh(`for d in a b; do (cd $d; ltcc x.c; ltld -o libconv.la x.lo); done; ltcc *.c
    ltld -o libinner.la a_very*.lo a/libconv.la; ltld -o libouter.la libinner.la b/libconv.la
    ltlib liball.la x.lo libouter.la libouter.la; ltld -o libplain.a x.lo libouter.la`);
  t.same(p.lines('exported .libs/liball.so'), ['a', 'b', 'c', 'd']);
  t.equal(p.lines('ar t .libs/liball.a | sort -u').length, 4);
  t.equal(p.sh('field dependency_libs liball.la'), '');
  p.sh('ltld -o s m.lo -static liball.la; ./s; ltld -o p m.lo libplain.a; ./p; ltld -o c libouter.la m.lo x.lo; ./c');
});

t.test('partial links give a usable .o and .lo', async (t) => {
  const p = project(CHAIN);
  p.sh(
    'ltcc *.c; ltld -o libconv.la low.lo; ltld -o both.o top.lo libconv.la -Wl,--gc-sections; ltld -o all.lo top.lo low.lo',
  );
  t.equal(p.sh('gcc main.o both.o -o a; ./a; ltlib liball.la all.lo; ltld -o b main.lo liball.la; ./b'), '4242');
});

t.test('export lists hide the rest, in C and C++', async (t) => {
  const p = project(
    {
      'a.cc':
        'extern "C" { int api_1() { return 1; } int api_x() { return 2; } int inner() { return 3; } }\nstruct api { virtual int f(); }; int api::f() { return 4; }',
      'list.sym': 'api_x\ninner\n',
      'glob.sym': 'api_*\n',
      'own.map': '{ global: inner; local: *; };',
    },
    { CC: 'g++' },
  );
  p.sh('ltcc a.cc; ltld -o libconv.la a.lo');
  const exportsWith = (flags) => p.lines(`ltlib liba.la libconv.la ${flags}; exported .libs/liba.so`);
  t.same(exportsWith("-export-symbols-regex '^api_[[:digit:]]+$'"), ['api_1']);
  t.same(exportsWith("-export-symbols-regex '_ZTV|^inn'"), ['_ZTV3api', 'inner']);
  t.same(exportsWith('-export-symbols-regex ^nothing'), []);
  t.same(exportsWith('-export-symbols list.sym'), ['api_x', 'inner']);
  t.same(exportsWith('-export-symbols glob.sym'), ['api_1', 'api_x']);
  t.same(exportsWith('-export-symbols list.sym -Wl,--version-script=own.map'), ['inner']);
});

t.test("flags reach the driver in the user's order, but for those meant for programs", async (t) => {
  const p = project({ ...CHAIN, cc: recorder('gcc') }, { CC: './cc' });
  const { err } =
    p.try(`ltcc low.c; ltlib libx.la -pie -fPIE -ffast-math -Ofast -fsanitize=undefined -Wl,--as-needed -lm --oops junk \
    -Wl,--no-as-needed low.lo -lz -Xlinker -O1 -Wc,-g,-O1 -XCClinker -fno-lto -Wa,--noexecstack -Xassembler -W -z now -soname x -version-info=1`);
  t.match(
    p.lines('tail -1 calls.log')[0],
    /^-O3 -fsanitize=undefined -Wl,--as-needed .libs\/low.o -lm -Wl,--no-as-needed -lz -Wl,-O1 -g -O1 -fno-lto -Wa,--noexecstack -Xassembler -W -z now -shared/,
  );
  t.match(err, /ignoring '--oops junk'[^]*ignoring '-soname x'/);
  t.match(p.lines('needed .libs/libx.so').join(' '), /^libz\.so\.1 libubsan\S+$|^libubsan\S+ libz\.so\.1$/);
});

t.test('a .la passes on libraries, run paths and flags such as -pthread', async (t) => {
  const p = project({ ...CHAIN, cc: recorder('gcc') }, { CC: './cc' });
  p.sh('ltcc *.c; ltld -o liblow.la low.lo -lm -pthread -R/opt/r -L/opt/l; ltlib libtop.la top.lo liblow.la -fopenmp');
  t.equal(
    p.sh('field dependency_libs libtop.la; field inherited_linker_flags libtop.la'),
    '-R/opt/r -L/opt/l -lm\n-pthread -fopenmp',
  );
  t.match(
    p.sh('ltld -static -o prog main.lo libtop.la -rpath /opt/p; tail -1 calls.log'),
    /libtop.a -lm -pthread -fopenmp /,
  );
  t.equal(p.sh('runpath prog'), '/opt/p:/opt/r');
});

t.test('link_all_deplibs decides whether indirect libraries are linked', async (t) => {
  const sloppy = { 'sloppy.c': 'int low(void); int main(void) { return low() != 40; }' };
  for (const [setting, expected] of [
    ['no', ['libtop.so.0']],
    ['unknown', ['libtop.so.0']],
    ['yes', ['libtop.so.0', 'liblow.so.0']],
  ]) {
    const p = project({ ...CHAIN, ...sloppy, libtool: script(`link_all_deplibs=${setting}`) });
    t.same(
      p.lines(`${BUILD_CHAIN}; ltld -Wl,--no-as-needed -o prog main.lo libtop.la; needed .libs/prog`),
      expected,
      setting,
    );
    t.equal(p.try('ltcc sloppy.c; ltld -o sloppy sloppy.lo libtop.la; ./sloppy').status, setting === 'no' ? 1 : 0);
  }
});

t.test('an emptied hardcode_libdir_flag_spec leaves no run path once installed', async (t) => {
  const p = project({ ...CHAIN, libtool: script('hardcode_libdir_flag_spec=""') });
  t.equal(
    p.sh(
      `${BUILD_CHAIN}; ./prog; ltinstall libtop.la prog "$P/lib"; runpath "$P/lib/prog"; runpath "$P/lib/libtop.so"`,
    ),
    '42',
  );
});

t.test("a script's need_lib_prefix and install_override_mode hold", async (t) => {
  const p = project({ ...CHAIN, libtool: script('need_lib_prefix=unknown\ninstall_override_mode=555') });
  p.sh('ltcc low.c; ltlib m.la low.lo -module -avoid-version; ltinstall -m 644 m.la "$P/lib"');
  t.same(p.lines('cd "$P/lib"; stat -c "%n %a" *'), ['libm.a 644', 'libm.so 555', 'm.la 644']);
});

t.test('long commands go through response files and batches', async (t) => {
  const names = Array.from({ length: 12 }, (_, index) => `f${index}`);
  const limited = (tool) =>
    `#!/bin/sh\nall="$*"; case $all in *-c*) ;; *) [ \${#all} -lt 100 ] || exit 9 ;; esac\nexec ${tool} "$@"\n`;
  const p = project(
    {
      ...functions(...names),
      libtool: script('max_cmd_len=100\nAR=./ar\nNM=./nm'),
      cc: limited('gcc'),
      ar: limited('ar'),
      nm: limited('nm'),
    },
    { CC: './cc' },
  );
  p.sh(
    'ltcc f*.c; ls f?.lo >list; echo f10.lo "f11.lo" >more; ltlib libx.la -objectlist list @more -export-symbols-regex ^f',
  );
  t.same(p.lines('exported .libs/libx.so'), names.toSorted());
  t.equal(p.lines('ar t .libs/libx.a').length, 12);
});

t.test("a new link removes the old one's files, but no precious file and no neighbour's", async (t) => {
  const p = project(CHAIN);
  p.sh(
    'ltcc low.c; ltlib libx.y.la low.lo; ltlib libx.la low.lo -version-info 1; ltlib libx.la low.lo -version-info 2',
  );
  p.sh("ltlib libx.la low.lo -version-info 3 -precious-files-regex '\\.2\\.0\\.0$'");
  t.same(p.lines('ls .libs | grep "so\\..\\.0"'), ['libx.so.2.0.0', 'libx.so.3.0.0', 'libx.y.so.0.0.0']);
});

t.test('C++, Fortran, Objective-C and assembler, with no --tag', async (t) => {
  for (const [CC, file, source, libs = ''] of [
    [
      'g++',
      'a.cc',
      '#include <stdexcept>\nextern "C" int top() { try { throw std::range_error(""); } catch (...) { return 42; } }',
    ],
    ['gfortran', 'a.f90', 'integer function top() bind(c)\ncharacter(2) :: s = "42"\nread(s, *) top\nend'],
    ['gfortran', 'a.f', '      INTEGER FUNCTION TOP() BIND(C)\n      TOP = 42\n      END'],
    [
      'gcc',
      'a.m',
      '#include <objc/Object.h>\n@interface A : Object\n+ (int) n;\n@end\n@implementation A\n+ (int) n { return 42; }\n@end\nint top(void) { return [A n]; }',
      '-lobjc',
    ],
    ['g++', 'a.mm', '#include <string>\nextern "C" int top() { return std::stoi("42"); }'],
    [
      'gcc',
      'a.S',
      '.section .note.GNU-stack,"",@progbits\n.text\n.globl top\n.type top,@function\ntop: mov $42, %eax\nret\n',
    ],
  ]) {
    const p = project({ ...CHAIN, [file]: `${source}\n` }, { CC });
    t.equal(
      p.sh(`ltcc ${file}; ltlib liba.la a.lo ${libs}; CC=gcc; ltcc main.c; ltld -o prog main.lo liba.la; ./prog`),
      '42',
      file,
    );
  }
});

t.test('the resource, Go and Java tags get no C flags', async (t) => {
  const p = project();
  const first = (tag) => p.lines(`tlibtool -n --tag=${tag} compile gcc -c a.x | grep -e -c`)[0].replace(/.*a\.x/, '');
  t.same(['RC', 'GO', 'GCJ'].map(first), [' -o .libs/a.o', ' -fPIC -o .libs/a.o', ' -fPIC -o .libs/a.o']);
});
