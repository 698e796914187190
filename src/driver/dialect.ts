// A dialect is the rows of the option tables that hold for one driver, indexed for looking an option up.
import { unique } from '../collections.ts';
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

export class Dialect {
  private readonly exact = new Map<string, Traits>();
  private readonly prefixes: [prefix: string, traits: Traits][] = [];

  constructor(
    rows: readonly OptionRow[],
    private readonly parent?: Dialect,
  ) {
    for (const [spellings, traits] of rows) {
      for (const spelling of spellings.match(/\S+/g) ?? []) {
        if (spelling.endsWith('*')) this.prefixes.push([spelling.slice(0, -1), traits]);
        else this.exact.set(spelling, this.exact.has(spelling) ? { ...this.exact.get(spelling), ...traits } : traits);
      }
    }
  }

  /** A dialect in which these rows refine the others. */
  with(rows: readonly OptionRow[]): Dialect {
    return rows.length ? new Dialect(rows, this) : this;
  }

  /** The traits of all the rows that match. The result is a `guess` unless some row vouches for this very spelling. */
  traitsOf(option: string): Traits {
    const rows = this.rowsFor(option);
    const { guess, ...traits } = Object.assign(option.includes('=') ? { values: 0 } : {}, ...rows) as Traits;
    const vouched = rows.some((row) => !row.guess && Object.keys(row).join() !== 'machine');
    return vouched ? traits : { ...traits, guess: guess ?? true };
  }

  lacks(option: string): boolean {
    return !this.rowsFor(option).length;
  }

  /** The spellings, as sh patterns, of the rows that pass `test`. */
  patterns(test: (traits: Traits) => unknown): string[] {
    const exact = [...this.exact.keys()].filter((option) => test(this.traitsOf(option)));
    const open = this.prefixes.filter(([, traits]) => test(traits)).map(([prefix]) => `${prefix}*`);
    return unique([...(this.parent?.patterns(test) ?? []), ...exact, ...open]);
  }

  private rowsFor(option: string): Traits[] {
    const open = this.prefixes.filter(([prefix]) => option.startsWith(prefix)).map(([, traits]) => traits);
    const exact = this.exact.get(option);
    return [...(this.parent?.rowsFor(option) ?? []), ...open, ...(exact ? [exact] : [])];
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
