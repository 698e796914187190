// The rules by which the code is laid out.
import { existsSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { ESLint } from 'eslint';
import t from 'tap';
import { ROOT } from './support/project.js';

const filesOf = (top) => readdirSync(`${ROOT}/${top}`, { recursive: true }).filter((name) => /\.[jt]s$/.test(name));

t.test('no folder has more than 14 source files', async (t) => {
  for (const top of ['src', 'test']) {
    const folders = filesOf(top).map(dirname);
    t.same(
      [...new Set(folders)].filter((folder) => folders.filter((other) => other === folder).length > 14),
      [],
      top,
    );
  }
});

t.test("the tests' folders follow the source's", async (t) => {
  const own = [...new Set(filesOf('test').map(dirname))].filter((folder) => !existsSync(`${ROOT}/src/${folder}`));
  t.same(own.sort(), ['packages', 'platforms', 'support']);
});

t.test('the linter lets a stage of link mode import only earlier ones', async (t) => {
  const eslint = new ESLint({ cwd: ROOT });
  const stages = ['arguments', 'inputs', 'line', 'outputs'];
  for (const [at, stage] of stages.entries()) {
    const text = stages.map((other) => `export * from '../${other}/index.ts';\n`).join('');
    const [{ messages }] = await eslint.lintText(text, { filePath: `${ROOT}/src/modes/link/${stage}/index.ts` });
    t.same(
      messages.map(({ line }) => stages[line - 1]),
      stages.slice(at + 1),
      stage,
    );
  }
});
