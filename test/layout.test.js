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
      messages.filter(({ ruleId }) => ruleId.endsWith('restricted-paths')).map(({ line }) => stages[line - 1]),
      stages.slice(at + 1),
      stage,
    );
  }
});

t.test('the linter holds each rule of docs/architecture.md', async (t) => {
  const eslint = new ESLint({ cwd: ROOT });
  const complaints = async (file, text) =>
    (await eslint.lintText(text, { filePath: `${ROOT}/src/${file}` }))[0].messages.map(({ message }) => message).join();
  const FAULTS = [
    ['errors.ts', "export type { Config } from './config/settings.ts';", /Dependency cycle/],
    ['driver/ask.ts', "export type { Config } from '../config/settings.ts';", /builds on this/],
    ['plan/run.ts', "export const load = () => import('../modes/compile.ts');", /builds on this/],
    ['system/node/self.ts', "export { main } from '../../cli/main.ts';", /builds on this/],
    ['system/quickjs/self.ts', "export type { Step } from '../../plan/steps.ts';", /builds on this/],
    ['system/disk.ts', "export type { Step } from '../plan/steps.ts';", /builds on this/],
    ['paths.ts', "export { posix } from 'node:path';", /runtime's own folder/],
    ['system/disk.ts', "export { statSync } from 'fs';", /runtime's own folder/],
    ['cli/main.ts', "export { launch } from '../system/node/launch.ts';", /runtime's own folder/],
    ['plan/run.ts', "export const load = () => import('node:crypto');", /runtime's own folder/],
    ['plan/run.ts', "export { files } from '#runtime/files';", /Only src\/system calls/],
    ['formats/text.ts', 'export const most = (list: number[]): number => Math.max(...list);', /65,534 arguments/],
    ['formats/text.ts', "export const bytes = Buffer.from('');", /'Buffer' is not defined/],
    ['call/prepare.ts', 'setImmediate(() => {});', /'setImmediate' is not defined/],
    ['system/disk.ts', "export const onWindows = process.platform === 'win32';", /'process' is not defined/],
    ['config/probe.ts', "export { disk } from '../system/disk.ts';", /through the World/],
    ['modes/compile.ts', "export { remove } from '../system/changes.ts';", /through the World/],
    ['formats/text.ts', "export { disk } from '../system/disk.ts';", /builds on this/],
    ['modes/compile.ts', "declare const config: { host: string };\nconfig.host.includes('-linux');", /platform's name/],
    [
      'modes/compile.ts',
      'declare const config: { host_os: string };\n/darwin/.test(config.host_os);',
      /platform's name/,
    ],
    [
      'plan/replaced.ts',
      "declare const kind: 'a' | 'b';\nswitch (kind) { case 'a': break; default: break; }",
      /not exhaustive/,
    ],
  ];
  for (const [file, text, complaint] of FAULTS) t.match(await complaints(file, text), complaint, `${file}: ${text}`);
  t.equal(await complaints('driver/ask.ts', "export type { Traits } from './tables/traits.ts';"), '');
});
