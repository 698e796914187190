// The machines that packages are really built on: other shells and utilities, no home, odd streams and variables.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, ROOT, SHELLS } from '../../support/project.js';

const COUNTING_NODE = `#!/bin/sh\necho >>"$P/node.log"\nPATH=/shim/of/a/version/manager:$PATH exec ${process.execPath} "$@"\n`;
const INSTALL = 'ltinstall liblow.la libtop.la prog "$P/lib"; "$P/lib/prog"';
const nodeStarts = (p, setup, commands = 'ltcc *.c') =>
  p.sh(`PATH=$PWD/shim:$PATH; ${setup}; ${commands}; : >"$P/node.log"; ${commands}; wc -l <"$P/node.log"`);

t.test("each shell runs the launcher, the recipe and the wrapper, with busybox's utilities too", async (t) => {
  for (const shell of SHELLS) {
    const p = project({ ...CHAIN, 'shim/node': COUNTING_NODE }, { LT: `${shell} ${ROOT}/bin/tlibtool` });
    p.sh(
      'for name in $(busybox --list); do [ "$name" = ar ] || ln -s "$(command -v busybox)" "shim/$name"; done; touch -t 202001010000 shim/node',
    );
    const result = p.try(`PATH=$PWD/shim:$PATH; ${BUILD_CHAIN}; ltld -o p3 main.o libtop.la
      ln -s p3 link; ${shell} ./link; $LT --mode=execute ./prog; ${INSTALL}; $LT --quiet clean rm prog`);
    t.same(result, { status: 0, out: '424242', err: '' }, shell);
    t.equal(nodeStarts(p, ':'), '0', `${shell}: by recipe`);
  }
});

t.test('a shell may be given the bare name', async (t) => {
  for (const shell of ['bash', 'ksh', 'zsh --emulate sh'])
    t.match(
      project(CHAIN, { LT: `${shell} tlibtool` }).sh(`${BUILD_CHAIN}; ./prog; ${shell} tlibtoolize --version`),
      /^42tlibtoolize/,
      shell,
    );
});

t.test('compiles need no Node with no home to write in', async (t) => {
  for (const setup of ['unset HOME', 'HOME=$PWD/low.c/home', 'HOME=/proc/sys']) {
    const p = project({ ...CHAIN, 'shim/node': COUNTING_NODE });
    t.equal(nodeStarts(p, setup), '0', setup);
    t.equal(p.sh('stat -c %a "$TMPDIR"/*'), '700');
  }
});

t.test('nor under fakeroot, as a user who is not root', async (t) => {
  const p = project({ ...CHAIN, 'shim/node': COUNTING_NODE });
  const asUser = process.getuid() ? '' : 'setpriv --reuid=65534 --regid=65534 --clear-groups';
  p.sh(
    `cp -R "$ROOT/bin" "$ROOT/dist" "$ROOT/platform" "$ROOT/share" ..; chmod a+x ../..; : >"$P/node.log"; ${asUser ? 'chown -R 65534 ..' : ''}`,
  );
  t.equal(nodeStarts(p, `HOME=$PWD; LT="${asUser} fakeroot ../bin/tlibtool"`), '0');
});

t.test('a cache that others could write to is not used', async (t) => {
  for (const spoil of ['chmod 777 $cache', 'chmod g+w $cache', 'mv $cache ../moved; ln -s "$PWD/../moved" $cache']) {
    const p = project(CHAIN);
    const out = p.sh(`unset HOME; ltcc low.c; cache=$(echo "$TMPDIR"/*)
      for recipe in $(find $cache/recipes -type f); do echo 'echo planted' >$recipe; done; ${spoil}; ltcc top.c; ls top.lo`);
    t.equal(out, 'top.lo', spoil);
  }
});

t.test('closed streams', async (t) => {
  for (const closed of ['<&-', '>&-', '2>&-', '<&- >&- 2>&-']) {
    const p = project(CHAIN);
    p.sh(
      `ltcc low.c; rm .libs/low.o; { ${BUILD_CHAIN}; tlibtool e -dlopen liblow.la touch ran; tlibtool compile gcc -c low.c; } ${closed}`,
    );
    t.equal(p.sh('./prog; ls ran'), '42ran', closed);
  }
});

