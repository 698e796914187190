import { writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import t from 'tap';
import { project, ROOT } from '../support/project.js';
import { load } from '../support/source.js';

// The runtime finds its installation from the command line.
process.argv.splice(1, Infinity, `${ROOT}/dist/start.cjs`, '--');
process.env.XDG_CACHE_HOME = project().dir;
const { Recorder, firstThatFails, openCache, realWorld, remember } = await load('cache/', 'system/world');
const world = realWorld(openCache(false));
const settle = () => setTimeout(50);

/** Gives a function that asks the question, and says how often it has been worked out so far. */
function counting(key, compute) {
  let count = 0;
  return async (asked = world) => [await remember(key, asked, (recording) => (count++, compute(recording))), count];
}

t.test('a result is kept until something that it read has changed', async (t) => {
  const p = project({ a: 'old' });
  await settle();
  const ask = counting(p.dir, ({ disk }) => disk.readText(p.path('a')) + disk.exists(p.path('b')));
  t.same(
    [await ask(), await ask()],
    [
      ['oldfalse', 1],
      ['oldfalse', 1],
    ],
  );
  p.write({ b: '' });
  t.same(
    [await ask(), await ask()],
    [
      ['oldtrue', 2],
      ['oldtrue', 2],
    ],
  );
  p.write({ a: 'new' });
  t.same(await ask(), ['newtrue', 3]);
});

t.test('a result that rests on another has its guards too, whether that one was kept before or not', async (t) => {
  for (const wasKept of [false, true]) {
    const p = project({ a: 'old' });
    await settle();
    const inner = counting(`inner ${p.dir}`, ({ disk }) => disk.readText(p.path('a')));
    const outer = counting(`outer ${p.dir}`, async (recording) => (await inner(recording))[0]);
    if (wasKept) await inner();
    t.same(
      [await outer(), await outer()],
      [
        ['old', 1],
        ['old', 1],
      ],
    );
    p.write({ a: 'new' });
    t.same(await outer(), ['new', 2]);
  }
});

t.test('a file so new that it could change again and keep its fingerprint is read each time', async (t) => {
  const path = project().path('a');
  // The clock stands still, and the fingerprint with it, as they do between two ticks.
  const { now } = Date;
  t.teardown(() => (Date.now = now));
  writeFileSync(path, 'old');
  const [fingerprint, changed] = [world.disk.fingerprint(path), world.disk.changed(path)];
  Date.now = () => changed + 1;
  const disk = { ...world.disk, fingerprint: (file) => (file === path ? fingerprint : world.disk.fingerprint(file)) };
  const ask = counting(path, (recording) => recording.disk.readText(path));
  t.same(await ask({ ...world, disk }), ['old', 1]);
  writeFileSync(path, 'new');
  t.same(await ask({ ...world, disk }), ['new', 2]);
});

t.test('nothing is kept if a file changed after it was read, or if the result needed a trial', async (t) => {
  const p = project({ a: 'old' });
  await settle();
  const racing = counting(p.dir, ({ disk }) => [disk.readText(p.path('a')), p.write({ a: 'newer' })][0]);
  t.same(
    [await racing(), await racing()],
    [
      ['old', 1],
      ['newer', 2],
    ],
  );
  const trying = counting('trial', ({ inScratch }) => inScratch(async () => 'could not tell'));
  await trying();
  t.same(await trying(), ['could not tell', 2]);
});

t.test('by content, a file that is written again with the same bytes has not changed', async (t) => {
  const p = project({ a: 'same' });
  const recorder = new Recorder(world, 'by content');
  recorder.world.disk.readText(p.path('a'));
  const guards = await recorder.finish();
  t.notOk(await firstThatFails(guards, (p.write({ a: 'same' }), world)));
  t.match(await firstThatFails(guards, (p.write({ a: 'else' }), world)), { path: p.path('a') });
});

t.test('a path on a drive has a root too', async (t) => {
  const disk = { ...world.disk, real: (path) => path, exists: (path) => !path.includes('absent') };
  const recorder = new Recorder({ ...world, disk });
  t.same(['C:/dir/sub', 'C:/absent'].map(recorder.world.disk.real), ['C:/dir/sub', 'C:/absent']);
});
