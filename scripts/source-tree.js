// The files of the release tarball, from which tlibtool is built with no Node.
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { bundle, licences } from './bundle.js';

const ROOT = dirname(import.meta.dirname);
const SHIPPED = ['README.md', 'LICENSE', 'bin/tlibtoolize', 'dist/as-gnu', 'docs', 'man', 'platform', 'share', 'src'];
/** What exists only because of Node, or goes into share/aclocal. */
const LEFT_OUT = /^(src\/(system|main)\/node\/|share\/(recipes\/|macros\/|start-))/;

export function filesBelow(path) {
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesBelow(`${path}/${name}`)) : [path];
}

export async function writeSourceTree(directory) {
  process.chdir(ROOT);
  const put = (path, content) => {
    mkdirSync(dirname(`${directory}/${path}`), { recursive: true });
    writeFileSync(`${directory}/${path}`, content);
    // Files are executable by their content, since a checkout's modes depend on its machine.
    chmodSync(`${directory}/${path}`, String(content).startsWith('#!') && !path.startsWith('share/') ? 0o755 : 0o644);
  };
  for (const path of SHIPPED.flatMap(filesBelow)) if (!LEFT_OUT.test(path)) put(path, readFileSync(path));
  for (const path of filesBelow('packaging')) put(basename(path), readFileSync(path));
  const modules = await bundle('src/main/executable.ts', {
    platform: 'neutral',
    conditions: ['quickjs'],
    mainFields: ['main'],
    target: 'es2022',
    format: 'esm',
    // Each dynamic import becomes a module of its own, which `importModule` in main.c reads only if a call needs it.
    splitting: true,
    outdir: 'bundle',
    chunkNames: 'part-[hash]',
    entryNames: 'main',
    minify: !process.env.READABLE,
  });
  for (const { path, text } of modules)
    put(`bundle/${basename(path)}`, text.replaceAll('import("./', 'importModule("./'));
  put('LICENCES.txt', licences());
}
