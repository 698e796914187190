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
      messages.filter(({ ruleId }) => ruleId.endsWith('restricted-imports')).map(({ line }) => stages[line - 1]),
      stages.slice(at + 1),
      stage,
    );
  }
});

t.test('the linter refuses a circle, and an import from a higher folder, even of types', async (t) => {
  const eslint = new ESLint({ cwd: ROOT });
  const complaints = async (file, text) =>
    (await eslint.lintText(text, { filePath: `${ROOT}/src/${file}` }))[0].messages.map(({ message }) => message).join();
  t.match(
    await complaints('errors.ts', "export type { Config } from './config/settings.ts';"),
    /A circle of imports: src\/config\/settings\.ts > .* > src\/errors\.ts/,
  );
  t.match(await complaints('recipes/link.ts', "export type { Options } from '../cli/options.ts';"), /builds on this/);
  t.match(await complaints('driver/ask.ts', "export type { Config } from '../config/settings.ts';"), /builds on this/);
  t.equal(await complaints('driver/ask.ts', "export type { Traits } from './tables/traits.ts';"), '');
});
