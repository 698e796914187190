import { readdirSync } from 'node:fs';
import { build } from 'esbuild';
import { ROOT } from './project.js';

const sourcesOf = (name) =>
  name.endsWith('/')
    ? readdirSync(`${ROOT}/src/${name}`, { recursive: true }).flatMap((file) =>
        file.endsWith('.ts') ? name + file : [],
      )
    : [`${name}.ts`];

/** Imports modules of src/ as one, for tests of code that does no I/O. A name that ends in a slash is a whole folder. */
export async function load(...modules) {
  const contents = modules.flatMap(sourcesOf).map((file) => `export * from './${file}';`);
  const { outputFiles } = await build({
    stdin: { contents: contents.join('\n'), resolveDir: `${ROOT}/src` },
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    loader: { '.sh': 'text' },
  });
  // With no name, each line of a stack trace would hold all of the text.
  const text = `${outputFiles[0].text}\n//# sourceURL=tlibtool-source.js`;
  return import(`data:text/javascript;base64,${Buffer.from(text).toString('base64')}`);
}
