// What clean and uninstall modes share: the user's remove command, given also the files that go with each one named.
import { unique } from '../../collections.ts';
import { UserError } from '../../errors.ts';
import { asOperand, basename, beside, dirname, isPlainName } from '../../paths.ts';
import { type Context, warn } from '../../plan/context.ts';
import type { Step } from '../../plan/steps.ts';
import { withExecutableSuffix } from '../../wrappers/read.ts';
import { readLo, strayName } from './control-files.ts';
import { inBatches } from './limits.ts';

export interface RemovalRequest {
  /** The program and its options, as in `rm -f`. */
  readonly command: readonly string[];
  readonly files: readonly string[];
}

export function parseRemoval(mode: string, [tool, ...args]: readonly string[], context: Context): RemovalRequest {
  if (!tool) throw new UserError('no remove command', `write it after --mode=${mode}, as in 'rm -f libfoo.la'`);
  const endOfOptions = args.includes('--') ? args.indexOf('--') : args.length;
  const isOption = (word: string, at: number): boolean => at <= endOfOptions && word.startsWith('-');
  const files = args
    .filter((word, at) => !isOption(word, at))
    .map((file) => withExecutableSuffix(asOperand(context.buildMachine.fromUser(file)), context.disk));
  return { command: [tool, ...args.filter(isOption)], files };
}

export function removalSteps(
  request: RemovalRequest,
  companions: readonly string[],
  { config, disk }: Context,
): Step[] {
  const present = companions.filter((file) => disk.isLink(file) || disk.isFile(file));
  const files = unique([...request.files, ...present.map(asOperand)]);
  if (!files.length) return [];
  // The batch with the named files runs last, so that an interrupted clean can still find their companions.
  return inBatches(request.command, files, config.max_cmd_len)
    .reverse()
    .map((argv) => ({ kind: 'run', argv, why: 'remove the files and what was made with them' }));
}

/** Removing a damaged control file is how the user gets rid of it, so the damage is only a warning. */
export function unlessDamaged(findCompanions: () => string[], context: Context): string[] {
  try {
    return findCompanions();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(context, `only the file itself is removed: ${error.message}`);
    return [];
  }
}

/** The objects that a .lo names. */
export function objectFiles(file: string, context: Context): string[] {
  const { pic, nonPic } = readLo(file, context);
  const names = [pic, nonPic].filter((name) => name !== undefined);
  const stray = names.find(
    (name) => !isPlainName(basename(name)) || !['.', context.config.objdir].includes(dirname(name)),
  );
  if (stray) throw strayName(file, stray);
  return names.map((name) => beside(file, name));
}
