// Whether a call is ours, or is left to the package's GNU script. The script does what we cannot be sure of doing as it
// would: a mode that an edit to its code can reach, a call that we would refuse, and under --same-bytes some links.
// Each of these throws before anything has run, and hand-over.ts goes on from there.
import type { PlannedCall, PreparedCall } from '../call/prepare.ts';
import type { Config } from '../config/settings.ts';
import { parseTemplate } from '../config/template.ts';
import { FirmError, LeftToScript } from '../errors.ts';
import { quoteAll } from '../formats/shell.ts';
import { requireKnownScript } from '../modes/shared/same-bytes.ts';
import { type Mode, MODES } from '../options/commands.ts';
import { CHANGING_THE_BYTES, SWITCHES } from '../options/switches.ts';
import type { Options } from '../options/table.ts';
import { warn } from '../plan/context.ts';
import type { World } from '../system/world.ts';
import { printEdits, scriptCode } from './edits.ts';

const MODES_THAT_MAKE_BYTES: readonly Mode[] = ['compile', 'link', 'relink', 'install'];
/** A binary is installed in the way that its link has prepared, so one tool has to do both. */
const LINK_AND_INSTALL: readonly Mode[] = ['link', 'relink', 'install'];

/** A script that has handed us the call would have run anyway. Any other is only read, unless --same-bytes asks for it. */
export async function mayRunScript(
  options: Pick<Options, 'handedOver' | 'switches' | 'script'>,
  world: World,
): Promise<boolean> {
  if (options.handedOver || options.switches.sameBytes) return true;
  return (
    !!options.script &&
    world.disk.isFile(options.script) &&
    (await scriptCode(world.disk.absolute(options.script), world)).isAdopted
  );
}

/** Gives the call as we are to plan it. */
export async function unlessLeftToScript(call: PreparedCall): Promise<PreparedCall> {
  const { mode, options, context } = call;
  const { config, switches } = context;
  if (!config.hasGnuScript) {
    if (mode === 'link' && options.switches.sameBytes)
      warn(context, "'--same-bytes' has no effect, since there is no GNU libtool script whose bytes it could give");
    return call;
  }
  if (switches.sameBytes && MODES_THAT_MAKE_BYTES.includes(mode)) {
    const other = ([...CHANGING_THE_BYTES, 'noWrappers'] as const).find((name) => switches[name]);
    if (other) throw new FirmError(`'--same-bytes' and '${SWITCHES[other][0]}' are both on`, 'keep one');
    requireKnownScript(config);
  }
  const isCalledDirectly = !options.script && !switches.sameBytes;
  if (switches.acceptScriptEdits || (isCalledDirectly && mode !== 'link')) return call;

  const script = config.script!;
  const { edits, modes } = await scriptCode(script, context);
  if (!modes.length) return call;
  if (!(await mayRunScript(options, context))) {
    const remedy = "build with 'tlibtool --run', or give --accept-script-edits";
    if (mode === 'link')
      warn(
        context,
        `the code of ${script} is edited, and that has no effect here; ${remedy}:${printEdits(script, edits)}`,
      );
    return call;
  }
  const left = modes.some((one) => LINK_AND_INSTALL.includes(one)) ? [...modes, ...LINK_AND_INSTALL] : modes;
  if (left.includes(mode)) {
    const named = MODES.filter((one) => left.includes(one)).join(', ');
    throw new LeftToScript(
      `the code of ${script} is edited, and so does the work of these modes: ${named}; --accept-script-edits passes over the edit:${printEdits(script, edits)}`,
    );
  }
  return mode === 'install' && modes.includes('finish') ? finishingThroughScript(call) : call;
}

/** An install finishes the directories that it fills. */
function finishingThroughScript(call: PreparedCall): PreparedCall {
  const { config } = call.context;
  const command = parseTemplate(`${quoteAll([...config.SHELL, config.script!])} --finish $libdir`, ['libdir']);
  const finishing = Object.create(config, { finish_command: { value: command } }) as Config;
  return { ...call, context: { ...call.context, config: finishing } };
}

/** Planning may have met something that the script would obey and we would not. */
export async function requireNothingLost({ options, context }: PlannedCall): Promise<void> {
  const { config, switches, findings } = context;
  const loss = findings.find(({ loses }) => loses === 'code' || (loses === 'setting' && switches.sameBytes));
  if (loss && config.hasGnuScript && (await mayRunScript(options, context))) throw new LeftToScript(loss.text);
}
