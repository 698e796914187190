// Asking tools about themselves. Import this only when needed, because loading execa takes as long as starting Node.
import { execa } from 'execa';
import { UserError } from '../errors.ts';
import { environment } from './launch.ts';

const TIME_LIMIT_SECONDS = 30;

/** The tool's output, or nothing if it does not know the question. */
export async function ask([tool, ...args]: readonly string[]): Promise<string> {
  const env = { ...environment, LC_ALL: 'C' };
  const result = await execa(tool!, args, {
    env,
    extendEnv: false,
    stdin: 'ignore',
    reject: false,
    timeout: TIME_LIMIT_SECONDS * 1000,
  });
  if (result.timedOut || result.isTerminated) {
    throw new UserError(`'${[tool, ...args].join(' ')}' gave no answer`, 'check that it runs by hand');
  }
  return result.failed ? '' : result.stdout.trim();
}
