// What every kind of recipe starts from.
import { writableDirectory } from '../../../cache/store.ts';
import { type PlannedCall, showsOnlyCommands } from '../../../call/prepare.ts';
import { isWithin } from '../../../paths.ts';
import { launch } from '../../../system/node/launch.ts';
import type { World } from '../../../system/world.ts';

export type Planner = (words: readonly string[], world: World) => Promise<PlannedCall>;

export function cacheForRecipe(call: PlannedCall): string | undefined {
  const cache = showsOnlyCommands(call) ? writableDirectory(call.context.cache) : undefined;
  return cache && isWithin(cache, launch.recipe) ? cache : undefined;
}
