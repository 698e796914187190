// Running tools, and asking them about themselves.
import { processes } from '#runtime/processes';
import { orUndefined, UserError } from '../errors.ts';
import { findOnPath, missingTool, placesOnPath, requireTool } from '../path-search.ts';
import { anonymousFile } from './changes.ts';
import { buildMachine, variable } from './current.ts';
import { disk } from './disk.ts';
import { explainFailure } from './failures.ts';
import type { Ending, Output, Start } from './runtime.ts';
import { scratchName } from './scratch.ts';

/** The first block of a file that holds messages is ours from the start, so a shorter text is whole. */
const SMALLEST_BLOCK = 500;
const QUESTION_TIME_LIMIT_SECONDS = 30;

export interface Command extends Omit<Start, 'file' | 'output' | 'errorOutput'> {
  /** Collects the tool's output and error output instead of showing them. */
  readonly capture?: boolean | undefined;
  /** Collects the tool's error output in a temporary file. With `all` its output goes there too, and with `only errors` nowhere. */
  readonly hold?: 'errors' | 'only errors' | 'all' | undefined;
}

export interface Outcome extends Output {
  /** How it went wrong, as in "exited with status 1". Undefined on success. */
  readonly failure: string | undefined;
  /** The file that held its messages ran out of room. */
  readonly isCutOff?: boolean;
}

export interface Reply {
  readonly ok: boolean;
  readonly output: string;
  readonly errorOutput: string;
}

export { processes };

/** Fails as a shell would: 127 for a command that is missing, and 126 for one that cannot run. */
export function requireCommand(name: string): void {
  const world = { buildMachine, disk, variable };
  if (findOnPath(name, world)) return;
  const isThere = placesOnPath(name, world).some(name.includes('/') ? disk.exists : disk.isFile);
  throw Object.assign(missingTool(name), { status: isThere ? 126 : 127 });
}

export function located(command: Command): Start {
  return { ...command, file: requireTool(command.argv[0]!, { buildMachine, disk, variable }) };
}

export async function runCommand(command: Command): Promise<Outcome> {
  const start = located(command);
  processes.catchStopSignals();
  // A file, because a daemon that the tool starts would keep a pipe open.
  const held = command.hold ? orUndefined(() => anonymousFile(scratchName())) : undefined;
  const streams = command.capture
    ? ({ output: 'capture', errorOutput: 'capture' } as const)
    : {
        output:
          command.hold === 'all' ? held?.descriptor : command.hold === 'only errors' ? ('discard' as const) : undefined,
        errorOutput: held?.descriptor,
      };
  try {
    const ended = await processes.run({ ...start, ...streams });
    if (!held) return { ...ended, failure: describeEnd(ended) };
    const { text, isFull } = held.take();
    // Room may have come free since, but a text that stops within a line still shows it.
    const isCutOff = isFull || (text.length > SMALLEST_BLOCK && !text.endsWith('\n'));
    return { ...ended, failure: describeEnd(ended), errorOutput: text, isCutOff };
  } catch (error) {
    throw explainFailure(error, 'run', command.argv[0]!);
  }
}

export function describeEnd({ status, signal }: Ending): string | undefined {
  return signal ? `was killed by ${signal}` : status ? `exited with status ${status}` : undefined;
}

/** Runs a command that only reports, in the C locale. */
export async function ask(argv: readonly string[], directory?: string): Promise<Reply> {
  const command = {
    argv,
    directory,
    capture: true,
    variables: { LC_ALL: 'C' },
    timeLimit: QUESTION_TIME_LIMIT_SECONDS,
  };
  const { status, signal, output, errorOutput } = await runCommand(command);
  if (signal) throw new UserError(`'${argv.join(' ')}' gave no answer`, 'check that it runs by hand');
  return { ok: status === 0, output, errorOutput };
}
