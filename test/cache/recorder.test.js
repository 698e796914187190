import t from 'tap';
import { project, ROOT } from '../support/project.js';
import { load } from '../support/source.js';

// The runtime finds its installation from the command line.
process.argv.splice(1, Infinity, `${ROOT}/dist/start.cjs`, '--');
const { Recorder, firstThatFails, openCache, realWorld } = await load('cache/', 'system/world');
const real = realWorld(openCache(true));

async function guardsOf(plan) {
  const recorder = new Recorder(real);
  await plan(recorder.world);
  return recorder.finish();
}

t.test('a plan has no guards if a file changed after it was read', async (t) => {
  const p = project({ 'a.la': 'old' });
  const read = ({ disk }) => disk.readText(p.path('a.la'));
  t.ok(await guardsOf(read));
  t.notOk(await guardsOf((world) => read(world) && p.write({ 'a.la': 'newer' })));
});

t.test('a plan that needed a trial has no guards', async (t) => {
  t.notOk(await guardsOf((world) => world.inScratch(async () => 'could not tell')));
});

t.test('a file too large to sum is guarded by its time and its place', async (t) => {
  for (const change of ['touch -d @2000 one', 'ln -sf two cc']) {
    const p = project();
    p.sh('truncate -s 5M one two; touch -d @1000 one two; ln -s one cc');
    const conditions = await guardsOf(({ disk }) => disk.fingerprint(p.path('cc')));
    t.notOk(await firstThatFails(conditions, real));
    p.sh(change);
    t.ok(await firstThatFails(conditions, real), change);
  }
});
