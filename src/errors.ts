/** A fault in what the user gave us. It is shown as one message, with no stack trace; empty if a tool has said it all. */
export class UserError extends Error {
  override readonly name = 'UserError';
  readonly status: number = 1;

  constructor(
    readonly problem: string,
    remedy?: string,
  ) {
    super(remedy ? `${problem}; ${remedy}` : problem);
  }
}

/** A package's GNU script does a call that we refuse, but not after one of these: it would pass over the fault in silence. */
export class FirmError extends UserError {}

/** No fault at all: the call is one for the package's GNU script. The message says why. */
export class LeftToScript extends UserError {}

/** Proposes the known word that `word` is probably a slip for, or else gives `fallback`. */
export function suggest(word: string, known: Iterable<string>, fallback: string): string {
  let nearest: string | undefined;
  let limit = Math.max(2, Math.floor(word.length / 3) + 1);
  for (const candidate of known) {
    if (Math.abs(word.length - candidate.length) > limit) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance <= limit && distance < candidate.length) [nearest, limit] = [candidate, distance - 1];
  }
  return nearest === undefined ? fallback : `did you mean '${nearest}'?`;
}

export function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length]!;
}

/** For questions to which any refusal means "no". */
export function orUndefined<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

export function succeeds(operation: () => void): boolean {
  try {
    operation();
    return true;
  } catch {
    return false;
  }
}
