// Clean mode: removes files from the build tree, each with all that was made along with it.
import { unique } from '../collections.ts';
import { basename, beside, isPlainName, stem } from '../paths.ts';
import type { Context } from '../plan/context.ts';
import type { Step } from '../plan/steps.ts';
import { directRecordPath } from '../wrappers/direct-record.ts';
import { companionScript } from '../wrappers/executable.ts';
import { readWrapper } from '../wrappers/read.ts';
import { sealFilesOf } from './seal/record.ts';
import { exportListNames, filesOf, installedFormName, readLa, strayName } from './shared/control-files.ts';
import { ltoObjectOf, pdbBeside, unstrippedCopyOf } from './shared/debug-files.ts';
import { objectFiles, parseRemoval, removalSteps, unlessDamaged } from './shared/removal.ts';

export function planClean(command: readonly string[], context: Context): Step[] {
  const { config, disk } = context;
  const request = parseRemoval('clean', command, context);
  const companions = request.files.flatMap((file) => [...madeWith(file, context), ...sealFilesOf(file, config)]);
  const binaries = [...request.files, ...companions].filter((file) => !/\.(l[ao]i?|o|obj|a)$/.test(file));
  const debugFiles = binaries.flatMap((file) => [unstrippedCopyOf(file, config.objdir), ...pdbBeside(file, context)]);
  const ltoObjects = binaries.map((file) => ltoObjectOf(file, config.objdir));
  const objdirs = unique(request.files.map((file) => beside(file, config.objdir))).filter(disk.isDirectory);
  return [
    ...unique(ltoObjects)
      .filter(disk.exists)
      .map((path): Step => ({ kind: 'remove-tree', path, why: 'the link left it for dsymutil' })),
    ...removalSteps(request, [...companions, ...debugFiles], context),
    ...objdirs.map((path): Step => ({ kind: 'remove-if-empty', path, why: 'leave no empty objdir' })),
  ];
}

export function madeWith(file: string, context: Context): string[] {
  // A link that failed may have left .libs/NAME.direct, and no program.
  if (!context.disk.isFile(file)) return programFiles(file, context);
  const find = file.endsWith('.la') ? libraryFiles : file.endsWith('.lo') ? objectFiles : programFiles;
  return unlessDamaged(() => find(file, context), context);
}

function libraryFiles(file: string, context: Context): string[] {
  const la = readLa(file, context);
  const stray = filesOf(la).find((name) => !isPlainName(name));
  if (stray) throw strayName(file, stray);
  const names = [...filesOf(la), basename(file), installedFormName(file), ...Object.values(exportListNames(file))];
  const relinked = la.libraryNames.slice(0, 1).map((name) => `${name}T`);
  return [...names, ...relinked].map((name) => beside(file, `${context.config.objdir}/${name}`));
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
