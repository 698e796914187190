// What a linker or an archiver prints, in the user's names, and the remedy for a failure that we can see through.
import { UserError } from '../../errors.ts';
import { printError } from '../../system/terminal.ts';
import type { Hint, Messages } from '../steps.ts';

export function showMessages(text: string, { names }: Messages): void {
  printError(Object.entries(names).reduce((shown, [ours, theirs]) => shown.replaceAll(ours, theirs), text));
}

export async function toolFailure(tool: string, failure: string, text = '', messages?: Messages): Promise<UserError> {
  return new UserError(`'${tool}' ${failure}`, await remedyFor(text, messages?.hints ?? []));
}

async function remedyFor(text: string, hints: readonly Hint[]): Promise<string | undefined> {
  for (const { symptom, naming = '', remedy } of hints) {
    if (!symptom.test(text) || !text.includes(naming)) continue;
    const found =
      typeof remedy === 'string' ? remedy : await (await import('./undefined-symbols.ts')).trace(text, remedy());
    if (found) return found;
  }
  return undefined;
}
