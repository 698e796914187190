// Every host that GNU libtool 2.5.4's configure knows. The native compiler stands in for each one's, so only the plans
// are compared. Each needs a run of configure, so all but the common ones are only sampled, unless EVERY_HOST is set.
import t from 'tap';
import { drawsOf } from '../support/properties.js';
import { conda, needsConda } from '../support/conda.js';
import { BUILD_CHAIN, CHAIN, project, script } from '../support/project.js';

const COMMON = /^(linux|freebsd|netbsd|openbsd|haiku|solaris|serenity|any-mlibc|cygwin|darwin|nto|emscripten)$/;

t.test('each gets the names that its script asks for, or a message', needsConda('GNU libtool 2.5.4'), async (t) => {
  const p = project({
    ...CHAIN,
    'configure.ac': 'AC_INIT([p], [1])\nAC_CONFIG_MACRO_DIRS([m4])\nLT_INIT\nAC_OUTPUT\n',
  });
  p.sh(
    `${conda('libtool/bin/libtoolize')} -ci; aclocal; autoconf; ./configure -C; grep ^ac_cv_ config.cache | grep -vE 'host|env_' >site`,
  );
  const section = p.read('configure').split('\nneed_version=unknown\n')[1].split('\nesac\n')[0];
  const arms = section.match(/^[a-z*][^ =(]*(?=( \| \S+)*\))/gm);
  const systems = [...new Set(arms)]
    .map((arm) =>
      arm
        .replace(/\[(\d)[^\]]*\]/g, '$1')
        .replace(/^\*-/, 'any-')
        .replaceAll('*', ''),
    )
    .filter(Boolean);
  t.ok(systems.length > 30);

  const names = (
    LT,
  ) => `mkdir ${LT}.d; cd ${LT}.d; ${LT === 'gnu' ? '../libtool' : 'tlibtool'} --mode=link --tag=CC ../cc -no-undefined -o libx.la ../low.lo -rpath /opt/x -version-info 5:4:3 >/dev/null
    field library_names libx.la; field dlname libx.la`;
  p.write({ cc: '#!/bin/sh\nfor word do [ "$before" != -o ] || : >"$word"; before=$word; done\n' }).sh('ltcc low.c');
  for (const system of systems.filter(
    (name, at) => process.env.EVERY_HOST || COMMON.test(name) || at % drawsOf(8, 4) === 0,
  )) {
    p.sh(`rm -rf *.d; CONFIG_SITE=$PWD/site ./configure ac_cv_host=x86_64-pc-${system}`);
    const [gnu, ours] = ['gnu', 'ours'].map((LT) => p.try(names(LT)));
    const isWarned = /warning: .*(does not take full effect|static only)|error: cannot run/.test(ours.err);
    if (COMMON.test(system)) t.equal(ours.err, '', `${system} has no warning`);
    t.ok(isWarned || (ours.status === 0 && (ours.out === gnu.out || gnu.status !== 0)), system, { ours, gnu });
  }
});

t.test('a host with no descriptor is run as its script says', async (t) => {
  const described =
    'host=x86_64-pc-unheard\nbuild_libtool_libs=yes\nshrext_cmds=.so\nshlibpath_var=LD_LIBRARY_PATH\nversion_type=qnx\npic_flag=-fPIC';
  const specs = String.raw`library_names_spec="\$libname\$shared_ext\$major \$libname\$shared_ext"
soname_spec="\$libname\$shared_ext\$major"\nhardcode_libdir_flag_spec="\$wl-rpath \$wl\$libdir"`.replace('"\\n', '"\n');
  for (const linker of [
    'with_gnu_ld=yes\narchive_cmds="\\$CC -shared \\$libobjs \\$deplibs \\$wl-soname \\$wl\\$soname"',
    'archive_cmds="\\$CC -shared \\$libobjs \\$deplibs \\$wl-h \\$wl\\$soname"',
  ]) {
    const p = project({ ...CHAIN, libtool: script(`${described}\n${specs}\n${linker}`) });
    const result = p.try(
      `${BUILD_CHAIN}; ./prog; ltinstall liblow.la libtop.la prog "$P/lib" >&2; rm -r .libs; "$P/lib/prog"; dynamic SONAME "$P/lib/libtop.so"`,
    );
    t.match(result, { status: 0, out: '4242libtop.so.0' });
  }
});

t.test("Android's run paths, and OpenBSD's mark and cache", async (t) => {
  const p = project({
    ...CHAIN,
    'main.c': 'int top(void); int main(void) { return top(); }',
    '../tools/ldconfig': '#!/bin/sh\n[ "$1" != -r ] || exec echo "search directories: /usr/lib:/b"\necho "$*"\n',
  });
  const build = (target) => `CC="clang --target=${target} -fuse-ld=lld -nostdlib -w"; ${BUILD_CHAIN} -e main`;
  t.equal(
    p.sh(`${build('aarch64-linux-android24')}; ltinstall prog "$P/bin"; runpath "$P/bin/prog"`),
    `${p.prefix}/lib`,
  );
  t.match(p.sh(`${build('x86_64-unknown-openbsd7')}; readelf -d .libs/libtop.so.0.0`), /FLAGS.*ORIGIN/);
  const reorder = 'PATH=$PWD/../tools:$PATH tlibtool --quiet --reorder-cache=/b:/a';
  t.match(p.try(reorder), { status: 0, out: /^$/, err: /is ignored/ });
  t.equal(p.write({ libtool: script('host=x86_64-unknown-openbsd7') }).sh(reorder), '/b /a /usr/lib');
});