t.test('descriptors reach the tools whatever /dev/fd lists', async (t) => {
  for (const listed of ['0 1 2', '$(seq 0 63)']) {
    const p = project({ spy: '#!/bin/sh\nfor n in $(seq 3 20); do [ ! -p /proc/$$/fd/$n ] || echo $n; done\n' });
    p.sh(`mkdir fd; (cd fd; touch ${listed}); cp -R "$ROOT/bin" "$ROOT/dist" "$ROOT/platform" "$ROOT/share" .
      sed -i "s|/dev/fd|$PWD/fd|g" bin/tlibtool share/start-node.sh`);
    const seen = p.lines(
      `: | MAKEFLAGS=' -j2 --jobserver-auth=4,12' bash -c 'bash bin/tlibtool --quiet clean ./spy x 4<&0 12<&0'`,
    );
    t.same(seen, ['4', '12'], listed);
  }
});

t.test('node is found beside the tool, and PATH may be unset', async (t) => {
  const p = project(CHAIN);
  p.sh(`${BUILD_CHAIN}; mkdir system; ln -s "$(command -v readlink)" "$(command -v install)" system
    ln -s ${process.execPath} "$ROOT/bin/tlibtool" "$ROOT/bin/tlibtoolize" "$P/bin"`);
  t.match(
    p.sh('PATH=$PWD/system; "$P/bin/tlibtool" --quiet install install prog "$P"; "$P/bin/tlibtoolize" --version'),
    /^tlibtoolize/,
  );
  for (const shell of SHELLS) {
    const out = p.sh(
      `rm -f x.a; env -i TMPDIR="$TMPDIR" "$(command -v ${shell.split(' ')[0]})" ${shell.replace(/^\S+/, '')} "$P/bin/tlibtool" --quiet link gcc -o x.a low.lo; ar t x.a`,
    );
    t.equal(out, 'low.o', shell);
  }
});

t.test("the options in make's SHELL do not reach the launcher's code", async (t) => {
  for (const shell of ['sh -e', 'sh -aCfu', 'bash -euo pipefail']) {
    const p = project({ ...CHAIN, cc: '#!/bin/sh\nenv | grep ^tlt_ >&2\nexec gcc "$@"\n' }, { CC: './cc' });
    const script = `${BUILD_CHAIN}; ltld -o p3 main.o libtop.la; $LT execute ./p3`;
    t.same(p.try(script, { LT: `${shell} ${ROOT}/bin/tlibtool` }), { status: 0, out: '42', err: '' }, shell);
  }
});

t.test("what is preloaded for the user's program reaches it, and not Node", async (t) => {
  const p = project({
    ...CHAIN,
    'no-node.c':
      '#define _GNU_SOURCE\n#include <errno.h>\n#include <string.h>\n#include <unistd.h>\n__attribute__((constructor)) void f(void) { if (strstr(program_invocation_name, "node")) _exit(7); }',
  });
  p.sh(`${BUILD_CHAIN}; gcc -shared -fPIC no-node.c -o libmock.so; cp libmock.so libxsan.so`);
  for (const library of ['$(gcc -print-file-name=libasan.so)', '$PWD/libmock.so'])
    t.match(
      p.sh(`LD_PRELOAD=${library} tlibtool e -dlopen liblow.la sh -c 'echo "$LD_PRELOAD"; exec "$0"' ./prog`),
      /\.so\n42$/,
      library,
    );
  t.match(p.sh('LD_PRELOAD=$PWD/libxsan.so tlibtool --quiet clean printenv LD_PRELOAD'), /libxsan\.so$/);
});

t.test('each variable that Node obeys is hidden from it, or cannot matter', async (t) => {
  const harmless =
    /^(FORCE_COLOR|NO_COLOR|TZ|UV_THREADPOOL_SIZE|SSL_CERT_\w+|NODE_(DISABLE_COLORS|NO_WARNINGS|REPL_\w+|TLS_\w+|PENDING_PIPE_INSTANCES|SKIP_PLATFORM_CHECK))$/;
  const names = project().lines(
    `node --help | sed -n '/^Environment/,$p' | grep -oE '^[A-Z][A-Z_0-9]+' | grep -v ^Env`,
  );
  const hidden = readFileSync(`${ROOT}/share/start-node.sh`, 'utf8').split(/[\s;]+/);
  t.ok(names.includes('NODE_DEBUG'));
  t.same(
    names.filter((name) => !harmless.test(name) && !hidden.includes(name)),
    [],
  );
});
