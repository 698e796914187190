// What macOS's users write, linked with lld and with Apple's own linker, and read back with LLVM's tools.
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { isSigned, loadedBy, signAsCodesign } from '../support/mach-o.js';
import { CHAIN, project, refuses, script } from '../support/project.js';
import { load } from '../support/source.js';

const APPLE = conda('apple/bin/x86_64-apple-darwin13.4.0');
const stub = (name, symbols) =>
  `--- !tapi-tbd\ntbd-version: 4\ntargets: [ x86_64-macos, arm64-macos ]\ninstall-name: '${name}'\nexports:\n  - targets: [ x86_64-macos, arm64-macos ]\n    symbols: [ ${symbols} ]\n...\n`;
const FILES = {
  ...CHAIN,
  'main.c': 'int top(void); int main(void) { return top(); }',
  'sdk/libSystem.tbd': stub('/usr/lib/libSystem.B.dylib', 'dyld_stub_binder'),
  'sdk/libopt.tbd': stub('/opt/libopt.dylib', '_low'),
  'sdk/Kit.framework/Kit.tbd': stub('/Kit', '_low'),
  'notes.txt': 'notes',
  exported: '_top\n_low\n',
};
const DRIVER = 'clang --target=x86_64-apple-macos11 -nostdlib -Wno-unused-command-line-argument';
const PRELUDE = `lib() { ltlib "$@" -L"$ROOT_DIR/sdk" -lSystem; }; prog() { ltld "$@" -L"$ROOT_DIR/sdk" -lSystem; }
  uses() { llvm-objdump --macho --dylibs-used "$1" | sed 1d; }; rpaths() { llvm-objdump --macho --rpaths "$1" | sed 1d | xargs; };`;

