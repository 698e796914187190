// Under a GNU script the line is the script's, and with --same-bytes so is each installed byte.
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { drawPackage, OTHER_PACKAGES } from './drawn-package.js';
import { makerOf, switched, withGnuScript } from '../support/gnu-script.js';
import { BUILD_CHAIN, CHAIN, EXECUTABLE_PREFIX, project } from '../support/project.js';
import { drawsOf } from '../support/properties.js';

const DIFF = String.raw`diff -r --no-dereference -I '^\(#\|tlibtool_\|$\)'`;
const others = project();
others.sh(OTHER_PACKAGES);

/** A configured script, from the libtoolize that PATH leads to. */
function configuredScript(path = '', options = '') {
  const p = project({
    'configure.ac': 'AC_INIT([x], [1])\nAC_CONFIG_MACRO_DIR([m4])\nAC_PROG_CC\nAC_PROG_CXX\nLT_INIT\nAC_OUTPUT\n',
  });
  p.sh(`unset CC; PATH=${path}$PATH; libtoolize -qi; aclocal -I m4; autoconf; ./configure ${options}`);
  return p.read('libtool');
}
const debianScript = configuredScript();

/** Both runtimes have the same planner, so each draws packages of its own. */
function seedsFrom(first, count) {
  return Array.from({ length: count }, (_, at) => first + at + (EXECUTABLE_PREFIX ? count : 0));
}

/** Runs `build` with the script alone, and then in the same directory under --same-bytes. */
function bothWays(p, build) {
  p.write({ 'both.sh': build });
  const run = `sh -ec "$PRELUDE"'. ./both.sh'`;
  p.sh(`cp -a . ../start; ${run} >../log 2>&1 || { cat ../log; exit 1; }
    mv stage ../theirs; find . -mindepth 1 -delete; cp -a ../start/. .`);
  const { status, err } = p.try(`tlibtool --same-bytes --run ${run} >../log`);
  const left = [...err.matchAll(/^tlibtool: left (\d+) calls? to GNU libtool, since (.*)/gm)];
  return {
    differences: status === 0 ? p.try(`${DIFF} ../theirs stage 2>&1`).out : `status ${status}: ${err}`,
    left: left.reduce((sum, [, count]) => sum + Number(count), 0),
    reasons: left.map(([, , reason]) => reason).join('\n'),
  };
}

function drawnPackagesAgree(t, script, firstSeed) {
  let [links, left] = [0, 0];
  for (const seed of seedsFrom(firstSeed, drawsOf(2, 5))) {
    const drawn = drawPackage(seed, others.dir);
    const libtool = script.replaceAll(/^link_all_deplibs=.*/gm, `link_all_deplibs=${seed % 2 ? 'no' : 'unknown'}`);
    const result = bothWays(project({ ...drawn.files, libtool }), '. ./build.sh');
    t.equal(result.differences, '', `seed ${seed}`);
    links += drawn.links;
    left += result.left;
  }
  t.ok(left * 10 <= links, `${left} calls were left to the script, in ${links} links`);
}

t.test("drawn packages have the bytes of Debian's script", async (t) => drawnPackagesAgree(t, debianScript, 1));

t.test("and those of upstream's", needsConda('GNU libtool 2.5.4'), async (t) =>
  drawnPackagesAgree(t, configuredScript(`${conda('libtool/bin')}:`), 101),
);

const STAGE = 'mkdir -p "stage$P/lib" "stage$P/bin"';
const INSTALL_CHAIN = `${STAGE}; ltinstall liblow.la libtop.la "$PWD/stage$P/lib"; ltinstall prog "$PWD/stage$P/bin"`;

