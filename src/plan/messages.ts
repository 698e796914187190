// What a linker or an archiver prints, in the user's names, and the remedy for a failure that we can see through.
import { UserError } from '../errors.ts';

import { messagesOfFailedLink } from '../system/launch.ts';
import { describeEnd } from '../system/processes.ts';
import { printError } from '../system/terminal.ts';
import { type Messages, type Step, toolRuns } from './steps.ts';

export function showMessages(text: string, { names }: Messages): void {
  printError(Object.entries(names).reduce((shown, [ours, theirs]) => shown.replaceAll(ours, theirs), text));
}

export function toolFailure(tool: string, failure: string, text = '', messages?: Messages): UserError {
  return new UserError(
    `'${tool}' ${failure}`,
    messages?.hints.find(({ symptom, naming = '' }) => symptom.test(text) && text.includes(naming))?.remedy,
  );
}

/** A recipe ran the link, and it failed. */
export async function reportFailedLink(
  steps: readonly Step[],
  { number, status }: { number: number; status: number },
): Promise<never> {
  const link = toolRuns(steps)[number]!;
  const text = messagesOfFailedLink();

  showMessages(text, link.messages!);
  const { signals } = (await import('node:os')).constants;
  const signal = Object.entries(signals).find(([, number]) => number === status - 128)?.[0];
  throw toolFailure(link.argv[0]!, describeEnd(status, signal)!, text, link.messages);
}
