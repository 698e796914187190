// A recipe ran a link, and it failed. The launcher then starts Node, which has the plan and so knows the remedies.
import { showMessages, toolFailure } from '../../../plan/messages.ts';
import { type Step, toolRuns } from '../../../plan/steps.ts';
import { readToEnd } from '../../terminal.ts';
import { describeEnd } from '../../tools.ts';

/** The launcher leaves the tool's messages on this descriptor. */
const MESSAGES_DESCRIPTOR = 8;

export async function reportFailedLink(
  steps: readonly Step[],
  { number, status }: { number: number; status: number },
): Promise<never> {
  const link = toolRuns(steps)[number]!;
  const text = readToEnd(MESSAGES_DESCRIPTOR);
  showMessages(text, link.messages!);
  const { signals } = (await import('node:os')).constants;
  const signal = Object.entries(signals).find(([, number]) => number === status - 128)?.[0] ?? null;
  throw toolFailure(link.argv[0]!, describeEnd({ status, signal })!, text, link.messages);
}
