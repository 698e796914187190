// Takes every call from its arguments to its exit status. Anything but a mode is set up only if it is needed.
import { pruneIfDue } from '../cache/bound.ts';
import { loadKeptConfig } from '../call/kept-config.ts';
import { type PlannedCall, planPrepared, prepareCall } from '../call/prepare.ts';
import { carryOut, conclude, programName, worldFor } from '../call/session.ts';
import type { Config } from '../config/settings.ts';
import { UserError } from '../errors.ts';
import type { RefusedCall } from '../gnu/hand-over.ts';
import { requireNothingLost, unlessLeftToScript } from '../gnu/script-role.ts';
import type { Mode } from '../options/commands.ts';
import { parseOptions } from '../options/parse.ts';
import type { Options } from '../options/table.ts';
import type { Step } from '../plan/steps.ts';
import { self, variable } from '../system/current.ts';
import { addToTally, reportTo, tally } from '../system/tally.ts';
import type { Cache, World } from '../system/world.ts';

/** Node is slow to start, and so leaves things in the cache that help a later call to start sooner. */
export interface RuntimeHooks {
  whenPlanned(call: PlannedCall, name: string): Promise<void>;
  whenDone(cache: Cache): void;
}

/** All of a call that changes anything. */
type Work = () => Promise<void>;

/** `seen` is told the configuration, once there is one. */
async function planMode(
  mode: Mode,
  options: Options,
  name: string,
  world: World,
  hooks: RuntimeHooks | undefined,
  seen: (config: Config) => void,
): Promise<Work> {
  const mayReuse = mode === 'link' && options.switches.reuseLinks;
  const lastLink = mayReuse && (await (await import('../reuse/record.ts')).checkLastLink(options, world));
  if (lastLink && 'steps' in lastLink && !options.explain && !options.switches.compare)
    return () => carryOut({ steps: lastLink.steps, findings: [] }, options, name, mode);

  const prepared = await prepareCall(mode, options, world, loadKeptConfig);
  seen(prepared.context.config);
  const call = await planPrepared(await unlessLeftToScript(prepared));
  await requireNothingLost(call);
  const run = (steps: readonly Step[]): Promise<void> =>
    carryOut({ steps, findings: call.context.findings }, options, name, mode);
  const work = async (): Promise<void> => {
    await hooks?.whenPlanned(call, name);
    return lastLink ? (await import('../reuse/index.ts')).linkForReuse(call, lastLink, run) : run(call.steps);
  };
  if (!options.switches.compare) return work;
  return async () => (await import('../gnu/compare/index.ts')).withComparison(call, work, name);
}

async function handOver(refusal: unknown, call: RefusedCall, name: string): Promise<number> {
  return (await import('../gnu/hand-over.ts')).handOver(refusal, call, name);
}

/** Does a call in one of the modes, and counts it for the closing lines of --run. */
async function serve(mode: Mode, options: Options, name: string, hooks?: RuntimeHooks): Promise<number> {
  const world = worldFor(options);
  addToTally(`${mode}\n`);
  pruneIfDue(world.cache);
  if (self.needsRebuild) await (await import('./rebuild.ts')).adviseRebuild(name, world);
  let config: Config | undefined;
  let status = 1;
  try {
    status = await planMode(mode, options, name, world, hooks, (seen) => (config = seen)).then(
      (work) => work().then(() => 0),
      (refusal: unknown) => handOver(refusal, { options, config }, name),
    );
  } finally {
    // A Makefile's loop may swallow our status.
    if (status) tally({ kind: 'failed' });
  }
  hooks?.whenDone(world.cache);
  return status;
}

export function main(hooks?: RuntimeHooks): Promise<never> {
  let name = 'tlibtool';
  return conclude(
    () => name,
    async () => {
      const words = self.arguments();
      name = programName(words);
      let options: Options;
      try {
        options = parseOptions(words, variable);
      } catch (refusal) {
        return handOver(refusal, { words }, name);
      }
      if (options.mode || options.command === '--run')
        reportTo(options.dryRun || options.explain ? undefined : options.report);
      if (options.command === '--make-rules') return (await import('./make.ts')).printMakeRules(options, name);
      if (options.command) return (await import('./commands.ts')).carryOutCommand(options.command, options, name);
      if (options.reorderCache !== undefined)
        await (await import('./commands.ts')).reorderCache(options.reorderCache, options, name);
      if (options.mode) return serve(options.mode, options, name, hooks);
      if (options.reorderCache !== undefined) return;
      throw new UserError('no mode is given', 'add --mode=MODE; --help lists the modes');
    },
  );
}
