// Runs the second compile of a source beside the first, on a job slot of make's. Nobody may be able to tell. So that run
// is only a head start: nothing of it is shown before its turn, and unless both compiles succeed it is undone. If it was
// the one to fail, it is run again in its turn, and that run's messages, status and files are the ones that count.
import { succeeds } from '../errors.ts';
import { partialName } from '../paths.ts';
import { remove, rename } from '../system/changes.ts';
import { disk } from '../system/disk.ts';
import { takeSlot } from '../system/jobserver.ts';
import { type Outcome, processes, runCommand } from '../system/tools.ts';
import type { HeadStart, OverlapStep, RunStep, Step } from './steps.ts';

/** Does a step as any other is done. Given an outcome, it takes that for the tool's, and starts no tool. */
type RunInTurn = (step: Step & RunStep, outcome?: Outcome) => Promise<void>;

export async function runOverlapped(step: OverlapStep, runInTurn: RunInTurn): Promise<void> {
  const giveSlotBack = takeSlot(step.jobserver);
  let outcome;
  try {
    const runFirst = (): Promise<void> => runInTurn(step.first);
    if (giveSlotBack) outcome = await runBeside(runFirst, step, giveSlotBack);
    else await runFirst();
  } finally {
    giveSlotBack?.();
  }
  return runInTurn(step.second, outcome);
}

/** Gives the second compile's outcome, if that can stand for a run in its turn. */
async function runBeside(
  runFirst: () => Promise<void>,
  { second, headStart }: OverlapStep,
  giveSlotBack: () => void,
): Promise<Outcome | undefined> {
  const files = setAside(headStart);
  if (!files) return void (await runFirst());
  // Once either compile has ended, the slot that make gave this call is enough for the other.
  const early = runCommand({ argv: headStart.argv, capture: true })
    .catch(() => undefined)
    .finally(giveSlotBack);
  try {
    await runFirst();
  } catch (error) {
    if (headStart.mayBeStopped) processes.stopRunning();
    await early;
    files.undo();
    throw error;
  }
  giveSlotBack();
  const outcome = await early;
  // Under -no-suppress the compiler writes to the user itself, perhaps in colour.
  const stands = outcome && !outcome.failure && (second.repeats || !(outcome.output || outcome.errorOutput));
  if (!stands) return void files.undo();
  files.keep();
  return outcome;
}

/** Moves the files of an earlier build out of the head start's way. Undefined, with nothing changed, if it cannot. */
function setAside({ outputs, dependencyFile }: HeadStart): { keep(): void; undo(): void } | undefined {
  const redirected = dependencyFile === undefined ? [] : [dependencyFile];
  const moved: string[] = [];
  const putBack = (): void => moved.forEach((path) => rename(partialName(path), path));
  const isClear = succeeds(() => {
    // A call that was killed may have left these.
    [...outputs, ...redirected].map(partialName).forEach(remove);
    for (const path of outputs.filter(disk.exists)) {
      rename(path, partialName(path));
      moved.push(path);
    }
  });
  if (!isClear) return void putBack();
  return {
    keep() {
      moved.map(partialName).forEach(remove);
      for (const path of redirected) if (disk.exists(partialName(path))) rename(partialName(path), path);
    },
    undo() {
      [...outputs, ...redirected.map(partialName)].forEach(remove);
      putBack();
    },
  };
}
