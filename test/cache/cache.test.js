// What Node calls remember between them. The compile recipes have tests of their own.
import t from 'tap';
import { CHAIN, project, script, SHELLS } from '../support/project.js';

const OWN_CACHE = 'export XDG_CACHE_HOME=$PWD/../cache;';

t.test('a parsed script or descriptor is used again, but only until its file changes', async (t) => {
  const p = project({
    libtool: script('AR=first-ar', { CXX: 'pic_flag=-fcxx' }),
    'platform/mine.ini': 'hosts = *-linux*\ninherits = linux\nshlibpath_var = FIRST_PATH\n',
  });
  const settings = (tag = 'CC') =>
    p.sh(`${OWN_CACHE} export TLIBTOOL_PLATFORM_PATH=$PWD/platform
      eval "$(tlibtool --tag=${tag} --config)"; echo $AR $shlibpath_var $pic_flag`);
  const remembered = () => p.lines('grep -l "first-ar\\|FIRST_PATH" ../cache/tlibtool/answers/* || :').length;

  t.equal(settings(), 'first-ar FIRST_PATH -fPIC -DPIC');
  p.sh('sleep 2.1');
  t.equal(settings(), 'first-ar FIRST_PATH -fPIC -DPIC');
  t.equal(remembered(), 2);
  t.equal(settings('CXX'), 'first-ar FIRST_PATH -fcxx');

  p.sh('for file in ../cache/tlibtool/answers/*; do truncate -s 100 $file; done');
  t.equal(settings(), 'first-ar FIRST_PATH -fPIC -DPIC', 'a damaged entry is only a miss');

  p.sh(`for file in libtool platform/mine.ini; do
    cp -p $file old; sed 's/first/other/; s/FIRST/OTHER/' old >$file; touch -r old $file
  done`);
  t.equal(settings(), 'other-ar OTHER_PATH -fPIC -DPIC', 'though its size and time are as they were');
});

t.test('a dry run leaves nothing in the cache, or in TMPDIR', async (t) => {
  const p = project(CHAIN);
  p.sh(`${OWN_CACHE} mkdir ../cache; tlibtool -n compile gcc -c low.c; tlibtool --explain compile gcc -c low.c`);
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
    p.sh(`${OWN_CACHE} ltcc low.c; cache=../cache/tlibtool; mkdir -p $cache/links/old/tree; (cd $cache/links/old/tree; touch $(seq 1500))
    for n in 1 2 3 4 5; do truncate -s 9M $cache/code/other$n; done; printf %300s '' >>$cache/tally
    for n in 1 2 3 4; do (tlibtool --quiet compile gcc -c top.c -o $n.lo; ltld -o lib$n.la $n.lo) & done; wait; ls lib?.la | wc -l
    find $cache -type f -printf '%s\\n' | awk '{ sum += $1 } END { print (NR <= 1020), (sum < 36 * 2 ^ 20) }'`);
  t.equal(out, '4\n1 1');
});

t.test('late messages never reach a .lo or a wrapper, and a failed probe is not kept', async (t) => {
  const late = '#!/bin/sh\n[ -e ready ] || exit 1\n(sleep 0.3; echo late >&2) >/dev/null &\nexec ${CROSS-}gcc "$@"\n';
  const p = project({ ...CHAIN, libtool: script(''), cc: late }, { CC: './cc' });
  p.sh(
    'touch ready; ltcc *.c; ltlib liblow.la low.lo top.lo; for n in 1 2 3; do ltld -o p$n main.o liblow.la; done; sleep 0.5',
  );
  t.equal(p.sh('grep -l late *.lo p? || ./p3'), '42');
  t.match(
    p.sh(
      'rm libtool ready; export CROSS=x86_64-w64-mingw32-; ltcc low.c || touch ready; tlibtool compile ./cc -c low.c',
    ),
    /DLL_EXPORT/,
  );
});

t.test("a recipe serves only the release that wrote it, though the two share their launcher's file", async (t) => {
  const p = project(CHAIN);
  p.sh(`mkdir old; for part in bin dist platform share; do cp -R "$ROOT/$part" old; done; cp -al old new
    sed -i s/-DPIC/-DNEWER/ new/platform/elf.ini; ln -s old/bin/tlibtool tool; ./tool compile gcc -c low.c; ln -sf new/bin/tlibtool tool`);
  t.match(p.sh('./tool compile gcc -c low.c'), /-DNEWER/);
});

t.test('under each shell, a recipe that is cut off or has a hole is only a miss, and is mended', async (t) => {
  const p = project({ ...CHAIN, libtool: script('') });
  for (const shell of SHELLS) {
    const compile = `${shell} "$ROOT/bin/tlibtool" --quiet compile gcc -c low.c`;
    for (const damage of [
      'truncate -s 2000 $recipe',
      'dd if=/dev/zero of=$recipe bs=100 seek=30 count=1 conv=notrunc 2>/dev/null',
    ]) {
      const result =
        p.try(`${OWN_CACHE} ${compile}; recipe=$(find ../cache/tlibtool/recipes -type f); cp $recipe ../whole
        ${damage}; rm low.lo; ${compile}; cmp $recipe ../whole; ${compile}; ls low.lo`);
      t.same(result, { status: 0, out: 'low.lo', err: '' }, `${shell}: ${damage}`);
    }
  }
});