for (const [linker, variables, options] of [
  ['lld', { CC: `${DRIVER} -fuse-ld=lld` }, {}],
  [
    'ld64',
    {
      CC: `${DRIVER} --ld-path=${APPLE}-ld -mlinker-version=700`,
      AR: `${APPLE}-ar`,
      RANLIB: `${APPLE}-ranlib`,
      NM: `${APPLE}-nm`,
    },
    needsConda("Apple's linker"),
  ],
]) {
  t.test(linker, options, async (t) => {
    const p = project(FILES, variables);
    const sh = (script) => p.sh(`${PRELUDE} ${script}`, { ROOT_DIR: p.dir });
    sh('ltcc *.c; mkdir app');
    for (const flag of [
      '-umbrella Kit',
      '-sectcreate __TEXT __notes notes.txt',
      '-exported_symbols_list exported',
      '-headerpad 100',
      '-map out.map',
    ])
      t.equal(sh(`lib libx.la ${flag} low.lo top.lo; llvm-nm -gjU .libs/libx.dylib | xargs`), '_low _top', flag);

    for (const flag of [
      '-install_name @rpath/libx.dylib',
      '-Wl,-install_name,@rpath/libx.dylib',
      '-Wl,-install_name -Wl,@rpath/libx.dylib',
    ])
      t.match(
        sh(`lib libx.la ${flag} low.lo top.lo; prog -o m main.lo libx.la; uses .libs/m; rpaths .libs/m`),
        new RegExp(`@rpath/libx.dylib[^]*\n${p.prefix}/lib$`),
        flag,
      );
    t.match(
      sh('lib libx.la -version-info 3 -current_version 9.1 low.lo; uses .libs/libx.dylib'),
      /compatibility version 4.0.0, current version 9.1.0/,
    );
    t.equal(sh('lib libx.la low.lo -R /opt/r -rpath @loader_path/x; rpaths .libs/libx.dylib'), '@loader_path/x /opt/r');
    t.equal(
      sh('prog -o m main.lo top.lo low.lo -rpath /opt/p -R @executable_path/../lib; rpaths m'),
      '@executable_path/../lib /opt/p',
    );

    for (const [flag, shown] of [
      ['-weak_library sdk/libopt.tbd', /libopt.*weak/],
      ['-Wl,-weak_library sdk/libopt.tbd', /libopt.*weak/],
      ['-reexport_library sdk/libopt.tbd', /libopt.*reexport/],
      ['-reexport-lopt', /libopt.*reexport/],
    ])
      t.match(sh(`lib libx.la ${flag} top.lo; uses .libs/libx.dylib`), shown, flag);
    for (const [flag, shown] of [
      ['-F sdk -framework Kit', /\/Kit/],
      ['-Fsdk -Wl,-weak_framework,Kit', /\/Kit.*weak/],
      ['-weak_library sdk/libopt.tbd', /libopt.*weak/],
    ])
      t.match(
        sh(`lib libx.la ${flag} top.lo; cd app; prog -static -o m ../main.lo ../libx.la; uses m`),
        shown,
        `${flag}, through a .la`,
      );
  });

  for (const architectures of [['arm64'], ['x86_64', 'arm64']]) {
    t.test(
      `${linker}, for ${architectures}: a chain, a module and a program, before and after install`,
      options,
      async (t) => {
        const p = project({ ...FILES, '../tools/lipo': '#!/bin/sh\nexec llvm-lipo-14 "$@"\n' }, variables);
        const sh = (commands) =>
          p.sh(`PATH=$PWD/../tools:${conda('apple/bin')}:$PATH; ${PRELUDE} ROOT_DIR=$PWD
        CC="$CC -arch ${architectures.join(' -arch ')}"; ${commands}`);
        const build = `mkdir -p core; ltcc *.c; lib core/liblow.la -shared low.lo -install_name "$P/lib/liblow.dylib"; lib libtop.la -shared top.lo core/liblow.la
        lib plug.la -shared -module -avoid-version top.lo core/liblow.la; prog -o wrapped main.lo libtop.la -R "$P/lib"
        export TLIBTOOL_NO_WRAPPERS=1; prog -o direct main.lo libtop.la -R "$P/lib"; unset TLIBTOOL_NO_WRAPPERS; prog -no-install -o test main.lo libtop.la`;
        sh(
          `${build}; ltinstall core/liblow.la libtop.la plug.la "$P/lib"; ltinstall direct wrapped "$P/bin"; cp direct ..; cp -a . ../moved`,
        );
        const inTree = (top) => [`${top}/.libs/libtop.0.dylib`, `${top}/core/.libs/liblow.0.dylib`];
        const installed = ['libtop', 'liblow'].map((name) => `${p.prefix}/lib/${name}.0.dylib`);
        const loads = [
          [p.path('direct'), inTree(p.dir)],
          [p.path('test'), inTree(p.dir)],
          [p.path('.libs/plug.so'), inTree(p.dir).slice(1)],
          [`${p.top}/direct`, inTree(p.dir)],
          [`${p.top}/moved/direct`, inTree(`${p.top}/moved`)],
          [`${p.prefix}/bin/direct`, installed],
          [`${p.prefix}/lib/plug.so`, installed.slice(1)],
        ];
        for (const [file, expected] of loads) {
          for (const arch of architectures) t.same(loadedBy(p, file, arch), expected, `${file}, ${arch}`);
          if (architectures.length > 1) sh(`llvm-lipo-14 -thin arm64 ${file} -output thin`);
          t.ok(isSigned(architectures.length > 1 ? p.path('thin') : file), 'and its signature holds');
        }
        const commands = (name) =>
          sh(`llvm-objdump --macho --arch=arm64 --private-headers "$P/bin/${name}" | grep -E '^ *(cmd|name|path) '`);
        t.equal(commands('direct'), commands('wrapped'));
        t.equal(sh('grep -rlaE "[.]libs///|tlibtool-installs" "$P" || :'), '');
      },
    );
  }

  t.test(`${linker}: what dyld would refuse or get wrong`, options, async (t) => {
    const p = project({ ...FILES, 'other.c': 'int other(void) { return 1; }' }, variables);
    const sh = (commands) =>
      p.sh(`PATH=${conda('apple/bin')}:$PATH; ${PRELUDE} ROOT_DIR=$PWD; CC="$CC -arch arm64"; ${commands}`);
    sh('ltcc *.c; mkdir x y "$P/x" "$P/y"');
    for (const flags of [
      '-Wl,-rpath,/r -R/r',
      '-Wl,-rpath,/r -Wl,-x,-rpath,/r,-S',
      '-Xlinker -rpath -Xlinker /r -Wl,-rpath -Wl,/r -R /r',
    ])
      t.equal(sh(`lib libx.la low.lo ${flags}; rpaths .libs/libx.dylib`), '/r', flags);

    const util = (place, object) => `prog -shared -o ${place}/libutil.la -rpath "$P/${place}" ${object}`;
    sh(`${util('x', 'other.lo')}; ${util('y', 'low.lo')}; lib libtop.la -shared top.lo x/libutil.la y/libutil.la
      for place in x y; do ltinstall $place/libutil.la "$P/$place"; done; ltinstall libtop.la "$P/lib"`);
    const both = (top, objdir) => ['x', 'y'].map((place) => `${top}/${place}/${objdir}libutil.0.dylib`);
    t.same(loadedBy(p, p.path('.libs/libtop.0.dylib'), 'arm64'), both(p.dir, '.libs/'), 'two of one name');
    t.same(loadedBy(p, `${p.prefix}/lib/libtop.0.dylib`, 'arm64'), both(p.prefix, ''));

    for (const flag of ['-Wl,-reexport_library,y/.libs/libutil.dylib', '-Ly/.libs -reexport-lutil']) {
      sh(`lib libtop.la -shared top.lo ${flag} y/libutil.la; ltinstall libtop.la "$P/lib"`);
      for (const [file, expected] of [
        [p.path('.libs/libtop.0.dylib'), both(p.dir, '.libs/')],
        [`${p.prefix}/lib/libtop.0.dylib`, both(p.prefix, '')],
      ]) {
        t.same(loadedBy(p, file, 'arm64'), expected.slice(1), flag);
        t.match(sh(`uses ${file}`), /reexport/);
        t.ok(isSigned(file));
      }
      t.equal(sh('rpaths "$P/lib/libtop.0.dylib"'), '');
    }

    sh('lib libtop.la -shared top.lo y/libutil.la');
    const install = () => p.try(`PATH=${conda('apple/bin')}:$PATH; ltinstall libtop.la "$P/lib"`);
    t.notMatch(install().err, /tlibtool:/);
    signAsCodesign(p.path('.libs/libtop.0.dylib'));
    t.match(install(), { status: 0, err: /warning: .libs\/libtop.0.dylib was signed with codesign/ });
  });

  t.test(`${linker}: universal`, options, async (t) => {
    const archiver = '#!/bin/sh\nout=$2; shift 2; exec llvm-libtool-darwin-14 -static -o "$out" "$@"\n';
    const p = project(
      { ...FILES, '../tools/ar': archiver, '../tools/lipo': '#!/bin/sh\nexec llvm-lipo-14 "$@"\n' },
      { RANLIB: ':', ...variables },
    );
    p.sh(`PATH=$PWD/../tools:$PATH; export AR="\${AR-ar}"; CC="$CC -arch x86_64 -arch arm64"; ${PRELUDE} ROOT_DIR=$PWD
      ltcc *.c; ltld -o libinner.la low.lo; ltld -o libpart.la libinner.la; lib libx.la top.lo libpart.la`);
    for (const file of ['libx.dylib', 'libx.a'])
      t.equal(
        p.sh(`for arch in x86_64 arm64; do llvm-nm --arch=$arch -gjU .libs/${file} | grep ^_ | sort; done | xargs`),
        '_low _top _low _top',
        file,
      );
  });
}

