// What a call loads decides how fast it starts. A change to these lists needs a reason, and a run of the benchmarks.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, ROOT } from '../support/project.js';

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

t.test('that bundle holds nothing that only a rare call needs', async (t) => {
  const sources = readFileSync(`${ROOT}/dist/main.cjs`, 'utf8').match(/(?<=^\/\/ )(src|node_modules)\/\S+/gm);
  const packages = sources.filter((path) => path.startsWith('node_modules')).map((path) => path.split('/')[1]);
  t.same([...new Set(packages)].sort(), ['cross-spawn', 'ini', 'path-key', 'shebang-command', 'shebang-regex']);
  t.same(
    sources.filter((path) => /^src\/(tools|autotools|.*(help|reference|probe|recipe|report))/.test(path)),
    [],
  );
});
