// Loads the main bundle, from V8's compiled form of it if the cache has one for this very Node. Any Node must be able
// to run this file as far as the first test, so it asks for Node's modules only after that.
import type * as fs from 'node:fs';
import type * as vm from 'node:vm';
import { cacheFor, readLauncherMessage } from '../../system/node/launcher-message.ts';

/** The build fills in these two constants. */
declare const OLDEST_NODE: string;
declare const BUNDLE_HASH: string;

const rank = (version: string): number =>
  version
    .split('.')
    .slice(0, 2)
    .reduce((sum, part) => sum * 1000 + Number(part), 0);
if (rank(process.versions.node) < rank(OLDEST_NODE)) {
  const found = `${process.execPath} is ${process.versions.node}`;
  console.error(
    `tlibtool: error: Node.js ${OLDEST_NODE} or later is needed, and ${found}; put a newer one first on PATH`,
  );
  process.exit(1);
}

// Each module of the bundle asks for Node's own again, and Node is slow to find that it has them already.
const loaded: Record<string, unknown> = {};
const load = (name: string): unknown => (loaded[name] ??= module.require(name));
const { readFileSync, statSync } = load('node:fs') as typeof fs;
const { Script } = load('node:vm') as typeof vm;

// V8 accepts compiled code from another build of Node, and then crashes on it, so the cache is keyed by Node's file.
// With no /proc, Node cannot say which file it is, and uses no compiled code.
const node = process.execPath === 'node' ? undefined : statSync(process.execPath, { throwIfNoEntry: false });
const { message, rest } = readLauncherMessage(process.argv.slice(2));
const cache = node && cacheFor(message);
// With no launcher to say what kind of call this is, a guess is good enough.
const kind = message.kind || /compile|link|install/.exec(rest.slice(0, 5).join())?.[0];
const name = [BUNDLE_HASH, process.version, process.arch, node?.size, node?.mtimeMs, kind].join('-');

/**
 * V8 does not check compiled code for damage. The file holds it twice, since comparing is far quicker than a checksum.
 */
function compiledCode(): Buffer | undefined {
  try {
    const bytes = readFileSync(`${cache}/code/${name}`);
    const code = bytes.subarray(0, bytes.length / 2);
    return code.equals(bytes.subarray(code.length)) ? code : undefined;
  } catch {
    return undefined;
  }
}

const filename = `${__dirname}/main.cjs`;
// The build makes sure that the bundle is ASCII, which is much quicker to read as latin1.
const source = readFileSync(filename, 'latin1');
const cachedData = cache ? compiledCode() : undefined;
const script = new Script(source, { filename, cachedData });
const missing = cache && (!cachedData || script.cachedDataRejected) ? { name, script } : undefined;
(script.runInThisContext() as (require: typeof load, missingCode: typeof missing) => void)(load, missing);
