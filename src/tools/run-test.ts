// --run-test, for `make check` in the shipped rules: runs one test, and says how it went.
import { UserError } from '../errors.ts';
import type { Argv } from '../plan/steps.ts';
import type { Disk } from '../system/disk.ts';
import type { Outcome } from '../system/tools.ts';

/** The status by which a test says that it does not apply, as under Automake and Meson. */
const SKIPPED = 77;

export interface TestResult {
  readonly report: string;
  readonly hasFailed: boolean;
}

/** `run` holds all that the command prints, as its `errorOutput`. */
export async function runTest(
  [name, ...command]: readonly string[],
  disk: Disk,
  run: (argv: Argv) => Promise<Outcome>,
): Promise<TestResult> {
  if (!command.length) throw new UserError("'--run-test' needs a name and a command", 'give both');
  // A checkout or an archive may have lost a script's mode.
  const needsShell = command.length === 1 && disk.isFile(command[0]!) && !disk.isExecutable(command[0]!);
  const { status, failure, errorOutput } = await run(needsShell ? ['sh', ...command] : command);
  if (!failure || status === SKIPPED) return { report: `${failure ? 'SKIP' : 'PASS'}: ${name}\n`, hasFailed: false };
  const output = errorOutput.replace(/[^\n]$/, '$&\n');
  return { report: `FAIL: ${name} ${failure}\n${output}`, hasFailed: true };
}
