// Platforms of which only the commands are checked, and descriptors that users write.
import { readdirSync } from 'node:fs';
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, recorder, refuses, ROOT, script } from '../support/project.js';

/** A compiler and tools that write empty outputs, so that whole plans can run for any host. */
function configuredFor(host, settings = '') {
  const touch =
    '#!/bin/sh\nfor w do case $p in -o|--out-implib|-Wl,--out-implib) : >"${w#-Wl,}" ;; esac; case $w in *wrapper.c) cp "$w" kept.c ;; esac; p=$w; done\n';
  const tools = {
    '../tools/cc': touch,
    '../tools/emximp': touch,
    '../tools/nm': '#!/bin/sh\necho "0000 T _api"\n',
    '../tools/cygpath': '#!/bin/sh\nprintf %s "converted$1:$2"\n',
  };
  const p = project(
    { ...tools, libtool: script(`host=${host}\nNM=nm\nAR=ar\nRANLIB=ranlib\n${settings}`) },
    { CC: 'cc' },
  );
  p.env.PATH = `${p.top}/tools:${p.env.PATH}`;
  p.sh('ltcc a.c');
  p.link = (args) => p.sh(`tlibtool --mode=link cc ${args}`);
  p.library = (flags = '') =>
    p.link(`-o libdemolib.la a.lo -rpath /opt/lib -version-info 5:4:3 -no-undefined ${flags}`);
  return p;
}

t.test('the plan for each platform', async (t) => {
  for (const [host, flags, command, program] of [
    [
      'x86_64-pc-cygwin',
      '',
      /--out-implib -Wl,.libs\/libdemolib.dll.a -o .libs\/cygdemolib-2.dll/,
      /-o .libs\/p.exe\n.*wrapper.c/,
    ],
    ['x86_64-pc-msys', '', /-o .libs\/msys-demolib-2.dll/, /wrapper.c/],
    [
      'x86_64-pc-solaris2.11',
      '-export-symbols-regex api',
      /-Wl,-h -Wl,libdemolib.so.2 -Wl,-M -Wl,.libs\/libdemolib.ver/,
      /-Wl,-R -Wl,\/opt\/lib/,
    ],
    ['x86_64-unknown-haiku', '-lm', /a.o -shared .* -o .libs\/libdemolib.so.2.3.4/, /-Wl,-rpath -Wl,\/opt\/lib/],
    [
      'powerpc-ibm-aix7.2',
      '',
      /-Wl,-G -Wl,-brtl .*-Wl,-bE:.libs\/libdemolib.exp/,
      /-Wl,-blibpath:\/.*\/.libs:\/usr\/lib/,
    ],
    [
      'i386-pc-os2-emx',
      '',
      /-Zdll .*-o .libs\/demolib2.dll\n.*emximp -o .libs\/demolib_dll.a/s,
      /demolib_dll.a -o .libs\/p.exe/,
    ],
    ['i386-pc-os2-emx', '-os2dllname averylongname', /-o .libs\/averylo2.dll/, /p.exe/],
    ['wasm32-unknown-emscripten', '-s ASSERTIONS=1', /-s ASSERTIONS=1 -shared -sSIDE_MODULE=1/, /libdemolib.a -o p$/],
  ]) {
    const p = configuredFor(host);
    t.match(p.library(flags), command, host);
    t.match(p.link('-o p a.lo libdemolib.la'), program, host);
  }
  const haiku = configuredFor('x86_64-unknown-haiku');
  haiku.library();
  haiku.link('-o p a.lo libdemolib.la');
  t.match(haiku.read('p'), /^export LIBRARY_PATH$/m);
});

