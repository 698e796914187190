// Runs the examples of every page, in a copy of fixtures/hello. A `console` block has commands and what they print. A
// `make` block is built and installed, and an `ini` block is saved under the name in its first line.
import { readdirSync, readFileSync } from 'node:fs';
import t from 'tap';
import { README_INSTALL } from '../packages/npm.js';
import { project, ROOT } from '../support/project.js';
import { AUTOMAKE, DEBIAN, RPM } from '../support/recipes-of-distributions.js';

/** The pages whose commands are for a package that uses Autotools. */
const FOR_AUTOTOOLS = ['README.md', 'docs/autotools.md', 'docs/packagers.md'];
/** An `sh` block runs this suite or the benchmarks, or is a way to install that test/packages/ runs. */
const RUN_ELSEWHERE = /^npm (start|run bench) /;

const linePattern = (line) =>
  line
    .trim()
    .replace(/[^\w\s…]/g, '\\$&')
    .replaceAll('…', '.*');

function runBlock(t, p, language, text) {
  if (language === 'sh') t.ok(RUN_ELSEWHERE.test(text) || text.trim() === README_INSTALL, text);
  if (language === 'ini') p.write({ [/^; (\S+)/.exec(text)[1]]: text });
  if (language === 'make') {
    const built = project().copy(`${ROOT}/fixtures/hello`).write({ Makefile: text });
    t.match(built.sh('make; make install DESTDIR="$P"; files "$P"'), /lib\/libgreet\.so\.1\.0\.0$/m);
  }
  for (const example of language === 'console' ? text.split(/^\$ /m).slice(1) : []) {
    const [command, ...shown] = example.trimEnd().split('\n');
    const output = p.sh(`exec 2>&1; ${command}`, { DESTDIR: p.prefix });
    for (const line of shown) t.match(output, new RegExp(`^\\s*${linePattern(line)}$`, 'm'), `${command}: ${line}`);
  }
}

for (const page of ['README.md', ...readdirSync(`${ROOT}/docs`).map((name) => `docs/${name}`)]) {
  const blocks = [...readFileSync(`${ROOT}/${page}`, 'utf8').matchAll(/^```(\w*)\n(.*?)^```/gms)].filter(
    ([, language]) => language,
  );
  if (!blocks.length) continue;
  t.test(page, async (t) => {
    const p = project().copy(`${ROOT}/fixtures/hello`);
    if (FOR_AUTOTOOLS.includes(page)) p.write({ ...AUTOMAKE, ...DEBIAN, ...RPM }).sh('rm Makefile; autoreconf -fi');
    for (const [, language, text] of blocks) runBlock(t, p, language, text);
  });
}
