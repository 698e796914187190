// A dialect is the rows of the option tables that hold for one driver, indexed for looking an option up.
import { memo, unique } from '../collections.ts';
import { CL_ROWS, DARWIN, GCC_ROWS } from './tables/drivers.ts';
import { LD64_ONLY, LINKER_ROWS } from './tables/linkers.ts';
import { nvccRows } from './tables/nvcc.ts';
import type { OptionRow, Traits } from './tables/traits.ts';

export const DRIVER_FAMILIES = ['gcc', 'cl', 'nvcc'] as const;
export type DriverFamily = (typeof DRIVER_FAMILIES)[number];

const FAMILY_ROWS: Record<DriverFamily, () => readonly OptionRow[]> = {
  gcc: () => [],
  cl: () => CL_ROWS,
  nvcc: nvccRows,
};

interface Spelling {
  /** As the row has it, with any `*`. */
  readonly text: string;
  /** What stands before that `*`. */
  readonly prefix: string | undefined;
  readonly traits: Traits;
}

/**
 * The spellings that start with `start`, in the order of the rows. A call asks for a few first letters, and searching the
 * rows for those costs half of what an index of all spellings would.
 */
function spellingsIn(rows: readonly OptionRow[], start: string): Spelling[] {
  const found: Spelling[] = [];
  for (let row = 0; row < rows.length; row++) {
    const all = rows[row]![0];
    for (let at = all.indexOf(start); at >= 0; at = all.indexOf(start, at + 1)) {
      if (at && all[at - 1] !== ' ') continue;
      const end = all.indexOf(' ', at);
      const text = all.slice(at, end < 0 ? undefined : end).trimEnd();
      found.push({ text, prefix: text.endsWith('*') ? text.slice(0, -1) : undefined, traits: rows[row]![1] });
    }
  }
  return found;
}

export class Dialect {
  /** By their first two characters, which every spelling has before any `*`. */
  private readonly spellings = new Map<string, readonly Spelling[]>();
  private readonly matches = new Map<string, readonly Traits[]>();
  private readonly merged = new Map<string, Traits>();

  constructor(
    private readonly rows: readonly OptionRow[],
    private readonly parent?: Dialect,
  ) {}

  /** A dialect in which these rows refine the others. */
  with(rows: readonly OptionRow[]): Dialect {
    return rows.length ? new Dialect(rows, this) : this;
  }

  /** The traits of all the rows that match. The result is a `guess` unless some row vouches for this very spelling. */
  traitsOf(option: string): Traits {
    return this.merged.get(option) ?? memo(this.merged, option, () => this.mergeRows(option));
  }

  lacks(option: string): boolean {
    return !this.rowsFor(option).length;
  }

  /** The spellings, as sh patterns, of the rows that pass `test`. */
  patterns(test: (traits: Traits) => unknown): string[] {
    const passing = spellingsIn(this.rows, '-').filter(({ text, prefix, traits }) =>
      test(prefix ? traits : this.traitsOf(text)),
    );
    return unique([...(this.parent?.patterns(test) ?? []), ...passing.map(({ text }) => text)]);
  }

  private mergeRows(option: string): Traits {
    const rows = this.rowsFor(option);
    if (this.parent && rows === this.parent.rowsFor(option)) return this.parent.traitsOf(option);
    const traits: { values?: number; guess?: true } = option.includes('=') ? { values: 0 } : {};
    for (const row of rows) Object.assign(traits, row);
    if (rows.some((row) => !row.guess && Object.keys(row).join() !== 'machine')) delete traits.guess;
    else traits.guess = true;
    return traits;
  }

  private rowsFor(option: string): readonly Traits[] {
    return this.matches.get(option) ?? memo(this.matches, option, () => this.findRows(option));
  }

  private findRows(option: string): readonly Traits[] {
    const start = option.slice(0, 2);
    const own: Traits[] = [];
    let exact: Traits | undefined;
    for (const { text, prefix, traits } of memo(this.spellings, start, () =>
      start ? spellingsIn(this.rows, start) : [],
    )) {
      if (prefix) {
        if (option.startsWith(prefix)) own.push(traits);
      } else if (text === option) exact = exact ? { ...exact, ...traits } : traits;
    }
    // The very spelling says more than any family does.
    if (exact) own.push(exact);
    const inherited = this.parent?.rowsFor(option) ?? [];
    return own.length ? inherited.concat(own) : inherited;
  }
}

/** For words that are read before the family is known, and for those that a `.la` holds. */
export const GCC_DIALECT = new Dialect(GCC_ROWS);

/** For the options behind -Wl. The drivers hand on Apple's with the values that its linker takes. */
export const LINKER_DIALECT = new Dialect([...DARWIN, ...LINKER_ROWS]);

export const APPLE_DIALECT = new Dialect(DARWIN);

const LD64_DIALECT = new Dialect([...DARWIN, ...LD64_ONLY]);

/** Another system's driver would fail on such an option, or read `-undefined` as `-u ndefined`. All take -F, and several -arch. */
export function isOnlyForApple(option: string): boolean {
  return !LD64_DIALECT.lacks(option) && !/^-(F|arch$)/.test(option);
}

export function dialectOf(family: DriverFamily): Dialect {
  return GCC_DIALECT.with(FAMILY_ROWS[family]());
}
