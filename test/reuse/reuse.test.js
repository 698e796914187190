import t from 'tap';
import { binaryThatRuns, CHAIN, project } from '../support/project.js';

const FILES = { ...CHAIN, 'extra.c': 'int extra = 1;\n' };
const LIBRARIES = 'ltcc low.c top.c; ltlib liblow.la low.lo; ltlib libtop.la top.lo liblow.la';
const link = (flags = '', tool = 'tlibtool') => `${tool} --mode=link $CC -o prog main.o libtop.la ${flags}`;

function linked(flags, variables = {}) {
  const p = project(FILES, { TLIBTOOL_REUSE_LINKS: '1', ...variables });
  p.env.XDG_CACHE_HOME = `${p.top}/cache`;
  p.sh(`${LIBRARIES}; gcc -c main.c extra.c; mkdir early late; ar cr late/libextra.a extra.o; ar crT thin.a extra.o
    echo 'INPUT(-lextra)' >more.ld; ${link(flags)}`);
  p.skips = (command) => p.sh(command).includes('touch');
  return p;
}

t.test('after an edit inside a library, the link is left out, and make is content', async (t) => {
  for (const [flags, CC] of [
    ['', 'gcc'],
    ['-no-install', 'gcc'],
    ['-Llate -Wl,more.ld -lm', 'clang'],
    ...['gold', 'lld', 'mold'].map((linker) => [`-fuse-ld=${linker}`, 'gcc']),
  ]) {
    const p = linked(flags, { CC });
    // mold copies a function's size into the program.
    const body = flags.includes('mold') ? 'return 50' : 'volatile int n = 25; return n + n';
    p.sh(`sed -i 's/return 40/${body}/' low.c; ${LIBRARIES}`);
    t.ok(p.skips(link(flags)), `${CC} ${flags}`);
    t.equal(p.sh('[ ! libtop.la -nt prog ]; ./prog'), '52');
  }
});

t.test("Automake's rule removes the wrapper first, and gets it back", async (t) => {
  const p = linked();
  const wrapper = p.read('prog');
  t.ok(p.skips(`rm prog; ${link()}`));
  t.equal(p.read('prog'), wrapper);
});

t.test('it is off unless asked for, by the option or the variable', async (t) => {
  const p = linked('', { TLIBTOOL_REUSE_LINKS: 'no' });
  t.notOk(p.skips(link()));
  p.sh(link('', 'tlibtool --reuse-links'));
  t.ok(p.skips(link('', 'tlibtool --reuse-links')));
});

t.test('--explain says why, and changes nothing', async (t) => {
  const flags = '-Learly -Llate -Wl,more.ld';
  const p = linked(flags);
  p.sh('cp -a . ../saved');
  for (const [change, reason] of [
    [':', /is left out: nothing that the linker would read has changed[^]*touch \.libs\/prog/],
    ['gcc -O2 -c main.c', /not left out: 'main.o' has changed/],
    ['ar q late/libextra.a extra.o', /not left out: 'late\/libextra.a' has changed/],
    ['cp late/libextra.a early', /another file in 'early'/],
    [`echo 'int more;' >>top.c; ${LIBRARIES}`, /the interface of '.libs\/libtop.so' has changed/],
    ['export LD_LIBRARY_PATH=/opt', /LD_LIBRARY_PATH has changed/],
    ['rm .libs/prog', /'.libs\/prog' is gone/],
    ['strip .libs/prog', /'.libs\/prog' has changed/],
    ['CC="gcc -s"', /the command has changed/],
    ['export XDG_CACHE_HOME="$PWD/../empty"', /no record of an earlier link/],
  ]) {
    const listing = "find . -printf '%p %T@\\n' | cksum";
    const out = p.sh(`rm -rf * .libs; cp -a ../saved/. .; ${change}; before=$(${listing})
      ${link(flags, 'tlibtool --explain')}; [ "$(${listing})" = "$before" ]`);
    t.match(out, reason, change);
  }
});

