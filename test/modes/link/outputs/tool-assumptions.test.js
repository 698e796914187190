// What we take for granted about ar, nm and the linker.
import t from 'tap';
import { CHAIN, project, recorder, refuses, script } from '../../../support/project.js';

t.test('thin, BSD and long-named archives are merged whole', async (t) => {
  for (const variables of [{ AR_FLAGS: 'crT' }, { AR: 'llvm-ar --format=bsd', RANLIB: ':' }, { AR: 'llvm-ar' }]) {
    const p = project({ ...CHAIN, 'a name well over sixteen bytes.c': CHAIN['low.c'] });
    p.sh('mkdir sub; ltcc a*.c top.c main.c; ltld -o sub/libconv.la a*.lo', variables);
    t.equal(
      p.sh(
        'ltlib libtop.la -static top.lo sub/libconv.la; rm -r sub .libs/a*; ltld -static -o prog main.lo libtop.la; ./prog',
      ),
      '42',
      JSON.stringify(variables),
    );
  }
});

t.test('a thin library that takes in a convenience library outlives the link', async (t) => {
  const p = project(CHAIN, { AR_FLAGS: 'crT' });
  t.equal(
    p.sh(
      'ltcc *.c; ltld -o libconv.la low.lo; ltlib libtop.la top.lo libconv.la; ltld -static -o prog main.lo libtop.la; ./prog',
    ),
    '42',
  );
});

t.test("a package's own symbols are not taken for those that toolchains make up", async (t) => {
  const names = ['IMPORT_DESCRIPTOR', 'get_iname', 'head_count', 'imp_load', 'nm_connect'];
  const p = project({ 'a.c': names.map((name) => `int ${name};`).join('') });
  t.same(p.lines('ltcc a.c; ltlib liba.la a.lo -export-symbols-regex .; exported .libs/liba.so'), names);
});

t.test('ranlib runs only when it is not the same program as ar', async (t) => {
  const p = project({ ...CHAIN, 'bin/ranlib': recorder('/usr/bin/ranlib'), 'calls.log': '' });
  p.sh(
    'ltcc low.c; PATH=$PWD/bin:$PATH; ltld -o liba.la low.lo; AR=llvm-ar ltld -o libb.la low.lo; AR_FLAGS=crS ltld -o libc.la low.lo',
  );
  t.same(p.lines('sed "s,.*/,," calls.log'), ['libb.a', 'libc.a']);
  t.equal(p.lines('nm -s .libs/lib?.a | grep "^low in"').length, 3);
});

t.test('export patterns see LTO objects, and weak, common, indirect and versioned symbols', async (t) => {
  const source = `__attribute__((weak)) int e_weak(void) { return 0; } __attribute__((weak)) int e_weak_data = 1; int e_common; __thread int e_tls;
    static void *pick(void) { return e_weak; } int e_ifunc(void) __attribute__((ifunc("pick"))); int other; static int e_local(void) { return 0; }`;
  for (const CC of ['gcc -fcommon', 'gcc -flto', 'clang -flto -fuse-ld=lld']) {
    const p = project({ 'a.c': source }, { CC, LC_ALL: 'de_DE.UTF-8', LANGUAGE: 'de' });
    t.same(
      p.lines('ltcc a.c; ltlib liba.la a.lo -export-symbols-regex ^e_; LC_ALL=C; exported .libs/liba.so'),
      ['e_common', 'e_ifunc', 'e_tls', 'e_weak', 'e_weak_data'],
      CC,
    );
  }
  const list = `#include <stdio.h>
    extern struct { const char *name; void *at; } lt__PROGRAM__LTX_preloaded_symbols[];
    int main(void) { for (int i = 0; lt__PROGRAM__LTX_preloaded_symbols[i].name; i++) puts(lt__PROGRAM__LTX_preloaded_symbols[i].name); }`;
  const p = project({ ...CHAIN, 'main.c': list, map: 'V_1 { global: low; local: *; };' });
  p.sh('ltcc *.c; ltlib liblow.la low.lo -shared -Wl,--version-script=map; ltld -o prog main.lo -dlpreopen liblow.la');
  t.same(p.lines('./prog'), ['@PROGRAM@', 'liblow.so.0', 'low']);
});

t.test("nm is run in the C locale, whatever the user's", async (t) => {
  const p = project({ ...CHAIN, nm: '#!/bin/sh\n[ "$LC_ALL" = C ] && exec nm "$@"\n', libtool: script('NM=./nm') });
  t.equal(
    p.sh('ltcc low.c; LC_ALL=fr_FR.UTF-8 ltlib liba.la low.lo -export-symbols-regex low; exported .libs/liba.so'),
    'low',
  );
});

t.test('libraries with no objects link and install', async (t) => {
  const p = project(CHAIN);
  p.sh(
    'ltcc *.c; ltld -o libnone.la -lm; ltlib libempty.la libnone.la -export-symbols-regex x; ltinstall -s libempty.la "$P/lib"',
  );
  t.equal(
    p.sh('ltld -static-libtool-libs -o prog main.lo top.lo low.lo libnone.la "$P/lib/libempty.la"; ./prog'),
    '42',
  );
});