t.test(
  "each option to which Apple's linker wants a value has one in the table",
  needsConda("Apple's linker"),
  async (t) => {
    const { LINKER_DIALECT } = await load('driver/dialect');
    const p = project();
    const page = `$(ls ${conda('apple')}/share/man/man1/*ld*.1 | grep -v dyld | sed 1q)`;
    const listed = p.lines(String.raw`sed -n 's/^\.It Fl \([a-zA-Z_0-9]*\) Ar .*/-\1/p' ${page} | sort -u`);
    t.ok(listed.length > 60);
    t.same(
      listed.filter((option) => !LINKER_DIALECT.traitsOf(option).values),
      [],
    );
  },
);

const LLD = { CC: `${DRIVER} -fuse-ld=lld -Lsdk` };

t.test('-no_fixup_chains is given only to a linker that has it', async (t) => {
  const newer = `#!/bin/sh\nfor word do shift; [ "$word" = -Wl,-no_fixup_chains ] || set -- "$@" "$word"; done; exec ${LLD.CC} "$@"\n`;
  const p = project({ ...FILES, newer }, LLD);
  const link = (CC, flag = '') => p.sh(`tlibtool link ${CC} -o libx.la low.lo -rpath /x ${flag} 2>&1`);
  p.sh('ltcc low.c');
  t.match(link('./newer'), '-Wl,dynamic_lookup -Wl,-no_fixup_chains');
  t.notMatch(link('./newer', '-no-undefined') + link('$CC'), /fixup|warning/);
});

