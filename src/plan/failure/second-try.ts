// Runs a link that has two lines. The second is used only where the first leaves a symbol undefined, or fails.
import { orUndefined } from '../../errors.ts';
import { isElf } from '../../formats/binary/elf-layout.ts';
import { remove } from '../../system/changes.ts';
import { disk } from '../../system/disk.ts';
import { type Outcome, processes, runCommand } from '../../system/tools.ts';
import { describe } from '../describe.ts';
import type { Log } from '../log.ts';
import type { RunStep, Step } from '../steps.ts';
import { undefinedNames } from './undefined-symbols.ts';

/** Has an ELF linker name what a shared library leaves undefined, and make the same file as ever. */
const NAME_THE_UNDEFINED = ['--no-undefined', '--warn-unresolved-symbols', '--no-fatal-warnings'].flatMap((flag) => [
  '-Xlinker',
  flag,
]);

/** Gives the outcome of the line that counts. The other line's messages are not shown. */
export async function linkEitherWay(
  first: RunStep,
  log: Log,
  runAll: (steps: readonly Step[]) => Promise<void>,
): Promise<Outcome> {
  const { preparation, link: second, isForLibrary, warning } = first.secondTry!;
  const link = ({ argv }: RunStep): Promise<Outcome> => runCommand({ argv, hold: 'errors' });
  const outcome = await link(first);
  const mayBeIncomplete = isForLibrary && !!orUndefined(() => disk.withBytes(first.makes!, isElf));
  if (outcome.signal || processes.wasStopped() || (!outcome.failure && !mayBeIncomplete)) return outcome;

  await runAll(preparation);
  if (!outcome.failure) {
    const lacking = await leftUndefined(first);
    if (lacking?.length === 0) return outcome;
    const stillLacking = lacking && (await leftUndefined(second));
    // Those links have replaced the output, or removed it.
    if (!stillLacking || lacking.every((name) => stillLacking.includes(name))) return link(first);
  }
  describe(second).forEach((line) => log.command(line));
  const again = await link(second);
  try {
    if (!again.failure) log.warn(warning);
  } catch (error) {
    // Warnings are errors, and make must not take the output for finished.
    if (first.makes) remove(first.makes);
    throw error;
  }
  return again;
}

/** Links a shared library, to hear which symbols nothing on its line defines. Undefined if that fails. */
async function leftUndefined({ argv }: RunStep): Promise<string[] | undefined> {
  const command = { argv: [...argv, ...NAME_THE_UNDEFINED], capture: true, variables: { LC_ALL: 'C' } };
  const { failure, errorOutput } = await runCommand(command);
  return failure ? undefined : undefinedNames(errorOutput);
}
