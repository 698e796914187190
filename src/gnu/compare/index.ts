// The links in which the package's GNU script has a say: every link under --compare, and where the script's code has
// been edited, the first of each kind.
//
// For example, sane-backends edits its script to give every backend the soname libsane.so.1. The first backend is linked
// both ways, and the sonames differ. So that one, and each later link of its kind, is left to the script. Its programs
// come out the same both ways, and after the first they are linked by us alone.
import { remember } from '../../cache/remember.ts';
import { planPrepared, type PreparedCall } from '../../call/prepare.ts';
import { carryOut, warner } from '../../call/session.ts';
import { UserError } from '../../errors.ts';
import { readArguments } from '../../modes/link/arguments/index.ts';
import { type LinkInputs, resolveInputs } from '../../modes/link/inputs/index.ts';
import type { Options } from '../../options/table.ts';
import { basename } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import type { Step } from '../../plan/steps.ts';
import { printDifference, tally } from '../../system/tally.ts';
import { printEdits, scriptCode } from '../edits.ts';
import { runScript } from '../run-script.ts';
import { type ComparedLink, type Comparison, linkBothWays, outputOfLink, removeOutput } from './both-ways.ts';
import { kindOfLink } from './kinds.ts';

export { compilesAsScriptDoes } from './compiles.ts';

export async function linkBesideScript(call: PreparedCall, name: string): Promise<void> {
  const { options, driver } = call;
  // Reading the link for our own ends must not repeat its warnings.
  const context = { ...call.context, findings: [] };
  const { edits } = await scriptCode(context.config.script!, context);
  const linkOurselves = async (): Promise<readonly Step[]> => {
    const { steps } = await planPrepared(call);
    await carryOut({ steps, findings: call.context.findings }, options, name, 'link');
    return steps;
  };
  const warn = warner(options, name);
  let inputs: LinkInputs;
  try {
    inputs = resolveInputs(readArguments(driver, false, context), context);
  } catch (error) {
    // The edit may be what lets the script take these arguments.
    if (!(error instanceof UserError) || options.switches.compare) throw error;
    warn(
      `a link is left to ${context.config.script}, whose code is edited, since tlibtool refuses it: ${error.message}`,
    );
    return leaveToScript(options, context);
  }
  const { target } = inputs.request;
  if (target.kind === 'program' && target.isDevice) return void (await linkOurselves());
  const link = { options, context, inputs, edits, linkOurselves };
  return options.switches.compare ? compareLink(link, warn) : linkUnlessEditMatters(link, warn);
}

async function compareLink(link: ComparedLink, warn: (text: string) => void): Promise<void> {
  const { differences, harmless } = await linkBothWays(link, 'stops the build');
  if (!tally({ kind: 'compared', differences, harmless })) differences.map(printDifference).forEach(warn);
}

async function linkUnlessEditMatters(link: ComparedLink, warn: (text: string) => void): Promise<void> {
  const { options, context, inputs, edits } = link;
  const script = context.config.script!;
  let comparison: Comparison | undefined;
  const kind = JSON.stringify([script, kindOfLink(inputs, edits, context.config.tag)]);
  const isSame = await remember(kind, context, async ({ disk }) => {
    disk.fingerprint(script);
    comparison = await linkBothWays(link, 'is a difference');
    return comparison.scriptSucceeded ? !comparison.differences.length : undefined;
  });
  if (!comparison) return isSame ? void (await link.linkOurselves()) : leaveToScript(options, context);

  const [first] = comparison.differences;
  if (!first) return;
  if (!comparison.scriptSucceeded) return warn(`the edits to ${script} cannot be checked: ${printDifference(first)}`);
  removeOutput(inputs, context);
  warn(
    `links like that of ${basename(outputOfLink(inputs))} are left to ${script}, since ${basename(first.file)} differs: ${first.difference}; its code is edited:${printEdits(script, edits)}`,
  );
  return leaveToScript(options, context);
}

export async function leaveToScript(options: Options, context: Context): Promise<void> {
  tally({ kind: 'left' });
  // The script has said what went wrong.
  if ((await runScript(options, context, false)).failure) throw new UserError('');
}
