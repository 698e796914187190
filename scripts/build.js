// Builds dist/.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

process.chdir(`${import.meta.dirname}/..`);

/** All of src/ is one bundle, so that each module exists once. Only execa, which is slow to load, is kept apart. */
const execaApart = {
  name: 'execa-apart',
  setup: (plugin) =>
    plugin.onResolve({ filter: /^execa$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: './execa.cjs', external: true },
    ),
};

const bundledPackages = new Set();

async function bundle(source, options = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [source],
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    supported: { 'dynamic-import': false },
    loader: { '.sh': 'text' },
    plugins: [execaApart],
    logLevel: 'warning',
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const directory = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (directory) bundledPackages.add(directory);
  }
  return outputFiles[0].text;
}

function compiledForm(code) {
  // Without this, V8 would leave each function to be compiled on its first call.
  setFlagsFromString('--no-lazy');
  const script = new Script(code);
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** Users install none of the bundled libraries, so their licences travel with the bundle. */
function licenceOf(directory) {
  const { name, version, license } = JSON.parse(readFileSync(`${directory}/package.json`, 'utf8'));
  const file = readdirSync(directory).find((entry) => /^licen[cs]e/i.test(entry));
  return `== ${name} ${version} (${license})\n\n${file ? readFileSync(`${directory}/${file}`, 'utf8') : ''}`;
}

const main = await bundle('src/cli/main.ts', { banner: { js: '(function (require) {' }, footer: { js: '})' } });
const files = {
  'main.cjs.v8': compiledForm(main),
  'main.cjs': main,
  'execa.cjs': await bundle('execa'),
  'start.cjs': await bundle('src/system/start.ts'),
  'LICENCES.txt': [...bundledPackages].sort().map(licenceOf).join('\n'),
};

mkdirSync('dist', { recursive: true });
for (const [name, content] of Object.entries(files)) {
  writeFileSync(`dist/${name}.part`, content);
  renameSync(`dist/${name}.part`, `dist/${name}`);
}
for (const name of readdirSync('dist')) if (!(name in files)) rmSync(`dist/${name}`, { recursive: true });
