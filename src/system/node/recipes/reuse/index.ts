// --reuse-links. Node links a program and asks the linker what it read. It then stores a recipe that holds for as long as
// a link would give the same file, and that does all of the plan but the link. share/recipes/reuse.sh runs it.
import type { PlannedCall } from '../../../../cli/modes.ts';
import { UserError } from '../../../../errors.ts';
import { parseDependencyFile } from '../../../../formats/lists/dependency-file.ts';
import { quote, singleQuote } from '../../../../formats/shell.ts';
import { remark } from '../../../../modes/shared/context.ts';
import { asOperand } from '../../../../paths.ts';
import { inTurn, type Step } from '../../../../plan/steps.ts';
import { storeInCache } from '../../../cache/store.ts';
import { inScratchDirectory } from '../../../scratch.ts';
import type { World } from '../../../world.ts';
import { launch } from '../../launch.ts';
import { cacheForRecipe, effectOf } from '../call.ts';
import { type LogStyle, printPlan, printRecipe, shWord } from '../print.ts';
import { Recorder } from '../record.ts';
import { obstacleToReuse, type ProgramLink, programLinkIn } from './eligible.ts';
import { LinkGuards, verdict } from './guards.ts';
import { noteInterface } from './interfaces.ts';

/** The verdict of a record that holds, which Node hears only under --explain. */
const NOTHING_HAS_CHANGED = 'nothing that the linker would read has changed';

export interface Caller {
  readonly logStyle: LogStyle;
  readonly planAgain: (world: World) => Promise<PlannedCall>;
  readonly carryOut: (steps: readonly Step[]) => Promise<void>;
}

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
  const link = programLinkIn(steps);
  const obstacle = link ? await obstacleToReuse(link, call) : 'it takes more than one tool to make';
  if (link && call.options.explain && launch.reuseVerdict === NOTHING_HAS_CHANGED) {
    remark(context, `the link is left out: ${NOTHING_HAS_CHANGED}`);
    return caller.carryOut(link.skipping);
  }
  remark(context, `the link is not left out: ${obstacle ?? launch.reuseVerdict}`);
  const cache = !obstacle && cacheForRecipe(call);
  const isDone =
    link &&
    cache &&
    (await inScratchDirectory(async (scratch) => {
      const list = `${scratch}/read`;
      const asking = { ...link.step, argv: [...link.step.argv, '-Xlinker', `--dependency-file=${list}`] };
      await caller.carryOut(steps.map((step) => (step === link.step ? asking : step)));
      await unlessRefused(() => storeRecord(link, context.disk.readText(list), cache, call, caller));
      return true;
    }));
  if (!isDone) await caller.carryOut(steps);
}

async function storeRecord(
  link: ProgramLink,
  list: string,
  cache: string,
  call: PlannedCall,
  caller: Caller,
): Promise<void> {
  const { context, driver } = call;
  const { argv, makes } = link.step;
  // A file that is gone was a temporary one, as for link-time optimisation, and we cannot tell what it was made of.
  const inputs = parseDependencyFile(list).map((spellings) => spellings.find(context.disk.isFile));
  if (!inputs.length || !inputs.every((path) => path !== undefined)) return;

  const recorder = new Recorder(context, shWord);
  recorder.require(verdict('the settings, the compiler or a .la file have changed'));
  const again = await caller.planAgain(recorder.world);
  const skipping = programLinkIn(again.steps);
  if (!skipping || effectOf([skipping.step]) !== effectOf([link.step]) || !cacheForRecipe(again)) return;
  const args = argv.slice(driver.words.length).filter((word) => word !== makes);
  if (!(await new LinkGuards(recorder, context, again.context).add(args, inputs))) return;
  guardBinary(skipping, recorder);
  recorder.require(verdict('a tool, or a large file where the linker searches, has changed'));
  const guards = await recorder.guards(cache);
  if (!guards) return;

  const sameCall = [verdict('the command has changed'), `[ "$tlt_link_call" = ${singleQuote(launch.linkCall)} ]`];
  const body = [
    `[ -z "$tlt_explains" ] || { ${verdict(NOTHING_HAS_CHANGED)}; return; }`,
    verdict('one of its files cannot be replaced'),
    ...printPlan(skipping.skipping, { ...caller.logStyle, lists: {} }),
  ];
  storeInCache(launch.recipe, printRecipe([...sameCall, ...guards], caller.logStyle, body));
}

function guardBinary({ binary, skipping }: ProgramLink, recorder: Recorder): void {
  const file = quote(asOperand(binary));
  recorder.require(verdict(`'${binary}' is gone, or is not as the linker left it`));
  recorder.require(`[ ! -h ${file} ] && [ -x ${file} ] && [ -w ${file} ]`);
  recorder.sum(binary);
  // Make goes by the time of a program that has no wrapper, and a copy that is a hard link would get the new time too.
  if (skipping.at(-1)!.kind === 'run') recorder.require(`[ -n "$(find ${file} -links 1)" ]`);
}
