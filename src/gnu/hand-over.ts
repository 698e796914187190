// Leaves a call to the package's GNU script, and says why.
import { warner, worldFor } from '../call/session.ts';
import { readScript } from '../config/script/find.ts';
import type { Config } from '../config/settings.ts';
import { FirmError, LeftToScript, orUndefined, UserError } from '../errors.ts';
import { parseOptions } from '../options/parse.ts';
import { SWITCHES } from '../options/switches.ts';
import type { Options } from '../options/table.ts';
import { variable } from '../system/current.ts';
import { addToTally, reportTo, tally } from '../system/tally.ts';
import { complain, print } from '../system/terminal.ts';
import { located, processes } from '../system/tools.ts';
import { scriptArguments, withScript } from './run-script.ts';
import { mayRunScript } from './script-role.ts';

const CHANGING_THE_INSTALL = ['relocatable', 'sealArchives', 'omitLaFiles'] as const;

/** A call that we do not do, as far as it was understood. */
export type RefusedCall =
  | { readonly options: Options; readonly config: Config | undefined }
  /** The options themselves were refused. */
  | { readonly words: readonly string[] };

/** Gives the script's status. Throws `refusal` again if it is not for a script to overrule, or there is none that may run. */
export async function handOver(refusal: unknown, call: RefusedCall, name: string): Promise<number> {
  if (!(refusal instanceof UserError) || refusal instanceof FirmError || processes.wasStopped()) throw refusal;
  const { script, args, options } = 'words' in call ? asWordsSay(call.words) : asOptionsSay(call.options, call.config);
  const world = worldFor(options);
  const isGnus = !!script && orUndefined(() => readScript(script, world))?.isGnu;
  if (!isGnus || options.relinkInto || !(await mayRunScript(options, world))) throw refusal;

  const lost = CHANGING_THE_INSTALL.filter((one) => options.switches[one]).map((one) => SWITCHES[one][0]);
  if (lost.length && (options.mode === 'link' || options.mode === 'install'))
    warner(options, name)(`${lost.join(' and ')} can have no effect on a call that is left to GNU libtool`);
  const reason = refusal instanceof LeftToScript ? refusal.message : `tlibtool would refuse it: ${refusal.problem}`;
  if (options.explain) {
    print(`This call is left to ${script}, since ${reason}\n`);
    return 0;
  }
  if ('words' in call) addToTally('unknown\n');
  // With no closing lines to say it once, a word at each compile would drown the log.
  const entry = { kind: 'left', reason, mode: options.mode, directory: world.disk.cwd() } as const;
  if (!tally(entry) && options.mode !== 'compile' && options.warnings !== 'none')
    complain(name, 'warning', `this call is left to GNU libtool, since ${reason}`);
  const ending = await withScript(script, world, (argv, variables) =>
    processes.runInOurPlace(located({ argv: [...argv, ...args], variables, verbatim: true })),
  );
  // If the script fails too, our message may have the remedy.
  if (ending.status && !(refusal instanceof LeftToScript)) throw refusal;
  return ending.signal ? processes.endLike(ending) : (ending.status ?? 1);
}

interface ScriptCall {
  readonly script: string | undefined;
  readonly args: readonly string[];
  readonly options: Options;
}

function asOptionsSay(options: Options, config: Config | undefined): ScriptCall {
  return { script: config?.script ?? options.script, args: scriptArguments(options, config), options };
}

/** A script that hands a call over names itself first, and its own arguments follow. */
function asWordsSay(words: readonly string[]): ScriptCall {
  const ours = words[0]?.startsWith('--script=') ? words.slice(0, words[1] === '--handed-over' ? 2 : 1) : [];
  const options = parseOptions(ours, variable);
  reportTo(options.report);
  return { script: options.script, args: words.slice(ours.length), options };
}
