// Builds dist/.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

process.chdir(`${import.meta.dirname}/..`);

/** Modules that are loaded only when needed. Each is a bundle of its own. */
const LAZY = ['src/cli/commands.ts', 'src/cli/fast-path.ts', 'src/config/probe.ts'];
const bundleName = (source) => `${basename(source, '.ts')}.cjs`;

const lazyBundles = {
  name: 'lazy-bundles',
  setup: (plugin) =>
    plugin.onResolve({ filter: /\.ts$/ }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path: `./${bundleName(path)}`, external: true } : undefined,
    ),
};

async function bundle(source, options = {}) {
  const { outputFiles } = await build({
    entryPoints: [source],
    bundle: true,
    write: false,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    supported: { 'dynamic-import': false },
    plugins: [lazyBundles],
    logLevel: 'warning',
    ...options,
  });
  return outputFiles[0].text;
}

function compiledForm(code) {
  // Without this, V8 would leave each function to be compiled on its first call.
  setFlagsFromString('--no-lazy');
  const script = new Script(code);
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

const main = await bundle('src/cli/main.ts', { banner: { js: '(function (require) {' }, footer: { js: '})' } });
const files = { 'main.cjs.v8': compiledForm(main), 'main.cjs': main };
for (const source of [...LAZY, 'src/system/start.ts']) files[bundleName(source)] = await bundle(source);

mkdirSync('dist', { recursive: true });
for (const [name, content] of Object.entries(files)) {
  writeFileSync(`dist/${name}.part`, content);
  renameSync(`dist/${name}.part`, `dist/${name}`);
}
