import { build } from 'esbuild';
import { ROOT } from './project.js';

/** Imports modules of src/ as one, for tests of code that does no I/O. */
export async function load(...modules) {
  const { outputFiles } = await build({
    stdin: { contents: modules.map((name) => `export * from './${name}.ts';`).join('\n'), resolveDir: `${ROOT}/src` },
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`);
}
