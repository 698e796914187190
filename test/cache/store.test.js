// What calls remember between them, under either runtime. Node's compile recipe has tests of its own.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { binaryThatRuns, CHAIN, project, script } from '../support/project.js';
import { load } from '../support/source.js';

const { quickHash } = await load('formats/bytes');
const OWN_CACHE = 'export XDG_CACHE_HOME=$PWD/../cache;';
/** A dry run reads the cache, and no recipe serves it. */
const PLANNED = 'tlibtool -n compile gcc -c low.c';

/** Edits each entry, and gives it the checksum of an entry that is whole. */
function plant(cache, from, to) {
  for (const name of readdirSync(`${cache}/entries`)) {
    const text = readFileSync(`${cache}/entries/${name}`, 'utf8').slice(9).replaceAll(from, to);
    writeFileSync(`${cache}/entries/${name}`, `${quickHash(Buffer.from(text)).toString(16).padStart(8, '0')}\n${text}`);
  }
}

t.test('the configuration is used again, but only until one of its files changes', async (t) => {
  const p = project({
    ...CHAIN,
    libtool: script('pic_flag=" -DFIRST"'),
    'platform/mine.ini': 'hosts = *-linux*\ninherits = linux\nobject_output_flag_spec = -DONE -o $output\n',
  });
  const run = (command) => p.sh(`${OWN_CACHE} export TLIBTOOL_PLATFORM_PATH=$PWD/platform; ${command}`);
  for (const [file, edit, result] of [
    ['libtool', 's/FIRST/OTHER/', /-DOTHER -DONE /],
    ['platform/mine.ini', 's/ONE/TWO/', /-DOTHER -DTWO /],
  ]) {
    run('sleep 0.05; ltcc low.c');
    plant(`${p.top}/cache/tlibtool`, '-DONE', '-DKEPT');
    t.match(run(PLANNED), /-DKEPT/);
    run(`cp -p ${file} old; sed ${edit} old >${file}; touch -r old ${file}`);
    t.match(run(PLANNED), result, `${file}, though its size and time are as they were`);
  }
});

t.test('an entry that is damaged is seen to be, even where it still parses', async (t) => {
  const p = project(CHAIN);
  const planned = p.sh(PLANNED, { XDG_CACHE_HOME: '/dev/null' });
  for (const damage of ['truncate -s 100', 'truncate -s 0', 'sed -i s/-DPIC/-DPID/', 'sed -i s/x86_64/x86_65/g'])
    t.equal(p.sh(`${OWN_CACHE} ltcc low.c; ${damage} ../cache/tlibtool/entries/*; ${PLANNED}`), planned, damage);
});

t.test('a cache that others could write to is not used', async (t) => {
  const givenAway = process.getuid() ? [] : ['chown nobody $cache', 'chown nobody $cache/entries/*'];
  for (const spoil of ['chmod 777 $cache', 'mv $cache ../moved; ln -s "$PWD/../moved" $cache', ...givenAway]) {
    const p = project(CHAIN);
    const cache = p.sh('unset HOME; ltcc low.c; echo "$TMPDIR"/*');
    plant(cache, '-DPIC', '-DPLANTED');
    t.match(p.sh(`unset HOME; ${PLANNED}`), /PLANTED/);
    t.notMatch(p.sh(`unset HOME; cache=${cache}; ${spoil}; ${PLANNED}`), /PLANTED/, spoil);
  }
});

t.test('a dry run leaves nothing in the cache, or in TMPDIR', async (t) => {
  const p = project(CHAIN);
  p.sh(`${OWN_CACHE} mkdir ../cache; ${PLANNED}; tlibtool --explain compile gcc -c low.c`);
  t.same(
    p.lines('ls -A ../cache; unset XDG_CACHE_HOME HOME; tlibtool --quiet -n link gcc -o a low.c; ls -A "$TMPDIR"'),
    [],
  );
  p.sh(`${OWN_CACHE} ltcc low.c`);
  t.same(p.lines('ls ../cache'), ['tlibtool']);
});

t.test('the cache keeps within its bound, and a build goes on while it is pruned', async (t) => {
  const p = project(CHAIN);
  const out =
    p.sh(`${OWN_CACHE} ltcc low.c; cache=../cache/tlibtool; mkdir -p $cache/old/tree; (cd $cache/old/tree; touch $(seq 1500))
    for n in 1 2 3 4 5; do truncate -s 9M $cache/old/large$n; done; printf %300s '' >>$cache/writes
    for n in 1 2 3 4; do (tlibtool --quiet compile gcc -c top.c -o $n.lo; ltld -o lib$n.la $n.lo) & done; wait; ls lib?.la | wc -l
    find $cache -type f -printf '%s\\n' | awk '{ sum += $1 } END { print (NR <= 1020), (sum < 36 * 2 ^ 20) }'`);
  t.equal(out, '4\n1 1');
});

t.test('a question that the compiler failed to answer is asked again', async (t) => {
  const p = project(CHAIN, { CC: './gcc' });
  binaryThatRuns(
    p,
    'gcc',
    '[ -e ready ] || exit 1; case $* in *-dumpmachine*) echo x86_64-w64-mingw32 ;; *) exec /usr/bin/gcc "$@" ;; esac',
  );
  t.match(p.sh('sleep 0.05; ltcc low.c || touch ready; tlibtool compile ./gcc -c low.c'), /DLL_EXPORT/);
});
