// --reorder-cache: puts directories first among those that the loader's cache lists. Only OpenBSD needs that.
import { unique } from '../collections.ts';
import { type Context, warn } from '../plan/context.ts';
import type { Argv, Step } from '../plan/steps.ts';

/** `listing` runs a command and gives its output. */
export async function planReorderCache(
  preferred: string,
  context: Context,
  listing: (argv: Argv) => Promise<string>,
): Promise<Step[]> {
  const command = context.config.loader_cache_command;
  if (!command.length) {
    warn(context, `'--reorder-cache' is ignored, since the loader of ${context.config.host} keeps no such order`);
    return [];
  }
  const present = /search directories: (.*)/.exec(await listing([...command, '-r']))?.[1] ?? '';
  const directories = unique(`${preferred}:${present}`.split(/[:\s]+/).filter(Boolean));
  return [{ kind: 'run', argv: [...command, ...directories], why: 'put these directories first in the cache' }];
}
