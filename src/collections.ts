export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** An item stays if another stands between it and its last mention. */
export function withoutAdjacentRepeats<T>(items: readonly T[]): T[] {
  return items.filter((item, at) => item !== items[at - 1]);
}

export function memo<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = compute()));
  return value;
}

/** Works the value out when it is first wanted. */
export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) memo(groups, keyOf(item), (): T[] => []).push(item);
  return groups;
}

/** `list.push(...items)`, for any number of items. */
export function appendAll<T>(list: T[], items: Iterable<T>): void {
  for (const item of items) list.push(item);
}
