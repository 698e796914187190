import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, refuses, script } from '../support/project.js';

t.test('bad input gets one error that names it', async (t) => {
  const p = project({ ...CHAIN, 'foreign.lo': 'int x;\n', 'foreign.la': 'hello\n', 'x.sym': 'low\n' });
  p.sh('ltcc low.c');
  for (const [command, message] of [
    ['tlibtool', /no mode is given/],
    ['tlibtool gcc -c low.c', /no mode is given before 'gcc'/],
    ['tlibtool --mode=lnik gcc', /unknown mode 'lnik'; did you mean 'link'\?/],
    ['tlibtool --dry-rnu', /unknown option '--dry-rnu'; did you mean '--dry-run'\?/],
    ['tlibtool --mode', /'--mode' needs a value/],
    ['tlibtool --quiet=yes', /takes no value/],
    ['tlibtool compile', /no command to compile with/],
    ['tlibtool compile gcc -c', /no source file/],
    ['tlibtool compile gcc -c low.c -o', /'-o' needs a value/],
    ['tlibtool compile gcc -c low.c -o low.x', /cannot compile to 'low.x'/],
    ['tlibtool compile no-such-cc -c low.c', /cannot run 'no-such-cc'/],
    ['tlibtool --tag=disable-shared compile gcc -shared -c low.c', /shared libraries are off.*--tag=disable-shared/],
    ['ltld low.lo', /no output file; name one with '-o'/],
    ['ltld -o p none.lo', /'none.lo': no such file/],
    ['ltld -o p none.la', /'none.la': no such file/],
    ['ltld -o p foreign.lo', /'foreign.lo' is not a libtool object/],
    ['ltld -o p foreign.la', /foreign.la' is not a libtool library/],
    ['ltlib low.la low.lo', /does not start with 'lib'.*-module/],
    ['ltlib libx.la low.lo -version-info 1:x', /'-version-info 1:x' is not a version/],
    ['ltlib libx.la low.lo -version-info 1:2:3:4', /is not a version/],
    ['ltlib libx.la low.lo -version-info 1:0:2', /AGE \(2\) is greater than CURRENT \(1\)/],
    ['ltlib libx.la low.lo -export-symbols none.sym', /'none.sym': no such file/],
    ["ltlib libx.la low.lo -export-symbols-regex '(a'", /not a valid regular expression/],
    ['ltlib libx.la low.lo -export-symbols x.sym -export-symbols-regex x', /both given/],
    ['ltld -o libx.la low.lo -rpath lib', /'-rpath lib' is not an absolute path/],
    ['ltld -o p -L low.lo', /'-L' has no directory/],
    ['ltinstall low.lo', /needs a file and a destination/],
    ['ltinstall low.c top.c nowhere', /'nowhere' is not a directory/],
    ['tlibtool execute', /no command to execute/],
    ['tlibtool --finish nowhere', /'nowhere' is neither/],
    ['tlibtool clean', /no remove command/],
  ]) {
    refuses(t, p, command, message);
  }
  t.match(p.try('tlibtool --tag=CPP compile gcc -c low.c'), { status: 0, err: /unknown tag 'CPP'; did you mean/ });
});

t.test('a mode may be named alone, or by its first letters', async (t) => {
  const p = project(CHAIN);
  t.match(p.sh('tlibtool c gcc -c low.c'), /^tlibtool: compile: gcc -c low.c -fPIC -DPIC -o .libs\/low.o/);
  t.match(p.sh('tlibtool li gcc -o libx.la low.lo'), /^tlibtool: link: ar /);
  t.equal(p.sh('tlibtool e echo hi; tlibtool --mode execute echo ho'), 'hi\nho');
  p.sh('tlibtool cl rm libx.la low.lo');
  t.same(p.lines('files .'), ['low.c', 'main.c', 'top.c']);
});

t.test('message levels', async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc low.c');
  const link = (options) => p.try(`tlibtool ${options} --mode=link gcc -o libx.la low.lo stray -rpath /x`);
  t.match(link('--silent'), { out: /^$/, err: /warning: ignoring 'stray'/ });
  t.same(link('--quiet --no-warnings'), { status: 0, out: '', err: '' });
  t.match(link('--quiet --no-quiet').out, /link: gcc/);
  t.match(link('--verbose').out, /link: ln -sf/);
  t.notMatch(link('--verbose --no-verbose').out, /ln -sf/);
  t.match(link('--debug').err, /\d\. link the shared library/);
});

