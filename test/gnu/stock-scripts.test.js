// The list of the GNU scripts that share/stock-scripts.bin was made from.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import t from 'tap';
import which from 'which';
import { ROOT } from '../support/project.js';

const LIST = readFileSync(`${ROOT}/share/stock-scripts.txt`, 'utf8');
const LINES = LIST.split('\n').filter((line) => line && !line.startsWith('#'));
const column = (at) => LINES.map((line) => line.split('\t')[at]);
const releaseOf = (version) => version.split(' ')[0];

t.test('each script is listed once, with a SHA-256, a version and an origin', async (t) => {
  t.same(
    LINES.filter((line) => !/^[0-9a-f]{64}\t[12]\.\d[^\t]*\t\S[^\t]*$/.test(line)),
    [],
  );
  t.equal(new Set(column(0)).size, LINES.length);
});

t.test('a configured script was made of a listed ltmain.sh', async (t) => {
  const sources = column(2).flatMap((origin) => /^configured from (\w+)/.exec(origin)?.[1] ?? []);
  t.not(sources.length, 0);
  t.same(
    sources.filter((source) => !column(0).some((sum) => sum.startsWith(source))),
    [],
  );
});

t.test('the list was written with these digests', async (t) => {
  const digests = readFileSync(`${ROOT}/share/stock-scripts.bin`);
  t.equal(/^# stock-scripts\.bin: (.*)/m.exec(LIST)?.[1], createHash('sha256').update(digests).digest('hex'));
});

t.test("the list names the release of the system's script", async (t) => {
  const [, version] = /^VERSION="?([^"\n]+)/m.exec(readFileSync(which.sync('libtool'), 'utf8'));
  t.ok(column(1).map(releaseOf).includes(releaseOf(version)), version);
});
