// Changes that no command line shows, after which the linker must run again.
import t from 'tap';
import { binaryThatRuns, CHAIN, project } from '../support/project.js';

function prepared(variables) {
  const p = project({ ...CHAIN, 'alone.c': 'int main(void) { return 0; }\n' }, variables);
  Object.assign(p.env, {
    TLIBTOOL_REUSE_LINKS: '1',
    XDG_CACHE_HOME: `${p.top}/cache`,
    PATH: `${p.dir}/tools:${p.env.PATH}`,
  });
  p.sh('mkdir tools; gcc -fPIC -c *.c');
  p.settles = (link) => p.sh(`${link} >/dev/null; ${link}`).includes('touch');
  return p;
}

const LINK = 'tlibtool link gcc -o prog alone.o';
const GOLD = `${LINK} -fuse-ld=gold`;
/** The sh of a linker that leaves this number in the program. */
const marking = (value) => `exec /usr/bin/ld.gold --defsym=mark=${value} "$@"`;
const MARK = `${GOLD} >/dev/null; nm prog | sed -n 's/^0*\\(.*\\) A mark$/\\1/p'`;

t.test('another linker under the same name', async (t) => {
  const p = prepared();
  binaryThatRuns(p, 'tools/ld.gold', marking(1));
  binaryThatRuns(p, 'newer', marking(2));
  t.ok(p.settles(GOLD));
  t.equal(p.sh(`cp newer tools/ld.gold; ${MARK}`), '2');
});

t.test('a linker that is a script, and may read anything', async (t) => {
  const p = prepared().write({ 'tools/ld.gold': `#!/bin/sh\n${marking('$(cat "$P/mark")')}\n` });
  t.equal(p.sh(`echo 1 >"$P/mark"; ${GOLD} >/dev/null; echo 2 >"$P/mark"; ${MARK}`), '2');
});

t.test('another SOURCE_DATE_EPOCH', async (t) => {
  const p = prepared({ SOURCE_DATE_EPOCH: '1' });
  binaryThatRuns(p, 'tools/ld.gold', marking('$SOURCE_DATE_EPOCH'));
  t.ok(p.settles(GOLD));
  t.equal(p.sh(MARK, { SOURCE_DATE_EPOCH: '2' }), '2');
});

for (const [place, { before = ':', variable = '', library = '', program = '' }] of Object.entries({
  "the loader's directories": {
    before: `ln -s /usr /lib /lib64 root; mkdir root/etc; printf '/early\\n/late\\n' >root/etc/ld.so.conf`,
    program: '--sysroot="$PWD/root"',
  },
  LD_LIBRARY_PATH: { variable: 'LD_LIBRARY_PATH="$PWD/root/early:$PWD/root/late"' },
  "a library's run path": { library: '-Wl,-rpath,"$PWD/root/early:$PWD/root/late"' },
})) {
  t.test(`an indirect library that appears earlier in ${place}`, async (t) => {
    const p = prepared();
    p.sh(`mkdir -p root/early root/late; ${before}
      gcc -shared -o root/late/liblow.so low.o; gcc -shared -o libtop.so top.o -Lroot/late -llow ${library}`);
    const link = `${variable} tlibtool link gcc -o prog main.o ./libtop.so ${program}`;
    t.ok(p.settles(link));
    p.sh('gcc -shared -o root/early/liblow.so alone.o');
    t.match(p.try(link), { status: 1, err: /undefined reference to .low/ });
  });
}

t.test('a specs file that appears where gcc looks for one', async (t) => {
  const p = prepared({ LIBRARY_PATH: 'tools' });
  t.ok(p.settles(LINK));
  t.match(
    p.sh(
      `gcc -dumpspecs | sed '/^\\*link:/ { n; s/^/--defsym=mark=2 /; }' >specs.new; mv specs.new tools/specs; ${LINK}; nm prog`,
    ),
    /2 A mark/,
  );
});

t.test('a map that the compiler asks for by itself', async (t) => {
  const p = prepared();
  binaryThatRuns(p, 'tools/gcc', 'exec /usr/bin/gcc -Wl,-Map=prog.map "$@"');
  p.sh(`${LINK}; rm prog.map; ${LINK}`);
  t.ok(p.has('prog.map'));
});

t.test('a program that has the right bytes, but cannot be run or is a symbolic link', async (t) => {
  const p = prepared();
  for (const change of ['chmod -x prog', 'mv prog copy; ln -s copy prog']) {
    t.ok(p.settles(LINK));
    t.equal(p.try(`${change}; ${LINK}; [ ! -h prog ] && ./prog`).status, 0, change);
  }
});
