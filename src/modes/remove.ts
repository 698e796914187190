// Clean and uninstall modes: the user's remove command, given also the files that go with each one named.
import { unique } from '../collections.ts';
import { UserError } from '../errors.ts';
import { asOperand, basename, beside, dirname, isPlainName, stem } from '../paths.ts';
import type { Step } from '../plan/steps.ts';
import { directRecordPath } from '../wrappers/direct-record.ts';
import { companionScript } from '../wrappers/executable.ts';
import { readWrapper, withExecutableSuffix } from '../wrappers/read.ts';
import { type Context, warn } from './context.ts';
import { exportListNames, filesOf, installedFormName, isOwnFile, readLa, readLo, strayName } from './control-files.ts';
import { filesOfOmittedLa, omitsLaFiles } from './install/omitted-la.ts';
import { inBatches } from './limits.ts';

export function planRemove(mode: 'clean' | 'uninstall', [tool, ...args]: readonly string[], context: Context): Step[] {
  const { config, disk } = context;
  if (!tool) throw new UserError('no remove command', `write it after --mode=${mode}, as in 'rm -f libfoo.la'`);
  const endOfOptions = args.includes('--') ? args.indexOf('--') : args.length;
  const isOption = (word: string, at: number): boolean => at <= endOfOptions && word.startsWith('-');
  const named = args
    .filter((word, at) => !isOption(word, at))
    .map((file) => withExecutableSuffix(asOperand(context.host.fromUser(file)), disk));

  if (!named.length) return [];
  const companions = named
    .flatMap((file) => companionsOf(file, mode, context))
    .filter((file) => disk.isLink(file) || disk.isFile(file));
  // The named files go last, so that a clean which is cut short can still find their companions.
  const present = named.filter((file) => mode === 'clean' || !isOmitted(file, context));
  const files = unique([...present, ...companions.map(asOperand)]);
  if (!files.length) return [];
  const commands = inBatches([tool, ...args.filter(isOption)], files, config.max_cmd_len).reverse();
  const objdirs =
    mode === 'clean' ? unique(named.map((file) => beside(file, config.objdir))).filter(disk.isDirectory) : [];
  return [
    ...commands.map((argv): Step => ({ kind: 'run', argv, why: 'remove the files and what was made with them' })),
    ...objdirs.map((path): Step => ({ kind: 'remove-if-empty', path, why: 'leave no empty objdir' })),
  ];
}

function isOmitted(file: string, context: Context): boolean {
  return file.endsWith('.la') && omitsLaFiles(context) && !context.disk.exists(file);
}

function companionsOf(file: string, mode: 'clean' | 'uninstall', context: Context): string[] {
  if (mode === 'uninstall' && isOmitted(file, context)) return filesOfOmittedLa(file, context);
  // A link that failed may have left its record.
  if (!context.disk.isFile(file)) return mode === 'clean' ? programFiles(file, context) : [];
  try {
    if (file.endsWith('.la')) return libraryFiles(file, mode, context);
    if (file.endsWith('.lo')) return objectFiles(file, context);
    return mode === 'clean' ? programFiles(file, context) : [];
  } catch (error) {
    // Removing a broken file is how the user gets out of it, so that much must work.
    if (!(error instanceof UserError)) throw error;
    warn(context, `only the file itself is removed: ${error.message}`);
    return [];
  }
}

function libraryFiles(file: string, mode: 'clean' | 'uninstall', context: Context): string[] {
  const la = readLa(file, context);
  const stray = filesOf(la).find((name) => !(mode === 'clean' ? isPlainName(name) : isOwnFile(la, name)));
  if (stray) throw strayName(file, stray);
  if (mode === 'uninstall') return filesOf(la).map((name) => beside(file, name));
  const names = [...filesOf(la), basename(file), installedFormName(file), ...Object.values(exportListNames(file))];
  const relinked = la.libraryNames.slice(0, 1).map((name) => `${name}T`);
  return [...names, ...relinked].map((name) => beside(file, `${context.config.objdir}/${name}`));
}

function objectFiles(file: string, context: Context): string[] {
  const { pic, nonPic } = readLo(file, context);
  const names = [pic, nonPic].filter((name) => name !== undefined);
  const stray = names.find(
    (name) => !isPlainName(basename(name)) || !['.', context.config.objdir].includes(dirname(name)),
  );
  if (stray) throw strayName(file, stray);
  return names.map((name) => beside(file, name));
}

function programFiles(file: string, { config, disk }: Context): string[] {
  const record = directRecordPath(file, config.objdir);
  if (disk.isLink(file) || !(disk.isFile(record) || readWrapper(file, disk, config.objdir))) return [];
  const name = basename(file);
  // The last two are what GNU libtool leaves for a program.
  const names = [name, `${name}T`, `lt-${name}`, `${stem(name)}S.${config.objext}`];
  return [
    ...names.map((inner) => beside(file, `${config.objdir}/${inner}`)),
    companionScript(file, config.objdir),
    record,
  ];
}
