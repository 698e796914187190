// --inspect: what each file stands for, and whether its binary would load.
import { isElf } from '../../formats/binary/elf-layout.ts';
import { linkageOf } from '../../formats/binary/elf-linkage.ts';
import { parseMachO } from '../../formats/binary/mach-o/commands.ts';
import { startsWith } from '../../formats/bytes.ts';
import type { Context } from '../../plan/context.ts';
import { loadingOfElf } from './elf-loading.ts';
import { type Loading, NOT_LOADED, type Setting } from './loading.ts';
import { loadingOfMachO, loadingOfPe } from './other-loading.ts';
import { describeFile, type Report } from './report.ts';

/** A module that is named after a program is taken to be loaded by that. */
export async function inspect(files: readonly string[], context: Context): Promise<(Report & Loading)[]> {
  const reports: (Report & Loading)[] = [];
  let program: Setting['program'];
  for (const file of files) {
    const { report, binary, setting } = describeFile(file, context);
    const isProgram = report.kind === 'wrapper' || report.kind === 'program';
    const isThere = binary !== undefined && context.disk.isFile(binary);
    const loading = isThere
      ? await loadingOf(binary, isProgram ? setting : { ...setting, program }, context)
      : NOT_LOADED;
    if (isProgram && isThere) program = { path: binary, wrapperPath: setting.wrapperPath ?? [] };
    reports.push({ ...report, ...loading, problems: [...report.problems, ...loading.problems] });
  }
  return reports;
}

async function loadingOf(binary: string, setting: Setting, context: Context): Promise<Loading> {
  const { disk } = context;
  if (disk.withBytes(binary, isElf)) {
    const linkage = disk.withBytes(binary, (source) => linkageOf(source, binary));
    return linkage?.needed.length || linkage?.imports.length
      ? loadingOfElf(binary, linkage, setting, context)
      : NOT_LOADED;
  }
  if (disk.withBytes(binary, parseMachO)) return loadingOfMachO(binary, setting, context);
  return disk.withBytes(binary, (source) => startsWith(source, 'MZ'))
    ? loadingOfPe(binary, setting, context)
    : NOT_LOADED;
}
