// Carries a plan out. The code for steps that a compile never has is imported only when one comes.
import { orUndefined, UserError } from '../errors.ts';
import { partialName } from '../paths.ts';
import * as changes from '../system/changes.ts';
import { buildMachine } from '../system/current.ts';
import { disk } from '../system/disk.ts';
import { tally } from '../system/tally.ts';
import { printError } from '../system/terminal.ts';
import { located, type Outcome, processes, requireCommand, runCommand } from '../system/tools.ts';
import { describe } from './describe.ts';
import { showMessages, toolFailure } from './failure/messages.ts';
import { type Held, messagesOfFailure, runHolding, showNewMessages } from './held-output.ts';
import type { Log } from './log.ts';
import { replacedFiles } from './replaced.ts';
import type { RunStep, Step } from './steps.ts';

export async function runSteps(steps: readonly Step[], log: Log): Promise<void> {
  refuseToReplaceSpecialFiles(steps);
  const runner = new Runner(log);
  processes.catchStopSignals();
  try {
    await runner.runAll(steps);
  } finally {
    for (const directory of runner.scratch) orUndefined(() => changes.removeTree(directory));
  }
}

/** A device or a pipe serves others too. This comes before any change, so that nothing is lost. */
function refuseToReplaceSpecialFiles(steps: readonly Step[]): void {
  const special = replacedFiles(steps).find(disk.isSpecial);
  if (special) throw new UserError(`'${special}' is not a regular file`, 'use another name, or remove it first');
}

async function restoringOnFailure(path: string, work: () => Promise<void>): Promise<void> {
  const saved = partialName(path);
  changes.copyFile(path, saved, true);
  try {
    await work();
    changes.remove(saved);
  } catch (error) {
    changes.rename(saved, path);
    throw error;
  }
}

class Runner {
  readonly scratch: string[] = [];
  /** Undefined if its messages were not held. */
  private firstCompileSaid: string | undefined;

  constructor(private readonly log: Log) {}

  async runAll(steps: readonly Step[]): Promise<void> {
    for (const step of steps) await this.run(step);
  }

  /** With `outcome`, the step's tool has been run already. */
  private async run(step: Step, outcome?: Outcome): Promise<void> {
    if (step.kind !== 'together' && step.kind !== 'overlap')
      for (const line of describe(step)) this.log[step.kind === 'run' ? 'command' : 'detail'](line);
    switch (step.kind) {
      case 'run':
        return step.restores ? restoringOnFailure(step.makes!, () => this.runTool(step)) : this.runTool(step, outcome);
      case 'overlap':
        return (await import('./overlap.ts')).runOverlapped(step, (compile, early) => this.run(compile, early));
      case 'together': {
        // Every branch must have ended before anything is cleaned up.
        const results = await Promise.allSettled(step.branches.map((branch) => this.runAll(branch)));
        for (const result of results) if (result.status === 'rejected') throw result.reason;
        return;
      }
      case 'export-list':
      case 'preload-table':
      case 'wrapper-source':
        return changes.writeFile(step.path, await (await import('./generated.ts')).textOf(step, this.log.warn));
      case 'write':
        if (step.like) return changes.writeFileLike(step.path, step.content, step.like);
        return changes.writeFile(step.path, step.content, step.executable ? 0o777 : 0o666);
      case 'copy':
        changes.copyFile(step.from, step.to, !!step.patches);
        if (step.patches) changes.patchFile(step.to, step.patches);
        return step.buildId && (await import('./binaries.ts')).renewBuildId(step.to, step.buildId);
      case 'patch':
        changes.patchFile(step.path, step.patches);
        return step.buildId && (await import('./binaries.ts')).renewBuildId(step.path, step.buildId);
      case 'reorder-run-path':
        return (await import('./binaries.ts')).putBuildEntriesFirst(step.path, step.pinned);
      case 'settle-build-id':
        return (await import('./binaries.ts')).settleBuildId(step.path);
      case 'edit-names':
        return (await import('./binaries.ts')).changeNames(step.path, step);
      case 'extract':
        return (await import('./binaries.ts')).extract(step.archive, step.members);
      case 'rename':
        return disk.exists(step.from) ? changes.rename(step.from, step.to) : undefined;
      case 'symlink':
        return changes.makeSymlink(step.path, step.target);
      case 'chmod':
        return changes.changeMode(step.path, step.mode);
      case 'remove':
        return step.paths.forEach(changes.remove);
      case 'remove-tree':
        return changes.removeTree(step.path);
      case 'make-directory':
        return changes.makeDirectory(step.path);
      case 'make-scratch':
        if (this.scratch.includes(step.path)) return;
        this.scratch.push(step.path);
        return changes.makeScratchDirectory(step.path);
      case 'remove-if-empty':
        return changes.removeIfEmpty(step.path);
      case 'check-library':
        return (await import('./binaries.ts')).checkLibrary(step.path, step.ifNothingExported, this.log.warn);
      case 'tally':
        return void tally(step.entry);
      case 'say':
        return this.log.say(step.text);
      case 'exec':
        requireCommand(step.argv[0]!);
        return processes.become(located({ argv: step.argv, variables: step.variables, verbatim: true }));
    }
  }

  private async runTool(step: RunStep, outcome?: Outcome): Promise<void> {
    const { argv, makes, messages, transparent, otherwise } = step;
    const standIn = buildMachine.hasFileCommands ? undefined : await import('./file-commands.ts');
    if (standIn?.isMissingFileCommand(argv)) return this.runAll(standIn.fileCommandSteps(argv));
    if (step.secondTry) {
      const { linkEitherWay } = await import('./failure/second-try.ts');
      outcome = await linkEitherWay(step, this.log, (steps) => this.runAll(steps));
    }
    const { failure, signal, errorOutput, wasShown } = await this.runAndShow(step, outcome);
    if (!failure) return;
    const wasStopped = processes.wasStopped();
    const said =
      wasShown && messages?.hints.length && !signal && !wasStopped ? await messagesOfFailure(argv) : errorOutput;
    if (makes && disk.isFile(makes)) orUndefined(() => changes.remove(makes));
    if (transparent && !signal && !wasStopped) throw new UserError('');
    if (!otherwise || wasStopped) throw await toolFailure(argv[0]!, failure, said, messages);
    this.log.warn(otherwise.warning);
    return this.runAll(otherwise.steps);
  }

  private async runAndShow(
    { argv, directory, quiet, messages, isRepeated, repeats }: RunStep,
    outcome?: Outcome,
  ): Promise<Held> {
    const hold = quiet ? 'all' : repeats ? 'only errors' : messages || isRepeated ? 'errors' : undefined;
    if (!hold) return { ...(outcome ?? (await runCommand({ argv, directory }))), wasShown: true };
    const held = outcome ? { ...outcome, wasShown: false } : await runHolding({ argv, directory, hold });
    const { errorOutput, failure, wasShown } = held;
    if (isRepeated) this.firstCompileSaid = wasShown ? undefined : errorOutput;
    if (messages) showMessages(errorOutput, messages);
    else if (repeats && !failure) await showNewMessages(errorOutput, this.firstCompileSaid, repeats);
    else if (failure || !quiet) printError(errorOutput);
    return held;
  }
}
