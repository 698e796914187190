// What a linker or an archiver prints, in the user's names, and the remedy for a failure that we can see through.
import { UserError } from '../errors.ts';
import { decode } from '../formats/bytes.ts';
import { remove } from '../system/changes.ts';
import { disk } from '../system/disk.ts';
import { succeeds } from '../system/failures.ts';
import { describeEnd } from '../system/processes.ts';
import { printError } from '../system/terminal.ts';
import type { Messages, RunStep, Step } from './steps.ts';

export function showMessages(text: string, { names }: Messages): void {
  printError(Object.entries(names).reduce((shown, [ours, theirs]) => shown.replaceAll(ours, theirs), text));
}

export function toolFailure(tool: string, failure: string, text = '', messages?: Messages): UserError {
  return new UserError(
    `'${tool}' ${failure}`,
    messages?.hints.find(({ symptom, naming = '' }) => symptom.test(text) && text.includes(naming))?.remedy,
  );
}

/** A recipe ran the link, and has left its messages in a file. */
export async function reportFailedLink(
  steps: readonly Step[],
  { status, file }: { status: number; file: string },
): Promise<never> {
  const link = steps.find((step) => step.kind === 'run' && step.messages) as RunStep;
  const text = decode(disk.withBytes(file, (source) => source.read(0, source.size)));
  for (const path of [file, link.makes!]) succeeds(() => remove(path));
  showMessages(text, link.messages!);
  const { signals } = (await import('node:os')).constants;
  const signal = Object.entries(signals).find(([, number]) => number === status - 128)?.[0];
  throw toolFailure(link.argv[0]!, describeEnd(status, signal)!, text, link.messages);
}
