// The record that a program with no wrapper leaves in the objdir, if its run path leads into the build tree. It holds the
// facts that a wrapper would.
import { basename } from 'node:path';
import { beside } from '../paths.ts';
import type { Disk } from '../system/disk.ts';
import { parseWrapperScript, type Wrapper } from './script.ts';

export function directRecordPath(program: string, objdir: string): string {
  return beside(program, `${objdir}/${basename(program)}.direct`);
}

/** The record is written after its program, so a program that is newer has been put there by someone else. */
export function readDirectRecord(program: string, disk: Disk, objdir: string): Wrapper | undefined {
  const path = directRecordPath(program, objdir);
  const record = disk.isFile(path) ? parseWrapperScript(disk.readText(path), path) : undefined;
  return record && disk.isFile(program) && disk.modified(program)! <= disk.modified(path)! ? record : undefined;
}
