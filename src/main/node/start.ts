// Loads the main bundle, from V8's compiled form of it if the cache has one for this very Node.
import './node-version.ts';

import { readFileSync, statSync } from 'node:fs';
import { Script } from 'node:vm';
import { userOf } from '../../system/node/user.ts';

/** The build fills this in. */
declare const BUNDLE_HASH: string;

/** Each kind of call runs other code, and loads only the compiled form of its own. A wrong guess costs only time. */
function kindOfCall(words: readonly string[]): string {
  const mode = words.map((word) => /^(?:--mode=)?(compile|link|install|execute)$/.exec(word)?.[1]).find(Boolean);
  if (mode !== 'link') return mode ?? 'other';
  return words[words.lastIndexOf('-o') + 1]?.endsWith('.la') ? 'library' : 'program';
}

// Each module of the bundle asks for Node's own again, and Node is slow to find that it has them already.
const loaded: Record<string, unknown> = {};
const load = (name: string): unknown => (loaded[name] ??= module.require(name));

// V8 accepts compiled code from another build of Node, and then crashes on it, so the cache is keyed by Node's file.
// With no /proc, Node cannot say which file it is, and uses no compiled code.
const node = process.execPath === 'node' ? undefined : statSync(process.execPath, { throwIfNoEntry: false });
const cache = node && userOf(process.env).cache;
const kind = kindOfCall(process.argv);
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
