// --reuse-links: keeps the record of a program's last link (see src/reuse/), and checks it before anything is planned.
import { keep, recall } from '../cache/guarded.ts';
import { planCall, type PlannedCall, showsOnlyCommands } from '../call/prepare.ts';
import { carryOut, worldFor } from '../call/session.ts';
import { parseOptions } from '../options/parse.ts';
import type { Options } from '../options/table.ts';
import type { Step } from '../plan/steps.ts';
import { self } from '../system/current.ts';
import type { World } from '../system/world.ts';
import { NO_RECORD, NOT_A_PROGRAM, NOTHING_HAS_CHANGED, OTHER_COMMAND } from './verdicts.ts';

/** What the record said of this call. Undefined if it is not the link of a program, or there is no cache. */
let verdict: string | undefined;

function slotOf({ rest }: Options, { disk, cache }: World): string | undefined {
  const output = rest[rest.lastIndexOf('-o') + 1] ?? '';
  return cache.directory && !/\.(l[ao]|[ao])$/.test(output) ? `${disk.cwd()}/${output}` : undefined;
}

function commandOf({ taken, rest }: Options): string {
  return JSON.stringify([...taken.filter((word) => word !== '--explain'), ...rest]);
}

export async function leaveLinkOut(options: Options, name: string): Promise<boolean> {
  const world = worldFor(options);
  const slot = slotOf(options, world);
  if (!slot) return false;
  const recalled = await recall<readonly Step[]>(slot, commandOf(options), world);
  if ('miss' in recalled) {
    const { miss } = recalled;
    verdict =
      miss === 'no entry' ? NO_RECORD : miss === 'another question' ? OTHER_COMMAND : (miss.meaning ?? NO_RECORD);
  } else if (options.explain) verdict = NOTHING_HAS_CHANGED;
  else await carryOut({ steps: recalled.value, findings: [] }, options, name, 'link');
  return !verdict;
}

export async function linkAndKeepRecord(
  call: PlannedCall,
  run: (steps: readonly Step[]) => Promise<void>,
): Promise<void> {
  const { options, context } = call;
  const reuse = await import('./index.ts');
  if (!verdict) {
    context.findings.push({ level: 'remark', text: NOT_A_PROGRAM });
    await run(call.steps);
    return reuse.noteInterfaces(call);
  }
  return reuse.linkProgramForReuse(call, {
    verdict,
    // The options are read again, so that the recorder sees the variables that stand for them.
    planAgain: (world) => planCall('link', parseOptions(self.arguments(), world.variable), world),
    carryOut: run,
    keep: showsOnlyCommands(call)
      ? ({ steps, conditions }) => keep(slotOf(options, context)!, commandOf(options), steps, conditions, context)
      : undefined,
  });
}
