// One built copy and one cache, under several releases of Node.
import { readdirSync } from 'node:fs';
import t from 'tap';
import { conda, needsConda } from '../../support/conda.js';
import { BUILD_CHAIN, CHAIN, project, refuses } from '../../support/project.js';

const { skip } = needsConda('other releases of Node');
const releases = skip ? [] : readdirSync(conda('node')).map((name) => conda(`node/${name}/bin`));
const isTooOld = (bin) => /\/18[^/]*\/bin$/.test(bin);

t.test(
  'a library is built, run and installed under each, with the release changing in between',
  { skip },
  async (t) => {
    const supported = releases.filter((bin) => !isTooOld(bin));
    t.ok(supported.length >= 4);
    for (const [at, bin] of supported.entries()) {
      const p = project(CHAIN);
      const result =
        p.try(`PATH=${bin}:$PATH; ${BUILD_CHAIN}; tlibtool e -dlopen liblow.la ./prog; PATH=${supported.at(at - 1)}:$PATH
      ltlib libtop.la top.lo liblow.la; PATH=${bin}:$PATH; ltinstall liblow.la libtop.la prog "$P/lib"; "$P/lib/prog"`);
      t.same(result, { status: 0, out: '4242', err: '' }, bin);
      const stored = 'ls -i "$HOME"/.cache/tlibtool/code/*-"$(node -v)"-*';
      t.equal(
        p.sh(`PATH=${bin}:$PATH; ltld -o prog main.lo libtop.la -g; ${stored}`),
        p.sh(`PATH=${bin}:$PATH; ltld -o prog main.lo libtop.la -O; ${stored}`),
        'its code is used',
      );
    }
  },
);

t.test('an older Node gets one line', { skip }, async (t) => {
  refuses(
    t,
    project(),
    `PATH=${releases.find(isTooOld)}:$PATH; tlibtool --version`,
    /Node\.js 20\.17 or later is needed/,
  );
});

t.test('damaged code is only a miss', async (t) => {
  const p = project(CHAIN);
  p.env.XDG_CACHE_HOME = `${p.top}/cache`;
  for (const damage of ['truncate -s 30000 $file', 'dd if=/dev/zero of=$file bs=1k seek=1 count=99 conv=notrunc']) {
    p.sh(`ltcc *.c; ${BUILD_CHAIN}; file=$(echo ../cache/tlibtool/code/*-library); ${damage}; cp $file damaged`);
    t.equal(p.sh(`${BUILD_CHAIN}; ./prog; ! cmp -s damaged ../cache/tlibtool/code/*-library`), '42', damage);
  }
});
