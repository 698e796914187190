// Results that are kept from one call to the next. Whatever a computation reads from its World becomes a guard, and the
// result is used again only while all of those hold. So nobody has to keep a list of what a result depends on.
//
// For example, this reads a file once, and then not again until the file has been written:
//   remember(`the lines of ${path}`, world, ({ disk }) => disk.readText(path).split('\n').length)
import { encode, quickHash } from '../formats/bytes.ts';
import type { World } from '../system/world.ts';
import { firstThatFails, type Guard } from './guard.ts';

/** Stored as JSON. The name of its file is only a short hash of the key, so the key itself is there too. */
interface Entry<T> {
  readonly key: string;
  readonly value: T;
  readonly guards: readonly Guard[];
}

/** The value, or else the guard that has failed. If there is no entry, there is no such guard either. */
export type Recalled<T> = { readonly value: T } | { readonly failed: Guard | undefined };

/** `key` names the question, and has to hold all that `compute` knows besides its World. Undefined is never kept. */
export async function remember<T>(key: string, world: World, compute: (world: World) => T | Promise<T>): Promise<T> {
  const recalled = await recall<T>(key, world);
  if ('value' in recalled) return recalled.value;
  if (!world.cache.directory || world.cache.readOnly) return compute(world);
  const recorder = new (await import('./recorder.ts')).Recorder(world);
  const value = await compute(recorder.world);
  const guards = value !== undefined && (await recorder.finish());
  if (guards) keep(key, value, guards, world);
  return value;
}

/** The first half of `remember`, for a caller that has work to do between the two. */
export async function recall<T>(key: string, world: World): Promise<Recalled<T>> {
  const text = world.cache.read(entryName(key, world));
  const entry = text === undefined ? undefined : (JSON.parse(text) as Entry<T>);
  if (entry?.key !== key) return { failed: undefined };
  const failed = await firstThatFails(entry.guards, world);
  return failed ? { failed } : { value: entry.value };
}

/** The second half. */
export function keep<T>(key: string, value: T, guards: readonly Guard[], world: World): void {
  world.cache.store(entryName(key, world), JSON.stringify({ key, value, guards } satisfies Entry<T>));
}

/** Two copies of tlibtool that share a cache do not take each other's entries away. */
function entryName(key: string, { installation }: World): string {
  return quickHash(encode(installation.release + key)).toString(16);
}