t.test('a cross build with a sysroot has them', async (t) => {
  const sysroot = project().dir;
  const script = configuredScript('', `--host=aarch64-linux-gnu --with-sysroot=${sysroot}`);
  const p = project(
    { ...CHAIN, libtool: script },
    { LT: './libtool --tag=CC', CC: 'aarch64-linux-gnu-gcc', P: '/opt/x' },
  );
  const build = `ltcc low.c top.c main.c; ltlib liblow.la low.lo; mkdir -p ${sysroot}/opt/x/lib
    ltinstall liblow.la ${sysroot}/opt/x/lib; rm liblow.la .libs/liblow.*
    ltlib libtop.la top.lo -L${sysroot}/opt/x/lib -llow; ltld -o prog main.lo libtop.la; ltld -o alone main.lo top.lo -L=/opt/x/lib -llow
    ${STAGE}; ltinstall libtop.la "$PWD/stage$P/lib"; ltinstall -s --strip-program=aarch64-linux-gnu-strip prog alone "$PWD/stage$P/bin"`;
  t.match(bothWays(p, build), { differences: /^$/, left: 0 });
});

t.test('what the script links again is linked outside the build tree, in any order, whoever installs', async (t) => {
  const p = withGnuScript();
  t.match(bothWays(p, `${BUILD_CHAIN}; ${INSTALL_CHAIN}`), { differences: /^$/, left: 0 });
  const before = p.sh('rm -r stage; checksums .');
  p.sh(`LT=tlibtool; ${STAGE}; ltinstall prog "$PWD/stage$P/bin"; ltinstall libtop.la liblow.la "$PWD/stage$P/lib"`);
  t.equal(p.sh(`${DIFF} ../theirs stage; rm -r stage; checksums .`), before);
  t.equal(p.sh(`{ ${INSTALL_CHAIN}; } >../log 2>&1; ${DIFF} ../theirs stage`), '', 'the script alone');
});

t.test('a program has them where its run path would beat the wrapper', async (t) => {
  const p = withGnuScript(
    's/^shlibpath_overrides_runpath=.*/shlibpath_overrides_runpath=no/; s/^fast_install=.*/fast_install=yes/',
  );
  const build = `${BUILD_CHAIN} -Wl,--disable-new-dtags; test "$(./prog)" = 42; ${INSTALL_CHAIN}`;
  t.match(bothWays(p, build), { differences: /^$/, left: 0 });
});

const UNSURE = {
  '-static-libgcc': /link with -static-libgcc/,
  '-flto -ffile-prefix-map=/a=/b': /link with -ffile-prefix-map/,
  '-Wl,--whole-archive -lm -Wl,--no-whole-archive': /flag that the script would move/,
  'plain.o': /file which libtool did not make/,
  'top.lo -Wl,-z,muldefs': /an object twice/,
};
t.test('a link of which we are not sure goes to the script, with its install', async (t) => {
  for (const [words, reason] of Object.entries(UNSURE)) {
    const p = withGnuScript('', { 'plain.c': 'int plain;' });
    const build = `gcc -fPIC -c plain.c; ${BUILD_CHAIN.replace('top.lo liblow.la', `$& ${words}`)}; ${INSTALL_CHAIN}`;
    t.match(bothWays(p, build), { differences: /^$/, left: 2, reasons: reason }, words);
    t.same([makerOf(p, 'liblow.la'), makerOf(p, 'libtop.la')], ['tlibtool', 'libtool']);
  }
});

t.test('so does one that the script would link again with an older copy of a library', async (t) => {
  const p = withGnuScript();
  p.sh('mkdir old; gcc -shared -fPIC -Wl,-soname,liblow.so.9 -o old/liblow.so low.c');
  const build = `${BUILD_CHAIN.replace('top.lo liblow.la', 'top.lo -L$PWD/old liblow.la')}; ${INSTALL_CHAIN}`;
  t.match(bothWays(p, build), { differences: /^$/, left: 2, reasons: /another copy/ });
});

t.test('a pattern exports the names that the script would, however odd', async (t) => {
  const p = withGnuScript('', { 'odd.c': 'int plain, with$sign, _GLOBAL__I_odd; __asm__(".globl zero; zero = 0");' });
  const build = `ltcc odd.c; ltlib libodd.la odd.lo -export-symbols-regex .; ${STAGE}; ltinstall libodd.la "$PWD/stage$P/lib"`;
  t.match(bothWays(p, build), { differences: /^$/, left: 0 });
});

