// What every kind of recipe starts from.
import { type PlannedCall, showsOnlyCommands } from '../../../cli/modes.ts';
import { isWithin } from '../../../paths.ts';
import { writableDirectory } from '../../cache/store.ts';
import type { World } from '../../world.ts';
import { launch } from '../launch.ts';

export type Planner = (words: readonly string[], world: World) => Promise<PlannedCall>;

export function cacheForRecipe(call: PlannedCall): string | undefined {
  const cache = showsOnlyCommands(call) ? writableDirectory(call.context.cache) : undefined;
  return cache && isWithin(cache, launch.recipe) ? cache : undefined;
}