t.test('a link that may do more than we can see is never left out', async (t) => {
  const p = linked();
  p.write({ options: '-z now\n', 'script/gcc': '#!/bin/sh\n/usr/bin/gcc "$@"\n' });
  binaryThatRuns(p, 'old/gcc', 'case $* in *--help*) exit ;; *dependency-file*) exit 1 ;; esac; exec gcc "$@"');
  for (const [flags, reason, CC = 'gcc'] of [
    ['-Wl,-Map,prog.map', /'-Map'/],
    ['-Wl,--build-id=uuid', /random build ID/],
    ['-Wl,@options', /@options/],
    ['-flto', /'-flto'/],
    ['extra.c', /'extra.c'/],
    ['-dlpreopen self', /more than one tool/],
    ['', /cannot tell what it read/, 'old/gcc'],
    ['', /may do more than link/, 'script/gcc'],
    ['', /may do more than link/, 'ccache gcc'],
    ['thin.a'],
  ]) {
    p.sh(link(flags), { CC });
    t.notOk(p.skips(`CC='${CC}'; ${link(flags)}`), flags || CC);
    if (reason) t.match(p.sh(link(`${flags} --explain`), { CC }), reason);
  }
});

t.test('an input that changes while the linker runs is not taken for the one that it read', async (t) => {
  const p = linked();
  binaryThatRuns(p, 'racing/gcc', 'gcc "$@" || exit; case $* in *main.o*) [ ! -f next.o ] || mv next.o main.o ;; esac');
  p.sh(`sed s/%d/=%d/ main.c >next.c; gcc -c next.c; CC=racing/gcc; ${link()}; ${link()}`);
  t.equal(p.sh('./prog'), '=42');
});

t.test('a script is seen through only if it does no more than keep a log', async (t) => {
  const p = linked();
  for (const [lines, isLeftOut] of [
    ['# Counts links.\ncase " $* " in *" main.o "* | *x) echo "$*" >>log ;; esac\nprintf \'%s\\n\' "$1" >&2', true],
    ['set -- "$@" -s', false],
    ['echo "$(cat flags)"', false],
    ['case $1 in -o) . ./more ;; esac', false],
    ['export LD_RUN_PATH=/opt', false],
    ['echo a && strip x', false],
  ]) {
    p.write({ cc: `#!/bin/sh\n${lines}\nexec gcc "$@"\n`, flags: '', more: '' }).sh(link(), { CC: './cc' });
    t.equal(p.skips(`CC=./cc; ${link()}`), isLeftOut, lines);
  }
});

t.test('a linker that is swapped in by mold -run links again', async (t) => {
  const p = linked();
  const comment = 'readelf -p .comment .libs/prog';
  t.match(p.sh(`mold -run ${link()}; ${comment}`), /mold/);
  t.notMatch(p.sh(`${link()}; ${comment}`), /mold/);
});

t.test('a copy by hard links keeps its time', async (t) => {
  const p = linked('-no-install');
  t.equal(p.sh(`ln prog copy; touch -d 2020-01-01 copy; ${link('-no-install')} >/dev/null; date -r copy +%Y`), '2020');
});

t.test('the addresses of a program in the objdir count, where a link takes just its symbols', async (t) => {
  const p = linked();
  p.write({
    'host.c': 'int room[ROOM] = {1}, place = 2; int main(void) { return 0; }\n',
    'guest.c': '#include <stdio.h>\nextern int place; int main(void) { printf("%p", (void *)&place); return 0; }\n',
  });
  const build = (
    room,
  ) => `gcc -no-pie -fno-toplevel-reorder -DROOM=${room} host.c -o .libs/host; gcc -fno-pic -c guest.c
    ltld -no-pie -o guest guest.o -Wl,-R,.libs/host -Wl,--allow-multiple-definition; ./guest`;
  t.not(p.sh(build(1)), p.sh(build(100)));
});

t.test('the first link leaves a record, though another package has used a script of that name', async (t) => {
  const { top } = project();
  for (const name of ['one', 'another']) {
    const variables = { TLIBTOOL_REUSE_LINKS: '1', XDG_CACHE_HOME: `${top}/cache`, CC: './cc' };
    const p = project({ ...CHAIN, cc: '#!/bin/sh\nexec gcc "$@"\n' }, variables);
    t.match(p.sh(`sleep 0.1; ${LIBRARIES}; gcc -c main.c; ${link()}; ${link()}`), /touch/, name);
  }
});
