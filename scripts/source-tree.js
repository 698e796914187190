// The files of the release tarball, from which tlibtool is built with no Node.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { licenceOf } from './licences.js';

const ROOT = dirname(import.meta.dirname);
const SHIPPED = ['README.md', 'LICENSE', 'bin/tlibtoolize', 'dist/as-gnu', 'docs', 'man', 'platform', 'share'];
/** All that esbuild needs to make the bundle again. */
const SOURCES = ['src', 'package.json', 'node_modules/ini/package.json', 'node_modules/ini/lib'];
/** What exists only because of Node, or goes into share/aclocal. */
const LEFT_OUT = /^(src\/(system|main)\/node\/|share\/(recipes\/|macros\/|start-))/;

export function filesBelow(path) {
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesBelow(`${path}/${name}`)) : [path];
}

export function writeSourceTree(directory) {
  process.chdir(ROOT);
  const put = (path, content) => {
    mkdirSync(dirname(`${directory}/${path}`), { recursive: true });
    writeFileSync(`${directory}/${path}`, content);
    // Files are executable by their content, since a checkout's modes depend on its machine.
    chmodSync(`${directory}/${path}`, String(content).startsWith('#!') && !path.startsWith('share/') ? 0o755 : 0o644);
  };
  for (const path of [...SHIPPED, ...SOURCES].flatMap(filesBelow))
    if (!LEFT_OUT.test(path)) put(path, readFileSync(path));
  for (const path of filesBelow('packaging')) put(basename(path), readFileSync(path));
  put('LICENCES.txt', licenceOf('node_modules/ini'));

  // An install for a user has only the WebAssembly build, which runs wherever Node does. Both give the same bytes.
  const ESBUILD = ['esbuild', 'esbuild-wasm']
    .map((name) => `${ROOT}/node_modules/${name}/bin/esbuild`)
    .find(existsSync);
  const env = { ...process.env, ESBUILD, PATH: `${dirname(process.execPath)}:${process.env.PATH}` };
  const bundle = (...words) => execFileSync('sh', ['./bundle.sh', ...words], { cwd: directory, env });
  bundle('make', 'bundle');
  put('bundle/sources.cksum', bundle('sums'));
  for (const path of filesBelow(`${directory}/bundle`)) chmodSync(path, 0o644);
}
