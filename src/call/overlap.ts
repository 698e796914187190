// Puts the two compiles of a plan side by side, if make has a job slot free and nothing speaks against it.
import type { Driver } from '../driver/command.ts';
import { type Context, remark } from '../plan/context.ts';
import type { Step } from '../plan/steps.ts';
import { self } from '../system/current.ts';
import { type Jobserver, jobserverWithFreeSlot } from '../system/jobserver.ts';

function freeSlot({ switches }: Context): Jobserver | string {
  if (switches.noOverlap) return '--no-overlap or TLIBTOOL_NO_OVERLAP says so';
  return self.overlapsCompiles ? jobserverWithFreeSlot() : 'only the executable overlaps them';
}

export async function withOverlap(steps: Step[], driver: Driver, context: Context): Promise<Step[]> {
  const [first, second] = steps.filter((step) => step.kind === 'run');
  if (!first || !second) return steps;
  const jobserver = freeSlot(context);
  // In a busy build most calls end here, with the options unread.
  if (typeof jobserver === 'string' && !context.explains) return steps;
  const at = steps.indexOf(first);
  const headStart =
    steps[at + 1] === second
      ? (await import('../modes/overlap.ts')).headStartFor(second, driver, context)
      : 'the command needs a response file';
  if (typeof jobserver === 'string' || typeof headStart === 'string') {
    const reasons = [headStart, jobserver].filter((reason) => typeof reason === 'string');
    remark(context, `the two compiles do not overlap: ${reasons.join('; and ')}`);
    return steps;
  }
  const why = 'make has a job slot free';
  remark(context, `the two compiles run side by side, since ${why}`);
  return [...steps.slice(0, at), { kind: 'overlap', first, second, headStart, jobserver, why }, ...steps.slice(at + 2)];
}
