// What the bundles of both runtimes have in common.
import { readdirSync, readFileSync } from 'node:fs';

// An install for a user has only the WebAssembly build, which runs wherever Node does. Both give the same bytes.
const { build } = await import('esbuild').catch(() => import('esbuild-wasm'));

const bundledPackages = new Set();

/** Gives esbuild's output files, and writes nothing. */
export async function bundle(source, options) {
  const { outputFiles, metafile } = await build({
    entryPoints: [source],
    absWorkingDir: process.cwd(),
    bundle: true,
    write: false,
    metafile: true,
    loader: { '.sh': 'text' },
    logLevel: 'warning',
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const directory = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (directory) bundledPackages.add(directory);
  }
  return outputFiles;
}

function licenceOf(directory) {
  const { name, version, license } = JSON.parse(readFileSync(`${directory}/package.json`, 'utf8'));
  const file = readdirSync(directory).find((entry) => /^licen[cs]e/i.test(entry));
  return `== ${name} ${version} (${license})\n\n${file ? readFileSync(`${directory}/${file}`, 'utf8') : ''}`;
}

/** Users install none of the libraries that have been bundled, so their licences travel with the bundle. */
export function licences() {
  return [...bundledPackages].sort().map(licenceOf).join('\n');
}