t.test('colour is only for a terminal, and not with NO_COLOR', async (t) => {
  const p = project();
  const onTerminal = (variables) =>
    p.try('script -qec "tlibtool --oops" /dev/null', { TERM: 'xterm', ...variables }).out;
  t.ok(onTerminal({}).includes('\x1b[1;31merror:'));
  t.match(onTerminal({ NO_COLOR: '1' }), /^tlibtool: error: /);
});

t.test('a dry run of every mode writes nothing at all', async (t) => {
  const p = project(CHAIN);
  const state = () => p.sh('cd ..; find . -printf "%p %s %T@\\n" -path ./tmp -prune | grep -v "^./tmp" | sort');
  const empty = state();
  t.match(p.sh(`${BUILD_CHAIN}; $LT link gcc -o prog main.lo libtop.la`, { LT: 'tlibtool -n' }), /link: gcc .*main.o/);
  t.equal(state(), empty);
  p.sh(BUILD_CHAIN);
  const built = state();
  const out = p.sh(`
    tlibtool -n --mode=install install -s libtop.la prog "$P/lib"
    tlibtool -n --mode=execute ./prog
    tlibtool -n --finish "$P/lib"
    tlibtool -n --mode=clean rm -f libtop.la prog top.lo`);
  t.match(out, /execute: LD_LIBRARY_PATH=.*\.libs\/prog/);
  t.equal(state(), built);
});

t.test('a dry run says which inputs it made up, and --explain makes up none', async (t) => {
  const p = project(CHAIN);
  const link = 'link gcc -o libtop.la top.lo liblow.la plain.a -export-symbols list -rpath /x';
  const { out, err } = p.try(`tlibtool -n ${link}; tlibtool -n install install libtop.la "$P/lib"`);
  t.match(out, /gcc \.libs\/top\.o \.libs\/liblow\.a plain\.a [^]*install \.libs\/libtop\.a /);
  for (const name of ['top.lo', 'liblow.la', 'list', 'libtop.la']) t.match(err, `'${name}' is not built yet`);
  refuses(t, p, `tlibtool --explain ${link}`, /'top.lo': no such file/);
  refuses(t, p, `tlibtool -n --explain ${link}`, /'top.lo': no such file/);
});

t.test('a dry run goes on when control files are there without their binaries', async (t) => {
  const p = project(CHAIN);
  p.sh(`${BUILD_CHAIN}; rm -r .libs *.o`);
  t.match(p.try('tlibtool -n link gcc -o prog main.lo libtop.la'), {
    status: 0,
    out: /\.libs\/main\.o \.libs\/libtop\.so/,
    err: /main\.o' is not built yet/,
  });
  refuses(t, p, 'tlibtool -n link gcc -o prog -objectlist gone', /'gone' does not exist/);
});

t.test('--config can be evaluated and grepped, and --features follows the tags', async (t) => {
  const p = project({ libtool: script('build_old_libs=no\nodd="\\$(touch ran) \\"x\\""\nAR="my ar"') });
  t.equal(
    p.sh('eval "$(tlibtool --config)"; echo "$objdir|$build_old_libs|$odd|$AR"'),
    '.libs|no|$(touch ran) "x"|my ar',
  );
  t.notOk(p.has('ran'));
  t.same(p.lines('tlibtool --config | grep -E "^(shrext_cmds|shlibpath_var)="'), [
    'shrext_cmds=".so"',
    'shlibpath_var=LD_LIBRARY_PATH',
  ]);
  t.match(p.sh('tlibtool --features'), /enable shared libraries\ndisable static libraries/);
  t.match(
    p.sh('tlibtool --tag=CC --tag=disable-shared --features'),
    /disable shared libraries\nenable static libraries/,
  );
  const origins = p.sh('NM=my-nm tlibtool --config --explain');
  t.match(origins, /^build_old_libs=no {2}# .*\/build\/libtool$/m);
  t.match(origins, /^NM="my-nm" {2}# \$NM$/m);
  t.match(origins, /^version_type=linux {2}# .*platform\/elf.ini$/m);
});

t.test('in execute mode a command that is missing gives 127, and one that cannot run 126', async (t) => {
  const p = project({ 'main.c': '', 'lib/a.c': '' });
  for (const [command, status] of [
    ['absent', 127],
    ['./absent', 127],
    ['./main.c', 126],
    ['./lib', 126],
    ['main.c', 126],
  ])
    t.match(p.try(`PATH=$PATH:$PWD; tlibtool execute ${command}`), { status, err: `cannot run '${command}'` }, command);
});
