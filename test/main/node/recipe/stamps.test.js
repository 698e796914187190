import { statSync } from 'node:fs';
import t from 'tap';
import { project, ROOT } from '../../../support/project.js';
import { load } from '../../../support/source.js';

// The runtime finds its installation from the command line.
process.argv.splice(1, Infinity, `${ROOT}/dist/start.cjs`, '--');
const { printTimeGuard } = await load('main/node/recipe/stamps');

/** Guards a file of this time. The result tells whether the guard holds after a change. */
function guarded(time) {
  const p = project();
  p.sh(`touch -d @${time} file`);
  const guard = printTimeGuard('file', statSync(p.path('file'), { bigint: true }).mtimeNs, p.path('cache'));
  p.write({ 'guard.sh': guard });
  return (change, shell = 'dash') => p.sh(`${change}; ${shell} guard.sh && echo holds || :`) === 'holds';
}

t.test('a change of time fails the guard in either direction', async (t) => {
  const holdsAfter = guarded('1000.5');
  t.ok(holdsAfter(':'));
  for (const time of ['999', '1000.499', '1000.501', '1001']) t.notOk(holdsAfter(`touch -d @${time} file`), time);
});

t.test('the loss of the stamps hides no change', async (t) => {
  t.notOk(guarded('1000.5')('rm -r cache; touch file'));
});

t.test('a shell that sees only whole seconds does not vouch for a new file', async (t) => {
  // A time in the future is new however slowly this runs.
  const second = Math.floor(Date.now() / 1000) + 3600;
  const holdsAfter = guarded(`${second}.1`);
  t.ok(holdsAfter(':', 'bash'));
  t.notOk(holdsAfter(`touch -d @${second}.2 file`, 'busybox sh'));
});

t.test('there is no guard where the cache cannot hold a stamp', async (t) => {
  t.equal(printTimeGuard('file', 1n, project({ cache: '' }).path('cache')), undefined);
});
