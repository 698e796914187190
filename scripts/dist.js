// usage: node scripts/dist.js [DIRECTORY]
// Writes tlibtool-VERSION.tar.gz, from which tlibtool is built with no Node. The same sources give the same bytes.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundle, licences } from './bundle.js';

const destination = resolve(process.argv[2] ?? `${import.meta.dirname}/..`);
process.chdir(`${import.meta.dirname}/..`);
const release = `tlibtool-${JSON.parse(readFileSync('package.json', 'utf8')).version}`;

const SHIPPED = ['README.md', 'LICENSE', 'bin/tlibtoolize', 'dist/as-gnu', 'docs', 'man', 'platform', 'share', 'src'];
/** What exists only because of Node, or goes into the bundle or into share/aclocal. */
const LEFT_OUT = /^(src\/(system|main)\/node\/|share\/(recipes\/|macros\/|start-))/;
/** Any fixed date will do. This is the first day of 2026. */
const TIME = Number(process.env.SOURCE_DATE_EPOCH ?? 1767225600);

function filesBelow(path) {
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesBelow(`${path}/${name}`)) : [path];
}

/** One member in POSIX's ustar format. */
function member(path, content) {
  const header = Buffer.alloc(512);
  const octal = (value, offset, width) => header.write(value.toString(8).padStart(width - 1, '0'), offset);
  if (header.write(`${release}/${path}`) > 100) throw new Error(`the name ${path} is too long for tar`);
  // Files are executable by their content, since a checkout's modes depend on its machine.
  octal(content.subarray(0, 2).toString() === '#!' && !/^share\//.test(path) ? 0o755 : 0o644, 100, 8);
  for (const offset of [108, 116]) octal(0, offset, 8);
  octal(content.length, 124, 12);
  octal(TIME, 136, 12);
  header.write('        0', 148);
  header.write('ustar\x0000', 257);
  octal(
    header.reduce((sum, byte) => sum + byte),
    148,
    7,
  );
  header[154] = 0;
  return [header, content, Buffer.alloc(-content.length & 511)];
}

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
  minify: !process.env.READABLE,
});
const files = new Map([
  ...SHIPPED.flatMap(filesBelow).flatMap((path) => (LEFT_OUT.test(path) ? [] : [[path, readFileSync(path)]])),
  ...filesBelow('packaging').map((path) => [basename(path), readFileSync(path)]),
  ...modules.map(({ path, text }) => [
    `bundle/${basename(path)}`,
    Buffer.from(text.replaceAll('import("./', 'importModule("./')),
  ]),
  ['LICENCES.txt', Buffer.from(licences())],
]);
const archive = [...files.keys()].sort().flatMap((path) => member(path, files.get(path)));
writeFileSync(
  `${destination}/${release}.tar.gz`,
  gzipSync(Buffer.concat([...archive, Buffer.alloc(1024)]), { level: 9 }),
);
console.log(`${release}.tar.gz`);
