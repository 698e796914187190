// Loads the main bundle from V8's compiled form of it, which saves parsing on every call. A Node of another version
// rejects that form and compiles the source as usual.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

const filename = `${__dirname}/main.cjs`;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: readFileSync(`${filename}.v8`) });
(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