t.test("on AIX a run path keeps the directories of the compiler's own libraries", async (t) => {
  const p = configuredFor('powerpc-ibm-aix7.2', "hardcode_libdir_flag_spec='$wl-blibpath:$libdir:/opt/gcc/lib:/lib'");
  p.library();
  t.match(p.link('-o p a.lo libdemolib.la'), /-blibpath:\S*\/.libs:\/opt\/gcc\/lib:/, 'by the script');
  const answers = `-dumpmachine) echo powerpc-ibm-aix7.2 ;; -print-search-dirs) echo libraries: =${p.prefix}/lib ;;`;
  p.write({ gcc: `#!/bin/sh\ncase $1 in ${answers} esac\n` }).sh('rm libtool');
  for (const inputs of ['libdemolib.la', '-R /opt/r'])
    t.match(p.sh(`tlibtool -n link ./gcc -o p a.lo ${inputs}`), `:${p.prefix}/lib:/usr/lib:/lib`, inputs);
});

t.test('every descriptor of a C compiler defines PIC', async (t) => {
  const p = project();
  const compilers = p.lines(`sed -n 's/^compilers = \\([a-z+]*cc*\\) .*/\\1/p' "$ROOT"/platform/*.ini`);
  t.ok(compilers.includes('xlc'));
  for (const name of compilers) {
    p.write({ [name]: '#!/bin/sh\n' });
    t.match(p.sh(`tlibtool -n --tag=CC compile ./${name} -c a.c`), /-DPIC/, name);
  }
});

t.test('a host with no shared libraries draws no warning if none is wanted', async (t) => {
  for (const [settings, tag] of [
    ['no', 'CC'],
    ['yes', 'disable-shared'],
  ]) {
    const p = configuredFor('wasm32-unknown-wasi', `build_libtool_libs=${settings}`);
    t.match(p.try(`tlibtool --tag=${tag} link cc -o liba.la a.lo -rpath /opt`), { status: 0, err: /^$/ });
  }
});

t.test('an unknown host gets static libraries, and is told so', async (t) => {
  const p = configuredFor('m68k-atari-mint', 'build_libtool_libs=yes\nbuild_old_libs=no');
  t.match(p.try('ltlib liba.la a.lo'), { status: 0, err: /static only: no descriptor .* m68k-atari-mint/ });
  t.same(p.lines('ls .libs'), ['liba.a', 'liba.la', 'liba.lai']);
});

