// What counts as a driver's yes. A library passes on -mt, and a driver that does not take it should get -pthread.
import t from 'tap';
import { CHAIN, project } from '../../support/project.js';

const p = project(CHAIN);
p.sh(`ltcc low.c top.c; ltlib liblow.la low.lo
  sed -i "s/^inherited_linker_flags=.*/inherited_linker_flags=' -mt'/" liblow.la`);

for (const [habit, { onFlag = ':', always = ':' }, expected] of [
  ['fails, but leaves an object', { onFlag: 'status=1' }, '-pthread'],
  ['succeeds, but makes no object', { onFlag: 'exit 0' }, '-pthread'],
  ['succeeds, but complains', { onFlag: 'echo "ignoring option $word" >&2' }, '-pthread'],
  ['complains with or without the flag', { always: 'echo "unknown locale" >&2' }, '-mt'],
]) {
  t.test(`a driver that ${habit}`, async (t) => {
    p.write({
      vendorcc: `#!/bin/sh
        status=0; ${always}
        for word do shift; if [ "$word" = -mt ]; then ${onFlag}; else set -- "$@" "$word"; fi; done
        gcc "$@" && exit $status`,
    });
    const link = '$LT --mode=link "$PWD/vendorcc" -o libtop.la -rpath /opt top.lo liblow.la';
    t.same(p.try(link, { XDG_CACHE_HOME: '/dev/null' }).out.match(/(?<= )(-mt|-pthread)\b/g), [expected]);
  });
}
