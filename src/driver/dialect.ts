// A dialect is the rows of the option tables that hold for one driver, indexed for looking an option up.
import { appendAll, memo, once, unique } from '../collections.ts';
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

interface Index {
  readonly exact: Map<string, Traits>;
  /** The rows of the spellings that end in `*`, by what stands before that. */
  readonly open: Map<string, number[]>;
  readonly longestOpen: number;
}

function indexOf(rows: readonly OptionRow[]): Index {
  const exact = new Map<string, Traits>();
  const open = new Map<string, number[]>();
  let longestOpen = 0;
  rows.forEach(([spellings, traits], row) => {
    for (const spelling of spellings.replaceAll('\n', '').split(' ')) {
      if (!spelling) continue;
      if (spelling[spelling.length - 1] !== '*') {
        const earlier = exact.get(spelling);
        exact.set(spelling, earlier ? { ...earlier, ...traits } : traits);
        continue;
      }
      memo(open, spelling.slice(0, -1), () => []).push(row);
      longestOpen = Math.max(longestOpen, spelling.length - 1);
    }
  });
  return { exact, open, longestOpen };
}

export class Dialect {
  /** Made when it is first needed, since many calls look no option up. */
  private readonly index = once(() => indexOf(this.rows));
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
    const rows = this.rowsFor(option);
    if (this.parent && rows === this.parent.rowsFor(option)) return this.parent.traitsOf(option);
    return memo(this.merged, option, () => {
      const { guess, ...traits } = rows.reduce<Traits>(
        (all, row) => ({ ...all, ...row }),
        option.includes('=') ? { values: 0 } : {},
      );
      const vouched = rows.some((row) => !row.guess && Object.keys(row).join() !== 'machine');
      return vouched ? traits : { ...traits, guess: guess ?? true };
    });
  }

  lacks(option: string): boolean {
    return !this.rowsFor(option).length;
  }

  /** The spellings, as sh patterns, of the rows that pass `test`. */
  patterns(test: (traits: Traits) => unknown): string[] {
    const { exact, open } = this.index();
    return unique([
      ...(this.parent?.patterns(test) ?? []),
      ...[...exact.keys()].filter((option) => test(this.traitsOf(option))),
      ...[...open].filter(([, rows]) => rows.some((row) => test(this.rows[row]![1]))).map(([prefix]) => `${prefix}*`),
    ]);
  }

  private rowsFor(option: string): readonly Traits[] {
    return this.matches.get(option) ?? memo(this.matches, option, () => this.findRows(option));
  }

  private findRows(option: string): readonly Traits[] {
    const { exact, open, longestOpen } = this.index();
    const matching: number[] = [];
    for (let length = Math.min(option.length, longestOpen); length > 0; length--) {
      const rows = open.get(option.slice(0, length));
      if (rows) appendAll(matching, rows);
    }
    const own = matching.sort((a, b) => a - b).map((row) => this.rows[row]![1]);
    if (exact.has(option)) own.push(exact.get(option)!);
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
