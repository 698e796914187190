// Under a GNU script, only the last mention of a library counts, and that fails for archives that need each other.
// Makefiles that were written for tlibtool may rely on every mention, so such a link gets a second try.
import { UserError } from '../errors.ts';
import { processes } from '../system/tools.ts';
import { type PlannedCall, planPrepared } from './prepare.ts';
import { carryOut, warner } from './session.ts';

/** Does the call again as with --preserve-dup-deps. Throws `failure` again if that can be no help. */
export async function linkWithRepeats(failure: unknown, call: PlannedCall, name: string): Promise<void> {
  const { mode, options, context } = call;
  const mayHelp = context.findings.some(({ dropsRepeat }) => dropsRepeat) && !context.switches.sameBytes;
  if (!mayHelp || !(failure instanceof UserError) || processes.wasStopped()) throw failure;
  const warning = 'linking again with each mention of a library, which GNU libtool does only with --preserve-dup-deps';
  warner(options, name)(warning);
  const switches = { ...context.switches, preserveDuplicates: true };
  const { steps } = await planPrepared({ ...call, context: { ...context, switches, findings: [] } });
  return carryOut({ steps, findings: [] }, options, name, mode);
}
