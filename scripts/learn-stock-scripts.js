// usage: node scripts/learn-stock-scripts.js FILE...
// Adds to share/stock-scripts.bin the digests of each FILE: the ltmain.sh of a release or a distribution, or a libtool
// script that configure made of one. Give it only files whose behaviour tlibtool matches; no link is compared for them.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { load } from '../test/support/source.js';

const { codeLines, decode, pairDigests } = await load('gnu/script-code', 'formats/bytes');
const path = `${import.meta.dirname}/../share/stock-scripts.bin`;

const old = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
const digests = new Set(Array.from({ length: old.length / 4 }, (_, at) => old.readUInt32BE(at * 4)));
for (const file of process.argv.slice(2))
  for (const digest of pairDigests(codeLines(decode(readFileSync(file))))) digests.add(digest);

const bytes = Buffer.alloc(digests.size * 4);
[...digests].sort((a, b) => a - b).forEach((digest, at) => bytes.writeUInt32BE(digest, at * 4));
writeFileSync(path, bytes);
console.log(`${digests.size - old.length / 4} new pairs of lines, ${digests.size} in all`);
