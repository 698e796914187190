// Takes every call from its arguments to its exit status. Anything but a mode is set up only if it is needed.
import { pruneIfDue } from '../cache/bound.ts';
import { loadKeptConfig } from '../call/kept-config.ts';
import { type PlannedCall, planPrepared, prepareCall } from '../call/prepare.ts';
import { carryOut, conclude, programName, worldFor } from '../call/session.ts';
import { UserError } from '../errors.ts';
import { scriptTakesPart } from '../gnu/script-role.ts';
import type { Mode } from '../options/commands.ts';
import { parseOptions } from '../options/parse.ts';
import type { Options } from '../options/table.ts';
import type { Step } from '../plan/steps.ts';
import { self, variable } from '../system/current.ts';
import { addToTally, tally } from '../system/tally.ts';
import type { Cache, World } from '../system/world.ts';

/** Node is slow to start, and so leaves things in the cache that help a later call to start sooner. */
export interface RuntimeHooks {
  whenPlanned(call: PlannedCall, name: string): Promise<void>;
  whenDone(cache: Cache): void;
}

async function runMode(mode: Mode, options: Options, name: string, world: World, hooks?: RuntimeHooks): Promise<void> {
  const mayReuse = mode === 'link' && options.switches.reuseLinks;
  const lastLink = mayReuse && (await (await import('../reuse/record.ts')).checkLastLink(options, world));
  if (lastLink && 'steps' in lastLink && !options.explain)
    return carryOut({ steps: lastLink.steps, findings: [] }, options, name, mode);

  const prepared = await prepareCall(mode, options, world, loadKeptConfig);
  const run = (steps: readonly Step[]): Promise<void> =>
    carryOut({ steps, findings: prepared.context.findings }, options, name, mode);
  const runOurselves = async (): Promise<void> => {
    const call = await planPrepared(prepared);
    await hooks?.whenPlanned(call, name);
    return lastLink ? (await import('../reuse/index.ts')).linkForReuse(call, lastLink, run) : run(call.steps);
  };
  if (!(await scriptTakesPart(prepared))) return runOurselves();
  const compare = await import('../gnu/compare/index.ts');
  if (mode === 'link') return compare.linkBesideScript(prepared, name);
  // What an install leaves cannot be compared without installing twice.
  const isOurs = mode === 'compile' && (await compare.compilesAsScriptDoes(prepared, name));
  return isOurs ? runOurselves() : compare.leaveToScript(options, prepared.context);
}

/** Does a call in one of the modes, and counts it for the closing lines of --run. */
async function serve(mode: Mode, options: Options, name: string, hooks?: RuntimeHooks): Promise<void> {
  const world = worldFor(options);
  addToTally(`${mode}\n`);
  pruneIfDue(world.cache);
  if (self.needsRebuild) await (await import('./rebuild.ts')).adviseRebuild(name, world);
  try {
    await runMode(mode, options, name, world, hooks);
  } catch (error) {
    // A Makefile's loop may swallow our status.
    tally({ kind: 'failed' });
    throw error;
  }
  hooks?.whenDone(world.cache);
}

export function main(hooks?: RuntimeHooks): Promise<never> {
  let name = 'tlibtool';
  return conclude(
    () => name,
    async () => {
      const words = self.arguments();
      name = programName(words);
      const options = parseOptions(words, variable);
      if (options.command) return (await import('./commands.ts')).carryOutCommand(options.command, options, name);
      if (options.reorderCache !== undefined)
        await (await import('./commands.ts')).reorderCache(options.reorderCache, options, name);
      if (options.mode) return serve(options.mode, options, name, hooks);
      if (options.reorderCache !== undefined) return;
      throw new UserError('no mode is given', 'add --mode=MODE; --help lists the modes');
    },
  );
}
