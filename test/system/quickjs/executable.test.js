// What only the executable promises: nothing stands between make and a tool.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, EXECUTABLE_PREFIX, project, SHELLS } from '../../support/project.js';

const options = { skip: !EXECUTABLE_PREFIX && 'the executable: left out; see scripts/test-executable.sh' };
const INSTALL = 'ltinstall liblow.la libtop.la prog "$P/lib"; "$P/lib/prog"';

t.test('execute mode really execs, and every tool gets the signals and variables as they were', options, async (t) => {
  const p = project();
  t.equal(p.sh(`tlibtool execute sh -c 'echo $$' >pid & wait; [ $! = "$(cat pid)" ] && echo same`), 'same');
  const odd =
    "env -i --ignore-signal=CHLD,PIPE,INT --block-signal=USR1,CHLD PATH=/usr/bin a.b=1 'BASH_FUNC_f%%=() { :; }'";
  const state = "grep -aE '^Sig(Ign|Blk)|=' /proc/self/status /proc/self/environ";
  const sorted = "tr '\\0' '\\n' | sed 's|^/proc/self/[a-z]*:||' | grep -E '^(Sig|a\\.b|BASH_F)' | sort";
  p.write({ spy: '#!/usr/bin/env -S grep -ahE ^Sig(Ign|Blk)|= /proc/self/status /proc/self/environ\n' });
  const direct = p.sh(`${odd} ${state} | ${sorted}`);
  t.match(direct, /BASH_FUNC[^]*SigBlk.*[1-9][^]*a\.b/);
  for (const way of ['execute', '--quiet --run', '--quiet clean'])
    t.equal(p.sh(`touch x; ${odd} "$TOOL" ${way} ./spy x | ${sorted}`), direct, way);
});

t.test('any sh can run it, and it needs neither a cache nor /proc, and works under fakeroot', options, async (t) => {
  const canHideProc = project().try('unshare -rm mount -t tmpfs none /proc').status === 0;
  const ways = [
    ...SHELLS,
    'env XDG_CACHE_HOME=/dev/null',
    'env -u HOME',
    'fakeroot',
    ...(canHideProc ? ['unshare -rm ./no-proc'] : []),
  ];
  for (const way of ways) {
    const p = project({ ...CHAIN, 'no-proc': '#!/bin/sh\nmount -t tmpfs none /proc && exec "$@"\n' });
    t.same(p.try(`LT="${way} $TOOL"; ${BUILD_CHAIN}; ${INSTALL}`), { status: 0, out: '42', err: '' }, way);
  }
});

t.test('either runtime installs what the other built', options, async (t) => {
  const node = `env PATH=${process.execPath.replace(/\/node$/, '')}:$PATH $ROOT/bin/tlibtool`;
  for (const [builder, installer] of [
    [node, '$TOOL'],
    ['$TOOL', node],
  ])
    t.equal(
      project(CHAIN).sh(`LT="${builder}"; ${BUILD_CHAIN}; LT="${installer}"; ${INSTALL}; rm -r .libs; "$P/lib/prog"`),
      '4242',
    );
});

t.test("the digests are those of the system's tools", options, async (t) => {
  const p = project(CHAIN, { TLIBTOOL_REUSE_LINKS: '1' });
  p.env.XDG_CACHE_HOME = `${p.top}/cache`;
  // Each side of the lengths at which SHA-256 needs one more block.
  const sizes = [54, 55, 56, 63, 64, 65, 119, 120];
  for (const size of sizes) p.write({ [`${size}.ld`]: `/*${'x'.repeat(size - 4)}*/` });
  const record = p.sh(
    `${BUILD_CHAIN}; ltld -o prog main.lo libtop.la ${sizes.map((size) => `-Wl,${size}.ld`).join(' ')}; cat ../cache/tlibtool/entries/*`,
  );
  for (const line of p.lines('sha256sum *.ld .libs/main.o libtop.la'))
    t.ok(record.includes(line.replace(/ +\S+$/, '')), line);
});

t.test('a standard stream that is closed is not taken by a file of ours', options, async (t) => {
  const p = project(CHAIN);
  // The log would go to whichever file was opened first, or else fail.
  for (const closed of ['>&-', '<&- >&- 2>&-'])
    t.equal(p.sh(`rm -rf .libs; { tlibtool compile gcc -c low.c; ${BUILD_CHAIN}; } ${closed}; ./prog`), '42', closed);
});
