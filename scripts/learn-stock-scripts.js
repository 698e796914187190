// usage: node scripts/learn-stock-scripts.js FILE ORIGIN [FILE ORIGIN]...
//        node scripts/learn-stock-scripts.js --remake FILE...
// Keeps share/stock-scripts.txt, the list of unedited GNU scripts, in step with share/stock-scripts.bin, their digests.
//
// The first form adds each FILE, and ORIGIN says where it can be had. Give it only scripts as GNU or a distribution
// ships them, and whose behaviour tlibtool matches. configure puts code of its own around ltmain.sh, and in 2.2 to 2.4.2
// into it, so a new release needs a configured `libtool` script as well as its ltmain.sh.
//
// --remake makes the digests from nothing, after a line was taken off the list or the way to digest has changed. Every
// listed script must be among the FILEs, and the others are passed over.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { load } from '../test/support/source.js';

const { codeLines, decode, digestsOf } = await load('gnu/script-code', 'formats/bytes');
const LIST = `${import.meta.dirname}/../share/stock-scripts.txt`;
const DIGESTS = `${import.meta.dirname}/../share/stock-scripts.bin`;
const USAGE = 'give each FILE with its ORIGIN, or --remake and the files of all the listed scripts';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

const heading = (digests) => `\
# The unedited GNU libtool scripts that stock-scripts.bin was made from. scripts/learn-stock-scripts.js writes both files.
# Each line has a script's SHA-256, its version, and where it can be had, parted by tabs. OWNER/NAME@COMMIT:PATH is a file
# in a repository on GitHub. A configured script is what configure made of a listed ltmain.sh on x86-64 Debian 12. It holds
# that machine's settings, so elsewhere it has another SHA-256, but the same code.
# stock-scripts.bin: ${sha256(digests)}
`;

function fail(message) {
  console.error(`learn-stock-scripts: ${message}`);
  process.exit(1);
}

function readScript(file) {
  try {
    const bytes = readFileSync(file);
    return { file, sum: sha256(bytes), text: decode(bytes) };
  } catch (error) {
    return fail(`cannot read ${file}: ${error.code}`);
  }
}

/** With the time stamp, which is the only place where Debian's early builds have their name. */
function versionOf({ file, text }) {
  const value = (name) => new RegExp(`^${name}="?([^"\r\n]*)`, 'm').exec(text)?.[1].trim() ?? '';
  if (!/^\d/.test(value('VERSION'))) fail(`${file} has no VERSION line, so it is no GNU libtool script`);
  return `${value('VERSION')} ${value('TIMESTAMP')}`.trim();
}

function readList() {
  return readFileSync(LIST, 'utf8')
    .split('\n')
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => line.split('\t'))
    .map(([sum, version, origin]) => ({ sum, version, origin }));
}

function readDigests() {
  const bytes = readFileSync(DIGESTS);
  return Array.from({ length: bytes.length / 4 }, (_, at) => bytes.readUInt32BE(at * 4));
}

const digestsIn = ({ text }) => digestsOf(codeLines(text));

function write(list, digests) {
  const sorted = [...new Set(digests)].sort((a, b) => a - b);
  const bytes = Buffer.alloc(sorted.length * 4);
  sorted.forEach((digest, at) => bytes.writeUInt32BE(digest, at * 4));
  const lines = list
    .toSorted((a, b) => a.version.localeCompare(b.version, 'en', { numeric: true }))
    .map(({ sum, version, origin }) => `${sum}\t${version}\t${origin}\n`);
  writeFileSync(DIGESTS, bytes);
  writeFileSync(LIST, heading(bytes) + lines.join(''));
  console.log(`${list.length} scripts, ${sorted.length} digests`);
}

function add(words) {
  if (words.length === 0 || words.length % 2) fail(USAGE);
  const list = readList();
  const digests = [readDigests()];
  for (let at = 0; at < words.length; at += 2) {
    const [script, origin] = [readScript(words[at]), words[at + 1].trim()];
    if (!/^[^\t\n]+$/.test(origin)) fail(`the ORIGIN of ${script.file} must be one line of text, with no tab`);
    if (list.some(({ sum }) => sum === script.sum)) continue;
    list.push({ sum: script.sum, version: versionOf(script), origin });
    digests.push(digestsIn(script));
  }
  write(list, digests.flat());
}

function remake(files) {
  const list = readList();
  const scripts = new Map(files.map(readScript).map((script) => [script.sum, script]));
  const missing = list.filter(({ sum }) => !scripts.has(sum)).map(({ version, origin }) => `\n  ${version}: ${origin}`);
  if (missing.length) fail(`give these listed scripts too, or take them off the list:${missing.join('')}`);
  const digests = list.flatMap(({ sum }) => digestsIn(scripts.get(sum)));
  write(list, digests);
}

const words = process.argv.slice(2);
if (words[0] === '--remake') remake(words.slice(1));
else add(words);
