// The entry point of every call that reaches Node. Anything but a mode is set up only if needed.
import { UserError } from '../errors.ts';
import { commandLine } from '../system/host/current.ts';
import { runMode } from './modes.ts';
import { parseOptions } from './options.ts';
import { conclude, programName } from './session.ts';

let name = 'tlibtool';
void conclude(
  () => name,
  async () => {
    const words = commandLine();
    name = programName(words);
    const options = parseOptions(words);
    if (options.command) return (await import('./commands.ts')).carryOutCommand(options.command, options, name);
    if (options.reorderCache !== undefined)
      await (await import('./commands.ts')).reorderCache(options.reorderCache, options, name);
    if (options.mode) return runMode(options.mode, options, name);
    if (options.reorderCache !== undefined) return;
    throw new UserError('no mode is given', 'add --mode=MODE; --help lists the modes');
  },
);
