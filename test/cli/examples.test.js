// Runs the `console` blocks of the docs, and looks for the output that they show.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { project, ROOT } from '../support/project.js';

function examplesIn(page) {
  const blocks = readFileSync(`${ROOT}/${page}`, 'utf8').matchAll(/^```console\n(.*?)^```/gms);
  return [...blocks].flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((example) => example.trimEnd().split('\n')),
  );
}

const linePattern = (line) =>
  line
    .trim()
    .replace(/[^\w\s…]/g, '\\$&')
    .replaceAll('…', '.*');

for (const page of ['docs/debugging.md', 'docs/explaining.md']) {
  t.test(page, async (t) => {
    const p = project().copy(`${ROOT}/fixtures/hello`);
    const examples = examplesIn(page);
    t.ok(examples.length > 5);
    for (const [command, ...shown] of examples) {
      const output = p.sh(`exec 2>&1; ${command}`);
      for (const line of shown) t.match(output, new RegExp(`^\\s*${linePattern(line)}$`, 'm'), `${command}: ${line}`);
    }
  });
}
