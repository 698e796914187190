// Loads the main bundle from V8's compiled form of it, which saves parsing on every call. A Node of another version
// rejects that form and compiles the source as usual.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

const filename = `${__dirname}/main.cjs`;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: readFileSync(`${filename}.v8`) });

// Each module of the bundle asks for Node's own again, and Node is slow to find that it has them already.
const loaded: Record<string, unknown> = {
  // which asks for this, and its sync form never uses it.
  'node:fs/promises': new Proxy(
    {},
    { get: (_, key) => Reflect.get(module.require('node:fs/promises') as object, key) as unknown },
  ),
};
const load = (name: string): unknown => (loaded[name] ??= module.require(name));
(script.runInThisContext() as (require: typeof load) => void)(load);
