// The cache must be invisible. This draws a day's changes between calls of each mode, makes each call in a tree that has
// a cache and in its twin, which has none, and compares the status, the output and the files.
// For a long run: CALLS=5000 SEED=1 node test/cache/history.test.js
import t from 'tap';
import { drawnDays, live, morning } from '../support/days.js';
import { EXECUTABLE_PREFIX } from '../support/project.js';
import { drawsOf } from '../support/properties.js';

const { CALLS = drawsOf(100, 200), SEED = 5 } = process.env;
t.setTimeout(0);

const p = morning();
let [made, starts] = [0, 0];
for (const [index, drawn] of drawnDays(CALLS, SEED).entries()) {
  const cached = live(p, drawn, { XDG_CACHE_HOME: `${p.top}/cache`, CACHED: 'yes' });
  [made, starts] = [made + cached.length - 1, starts + p.read('../prefix/node.log').length];
  p.sh('cp -R ../cache/tlibtool/. ../kept || :');
  const plain = live(p, drawn, { XDG_CACHE_HOME: '/dev/null' });
  const first = cached.findIndex((seen, at) => seen !== plain[at]);
  t.equal(cached[first], plain[first], `day ${index}${first < 0 ? '' : `, call ${first}`}`);
}
t.match(p.sh('ls ../kept'), /entries/, 'the cache was used');
if (!EXECUTABLE_PREFIX) t.ok(starts < made * 0.9, `recipes served ${made - starts} of ${made} calls`);
