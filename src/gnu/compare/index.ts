// --compare: each link is done by the package's GNU script too, in a scratch directory, and the bytes decide. Each tool
// links against what we built, so nothing is compiled twice, and if every link is the same then so is the package. Our own
// link comes last and is the usual one, so the build tree gets just what it would without the switch.
import type { PlannedCall } from '../../call/prepare.ts';
import { warner } from '../../call/session.ts';
import { readArguments } from '../../modes/link/arguments/index.ts';
import { resolveInputs } from '../../modes/link/inputs/index.ts';
import { checkScript } from '../../modes/shared/script-checks.ts';
import { MODES } from '../../options/commands.ts';
import { CHANGING_THE_BYTES, SWITCHES } from '../../options/switches.ts';
import type { Options } from '../../options/table.ts';
import { noTemporaryDirectory } from '../../system/scratch.ts';
import { type Compared, printDifference, resultOf, tally } from '../../system/tally.ts';
import { complain } from '../../system/terminal.ts';
import { processes } from '../../system/tools.ts';
import { scriptCode } from '../edits.ts';
import { type Findings, judge } from './judge.ts';
import { outputOfLink } from './products.ts';
import { withSameRunPath } from './same-run-path.ts';
import { linkByScript } from './script-link.ts';

export async function withComparison(
  call: PlannedCall,
  linkOurselves: () => Promise<void>,
  name: string,
): Promise<void> {
  const { mode, options, driver } = call;
  if (mode !== 'link') return linkOurselves();
  if (!call.context.config.hasGnuScript)
    warner(options, name)('a link is not compared, since there is no GNU libtool script to compare it with');
  if (!call.context.config.hasGnuScript || options.dryRun || options.explain) return linkOurselves();
  // Reading the link for our own ends must not repeat its warnings.
  const context = { ...call.context, findings: [] };
  const inputs = resolveInputs(readArguments(driver, undefined, context), context);
  const { target } = inputs.request;
  if (target.kind === 'program' && target.isDevice) return linkOurselves();

  const file = context.disk.absolute(outputOfLink(inputs.request));
  const record = (found: Findings): void =>
    say({ kind: 'compared', file, result: resultOf(found), ...found }, options, name);
  const isDone = await context.inScratch(async ({ directory }) => {
    const theirs = await linkByScript(options, inputs, `${directory}/gnu`, context);
    const aligned = theirs.products && (await withSameRunPath(theirs.products, call, inputs, `${directory}/ours`));
    try {
      await linkOurselves();
    } catch (error) {
      const difference = { file, difference: 'only GNU libtool can link it', cause: "see the link's messages" };
      const found = theirs.products
        ? { differences: [difference], doubts: [] }
        : { differences: [], doubts: [`neither tool can link ${file}`] };
      if (!processes.wasStopped()) record({ ...found, harmless: [] });
      throw error;
    }
    const found = await judge({ theirs, aligned, call, inputs }, context);
    record({ ...found, doubts: [...found.doubts, ...(await doubtsAbout(call))] });
    return true;
  });
  if (!isDone) throw noTemporaryDirectory();
}

/** Under --run, the closing lines say it. */
function say(entry: Compared, options: Options, name: string): void {
  if (tally(entry) || options.warnings === 'none') return;
  for (const text of [
    ...entry.differences.map(printDifference),
    ...entry.doubts.map((doubt) => `not proved: ${doubt}`),
  ]) {
    if (options.warnings === 'error') warner(options, name)(text);
    complain(name, 'warning', text);
  }
}

/** What the script would do otherwise than we do, in a mode that is not compared or in a way that a link need not show. */
async function doubtsAbout({ context }: PlannedCall): Promise<string[]> {
  const script = context.config.script!;
  const checking = { ...context, findings: [...context.findings] };
  for (const mode of ['compile', 'install', 'finish'] as const) checkScript(mode, checking);
  const { modes } = await scriptCode(script, context);
  const uncompared = MODES.filter((mode) => mode !== 'link' && modes.includes(mode));
  const changing = CHANGING_THE_BYTES.filter((name) => context.switches[name]);
  return [
    ...changing.map((name) => `${SWITCHES[name][0]} changes what is installed`),
    ...checking.findings.flatMap(({ loses, text }) => (loses ? text : [])),
    ...(uncompared.length
      ? [`an edit to ${script} reaches modes that are not compared: ${uncompared.join(', ')}`]
      : []),
  ];
}
