// Our binary has room in its run path for the build tree, which moves all that follows it in the file. So its bytes can be
// held against the script's only after one more link, with the script's run path and nothing else changed.
import type { PlannedCall } from '../../call/prepare.ts';
import { unique } from '../../collections.ts';
import { readLinkerState } from '../../driver/linker-state.ts';
import { tokenise } from '../../driver/tokens.ts';
import { UserError } from '../../errors.ts';
import { isElf } from '../../formats/binary/elf-layout.ts';
import { runPathOf } from '../../formats/binary/elf-run-path.ts';
import { parseDynamicSection } from '../../formats/binary/elf.ts';
import type { LinkRequest } from '../../modes/link/arguments/index.ts';
import { planLink } from '../../modes/link/index.ts';
import type { LinkInputs } from '../../modes/link/inputs/index.ts';
import type { Log } from '../../plan/log.ts';
import { runSteps } from '../../plan/run.ts';
import { toolRuns } from '../../plan/steps.ts';
import { makeDirectory } from '../../system/changes.ts';
import { processes } from '../../system/tools.ts';
import type { Products } from './products.ts';

const SILENT: Log = { command() {}, detail() {}, say() {}, warn() {} };

/** Gives that link's binary. Undefined where the usual link has the script's run path anyway, or the host is not ELF. */
export async function withSameRunPath(
  theirs: Products,
  call: PlannedCall,
  { request }: LinkInputs,
  into: string,
): Promise<string | undefined> {
  const context = { ...call.context, findings: [] };
  const [binary] = [...theirs.values()].filter((product) => product.kind === 'binary');
  const linking = toolRuns(call.steps).findLast(({ parts }) => parts);
  if (!binary || !linking || !context.disk.withBytes(binary.path, isElf)) return undefined;
  const dynamic = context.disk.withBytes(binary.path, (source) => parseDynamicSection(source, binary.path));
  const wanted = dynamic ? runPathOf(dynamic) : [];
  const flags = tokenise(
    linking.parts!.flatMap(({ words }) => words),
    context.dialect,
  ).map((token) => (token.kind === 'option' ? token.words : []));
  const isRelinked = context.switches.sameBytes && binary.path.endsWith('T');
  if (!isRelinked && unique(readLinkerState(flags).runPaths).join(':') === wanted.join(':')) return undefined;

  makeDirectory(into);
  const steps = await planLink(call.driver, { into, runPath: withoutUsers(wanted, request) }, context);
  try {
    await runSteps(
      steps.map((step) => (step.kind === 'run' ? { ...step, quiet: true, messages: undefined } : step)),
      SILENT,
    );
  } catch (error) {
    // The usual link comes next, and says what is wrong.
    if (!(error instanceof UserError) || processes.wasStopped()) throw error;
    return undefined;
  }
  return toolRuns(steps).findLast(({ parts }) => parts)?.makes;
}

/** The user's -Wl,-rpath stay on the line: before libtool's run path in a program, and after it in a library. */
function withoutUsers(runPath: readonly string[], { linker, target }: LinkRequest): readonly string[] {
  const { length } = linker.runPaths;
  const start = target.kind === 'program' ? 0 : Math.max(0, runPath.length - length);
  return runPath.slice(start, start + length).join(':') === linker.runPaths.join(':')
    ? runPath.toSpliced(start, length)
    : runPath;
}
