// What a linker or an archiver prints, in the user's names, and the remedy for a failure that we can see through.
import { UserError } from '../errors.ts';
import { printError } from '../system/terminal.ts';
import type { Messages } from './steps.ts';

export function showMessages(text: string, { names }: Messages): void {
  printError(Object.entries(names).reduce((shown, [ours, theirs]) => shown.replaceAll(ours, theirs), text));
}

export function toolFailure(tool: string, failure: string, text = '', messages?: Messages): UserError {
  return new UserError(
    `'${tool}' ${failure}`,
    messages?.hints.find(({ symptom, naming = '' }) => symptom.test(text) && text.includes(naming))?.remedy,
  );
}
