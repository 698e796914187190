// What every kind of recipe starts from.
import type { PlannedCall } from '../../../cli/modes.ts';
import { isWithin } from '../../../paths.ts';
import type { Step } from '../../../plan/steps.ts';
import { writableDirectory } from '../../cache/store.ts';
import type { World } from '../../world.ts';
import { launch } from '../launch.ts';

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
