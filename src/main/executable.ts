// The entry point of the bundle that the executable holds.
import { pruneIfDue } from '../cache/bound.ts';
import { loadKeptConfig } from '../call/kept-config.ts';
import { carryOut } from '../call/session.ts';
import { main } from '../cli/main.ts';
import type { Step } from '../plan/steps.ts';
import { addToTally } from '../system/tally.ts';

void main({
  async serve(mode, options, name) {
    addToTally(`${mode}\n`);
    return (
      mode === 'link' &&
      !!options.switches.reuseLinks &&
      (await import('../reuse/kept-links.ts')).leaveLinkOut(options, name)
    );
  },
  loadConfig: loadKeptConfig,
  async run(call, name) {
    const { mode, options, context } = call;
    const run = (steps: readonly Step[]): Promise<void> =>
      carryOut({ steps, findings: context.findings }, options, name, mode);
    pruneIfDue(context.cache);
    if (mode === 'link' && options.switches.reuseLinks)
      return (await import('../reuse/kept-links.ts')).linkAndKeepRecord(call, run);
    return run(call.steps);
  },
});
