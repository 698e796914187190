// Takes every call from its arguments to its exit status. Anything but a mode is set up only if it is needed.
import { type ConfigLoader, type PlannedCall, planPrepared, prepareCall } from '../call/prepare.ts';
import { conclude, programName, worldFor } from '../call/session.ts';
import { UserError } from '../errors.ts';
import { scriptTakesPart } from '../gnu/script-role.ts';
import type { Mode } from '../options/commands.ts';
import { parseOptions } from '../options/parse.ts';
import type { Options } from '../options/table.ts';
import { self, variable } from '../system/current.ts';
import { tally } from '../system/tally.ts';

/** Each runtime has its own ways to spare a call some work. */
export interface Shortcuts {
  /** Serves the call with no planning, if it can. */
  readonly serve?: (mode: Mode, options: Options, name: string) => Promise<boolean>;
  readonly loadConfig: ConfigLoader;
  /** Carries the plan out, and may keep something of it for later calls. */
  readonly run: (call: PlannedCall, name: string) => Promise<void>;
}

async function runMode(mode: Mode, options: Options, name: string, shortcuts: Shortcuts): Promise<void> {
  if (await shortcuts.serve?.(mode, options, name)) return;
  const call = await prepareCall(mode, options, worldFor(options), shortcuts.loadConfig);
  const runOurselves = async (): Promise<void> => shortcuts.run(await planPrepared(call), name);
  if (!scriptTakesPart(call)) return runOurselves();
  const compare = await import('../gnu/compare/index.ts');
  if (mode === 'link') return compare.linkBesideScript(call, name);
  // What an install leaves cannot be compared without installing twice.
  const isOurs = mode === 'compile' && (await compare.compilesAsScriptDoes(call, name));
  return isOurs ? runOurselves() : compare.leaveToScript(options, call.context);
}

export function main(shortcuts: Shortcuts): Promise<never> {
  let name = 'tlibtool';
  return conclude(
    () => name,
    async () => {
      const words = self.arguments();
      name = programName(words);
      const options = parseOptions(words, variable);
      if (options.command) return (await import('./commands.ts')).carryOutCommand(options.command, options, name);
      if (options.reorderCache !== undefined)
        await (await import('./commands.ts')).reorderCache(options.reorderCache, options, name);
      if (options.mode)
        return runMode(options.mode, options, name, shortcuts).catch((error: unknown) => {
          // A Makefile's loop may swallow our status.
          tally({ kind: 'failed' });
          throw error;
        });
      if (options.reorderCache !== undefined) return;
      throw new UserError('no mode is given', 'add --mode=MODE; --help lists the modes');
    },
  );
}
