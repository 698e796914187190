// Whether the package's GNU script takes part in a call. compare/ does the work, and is loaded only if it does.
import type { PreparedCall } from '../call/prepare.ts';
import { remark, warn } from '../plan/context.ts';
import { printEdits, type ScriptCode, scriptCode } from './edits.ts';

/** A script that has handed us the call would have run anyway. Any other is only ever read. */
function mayRunScript({ options }: PreparedCall, { isAdopted }: ScriptCode): boolean {
  return !!options.handedOver || (!!options.script && isAdopted);
}

/** Where it takes no part in a link though it might have mattered, the call gets a warning. */
export async function scriptTakesPart(call: PreparedCall): Promise<boolean> {
  const { mode, options, context } = call;
  const { config, switches } = context;
  const runsNothing = options.dryRun || options.explain;
  if (mode === 'link' && switches.compare) {
    if (!config.hasGnuScript)
      warn(context, 'a link is not compared, since there is no GNU libtool script to compare it with');
    return config.hasGnuScript && !runsNothing;
  }
  if (!config.hasGnuScript || switches.acceptScriptEdits) return false;
  const script = config.script!;
  const mayBeHandedOver = (mode === 'compile' || mode === 'install') && (options.handedOver || options.script);
  if (mode !== 'link' && !mayBeHandedOver) return false;
  const code = await scriptCode(script, context);
  const { edits } = code;
  if (mode !== 'link') return !runsNothing && mayRunScript(call, code) && edits.some((edit) => edit.mode === mode);
  if (!edits.length) return false;
  if (mayRunScript(call, code)) {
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
