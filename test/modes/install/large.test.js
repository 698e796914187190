// A large binary is edited after `install` has copied it. The plain way, a temporary copy, is the oracle.
import { dirname } from 'node:path';
import t from 'tap';
import { CHAIN, project, recorder } from '../../support/project.js';

const p = project({ ...CHAIN, 'tools/install': recorder('/usr/bin/install') });
const blob = (marked) =>
  `.section .rodata\n.fill ${marked}\n.byte 1\n.fill ${2 ** 25 + 5 - marked}\n.section .note.GNU-stack\n`;
const build = (place, marked = 0) =>
  p.write({ [`${place}/big.s`]: blob(marked) })
    .sh(`cp *.c ${place}; cd ${place}; CC='gcc -shared' ltcc low.c top.c big.s
    ltlib liblow.la low.lo; ltlib libtop.la top.lo big.lo liblow.la; gcc -c main.c
    ltld -o prog main.o big.lo libtop.la; ltld -no-install -o direct main.o big.lo libtop.la`);
/** What is installed, and whether that took a temporary copy. */
function installed(place, command, libtool = 'tlibtool') {
  const log = p.sh(`cd ${place}; rm -f "$P"/*/*; ltinstall liblow.la "$P/lib"
    ${libtool} -v install ${command} libtop.la "$P/lib"; ${libtool} -v install ${command} prog direct "$P/bin"`);
  const state = p.sh('"$P/bin/prog"; checksums "$P"; stat -c "%a %n" "$P"/*/*; runpath "$P/lib/libtop.so"');
  return { state, copies: log.match(/: cp /g)?.length ?? 0 };
}
const buildId = () => p.sh(`readelf -n "$P/lib/libtop.so" | grep 'Build ID'`);
build('a');

t.test('it is installed as through a copy, from any build directory and by either runtime', async (t) => {
  const { state, copies } = installed('a', 'install -c -m 555');
  t.equal(copies, 0);
  t.match(state, /^42/);
  t.notMatch(state, /\.libs|\.part/);
  t.same(installed('a', '../tools/install -c -m 555'), { state, copies: 2 }, 'a script is given the finished file');
  const underNode = `PATH=${dirname(process.execPath)}:$PATH "$ROOT/bin/tlibtool"`;
  t.same(installed('a', 'install -c -m 555', underNode), { state, copies }, 'under Node');
  build('b/deeper');
  t.equal(installed('b/deeper', 'install -c -m 555').state, state);
});

t.test('a command that may do more than copy is given the finished file', async (t) => {
  for (const command of ['install -s', 'install -b', 'install -m 4755', 'env install', 'cp'])
    t.ok(installed('a', command).copies >= 2, command);
});

t.test('its build ID follows its bytes', async (t) => {
  const ids = [0, 32, 2 ** 25].map((marked) => {
    build('a', marked);
    installed('a', 'install');
    return buildId();
  });
  t.equal(new Set(ids).size, 3);
});
