// Builds dist/, and the one file of macros that packages get.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { dirname } from 'node:path';
import { licenceOf } from './licences.js';

// An install for a user has only the WebAssembly build, which runs wherever Node does. Both give the same bytes.
const { build } = await import('esbuild').catch(() => import('esbuild-wasm'));

process.chdir(`${import.meta.dirname}/..`);

const bundledPackages = new Set();

async function bundle(source, options) {
  const { outputFiles, metafile } = await build({
    entryPoints: [source],
    absWorkingDir: process.cwd(),
    bundle: true,
    write: false,
    metafile: true,
    loader: { '.sh': 'text' },
    logLevel: 'warning',
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    supported: { 'dynamic-import': false },
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const directory = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (directory) bundledPackages.add(directory);
  }
  return outputFiles[0].text;
}

const main = await bundle('src/main/node/main.ts', {
  banner: { js: '(function (require, missingCode) {' },
  footer: { js: '})' },
});
if (!isAscii(Buffer.from(main))) throw new Error('the bundle must be ASCII; write other characters as escapes');
const define = {
  OLDEST_NODE: JSON.stringify(JSON.parse(readFileSync('package.json', 'utf8')).engines.node.replace('>=', '')),
  BUNDLE_HASH: JSON.stringify(createHash('sha256').update(main).digest('hex').slice(0, 16)),
};
const files = {
  'main.cjs': main,
  'start.cjs': await bundle('src/main/node/start.ts', { target: 'node8', define }),
  'LICENCES.txt': [...bundledPackages].sort().map(licenceOf).join('\n'),
};

function write(path, content, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.part`, content, { mode });
  renameSync(`${path}.part`, path);
}

for (const [name, content] of Object.entries(files)) write(`dist/${name}`, content);
for (const name of readdirSync('dist'))
  if (!(name in files) && name !== 'as-gnu') rmSync(`dist/${name}`, { recursive: true });

// Scripts, because npm does not pack links.
const GNU_NAMES = {
  libtool: 'tlibtool',
  glibtool: 'tlibtool',
  libtoolize: 'tlibtoolize',
  glibtoolize: 'tlibtoolize',
  'libtool-next-version': 'tlibtool --next-version',
};
const asGnu = readFileSync('share/as-gnu.sh', 'utf8');
for (const [name, command] of Object.entries(GNU_NAMES))
  write(`dist/as-gnu/${name}`, asGnu.replaceAll('COMMAND', command), 0o777);

const macros = readdirSync('share/macros')
  .sort()
  .map((name) => readFileSync(`share/macros/${name}`, 'utf8'));
write('share/aclocal/tlibtool.m4', macros.join('\n'));
