// A recipe ran a link, and it failed. The launcher then starts Node, which has the plan and so knows the remedies.
import { succeeds } from '../../../errors.ts';
import { messagesOfFailure } from '../../../plan/held-output.ts';
import { showMessages, toolFailure } from '../../../plan/messages.ts';
import { type Step, toolRuns } from '../../../plan/steps.ts';
import { remove } from '../../../system/changes.ts';
import { errorsGoToTerminal, readToEnd } from '../../../system/terminal.ts';
import { describeEnd } from '../../../system/tools.ts';

export async function reportFailedLink(
  steps: readonly Step[],
  { number, status }: { number: number; status: number },
): Promise<never> {
  const link = toolRuns(steps)[number]!;
  // The launcher gives the held messages on standard input. On a terminal, the tool has shown them itself.
  let text = readToEnd(0);
  showMessages(text, link.messages!);
  if (errorsGoToTerminal() && link.messages!.hints.length && status < 128) {
    text = await messagesOfFailure(link.argv);
    if (link.makes) succeeds(() => remove(link.makes!));
  }
  const { signals } = (await import('node:os')).constants;
  const signal = Object.entries(signals).find(([, number]) => number === status - 128)?.[0] ?? null;
  throw await toolFailure(link.argv[0]!, describeEnd({ status, signal })!, text, link.messages);
}
