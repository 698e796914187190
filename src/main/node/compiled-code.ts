// Keeps V8's compiled form of the bundle for start.ts, which saves parsing on every later call.
import type { Script } from 'node:vm';
import { storeInCache, writableDirectory } from '../../cache/store.ts';
import type { Cache } from '../../system/world.ts';

/** start.ts passes `missingCode` to the bundle when the cache had no code for this Node and this kind of call. */
declare const missingCode: { readonly name: string; readonly script: Script } | undefined;

/** Call this last, because V8 compiles only the functions that have run. */
export function keepCompiledCode(cache: Cache): void {
  const directory = missingCode && writableDirectory(cache);
  if (!directory) return;
  const code = missingCode.script.createCachedData();
  storeInCache(`${directory}/code/${missingCode.name}`, Buffer.concat([code, code]));
}
