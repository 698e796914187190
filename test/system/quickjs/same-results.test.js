// The two runtimes must give the same files, messages and statuses, byte for byte.
import t from 'tap';
import { drawnDays, live, morning } from '../../support/days.js';
import { BUILD_CHAIN, CHAIN, EXECUTABLE_PREFIX, project } from '../../support/project.js';

const { CALLS = 100, SEED = 33 } = process.env;
const options = { skip: !EXECUTABLE_PREFIX && 'the executable: left out; see scripts/test-executable.sh' };
t.setTimeout(0);

/** What tlibtool writes may name tlibtool, so each runtime in turn is put at one place. Gives the variables for it. */
function using(runtime, p) {
  const root = `${p.top}/tool`;
  const copy = {
    node: 'cp -R "$ROOT/bin" "$ROOT/dist" "$ROOT/platform" "$ROOT/share" .; ln -s "$NODE" bin/node',
    executable: `cp -R '${EXECUTABLE_PREFIX}'/share/tlibtool/. .; sed -i 's|${EXECUTABLE_PREFIX}/share/tlibtool|${root}|' bin/tlibtool`,
  };
  p.sh(`rm -rf ${root}; mkdir ${root}; cd ${root}; ${copy[runtime]}`, { NODE: process.execPath });
  return { PATH: `${root}/bin:${p.env.PATH}`, XDG_CACHE_HOME: `${p.top}/cache`, CACHED: 'yes' };
}

t.test('drawn calls', options, async (t) => {
  const p = morning();
  for (const day of drawnDays(CALLS, SEED)) {
    const [byNode, byExecutable] = ['node', 'executable'].map((runtime) => live(p, day, using(runtime, p)));
    const first = byNode.findIndex((seen, at) => seen !== byExecutable[at]);
    t.equal(byExecutable[first], byNode[first]);
  }
});

const regex = (text) => `ltlib libx.la low.lo -export-symbols-regex '${text}' && exported .libs/libx.so`;
const chain = (depth) => `ltld -o lib0.la low.lo top.lo; for n in $(seq ${depth}); do
  sed "s|^dependency_libs=.*|dependency_libs=' $PWD/lib$((n - 1)).la'|" lib0.la >lib$n.la; done
  tlibtool -n link gcc -o prog main.lo lib${depth}.la | cksum`;
const AWKWARD = {
  'an install, with its build ID': 'ltinstall liblow.la libtop.la prog "$P/lib"; checksums "$P"',
  'names that are not UTF-8': String.raw`for name in '\351' '\355\262\200' '\360\237\230\200' '\342\202' '\300\200'; do
    name=$(printf "a$name"); cp low.c "$name.c"; tlibtool compile gcc -c "$name.c"; ltlib "lib$name.la" "$name.lo"; done`,
  'groups, 199 deep': regex(`${'('.repeat(199)}low${')'.repeat(199)}`),
  'groups, 5,000 deep': regex(`${'('.repeat(5000)}low${')'.repeat(5000)}`),
  '300 groups in a row': regex(`${'(a|b)|'.repeat(300)}low`),
  'a range out of order': regex('[z-a]'),
  'a chain of 999 libraries': chain(999),
  'a chain of 1,100': chain(1100),
  'a response file that names itself': 'echo @self >self; ltld -o prog @self',
  '70,000 words':
    'seq -f o%g.o 70000 >many; tlibtool -n link gcc -o prog @many | cksum; tlibtool -n link gcc -o libx.la @many | cksum; tlibtool -n clean rm @many | cksum',
  'a huge .la': 'truncate -s 20M libbig.la; ltld -o prog libbig.la',
  'a library that is cut off': 'truncate -s 900 .libs/libtop.so.0.0.0; ltinstall libtop.la "$P/lib"',
  'a pipe for an object list': 'mkfifo list; ltld -o prog -objectlist list; rm list',
  'a script with no #!': 'echo "echo ran" >tool; chmod +x tool; tlibtool clean ./tool x; tlibtool execute ./tool',
  'a tool that is killed': "printf '#!/bin/sh\\nkill -SEGV $$\\n' >tool; chmod +x tool; tlibtool clean ./tool x",
  'a missing interpreter': "printf '#!/absent\\n' >tool; chmod +x tool; tlibtool clean ./tool x",
};

for (const [name, commands] of Object.entries(AWKWARD)) {
  t.test(name, options, async (t) => {
    const p = project(CHAIN);
    const [byNode, byExecutable] = ['node', 'executable'].map((runtime) =>
      p.try(
        `find . "$P/lib" -mindepth 1 ! -name '[lmt]*.c' -delete; ${BUILD_CHAIN}; set +e
        { ${commands}; echo "status $?"; checksums .; } 2>&1 | cat -v`,
        using(runtime, p),
      ),
    );
    t.same(byExecutable, byNode);
    t.notMatch(byExecutable.out, /internal fault/);
  });
}
