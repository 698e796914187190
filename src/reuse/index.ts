// --reuse-links: leaves out the link of a program when it would give the same file.
//
// The first link asks the linker to list what it read. Its record is the guards under which a link would give the same
// bytes again, and the plan without its link. guards.ts makes the guards, and record.ts keeps the record.
// For example, after an edit inside a function of libfoo.la, make links `prog` again. Its object is unchanged, and so is
// the interface of libfoo.so. So the record holds, and `touch .libs/prog` runs in place of the linker.
import { Recorder } from '../cache/recorder.ts';
import { planAgain, type PlannedCall, showsOnlyCommands } from '../call/prepare.ts';
import { UserError } from '../errors.ts';
import { parseDependencyFile } from '../formats/lists/dependency-file.ts';
import { remark } from '../plan/context.ts';
import { effectOf, type Step } from '../plan/steps.ts';
import { obstacleToReuse, type ProgramLink, programLinkIn, runsOnlyTheCompiler } from './eligible.ts';
import { LinkGuards } from './guards.ts';
import { keepRecord, type LastLink } from './record.ts';

type Runner = (steps: readonly Step[]) => Promise<void>;

/** Runs a link for which `lastLink` does not serve, and keeps a record of it. --explain and --compare come here in either case. */
export async function linkForReuse(call: PlannedCall, lastLink: LastLink, run: Runner): Promise<void> {
  const { steps, context, driver } = call;
  const isProgram = !/\.(l[ao]|[ao])$/.test(driver.args[driver.args.lastIndexOf('-o') + 1] ?? '');
  // Windows has no `touch`.
  if (!isProgram || !context.cache.directory || !context.buildMachine.hasFileCommands) {
    remark(context, 'the link is not left out: only that of a program can be, with a cache and a plain command');
    return run(steps);
  }
  const link = programLinkIn(steps);
  if ('steps' in lastLink) {
    remark(context, 'the link is left out: nothing that the linker would read has changed');
    return run(lastLink.steps);
  }
  const obstacle = link ? await obstacleToReuse(link, call) : 'it takes more than one tool to make';
  remark(context, `the link is not left out: ${obstacle ?? lastLink.obstacle}`);
  if (!link || obstacle || !showsOnlyCommands(call)) return run(steps);

  const isDone = await context.inScratch(async ({ directory, disk }) => {
    const list = `${directory}/read`;
    const asking = listingInputs(link.step, list);
    await run(steps.map((step) => (step === link.step ? asking : step)));
    try {
      await recordLink(link, disk.readText(list), call);
    } catch (error) {
      // The link itself has succeeded, and needs no record.
      if (!(error instanceof UserError)) throw error;
    }
    return true;
  });
  if (!isDone) await run(steps);
}

function listingInputs(link: ProgramLink['step'], list: string): Step {
  const forget: Step = { kind: 'remove', paths: [list], why: 'the second line may read other files' };
  const secondTry = link.secondTry && { ...link.secondTry, preparation: [forget, ...link.secondTry.preparation] };
  return { ...link, argv: [...link.argv, '-Xlinker', `--dependency-file=${list}`], secondTry };
}

/** `list` is the linker's, of the files that it read. If all of it cannot be guarded, no record is kept. */
async function recordLink(link: ProgramLink, list: string, call: PlannedCall): Promise<void> {
  const { context, driver, options } = call;
  const { argv, makes } = link.step;
  // A file that is gone was a temporary one, as for link-time optimisation, and we cannot tell what it was made of.
  const inputs = parseDependencyFile(list).map((spellings) => spellings.find(context.disk.isFile));
  if (!inputs.length || !inputs.every((path) => path !== undefined)) return;

  const recorder = new Recorder(context, 'by content');
  recorder.meaning = 'the settings, the compiler or a .la file have changed';
  const again = await planAgain(call, recorder.world);
  const planned = programLinkIn(again.steps);
  if (!planned || effectOf([planned.step]) !== effectOf([link.step]) || !showsOnlyCommands(again)) return;
  recorder.meaning = 'the compiler has changed';
  if (!runsOnlyTheCompiler(driver, recorder.world)) return;
  const args = argv.slice(driver.words.length).filter((word) => word !== makes);
  const linkGuards = new LinkGuards(recorder, context, again.context);
  if (!(await linkGuards.add(args, inputs))) return;
  guardBinary(planned, recorder);
  const guards = await recorder.finish();
  if (guards) keepRecord({ steps: planned.skipping, interfaces: linkGuards.interfaces }, guards, options, context);
}

function guardBinary({ binary: path, skipping }: ProgramLink, recorder: Recorder): void {
  recorder.meaning = `'${path}' is gone, or is not as the linker left it`;
  recorder.require({ kind: 'test', test: 'isLink', path, result: false });
  for (const test of ['isExecutable', 'isWritable'] as const)
    recorder.require({ kind: 'test', test, path, result: true });
  recorder.watch(path);
  // Make goes by the time of a program that has no wrapper, and a copy that is a hard link would get the new time too.
  if (skipping.at(-1)!.kind === 'run') recorder.require({ kind: 'one-link', path });
}
