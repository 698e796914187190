// Says that the executable has met another release of its engine than the one that it was built with.
import { remember } from '../cache/remember.ts';
import { complain } from '../system/terminal.ts';
import type { World } from '../system/world.ts';

export const REBUILD_ADVICE = 'QuickJS library has been replaced, which makes each call slower; build tlibtool again';

/** Once for each user. Where the cache cannot note that, each call would say it, so only --version does. */
export async function adviseRebuild(name: string, world: World): Promise<void> {
  if (!world.cache.directory || world.cache.readOnly) return;
  await remember('the advice to build again', world, () => {
    complain(name, 'warning', `tlibtool's ${REBUILD_ADVICE}`);
    return true;
  });
}
