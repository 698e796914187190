// Names, versions and .la fields, against a GNU libtool that is configured for the same host.
import t from 'tap';
import { beforeLibraryLink } from '../support/gnu-script.js';
import { project } from '../support/project.js';

const configured = project({
  'configure.ac': 'AC_INIT([x], [1])\nAC_CONFIG_MACRO_DIRS([m4])\nLT_INIT([win32-dll])\nAC_OUTPUT\n',
  'darwin-cc':
    '#!/bin/sh\nexec clang --target=arm64-apple-macos11 -fuse-ld=lld -nostdlib -Wl,-U,dyld_stub_binder -Wno-unused-command-line-argument "$@"\n',
});
configured.sh('libtoolize -ci; aclocal; autoconf');
const VERSIONS =
  'for file in "$P"/lib/*.dylib "$P"/lib/*.so; do [ ! -f "$file" ] || llvm-objdump --macho --dylibs-used --rpaths "$file"; done';

for (const [host, CC, tools = ''] of [
  ['x86_64-w64-mingw32', 'x86_64-w64-mingw32-gcc-posix'],
  ['aarch64-linux-gnu', 'aarch64-linux-gnu-gcc'],
  [
    'aarch64-apple-darwin20',
    configured.path('darwin-cc'),
    'AR=llvm-ar RANLIB=llvm-ranlib NM=llvm-nm LD=/usr/bin/ld64.lld-14 DSYMUTIL=: lt_cv_apple_cc_single_mod=yes lt_cv_prog_gnu_ld=no',
  ],
]) {
  t.test(host, async (t) => {
    const p = project(
      {
        'a.c': 'int a(void) { return 1; }',
        'b.c': 'int a(void); int hidden(void) { return a(); } int b(void) { return hidden(); }',
        'main.c': 'int b(void); int main(void) { return b(); }',
      },
      { CC },
    );
    p.sh(`mkdir ../gnu; cd ../gnu; ${configured.path('configure')} --host=${host} ${tools}`);
    for (const flags of [
      '-version-info 5:4:3',
      '-version-number 1:2:3 -release 1.5',
      '-release 2',
      '-module -avoid-version',
      '-bindir "$P/tools"',
    ]) {
      const result = (LT) =>
        p.sh(
          `rm -rf .libs "$P"/*/*; ltcc a.c; ltlib libx.la a.lo -no-undefined ${flags}; ltlib liby.la a.lo ${flags.includes('-module') ? '' : 'libx.la'} -no-undefined
          ltinstall libx.la liby.la "$P/lib" 2>/dev/null
          find "$P" ! -type d -printf '%P %l\\n' | sort; ${host.includes('darwin') ? VERSIONS : ''}
          grep -hE '^(dlname|library_names|old_library|current|age|revision|installed|shouldnotlink|libdir)=' libx.la "$P/lib/libx.la"`,
          { LT },
        );
      const gnu = result('../gnu/libtool');
      t.equal(result('tlibtool'), gnu, `${flags}, by probing`);
      t.equal(result('tlibtool --script=../gnu/libtool'), gnu, `${flags}, from GNU's script`);
    }

    const compared = (edit) =>
      p.try(
        `sed '${edit}' ../gnu/libtool >libtool; rm -rf .libs; ltcc a.c b.c main.c
        tlibtool --compare --run sh -ec "$PRELUDE"'ltlib libx.la a.lo -no-undefined -version-info 2
          ltlib liby.la b.lo libx.la -no-undefined -export-symbols-regex ^b; ltld -o prog main.lo liby.la'`,
        { LT: 'tlibtool --tag=CC' },
      );
    t.match(
      compared(''),
      host.includes('linux')
        ? { status: 0, err: /the same: compared 3 links/ }
        : { status: 3, err: /not proved: .* only some facts of it are compared; compared 3 links/ },
    );
    t.match(
      compared(beforeLibraryLink('soname=x$soname')).err,
      /libx.*((soname|install name) is '\S*xlibx|made only with tlibtool: libx-2\.dll)/,
    );
    t.match(compared(beforeLibraryLink('export_symbols_regex=.')).err, /liby.*exported only with GNU libtool: hidden/);
  });
}
