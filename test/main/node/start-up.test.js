// What a call loads decides how fast it starts. A change to these lists needs a reason, and a run of the benchmarks.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, ROOT } from '../../support/project.js';

const SPY = `const Module = require('node:module');
const { require: load } = Module.prototype;
const { appendFileSync } = require('node:fs');
Module.prototype.require = function (name) { appendFileSync('loaded', name + '\\n'); return load.call(this, name); };`;

t.test('a link call loads one bundle, and few of the modules of Node', async (t) => {
  const p = project({
    ...CHAIN,
    'spy.cjs': SPY,
    'spy/node': `#!/bin/sh\nexec '${process.execPath}' -r ./spy.cjs "$@"\n`,
  });
  p.sh(`PATH=$PWD/spy:$PATH; ${BUILD_CHAIN}; rm loaded; ltlib libtop.la top.lo liblow.la`);
  t.same(p.lines('sed s/^node:// loaded | sort -u'), ['buffer', 'child_process', 'fs', 'path', 'vm']);
});

t.test('users install no library, since each is bundled with its licence', async (t) => {
  t.notOk(JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8')).dependencies);
  for (const name of ['cross-spawn', 'ini', 'which'])
    t.match(
      readFileSync(`${ROOT}/dist/LICENCES.txt`, 'utf8'),
      new RegExp(`^== ${name} .*\n\n.*(licen|copyright)`, 'im'),
    );
});
