// Links again where a line has left a symbol undefined, and the plan has a longer one that may not.
import { orUndefined } from '../errors.ts';
import { isElf, Layout } from '../formats/binary/elf-layout.ts';
import { dynamicSymbols, isUnboundImport } from '../formats/binary/elf-symbols.ts';
import { parseNmOutput } from '../formats/lists/nm.ts';
import { remove } from '../system/changes.ts';
import { disk } from '../system/disk.ts';
import { ask, processes, runCommand } from '../system/tools.ts';
import { describe } from './describe.ts';
import type { Log } from './log.ts';
import { showMessages } from './messages.ts';
import type { Argv, RunStep, Step } from './steps.ts';

/** `failure` is the first try's. Gives the failure that stands. A second try that fails too shows nothing. */
export async function withSecondTry(
  first: RunStep,
  failure: string | undefined,
  log: Log,
  runAll: (steps: readonly Step[]) => Promise<void>,
): Promise<string | undefined> {
  const { preparation, link, listing, warning } = first.secondTry!;
  if (!failure && !(listing && (await lacksOneOf(first.makes!, listing)))) return undefined;
  await runAll(preparation);
  const second = await runCommand({ argv: link.argv, hold: 'all' });
  if (processes.wasStopped()) return failure ?? second.failure;
  // A linker that fails removes its output, so a library that the first line made has to be made again.
  if (second.failure) return failure ?? (await runCommand({ argv: first.argv, hold: 'all' })).failure;
  describe(link).forEach((line) => log.command(line));
  showMessages(second.errorOutput, link.messages!);
  try {
    log.warn(warning);
  } catch (error) {
    // Warnings are errors, and make must not take the output for finished.
    if (first.makes) remove(first.makes);
    throw error;
  }
  return undefined;
}

/** Whether a shared library leaves it to the loader to find a symbol that `nm` lists as defined. */
async function lacksOneOf(library: string, nm: Argv): Promise<boolean> {
  const symbols = orUndefined(() =>
    disk.withBytes(library, (source) => (isElf(source) ? dynamicSymbols(new Layout(source, library)) : undefined)),
  );
  const lacking = new Set(symbols?.filter(isUnboundImport).map(({ name }) => name));
  const listed = lacking.size ? await ask(nm).catch(() => undefined) : undefined;
  return parseNmOutput(listed?.output ?? '', '').some(({ name }) => lacking.has(name));
}
