// The launcher and the compile recipe under each sh. A shell's first call goes to Node, so only its later calls run the sh in share/recipes.
// To try one more shell, such as Apple's bash: OTHER_SHELL=/path/to/bash node test/main/node/recipe/shells.test.js
import { readdirSync, readFileSync } from 'node:fs';
import t from 'tap';
import { binaryThatRuns, CHAIN, project, ROOT } from '../../../support/project.js';
import { allShells } from '../../../support/shells.js';

t.setTimeout(0);
const p = project({
  ...CHAIN,
  'warns.c': '#ifndef PIC\n#warning only the second\n#endif\n#warning both\nint spare;\n',
  'broken.c': 'int broken(\n',
  '../spies/node': `#!/bin/sh\necho >>"$P/node.log"\nexec ${process.execPath} "$@"\n`,
});
binaryThatRuns(
  p,
  '../tools/gcc',
  'case $* in *hang*) echo $$ >"$P/pid"; exec sleep 60 ;; esac; exec /usr/bin/gcc "$@"',
);
p.sh('cp -a . ../morning');

/** The words of each call, whether a recipe has to serve it, and the signal that it is sent. */
const CALLS = [
  ['compile gcc -c low.c'],
  ['compile gcc -c top.c', 'no Node'],
  [`compile gcc '-DX="a b"' -c main.c -o m.lo`, 'no Node'],
  ['compile gcc -c warns.c'],
  ['compile gcc -c broken.c', 'no Node'],
  ['compile gcc -c hang.c -o slow.lo', 'no Node', 'TERM'],
  ['link gcc -o libtop.la -rpath /opt/lib low.lo top.lo'],
  ['link gcc -o prog m.lo libtop.la'],
  ['execute ./prog'],
];

function day(shell, cache) {
  const text = CALLS.map(([words, , signal]) => {
    const call = `${shell} "$ROOT/bin/tlibtool" ${words} 2>&1`;
    const stopped = `rm -f "$P/pid"; ${call} & until [ -s "$P/pid" ] || ! kill -0 $!; do sleep 0.01; done; kill -${signal} $!; wait $! 2>/dev/null`;
    return `: >"$P/node.log"; ${signal ? stopped : call}; echo "status $?"; ps -o stat= -p $(cat "$P/pid") | grep -v Z
      find . "$TMPDIR" -printf '%p %y %m %l\\n' | sort; checksums .; echo "===== $(wc -l <"$P/node.log")"`;
  });
  const output = p.sh(
    `cd ..; rm -rf build cache; cp -a morning build; cd build; PATH=$PWD/../tools:$PWD/../spies:$PATH; set +e
    { ${text.join('\n')}; } 2>/dev/null`,
    { XDG_CACHE_HOME: cache },
  );
  return [...output.matchAll(/([^]*?)===== (\d+)\n?/g)].map(([, seen, starts]) => ({ seen, starts: Number(starts) }));
}

const planned = day('sh', '/dev/null');

for (const shell of allShells(`${p.top}/shells`)) {
  t.test(shell, async (t) => {
    const served = day(shell, `${p.top}/cache`);
    for (const [at, [words, byRecipe]] of CALLS.entries()) {
      const { seen, starts } = served[at];
      t.equal(seen, planned[at].seen, words);
      if (byRecipe) t.equal(starts, 0, 'with no Node');
    }
  });
}

t.test("the sh has none of the constructs that Apple's bash 3.2 gets wrong", async (t) => {
  const WRONG = {
    'command exec': /\bcommand exec\b/, // Its redirections are undone when it returns.
    'a case in $(...) with no ( before its patterns': /\$\([^()\n]*\bcase\b/, // The first ) ends the command.
  };
  const scripts = ['bin', 'share', 'share/recipes', 'share/switch'].flatMap((folder) =>
    readdirSync(`${ROOT}/${folder}`).flatMap((name) =>
      folder === 'bin' || name.endsWith('.sh') ? `${folder}/${name}` : [],
    ),
  );
  t.ok(scripts.length > 12);
  for (const [construct, pattern] of Object.entries(WRONG))
    t.same(
      scripts.filter((script) => pattern.test(readFileSync(`${ROOT}/${script}`, 'utf8'))),
      [],
      construct,
    );
});
