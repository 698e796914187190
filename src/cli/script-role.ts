// Whether the package's GNU script takes part in a link. src/compare/ does the work, and is loaded only if it does.
import { printEdits, scriptCode } from '../config/script/edits.ts';
import { remark, warn } from '../modes/shared/context.ts';
import type { PreparedCall } from './modes.ts';

/** Where it takes no part though it might have mattered, the call gets a warning. */
export function scriptTakesPart({ options, context }: PreparedCall): boolean {
  const { config, switches } = context;
  const runsNothing = options.dryRun || options.explain;
  if (!config.hasGnuScript) {
    if (switches.compare)
      warn(context, 'a link is not compared, since there is no GNU libtool script to compare it with');
    return false;
  }
  if (switches.compare) return !runsNothing;
  const script = config.script!;
  const { edits, isAdopted } = scriptCode(script, context);
  if (!edits.length || switches.acceptScriptEdits) return false;
  // A script that has handed us the call would have run anyway. Any other is only ever read.
  if (options.handedOver || (isAdopted && options.script)) {
    remark(
      context,
      `the first link of each kind is compared with that of ${script}, whose code is edited:${printEdits(script, edits)}`,
    );
    return !runsNothing;
  }
  warn(
    context,
    `the code of ${script} is edited, and that has no effect here; build with 'tlibtool --run', or give --accept-script-edits:${printEdits(script, edits)}`,
  );
  return false;
}