t.test('a template that joins the objects first is read as a whole, and what it makes is checked', async (t) => {
  const linking = (template) =>
    project(
      { ...FILES, libtool: script(`host=x86_64-apple-darwin23\nAR=llvm-ar\nRANLIB=:\narchive_cmds='${template}'`) },
      LLD,
    );
  const link = 'ltcc low.c; ltlib libx.la low.lo -avoid-version';
  const twoSteps = (more) =>
    `$CC -r ${more} -o $lib-all.o $libobjs~$CC -dynamiclib -o $lib $lib-all.o $deplibs $compiler_flags $single_module`;
  t.match(linking(twoSteps('-nostdlib')).try(`${link}; llvm-otool-14 -hv .libs/libx.dylib`), {
    out: /DYLIB/,
    err: /^$/,
  });
  t.match(linking(twoSteps('-odd')).try(link), { status: 0, err: /'\$CC -r -odd .*' is left out/ });
  const p = project({ ...CHAIN, libtool: script("archive_cmds='$CC -r -o $lib $libobjs $deplibs'") });
  refuses(t, p, link, /made an object file of '.libs\/libx.so'/);
  t.notOk(['libx.la', '.libs/libx.so'].some(p.has));
});

t.test('--relocatable, and what --inspect makes of the moved tree', async (t) => {
  const p = project(FILES, { CC: `${DRIVER} -fuse-ld=lld`, TLIBTOOL_RELOCATABLE: '1', P: '/opt/x' });
  const sh = (script) => p.sh(`${PRELUDE} ${script}`, { ROOT_DIR: p.dir });
  sh(`ltcc *.c; lib liblow.la low.lo; lib libtop.la top.lo liblow.la; prog -o prog main.lo libtop.la -R/opt/x/lib/more -R/opt/y/lib
    mkdir -p s$P/lib s$P/bin; ltinstall liblow.la libtop.la s$P/lib; ltinstall prog s$P/bin; mv s$P moved`);
  t.match(sh('uses moved/bin/prog'), '@loader_path/../lib/libtop.0.dylib');
  t.match(sh('uses moved/lib/libtop.0.dylib'), '@loader_path/liblow.0.dylib');
  t.equal(sh('rpaths moved/bin/prog; rpaths moved/lib/libtop.0.dylib'), '@loader_path/../lib/more /opt/y/lib\n');
  t.match(
    sh('tlibtool --inspect moved/bin/prog prog libtop.la'),
    `liblow.0.dylib => ${p.dir}/moved/lib/liblow.0.dylib`,
  );
  t.match(p.try('rm moved/lib/liblow*; tlibtool --inspect moved/bin/prog'), { status: 1, out: /missing: .*liblow/ });
});

t.test('dsymutil finds what -flto has compiled, until the tree is cleaned', async (t) => {
  const p = project(FILES);
  const before = p.sh('files .');
  for (const kind of ['full', 'thin']) {
    const variables = { ROOT_DIR: p.dir, CC: `${DRIVER} -fuse-ld=lld -g -flto=${kind}` };
    const script = `ltcc *.c; lib liblow.la low.lo; prog -o prog main.lo top.lo liblow.la
      for f in liblow.dylib prog; do dsymutil .libs/$f -o $TMPDIR/d.dSYM; llvm-dwarfdump $TMPDIR/d.dSYM | grep -E 'name.*"(low|main)"'; done`;
    t.match(p.sh(`${PRELUDE} ${script}`, variables), /"low"[^]*"main"/, kind);
  }
  t.equal(p.sh('tlibtool --quiet clean rm prog *.la *.lo; files .'), before);
});