t.test(
  'members are taken from nested thin archives and from AIX archives, and none from a linker script',
  async (t) => {
    const p = project({ ...CHAIN, 'libscript.a': '# by hand\nINPUT(-lm)\n' });
    p.sh('ltcc *.c; mkdir sub; ar cr sub/libin.a top.o low.o; ar crT libmid.a sub/libin.a; ar crT libout.a libmid.a');
    t.equal(p.sh('ltld -o liball.a libout.a; rm -r sub; gcc main.o liball.a; ./a.out'), '42');
    const big = { AR: 'llvm-ar-15 --format=bigarchive', RANLIB: ':' };
    t.equal(p.sh('ltld -o libc.la low.lo top.lo; AR=ar ltld -o libd.a libc.la; gcc main.o libd.a; ./a.out', big), '42');
    t.match(p.try('ltld -o libe.a low.lo libscript.a'), { status: 0, err: /ignored for an archive: libscript.a/ });
    t.equal(p.sh('ltinstall -s libscript.a "$P"; sed 1q "$P/libscript.a"'), '# by hand');
  },
);

t.test('a library that would export nothing draws a word, whatever the cause', async (t) => {
  const p = project({ ...CHAIN, 'slip.sym': 'lwo\n', 'loud-nm': '#!/bin/sh\necho odd member >&2; exec nm "$@"\n' });
  p.sh('ltcc low.c; CC="gcc -flto" ltcc top.c');
  t.match(p.try('ltlib libx.la low.lo -export-symbols-regex ^lwo').err, /warning: libx.so.0 exports nothing.*'\^lwo'/);
  t.match(p.try('ltlib libx.la low.lo -export-symbols slip.sym').err, /warning: libx.so.0 exports nothing.*slip.sym/);
  t.equal(p.try('NM=./loud-nm ltlib libx.la low.lo -export-symbols-regex low').err, 'odd member');
  refuses(t, p, 'NM=llvm-nm ltlib libx.la -flto low.lo top.lo -export-symbols-regex .', /set NM=gcc-nm/);
});

t.test('a thread-local variable does not stop a module from being preloaded', async (t) => {
  for (const variables of [{}, { CC: 'clang' }]) {
    const p = project({ ...CHAIN, 'low.c': '__thread int a = 40, b; int low(void) { return a + b; }' }, variables);
    const link = 'ltld -o prog main.lo top.lo -dlpreopen m.la; ./prog';
    t.equal(p.sh(`ltcc *.c; for kind in -static -shared; do ltlib m.la -module $kind low.lo; ${link}; done`), '4242');
  }
});

t.test('no command outgrows the limit', async (t) => {
  const names = Array.from({ length: 30 }, (_, at) => `file${at}`);
  const p = project({
    ...CHAIN,
    libtool: script('max_cmd_len=100'),
    ours: `-prefer-pic ${names.map((name) => `-D${name}`).join(' ')}`,
  });
  p.write({
    dirs: names.join(' '),
    ...Object.fromEntries(['gcc', 'rm', 'install'].map((tool) => [`my-${tool}`, recorder(tool)])),
  });
  p.sh(`for name in ${names.slice(0, 8).join(' ')}; do tlibtool compile ./my-gcc -c low.c -o $name.lo @ours; done
    tlibtool clean ./my-rm *.lo; tlibtool install ./my-install -d @dirs`);
  t.ok(p.lines('cat calls.log').every(({ length }) => length <= 100));
  t.same(p.lines('echo *.o *.lo *.tmp; ls -d file* | wc -l'), ['*.o *.lo *.tmp', '30']);
});

t.test('a pipe is never replaced, whichever file it stands for', async (t) => {
  const p = project(CHAIN);
  p.sh('ltcc *.c; ltlib liblow.la low.lo; for n in 1 2 3; do ltld -o p$n main.o top.o liblow.la; done');
  for (const [pipe, command] of [
    ['x.lo', 'tlibtool compile gcc -c low.c -o x.lo'],
    ['.libs/y.o', 'tlibtool --quiet --mode=compile gcc -c low.c -o y.lo'],
    ['libx.a', 'ltld -o libx.a low.lo'],
    ['libx.la', 'ltlib libx.la low.lo'],
    ['.libs/liby.so', 'ltlib liby.la low.lo'],
    ['.libs/p4', 'ltld -o p4 main.o top.o liblow.la'],
    ['../prefix/liblow.so', 'ltinstall liblow.la "$P" 2>&1 | grep error >&2; false'],
  ]) {
    refuses(t, p, `mkfifo ${pipe}; ${command}`, /is not a regular file/);
    t.equal(p.try(`test -p ${pipe}`).status, 0, pipe);
  }
});

t.test('no two members have names that a disk which ignores case and accents would take for one', async (t) => {
  const names = ['Util', 'util', 'UTIL', '\u00e9', 'e\u0301'];
  const p = project(Object.fromEntries(names.map((name, at) => [`d${at}/${name}.c`, `int f${at};`])));
  p.sh(
    'for d in d?; do (cd $d; ltcc *.c; ltld -o libpart.la *.lo); done; ltld -o liball.la d[01]/*.lo d[234]/libpart.la',
  );
  const members = p.lines('ar t .libs/liball.a').map((name) => name.normalize().toLowerCase());
  t.same([members.length, new Set(members).size], [5, 5]);
});
