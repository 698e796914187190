// Uninstall mode: removes installed files, each with all that was installed along with it.
import { basename, beside } from '../paths.ts';
import { type Context, warn } from '../plan/context.ts';
import type { Step } from '../plan/steps.ts';
import { filesOf, isOwnFile, readLa, strayName } from './shared/control-files.ts';
import { pdbBeside } from './shared/debug-files.ts';
import { filesOfOmittedLa } from './shared/omitted-la.ts';
import { objectFiles, parseRemoval, removalSteps, unlessDamaged } from './shared/removal.ts';
import { withoutInnerDrive } from './shared/sysroot.ts';

export function planUninstall(command: readonly string[], context: Context): Step[] {
  const request = parseRemoval(
    'uninstall',
    command.map((word) => withoutInnerDrive(context.buildMachine.fromUser(word), context)),
    context,
  );
  const companions = request.files.flatMap((file) => installedWith(file, context));
  const files = request.files.filter((file) => !isOmittedLa(file, context));
  return removalSteps({ ...request, files }, companions, context);
}

function isOmittedLa(file: string, context: Context): boolean {
  return file.endsWith('.la') && !!context.switches.omitLaFiles && !context.disk.exists(file);
}

function installedWith(file: string, context: Context): string[] {
  if (isOmittedLa(file, context)) return filesOfOmittedLa(file, context);
  if (file.endsWith('.la') && !context.disk.exists(file)) warnOfWhatStays(file, context);
  if (!context.disk.isFile(file)) return [];
  if (file.endsWith('.la')) return unlessDamaged(() => libraryFiles(file, context), context);
  return file.endsWith('.lo') ? unlessDamaged(() => objectFiles(file, context), context) : pdbBeside(file, context);
}

/** Many packages delete the .la in an install hook. But only a .la would show that the files are this package's. */
function warnOfWhatStays(file: string, context: Context): void {
  const names = filesOfOmittedLa(file, context)
    .filter(context.disk.exists)
    .map((path) => basename(path));
  if (names.length)
    warn(
      context,
      `'${file}' is gone, so these stay: ${names.join(' ')}; with TLIBTOOL_OMIT_LA_FILES=1, uninstall removes them`,
    );
}

function libraryFiles(file: string, context: Context): string[] {
  const la = readLa(file, context);
  const stray = filesOf(la).find((name) => !isOwnFile(la, name));
  if (stray) throw strayName(file, stray);
  return [...filesOf(la).map((name) => beside(file, name)), ...pdbBeside(beside(file, la.dlname), context)];
}
