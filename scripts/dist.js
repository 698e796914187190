// usage: node scripts/dist.js [DIRECTORY]
// Writes tlibtool-VERSION.tar.gz, from which tlibtool is built with no Node. The same sources give the same bytes.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { create } from 'tar';
import { filesBelow, writeSourceTree } from './source-tree.js';

const { version } = JSON.parse(readFileSync(`${import.meta.dirname}/../package.json`, 'utf8'));
const release = `tlibtool-${version}`;
const file = resolve(process.argv[2] ?? `${import.meta.dirname}/..`, `${release}.tar.gz`);
/** Any fixed date will do. This is the first day of 2026. */
const mtime = new Date(1000 * Number(process.env.SOURCE_DATE_EPOCH ?? 1767225600));

const scratch = mkdtempSync(join(tmpdir(), 'tlibtool-'));
try {
  writeSourceTree(join(scratch, release));
  process.chdir(scratch);
  create({ file, sync: true, portable: true, mtime, gzip: { level: 9 } }, filesBelow(release).sort());
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
console.log(`${release}.tar.gz`);
