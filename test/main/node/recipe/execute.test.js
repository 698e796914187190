// share/recipes/execute.sh does what the planner does, or leaves the call to it.
import t from 'tap';
import { CHAIN, project } from '../../../support/project.js';

const p = project({
  ...CHAIN,
  show: '#!/bin/sh\nprintf "[%s]" "$LD_LIBRARY_PATH" "$@"\n',
  '../spies/node': `#!/bin/sh\necho node >>"$P/node.log"\nexec ${process.execPath} "$@"\n`,
});
p.sh(`mkdir lib app 'odd dir'; ltcc *.c; ltlib lib/liblow.la low.lo; ltlib libtop.la top.lo lib/liblow.la; ltlib 'odd dir/libodd.la' top.lo low.lo
  ltld -o prog main.lo libtop.la; ltld -o app/prog main.lo libtop.la; ltld -o odd main.lo 'odd dir/libodd.la'; LT=libtool ltld -o gnu main.lo libtop.la
  ln -s app/prog link; ln -s app alias; cp prog plain; chmod -x plain; head -c 300 prog >cut; sed s/.libs.prog/gone/ prog >orphan`);

for (const [command, withoutNode] of [
  ['./prog', true],
  ["./show -prog app/prog 'a b' '' main.c", true],
  ['./show alias/prog', true],
  ['./show plain plain', true],
  ['sh ./show .libs/prog', true],
  ['./show "$PWD/prog"', true],
  ['./show prog app/prog', false],
  ['./show link', false],
  ['./show odd', false],
  ['./show gnu', false],
  ['./show cut', false],
  ['./show orphan', false],
  ['./absent', false],
]) {
  t.test(command, async (t) => {
    for (const variables of [{}, { LD_LIBRARY_PATH: '/old path' }]) {
      const run = (option) =>
        p.try(`: >"$P/node.log"; PATH=$PWD/../spies:$PATH; tlibtool ${option} --mode=execute ${command}`, variables);
      const planned = run('--no-verbose');
      t.same(run(''), planned);
      t.equal(p.read('../prefix/node.log'), withoutNode ? '' : 'node\n');
    }
  });
}

t.test('a command that is missing gives 127, and one that cannot run 126', async (t) => {
  for (const [command, status] of [
    ['absent', 127],
    ['./absent', 127],
    ['./main.c', 126],
    ['./lib', 126],
    ['main.c', 126],
  ])
    t.match(p.try(`PATH=$PATH:$PWD; tlibtool execute ${command}`), { status, err: `cannot run '${command}'` }, command);
});
