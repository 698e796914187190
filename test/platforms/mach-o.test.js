// What macOS's users write, linked with lld and with Apple's own linker, and read back with LLVM's tools.
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { CHAIN, project } from '../support/project.js';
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
      '/opt/p @executable_path/../lib',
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
