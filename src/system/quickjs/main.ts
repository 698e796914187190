// The entry point of the bundle that the executable holds.
import { main } from '../../cli/main.ts';
import { carryOut } from '../../cli/session.ts';
import type { Step } from '../../plan/steps.ts';
import { pruneIfDue } from '../cache/bound.ts';
import { addToTally } from '../tally.ts';
import { loadKeptConfig } from './kept-config.ts';

void main({
  async serve(mode, options, name) {
    addToTally(`${mode}\n`);
    return (
      mode === 'link' && !!options.switches.reuseLinks && (await import('./kept-links.ts')).leaveLinkOut(options, name)
    );
  },
  loadConfig: loadKeptConfig,
  async run(call, name) {
    const { mode, options, context } = call;
    const run = (steps: readonly Step[]): Promise<void> =>
      carryOut({ steps, findings: context.findings }, options, name, mode);
    pruneIfDue(context.cache);
    if (mode === 'link' && options.switches.reuseLinks)
      return (await import('./kept-links.ts')).linkAndKeepRecord(call, run);
    return run(call.steps);
  },
});
