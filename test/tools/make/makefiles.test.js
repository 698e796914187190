// Makefiles that were written for each release still build and install what they did. See fixtures/makefiles.
import { readdirSync, readFileSync } from 'node:fs';
import t from 'tap';
import { conda, needsConda } from '../../support/conda.js';
import { project, ROOT } from '../../support/project.js';
import { drawsOf } from '../../support/properties.js';

const FOLDER = `${ROOT}/fixtures/makefiles`;
const isOldMake = / 3\.81/.test(project().sh('make --version'));

function expectationsIn(text) {
  const comments = text.match(/(?<=^# ).*/gm);
  const after = (mark) => comments.filter((line) => line.startsWith(mark)).map((line) => line.slice(mark.length));
  return {
    script: after('$ ').join('\n'),
    output: comments.filter((line) => !/^([$=!] |needs make|unsettled$)/.test(line)).join('\n'),
    installed: after('= ').flatMap((line) => line.split(' ')),
    allowed: after('! ').map((pattern) => new RegExp(pattern)),
    needsNewMake: comments.includes('needs make 3.82'),
    isSettled: !comments.includes('unsettled'),
  };
}

function check(t, text, path) {
  const { script, output, installed, allowed, needsNewMake, isSettled } = expectationsIn(text);
  if (needsNewMake && isOldMake) return;
  const p = project({ Makefile: text }).copy(`${FOLDER}/sources`);
  const variables = { DESTDIR: p.prefix, STAGE: `${p.prefix}/usr/local`, PATH: [...path, p.env.PATH].join(':') };
  const run = (commands) => p.try(`unset CC; make() { command make "$@" >>"$TMPDIR/log"; }\n${commands}`, variables);
  const { status, out, err } = run(script);
  const unexpected = err.split('\n').filter((line) => line && !allowed.some((pattern) => pattern.test(line)));
  const files = p.lines('cd "$P"; find . -type f ! -name "*.la" | sed "s|^./usr/local/||" | sort');
  t.same({ status, out, unexpected, files }, { status: 0, out: output, unexpected: [], files: installed });
  if (isSettled && drawsOf(false, true)) {
    const commands = run('command make 2>&1').out.match(/^tlibtool: (compile|link).*/gm);
    t.same(commands, null, 'another make builds nothing');
  }
}

async function checkFolder(t, release, path = []) {
  for (const name of readdirSync(`${FOLDER}/${release}`))
    await t.test(name, async (t) => check(t, readFileSync(`${FOLDER}/${release}/${name}`, 'utf8'), path));
}

for (const release of readdirSync(FOLDER).filter((name) => /^(\d|next)/.test(name)))
  t.test(release, (t) => checkFolder(t, release));

t.test('under make 4.4', needsConda('make 4.4'), async (t) => {
  await checkFolder(t, 'next', [`${conda('make')}/bin`]);
  const p = project({ Makefile: 'include $(shell tlibtool --print-makefile)' });
  t.equal(p.try(`mkdir 'a b'; TMPDIR="$PWD/a b" ${conda('make')}/bin/make`).status, 0, 'with a blank in TMPDIR');
});
