// --compare: each link is done by the package's GNU script too.
import type { PlannedCall } from '../../call/prepare.ts';
import { warner } from '../../call/session.ts';
import { readArguments } from '../../modes/link/arguments/index.ts';
import { resolveInputs } from '../../modes/link/inputs/index.ts';
import type { Step } from '../../plan/steps.ts';
import { printDifference, tally } from '../../system/tally.ts';
import { scriptCode } from '../edits.ts';
import { linkBothWays } from './both-ways.ts';

export async function withComparison(call: PlannedCall, work: () => Promise<void>, name: string): Promise<void> {
  const { mode, options, driver } = call;
  const warn = warner(options, name);
  if (mode !== 'link') return work();
  if (!call.context.config.hasGnuScript)
    warn('a link is not compared, since there is no GNU libtool script to compare it with');
  if (!call.context.config.hasGnuScript || options.dryRun || options.explain) return work();
  // Reading the link for our own ends must not repeat its warnings.
  const context = { ...call.context, findings: [] };
  const { edits } = await scriptCode(context.config.script!, context);
  const inputs = resolveInputs(readArguments(driver, undefined, context), context);
  const { target } = inputs.request;
  if (target.kind === 'program' && target.isDevice) return work();
  const linkOurselves = (): Promise<readonly Step[]> => work().then(() => call.steps);
  const { differences, harmless } = await linkBothWays(
    { options, context, inputs, edits, linkOurselves },
    'stops the build',
  );
  if (!tally({ kind: 'compared', differences, harmless })) differences.map(printDifference).forEach(warn);
}
