// Checks guards against the world as it is now.
import { cksumOf, eachChunk, sha256Of } from '../formats/digests.ts';
import { findOnPath } from '../path-search.ts';
import type { Disk } from '../system/disk.ts';
import type { World } from '../system/world.ts';
import { type Algorithm, type Condition, type Guard, interfaceNote, replyText } from './guard.ts';

/** Undefined if the file cannot be read. */
export async function sumOf(path: string, algorithm: Algorithm, disk: Disk): Promise<string | undefined> {
  if (!disk.isFile(path) || !disk.isReadable(path)) return undefined;
  if (algorithm === 'cksum') return disk.withBytes(path, cksumOf);
  return sha256Of((use) => disk.withBytes(path, (source) => eachChunk(source, use)));
}

/** Most guards are answered at once, and a promise for each would cost more than they do. */
export function holds(guard: Guard, world: World): boolean | Promise<boolean> {
  const { disk } = world;
  switch (guard.kind) {
    case 'variable':
      return world.variable(guard.name) === guard.value;
    case 'test':
      return disk[guard.test](guard.path) === guard.result;
    case 'same-file':
      return disk.isSameFile(guard.path, guard.other) === guard.result;
    case 'owner':
      return disk.owner(guard.path) === guard.owner;
    case 'one-link':
      return disk.hardLinks(guard.path) === 1;
    case 'listing':
      return disk.list(guard.directory, guard.ending).join('/') === guard.names.join('/');
    case 'lacks':
      return guard.names.every((name) => disk.fingerprint(`${guard.directory}/${name}`) === 'absent');
    case 'content':
      return (
        disk.fingerprint(guard.path) === guard.fingerprint ||
        sumOf(guard.path, guard.algorithm, disk).then((sum) => sum === guard.sum)
      );
    case 'time':
      return String(disk.modified(guard.path)) === guard.modified;
    case 'interface':
      return sumOf(guard.path, 'cksum', disk).then(
        (sum) => !!sum && world.cache.read(interfaceNote(sum, guard.digest)) !== undefined,
      );
    case 'reply':
      return (
        !!findOnPath(guard.argv[0]!, world) && world.ask(guard.argv).then((reply) => replyText(reply) === guard.text)
      );
  }
}

export async function firstThatFails(conditions: readonly Condition[], world: World): Promise<Condition | undefined> {
  for (const condition of conditions) {
    const result = holds(condition.guard, world);
    if (result !== true && !(await result)) return condition;
  }
  return undefined;
}