const EDITED_SETTINGS = {
  's/^whole_archive_flag_spec=.*/whole_archive_flag_spec=/': 0,
  's/^\\(global_symbol_pipe=.*\\)"$/\\1 | grep -v low"/': 2,
  's/^fast_install=.*/fast_install=no/': 5,
};
t.test('so has a package whose script has unusual settings', async (t) => {
  const build = `ltcc top.c low.c main.c; ltld -o libconv.la top.lo low.lo; ltlib liba.la libconv.la -export-symbols-regex .
    ltld -o prog main.lo liba.la; ${STAGE}; ltinstall liba.la "$PWD/stage$P/lib"; ltinstall prog "$PWD/stage$P/bin"`;
  for (const [edit, left] of Object.entries(EDITED_SETTINGS))
    t.match(bothWays(withGnuScript(edit), build), { differences: /^$/, left }, edit);
});

t.test('ARFLAGS counts as it does for the script, and a binary from the objdir is installed as it is', async (t) => {
  const build = `export ARFLAGS=crS; ${BUILD_CHAIN}; ${INSTALL_CHAIN}; ltinstall .libs/libtop.so "$PWD/stage/bare.so"`;
  t.match(bothWays(withGnuScript(), build), { differences: /^$/ });
});

t.test('all that an older script does is left to it, and with no script there is only a warning', async (t) => {
  const old = withGnuScript('s/^VERSION=.*/VERSION=2.4.2/');
  t.match(
    switched(old, '--same-bytes', 'ltcc low.c; ltlib liblow.la low.lo').err,
    /left 2 calls .* older than 2\.4\.6/,
  );
  const p = project(CHAIN, { TLIBTOOL_SAME_BYTES: '1' });
  t.match(p.try(`${BUILD_CHAIN}; ./prog`), { out: '42', err: /warning: '--same-bytes' has no effect/ });
});

t.test("with no switch, drawn packages have the script's libraries in its order, and its .la files", async (t) => {
  const describe = `cd stage; for file in $(files .); do echo $file; case $file in
    *.la) grep -v -e '^#' -e '^$' -e ^tlibtool_ $file ;; *.a) ar t $file ;;
    *) dynamic NEEDED $file; runpath $file; nm -D $file | cut -c18- | sort ;; esac; done`;
  for (const seed of seedsFrom(201, drawsOf(1, 2))) {
    const p = project({ ...drawPackage(seed, others.dir).files, libtool: debianScript });
    const theirs = p.sh(`cp -a . ../start; sh -e build.sh >../log 2>&1; ${describe}`);
    p.sh('find . -mindepth 1 -delete; cp -a ../start/. .; tlibtool --run sh -e build.sh');
    t.equal(p.sh(describe), theirs, `seed ${seed}`);
  }
});

t.test("a C++ library takes the script's run-time libraries, unless a flag calls for others", async (t) => {
  const p = withGnuScript('', {
    'a.cc': '#include <cstdlib>\nstruct S { ~S(); };\nint f(int x) { S s; if (x) throw 1; return rand(); }',
  });
  // Debian's own copy of the script lists no start files, as one that configure makes does.
  p.write({ libtool: debianScript });
  const needed = (flags) =>
    switched(p, '--quiet', `ltcc a.cc; ltlib liba.la a.lo ${flags}; dynamic NEEDED .libs/liba.so`, {
      LT: './libtool --tag=CXX',
      CC: 'g++',
    }).out.replaceAll(/\.so.*\s*/g, ' ');
  t.equal(needed('-pthread -fno-common'), 'libstdc++ libc libgcc_s ');
  t.notMatch(needed('-static-libstdc++'), /libstdc/);
  t.match(needed('-Wl,--no-as-needed -fsanitize=undefined'), /libubsan/);
});

t.test('with run paths switched off in the script, a file in the objdir has none', async (t) => {
  const p = withGnuScript('s/^hardcode_libdir_flag_spec=.*/hardcode_libdir_flag_spec=""/');
  t.equal(switched(p, '--quiet', `${BUILD_CHAIN}; runpath .libs/libtop.so; runpath .libs/prog; ./prog`).out, '42');
});
