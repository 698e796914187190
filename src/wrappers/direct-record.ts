// The record that a program with no wrapper leaves in the objdir, if its run path leads into the build tree. It says
// what the link added for the build tree's sake, which is what install takes out.
import { parseControlFile } from '../formats/libtool/control-file.ts';
import { quoteAll, singleQuote, splitWords } from '../formats/shell.ts';
import { lines } from '../formats/text.ts';
import { basename, beside } from '../paths.ts';
import type { Disk } from '../system/disk.ts';
import { GENERATED_BY } from '../version.ts';

export interface DirectRecord {
  /** The entries that were added to the run path. */
  readonly runPath: readonly string[];
  /** Indirect libraries that are named only so that the program's own run path finds them. */
  readonly extraNeeded: readonly string[];
  /** Without our flags the run path would have been DT_RUNPATH, which gives way to LD_LIBRARY_PATH. */
  readonly wasRunpath: boolean;
}

const SUFFIX = '.direct';

export function directRecordPath(program: string, objdir: string): string {
  return beside(program, `${objdir}/${basename(program)}${SUFFIX}`);
}

export function recordedPrograms(objdir: string, disk: Disk): string[] {
  const names = disk.isDirectory(objdir) ? disk.list(objdir, SUFFIX) : [];
  return names.map((name) => name.slice(0, -SUFFIX.length));
}

export function printDirectRecord({ runPath, extraNeeded, wasRunpath }: DirectRecord): string {
  return lines(
    GENERATED_BY,
    `run_path=${singleQuote(quoteAll(runPath))}`,
    `extra_needed=${singleQuote(quoteAll(extraNeeded))}`,
    `yields=${wasRunpath ? 'yes' : 'no'}`,
  );
}

export function readDirectRecord(program: string, disk: Disk, objdir: string): DirectRecord | undefined {
  const path = directRecordPath(disk.real(program), objdir);
  if (!disk.isFile(path)) return undefined;
  const fields = parseControlFile(disk.readText(path), path, 'record', 'yields');
  const words = (name: string): string[] => splitWords(fields.get(name)!.value);
  return { runPath: words('run_path'), extraNeeded: words('extra_needed'), wasRunpath: words('yields')[0] === 'yes' };
}
