// One link, done twice: by the package's GNU script, and then by us. Each tool links against what the other built, so
// nothing is compiled twice. The script's files are read and then removed, and ours are the ones that are left.
import { UserError } from '../../errors.ts';
import { madeWith } from '../../modes/clean.ts';
import type { LinkInputs } from '../../modes/link/inputs/index.ts';
import type { Options } from '../../options/table.ts';
import { basename, beside } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import type { Step } from '../../plan/steps.ts';
import { remove } from '../../system/changes.ts';
import type { Difference } from '../../system/tally.ts';
import { processes, runCommand } from '../../system/tools.ts';
import { scriptArguments, withScript } from '../run-script.ts';
import type { CodeLine } from '../script-code.ts';
import { likelyCause } from './causes.ts';
import { compareFacts } from './differences.ts';
import { factsOf } from './facts.ts';
import { surroundingsOf } from './surroundings.ts';

export interface Comparison {
  readonly differences: readonly Difference[];
  readonly harmless: number;
  /** False if the script's link failed, so that there was nothing to compare with. */
  readonly scriptSucceeded: boolean;
}

/** A link that has been prepared, and the way to do it ourselves. */
export interface ComparedLink {
  readonly options: Options;
  readonly context: Context;
  readonly inputs: LinkInputs;
  readonly edits: readonly CodeLine[];
  /** Plans the link for the disk as it is now, carries that out, and gives the steps. */
  readonly linkOurselves: () => Promise<readonly Step[]>;
}

export function outputOfLink({ request: { target, output } }: LinkInputs): string {
  return target.kind === 'program' ? target.file : output;
}

/** With all that was made along with it. */
export function removeOutput(inputs: LinkInputs, context: Context): void {
  const output = outputOfLink(inputs);
  [...madeWith(output, context), output].filter((path) => !context.disk.isDirectory(path)).forEach(remove);
}

/** `ourFailure` says what it means if our link fails where the script's did not. */
export async function linkBothWays(
  { options, context, inputs, edits, linkOurselves }: ComparedLink,
  ourFailure: 'stops the build' | 'is a difference',
): Promise<Comparison> {
  const output = outputOfLink(inputs);
  const script = await withScript(context.config.script!, context, (argv, variables) =>
    runCommand({
      argv: [...argv, ...scriptArguments({ ...options, quiet: false }, context.config)],
      variables,
      capture: true,
      verbatim: true,
    }),
  );
  const theirs = script.failure ? undefined : await factsOf(output, 'gnu', context);
  removeOutput(inputs, context);
  const ourSteps = await linkOurselves().catch((error: unknown) => {
    if (error instanceof UserError && theirs && ourFailure === 'is a difference' && !processes.wasStopped()) return [];
    throw error;
  });

  const located = (name: string): string => context.disk.absolute(beside(output, name));
  if (!theirs) {
    const cause = `it said: ${script.errorOutput.trim().split('\n').slice(0, 2).join(' ')}`;
    const failure = { file: located(basename(output)), difference: 'GNU libtool cannot link it', cause };
    return { differences: [failure], harmless: 0, scriptSucceeded: false };
  }
  const ours = await factsOf(output, 'tlibtool', context);
  const found = compareFacts(output, theirs, ours, surroundingsOf(inputs, context));
  const cause = likelyCause(inputs.request, { scriptLog: script.output, ourSteps, edits }, context.config);
  const differences = found
    .filter(({ isHarmless }) => !isHarmless)
    .map(({ file, text }) => ({ file: located(file), difference: text, cause }));
  return { differences, harmless: found.length - differences.length, scriptSucceeded: true };
}
