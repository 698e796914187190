// Asking tools about themselves.
import { UserError } from '../errors.ts';
import { runCommand } from './processes.ts';

const TIME_LIMIT_SECONDS = 30;

export interface Reply {
  readonly ok: boolean;
  readonly output: string;
  readonly errorOutput: string;
}

export async function ask(argv: readonly string[], directory?: string): Promise<Reply> {
  const command = { argv, directory, capture: true, variables: { LC_ALL: 'C' }, timeLimit: TIME_LIMIT_SECONDS };
  const { status, signal, output, errorOutput } = await runCommand(command);
  if (signal) throw new UserError(`'${argv.join(' ')}' gave no answer`, 'check that it runs by hand');
  return { ok: status === 0, output, errorOutput };
}
