// Takes every call from its arguments to its exit status. Anything but a mode is set up only if it is needed.
import { UserError } from '../errors.ts';
import { parseOptions } from '../options/parse.ts';
import { environment, self } from '../system/current.ts';
import type { ModeRunner } from './modes.ts';
import { conclude, programName } from './session.ts';

export function main(runMode: ModeRunner): Promise<never> {
  let name = 'tlibtool';
  return conclude(
    () => name,
    async () => {
      const words = self.arguments();
      name = programName(words);
      const options = parseOptions(words, environment);
      if (options.command) return (await import('./commands.ts')).carryOutCommand(options.command, options, name);
      if (options.reorderCache !== undefined)
        await (await import('./commands.ts')).reorderCache(options.reorderCache, options, name);
      if (options.mode) return runMode(options.mode, options, name);
      if (options.reorderCache !== undefined) return;
      throw new UserError('no mode is given', 'add --mode=MODE; --help lists the modes');
    },
  );
}
