// A stop signal ends a call at whatever moment it comes, and leaves no tool running and nothing in TMPDIR.
import fc from 'fast-check';
import t from 'tap';
import { drawsOf } from '../support/properties.js';
import { CHAIN, project } from '../support/project.js';

/** At its call number $AT it has tlibtool stopped, $DELAY seconds in. Then it ends at once, or goes on working. */
const SIGNALLER = `#!/bin/sh
echo $$ >>"$P/calls"
[ "$(sed -n "$AT"p "$P/calls" 2>/dev/null)" = $$ ] || exec "/usr/bin/\${0##*/}" "$@"
sleep $DELAY; kill -$SIGNAL "$(cat "$P/pid")"
[ "$THEN" = ends ] || exec sleep 30
`;
const p = project({ ...CHAIN, 'tools/gcc': SIGNALLER, 'tools/ar': SIGNALLER });
// So many members that unpacking them outlasts the linker beside it.
p.sh(`ltcc low.c top.c; ltld -o libparts.la low.lo; echo 'static int unused;' | gcc -xc -c -o e.o -; ar qcS one.a e.o
  tail -c +9 one.a >body; for round in 1 2 3 4 5 6 7 8 9; do cat body body >more; mv more body; done; cat body >>.libs/libparts.a`);

function link(variables) {
  const call = 'tlibtool --quiet link gcc -o libtop.la top.lo libparts.la -rpath /opt/lib';
  // A shell's background job ignores INT, so the call stays in the foreground.
  return p.try(
    `: >"$P/calls"; PATH=$PWD/tools:$PATH timeout -s KILL 20 sh -c 'echo $$ >"$P/pid"; exec ${call}' 2>/dev/null || echo "status $?"
    ps -o stat= -p "$(paste -sd, "$P/calls")" | grep -v Z; ls "$TMPDIR"; find . -name '*.tmp'`,
    { XDG_CACHE_HOME: '/dev/null', ...variables },
  ).out;
}

t.equal(link({ AT: '0' }), '');
const calls = Number(p.sh('wc -l <"$P/calls"'));
const STATUS = { HUP: 129, INT: 130, TERM: 143 };
const moment = fc.record({
  // Most calls are questions, and the last few are a trial and the link's own tools.
  AT: fc.oneof(fc.integer({ min: 1, max: calls }), fc.integer({ min: calls - 4, max: calls })).map(String),
  DELAY: fc.constantFrom('0', '0', '0.002', '0.02'),
  SIGNAL: fc.constantFrom(...Object.keys(STATUS)),
  THEN: fc.constantFrom('ends', 'goes on'),
});
for (const drawn of fc.sample(moment, { seed: 4, numRuns: drawsOf(16, 40), unbiased: true }))
  t.equal(link(drawn), `status ${STATUS[drawn.SIGNAL]}`, JSON.stringify(drawn));
