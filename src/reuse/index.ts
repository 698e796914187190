// --reuse-links: leaves out the link of a program when it would give the same file.
//
// The first link asks the linker to list what it read. Its record is the guards under which a link would give the same
// bytes again, and the plan without its link. guards.ts makes the guards, and the runtime keeps the record.
// For example, after an edit inside a function of libfoo.la, make links `prog` again. Its object is unchanged, and so is
// the interface of libfoo.so. So the record holds, and `touch .libs/prog` runs in place of the linker.
import type { Condition } from '../cache/guard.ts';
import { Recorder } from '../cache/recorder.ts';
import { type PlannedCall, showsOnlyCommands } from '../call/prepare.ts';
import { UserError } from '../errors.ts';
import { parseDependencyFile } from '../formats/lists/dependency-file.ts';
import { remark } from '../plan/context.ts';
import { effectOf, inTurn, type Step } from '../plan/steps.ts';
import type { World } from '../system/world.ts';
import { obstacleToReuse, type ProgramLink, programLinkIn, runsOnlyTheCompiler } from './eligible.ts';
import { LinkGuards } from './guards.ts';
import { noteInterface } from './interfaces.ts';
import { NOTHING_HAS_CHANGED } from './verdicts.ts';

export interface LinkRecord {
  readonly conditions: readonly Condition[];
  readonly steps: readonly Step[];
}

export interface Caller {
  /** Why the record of the last link did not serve. Only under --explain can it be that nothing has changed. */
  readonly verdict: string;
  readonly planAgain: (world: World) => Promise<PlannedCall>;
  readonly carryOut: (steps: readonly Step[]) => Promise<void>;
  /** Undefined if no record can be kept. */
  readonly keep: ((record: LinkRecord) => void) | undefined;
}

/** For the link of a library, so that the records of the programs that use it can be checked. */
export async function noteInterfaces({ steps, context }: PlannedCall): Promise<void> {
  for (const step of inTurn(steps))
    if (step.kind === 'check-library' && !context.cache.readOnly)
      await unlessRefused(() => noteInterface(step.path, context));
}

/** The link itself has succeeded, and needs no record. */
async function unlessRefused(work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
}

export async function linkProgramForReuse(call: PlannedCall, caller: Caller): Promise<void> {
  const { steps, context } = call;
  const { verdict, keep } = caller;
  const link = programLinkIn(steps);
  const obstacle = link ? await obstacleToReuse(link, call) : 'it takes more than one tool to make';
  if (link && verdict === NOTHING_HAS_CHANGED) {
    remark(context, `the link is left out: ${verdict}`);
    return caller.carryOut(link.skipping);
  }
  remark(context, `the link is not left out: ${obstacle ?? verdict}`);
  if (!link || obstacle || !keep) return caller.carryOut(steps);
  const isDone = await context.inScratch(async ({ directory, disk }) => {
    const list = `${directory}/read`;
    const asking = { ...link.step, argv: [...link.step.argv, '-Xlinker', `--dependency-file=${list}`] };
    await caller.carryOut(steps.map((step) => (step === link.step ? asking : step)));
    await unlessRefused(async () => {
      const record = await recordOf(link, disk.readText(list), call, caller);
      if (record) keep(record);
    });
    return true;
  });
  if (!isDone) await caller.carryOut(steps);
}

async function recordOf(
  link: ProgramLink,
  list: string,
  call: PlannedCall,
  caller: Caller,
): Promise<LinkRecord | undefined> {
  const { context, driver } = call;
  const { argv, makes } = link.step;
  // A file that is gone was a temporary one, as for link-time optimisation, and we cannot tell what it was made of.
  const inputs = parseDependencyFile(list).map((spellings) => spellings.find(context.disk.isFile));
  if (!inputs.length || !inputs.every((path) => path !== undefined)) return undefined;

  const recorder = new Recorder(context);
  recorder.meaning = 'the settings, the compiler or a .la file have changed';
  const again = await caller.planAgain(recorder.world);
  const planned = programLinkIn(again.steps);
  if (!planned || effectOf([planned.step]) !== effectOf([link.step]) || !showsOnlyCommands(again)) return undefined;
  recorder.meaning = 'the compiler has changed';
  if (!runsOnlyTheCompiler(driver, recorder.world)) return undefined;
  const args = argv.slice(driver.words.length).filter((word) => word !== makes);
  if (!(await new LinkGuards(recorder, context, again.context).add(args, inputs))) return undefined;
  guardBinary(planned, recorder);
  const conditions = await recorder.finish();
  return conditions && { conditions, steps: planned.skipping };
}

function guardBinary({ binary: path, skipping }: ProgramLink, recorder: Recorder): void {
  recorder.meaning = `'${path}' is gone, or is not as the linker left it`;
  recorder.require({ kind: 'test', test: 'isLink', path, result: false });
  for (const test of ['isExecutable', 'isWritable'] as const)
    recorder.require({ kind: 'test', test, path, result: true });
  recorder.watch(path, 'sha256');
  // Make goes by the time of a program that has no wrapper, and a copy that is a hard link would get the new time too.
  if (skipping.at(-1)!.kind === 'run') recorder.require({ kind: 'one-link', path });
}
