// Keeps V8's compiled form of the bundle for start.ts, which saves parsing on every later call.
import { Script } from 'node:vm';
import { type Cache, storeInCache, writableDirectory } from './cache.ts';

/** start.ts passes this to the bundle when the cache had no code for this Node. */
declare const missingCode: { readonly name: string; readonly source: string } | undefined;

export async function keepCompiledCode(cache: Cache): Promise<void> {
  const directory = missingCode && writableDirectory(cache);
  if (!directory) return;
  const { setFlagsFromString } = await import('node:v8');
  // Without this, V8 would leave each function to be compiled on its first call.
  setFlagsFromString('--no-lazy');
  const script = new Script(missingCode.source);
  setFlagsFromString('--lazy');
  const code = script.createCachedData();
  storeInCache(`${directory}/code/${missingCode.name}`, Buffer.concat([code, code]));
}
