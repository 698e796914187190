// `holds` and a recipe's sh must give one answer. Guards are recorded in a tree, the tree is changed, and then each
// guard is checked both ways.
import fc from 'fast-check';
import t from 'tap';
import { project } from '../support/project.js';

process.argv.splice(1, Infinity, `${import.meta.dirname}/../../dist/start.cjs`, '--');
const { load } = await import('../support/source.js');
const { FILE_TESTS, Recorder, holds, printGuards, openCache, realWorld } = await load(
  'cache/',
  'system/world',
  'main/node/recipe/print-guards',
);

const NAMES = ['a', 'b c', "-d'", '.e.la', 'sub', 'sub/f.la'];
const name = fc.constantFrom(...NAMES).map((text) => `./${text}`);
const CHANGES = [
  'echo one >"$1"',
  'echo two >"$1"',
  'rm -rf "$1"',
  'mkdir "$1"',
  'rm -rf "$1"; ln -s "$PWD/$2" "$1"',
  'ln -f "$2" "$1"',
  'mkfifo "$1"',
  'chmod +x "$1"',
  'chown 1 "$1"',
];
const changes = (most) =>
  fc.array(fc.tuple(fc.constantFrom(...CHANGES), name, name), { minLength: 1, maxLength: most });
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
// Opening a pipe to write to it would wait for a reader.
const applied = (list) =>
  list
    .map(
      ([change, ...names]) =>
        `set -- ${names.map(quoted).join(' ')}; [ ! -p "$1" ] || rm "$1"; (${change}) 2>/dev/null || :`,
    )
    .join('\n');

const p = project();
const cache = `${p.top}/cache`;
process.chdir(p.dir);
let variables = {};
const world = {
  ...realWorld(openCache(true)),
  variable: (variable) => ({ PATH: p.env.PATH, ...variables })[variable],
  ask(argv) {
    const { out, err } = p.try(argv.join(' '));
    return Promise.resolve({ output: out, errorOutput: err });
  },
  cache: { hasSettled: () => true },
};

/** One guard of each kind for each name, all of which hold now. */
async function guardsOfNow() {
  const recorder = new Recorder(world);
  const { disk } = recorder.world;
  recorder.world.variable('V');
  for (const path of NAMES.map((text) => `./${text}`)) {
    for (const test of FILE_TESTS) disk[test](path);
    disk.isSameFile(path, './a');
    disk.owner(path);
    disk.list(path, '.la');
  }
  disk.list('.');
  await recorder.world.ask(['ls', './a']);
  // A file's guard is stricter in TypeScript, which sees its fingerprint. The tests of recipes try those.
  return (await recorder.finish()).filter(({ kind }) => kind !== 'file');
}

const value = fc.constantFrom(undefined, '', 'x', "a 'b\n");
const outcomes = new Set();
for (const [before, after, first, second] of fc.sample(fc.tuple(changes(10), changes(4), value, value), {
  seed: 3,
  numRuns: 40,
})) {
  p.sh(`rm -rf ./* ./.e.la; echo one >a; ${applied(before)}`);
  variables = { V: first };
  const guards = await guardsOfNow();
  const printed = guards.map((guard) => printGuards([guard], cache, world.disk).join('\n'));
  p.sh(applied(after));
  variables = { V: second };
  const expected = [];
  for (const guard of guards) {
    const result = await holds(guard, world);
    expected.push(`${JSON.stringify(guard)} ${result}`);
    outcomes.add(`${guard.kind} ${result}`);
  }
  const checks = guards.map(
    (guard, at) =>
      `check() { ${printed[at]}\n:; }; printf '%s ' ${quoted(JSON.stringify(guard))}; check && echo true || echo false`,
  );
  p.write({ '../checks.sh': checks.join('\n') });
  const setUp = `set +eu; . "$ROOT/share/recipes/steps.sh"`;
  t.same(p.lines(`${setUp}; . ../checks.sh`, second === undefined ? {} : { V: second }), expected, applied(after));
}
t.equal(outcomes.size, 2 * 6, 'each kind of guard has both held and failed');
