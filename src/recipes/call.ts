// What every kind of recipe starts from.
import type { Driver } from '../driver/command.ts';
import type { Context } from '../modes/shared/context.ts';
import { isWithin } from '../paths.ts';
import type { Step } from '../plan/steps.ts';
import { writableDirectory } from '../system/cache/entries.ts';
import { launch } from '../system/launch.ts';
import type { World } from '../system/world.ts';

/** The global options, as far as a recipe depends on them. */
export interface CallOptions {
  readonly dryRun: boolean;
  readonly explain: boolean;
  readonly debug: boolean;
  readonly verbose: boolean;
  readonly quiet: boolean;
  readonly reorderCache?: string;
  readonly script?: string;
  readonly taken: readonly string[];
}

/** A call in one of the modes, planned. */
export interface PlannedCall {
  readonly options: CallOptions;
  readonly driver: Driver;
  readonly context: Context;
  readonly steps: readonly Step[];
}

export type Planner = (words: readonly string[], world: World) => Promise<PlannedCall>;

/** A recipe only runs commands and logs them, so a call that shows anything else gets none. */
export function cacheForRecipe({ options, context }: PlannedCall): string | undefined {
  const showsMore =
    options.dryRun || options.explain || options.debug || options.verbose || options.reorderCache !== undefined;
  if (showsMore || context.findings.some(({ level }) => level === 'warning')) return undefined;
  const cache = writableDirectory(context.cache);
  return cache && isWithin(cache, launch.recipe) ? cache : undefined;
}

/** What the steps do, without their reasons. */
export function effectOf(steps: readonly Step[]): string {
  return JSON.stringify(steps, (field, value: unknown) =>
    ['why', 'parts', 'hints'].includes(field) ? undefined : value,
  );
}
