// A link with --seal-archives leaves a record in the objdir, so that install needs no switch, which sudo would lose.
// The record is empty, unless there is an export list and no shared library to show its effect. Then it is a stand-in:
// a shared library with the same exports, and no code.
import type { Config } from '../../config/settings.ts';
import { basename, beside, stem } from '../../paths.ts';
import { exportListNames } from '../shared/control-files.ts';

/** `output` is a .la or a plain archive. */
export function sealRecordName(output: string): string {
  return `${output.endsWith('.la') ? stem(output) : basename(output)}.seal`;
}

/** What a link with --seal-archives may have left for this file. */
export function sealFilesOf(file: string, { objdir, libext }: Config): string[] {
  if (!file.endsWith('.la') && !file.endsWith(`.${libext}`)) return [];
  return [sealRecordName(file), exportListNames(file)['version-script']].map((name) =>
    beside(file, `${objdir}/${name}`),
  );
}