t.test("cygpath and LT_CYGPATH put a wrapper's absolute directories into the host's form", async (t) => {
  for (const [host, build, variables, expected] of [
    ['x86_64-w64-mingw32', 'x86_64-pc-cygwin', {}, /"converted-w:\/.*\/prefix\/bin"/],
    ['x86_64-w64-mingw32', 'x86_64-pc-msys', {}, /"converted-w:/],
    ['x86_64-pc-cygwin', 'x86_64-pc-linux-gnu', { LT_CYGPATH: 'cygpath' }, /"converted-u:Z:\\134.*134bin"/],
    ['x86_64-pc-cygwin', 'x86_64-pc-cygwin', {}, /\{"\/.*\/prefix\/bin", 0\}/],
  ]) {
    const p = configuredFor(host, `build=${build}`);
    p.sh('ltlib liba.la a.lo -no-undefined; ltinstall liba.la "$P/lib"; ltld -o p a.lo "$P/lib/liba.la"', variables);
    t.match(p.read('kept.c'), expected, `${build} to ${host}`);
  }
});

function withDescriptor(text, files = {}) {
  const p = project({ ...CHAIN, '../platforms/mine.ini': text, ...files });
  p.env.TLIBTOOL_PLATFORM_PATH = `/nonexistent:${p.top}/platforms`;
  return p;
}

t.test('one INI file adds a platform', async (t) => {
  const descriptor =
    'hosts = *-toyos\ninherits = elf\nshrext_cmds = .toy\nlibrary_names_spec = $name-v$current$shared_ext\nsoname_spec =\nwrapper_style = executable\n';
  const p = withDescriptor(descriptor, { libtool: script('host=x86_64-pc-toyos') });
  t.equal(p.sh(`${BUILD_CHAIN}; ./prog; needed .libs/prog; head -c4 prog | tail -c3`), '42top-v0.toy\nELF');
  t.match(p.try('./prog --lt-oops'), { status: 1, err: /unknown option/ });
  t.equal(p.sh('ltinstall *.la prog "$P/lib"; rm -r .libs; "$P/lib/prog"'), '42');
});

t.test("a section's pattern may hold a dot", async (t) => {
  const descriptor = 'hosts = *-toyos*\n[host *-toyos2.1]\nexeext = .old\n[host *-toyos2.2]\nexeext = .new\n';
  const p = withDescriptor(descriptor, { libtool: script('host=x86_64-pc-toyos2.1') });
  t.equal(p.sh('tlibtool --config | grep ^exeext='), 'exeext=.old');
});

t.test('a platform can ask to link again at install', async (t) => {
  const p = withDescriptor('hosts = *-linux-gnu\ninherits = linux\ninstall_method = relink\nrun_path_origin =\n', {
    'my cc': recorder('gcc'),
  });
  p.sh(`ln -s 'my cc' cc; CC=./cc; ${BUILD_CHAIN}`);
  t.equal(p.sh('./prog; runpath .libs/libtop.so'), `42${p.dir}/.libs`);
  const before = p.sh('checksums .libs; : >calls.log');
  p.sh('cd ..; ltinstall build/libtop.la build/liblow.la "$P/lib"; ltinstall build/prog "$P/bin"');
  t.equal(p.lines('grep -e " -o .libs" calls.log').length, 2, 'the library with no dependency is not linked again');
  t.equal(p.sh('checksums .libs'), before);
  t.equal(
    p.sh('rm -r .libs; "$P/bin/prog"; runpath "$P/lib/libtop.so"; runpath "$P/bin/prog"'),
    `42${p.prefix}/lib\n${p.prefix}/lib`,
  );
});

t.test('a bad descriptor gets an error with its file and key', async (t) => {
  for (const [text, message] of [
    ['host = x\npic_flags = -fPIC', /mine.ini:\d+: unknown key 'pic_flags'; did you mean 'pic_flag'/],
    ['version_type = odd', /mine.ini:\d+: 'version_type' has a bad value; write version_type = one of linux/],
    ['soname_spec = $libnam', /mine.ini:\d+: 'soname_spec' has a bad value/],
    ['objdir = ../up', /mine.ini:1: 'objdir'/],
    ['pic_flag', /mine.ini:1: 'pic_flag'/],
    ['inherits = elv', /mine.ini: inherits: there is no descriptor 'elv'; did you mean 'elf'/],
    ['[flags]\na = b', /mine.ini:\d+: unknown section \[flags\]/],
  ]) {
    refuses(t, withDescriptor(text), 'ltcc low.c', message);
  }
  refuses(
    t,
    withDescriptor('inherits = other', { '../platforms/other.ini': 'inherits = mine' }),
    'ltcc low.c',
    /inherits: .* leads back/,
  );
});

t.test('every shipped descriptor passes the checks that a user gets', async (t) => {
  t.ok(readdirSync(`${ROOT}/platform`).length > 15);
  t.match(project().sh('tlibtool --features', { TLIBTOOL_PLATFORM_PATH: `${ROOT}/platform` }), /enable shared/);
});

t.test('a descriptor for 0.1.0 means what it did, and a newer one can name each trait', async (t) => {
  const p = project();
  const traits = (text, names) =>
    p
      .write({ 'mine.ini': `hosts = *\ninherits = elf\n${text}\n` })
      .lines(`TLIBTOOL_PLATFORM_PATH=. tlibtool --config | grep -E '^(${names})=' | cut -d= -f2-`)
      .join(' ');
  const windows = 'dll_names|pic_marks_exports|loads_by_path_only|dll_in_bindir';
  t.equal(traits('import_library = yes', windows), 'yes yes yes yes');
  t.equal(traits('dll_in_bindir = no\nimport_library = yes', windows), 'yes yes yes no');
  t.equal(traits('linker_flags_marker = -link', 'driver_family|link_leaves_objects'), '"cl" yes');
  t.match(traits('import_library_command = imp $implib', 'def_preamble'), /INITINSTANCE/);
});
