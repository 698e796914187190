// Values that are kept in the cache along with their guards (see src/guards/).
import { orUndefined } from '../errors.ts';
import { quickHash } from '../formats/text.ts';
import { disk } from '../system/disk.ts';
import type { World } from '../system/world.ts';
import { firstThatFails } from './evaluate.ts';
import type { Condition } from './guard.ts';

interface Entry<T> {
  readonly question: string;
  readonly value: T;
  /** Files and their fingerprints, joined by NULs. While those are the same, so is all that the guards say of the files. */
  readonly paths: string;
  readonly fingerprints: string;
  /** The guards that this leaves open. */
  readonly others: readonly Condition[];
}

/** The value if it still holds, and otherwise why not. */
export type Recalled<T> = { readonly value: T } | { readonly miss: 'no entry' | 'another question' | Condition };

/** Questions with one `slot` take each other's place. */
function nameOf(slot: string, { installation }: World): string {
  return `guarded/${quickHash(installation.release + slot).toString(16)}`;
}

function fingerprintsOf(paths: string): string {
  return paths.split('\0').map(disk.fingerprint).join();
}

/** An entry's first line has what is usually enough, and its second has all the guards. */
export async function recall<T>(slot: string, question: string, world: World): Promise<Recalled<T>> {
  const text = world.cache.read(nameOf(slot, world)) ?? '';
  const end = text.indexOf('\n');
  const entry = orUndefined(() => JSON.parse(text.slice(0, end)) as Entry<T>);
  if (typeof entry?.paths !== 'string' || !Array.isArray(entry.others)) return { miss: 'no entry' };
  if (entry.question !== slot + question) return { miss: 'another question' };
  const isUntouched = fingerprintsOf(entry.paths) === entry.fingerprints;
  const conditions = isUntouched ? entry.others : orUndefined(() => JSON.parse(text.slice(end)) as Condition[]);
  const miss = conditions ? await firstThatFails(conditions, world) : 'no entry';
  return miss ? { miss } : entry;
}

export function keep<T>(
  slot: string,
  question: string,
  value: T,
  conditions: readonly Condition[],
  world: World,
): void {
  const known = new Map(
    conditions.flatMap(({ guard }) =>
      guard.kind === 'content' && guard.fingerprint ? [[guard.path, guard.fingerprint]] : [],
    ),
  );
  const isOpen = ({ guard }: Condition): boolean =>
    !(guard.kind === 'content' || guard.kind === 'time' || (guard.kind === 'test' && guard.test === 'isFile')) ||
    !known.has(guard.path);
  const entry: Entry<T> = {
    question: slot + question,
    value,
    paths: [...known.keys()].join('\0'),
    fingerprints: [...known.values()].join(),
    others: conditions.filter(isOpen),
  };
  world.cache.store(nameOf(slot, world), `${JSON.stringify(entry)}\n${JSON.stringify(conditions)}`);
}
