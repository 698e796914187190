// The build ID of a file whose run path install edits. The linker's ID is a digest of the build tree's path too, so two
// installs would differ if it stayed. But debuggers find a stripped file's symbols by its ID. So:
//
//   - With -fdebug-prefix-map or the like on its line, a link works the final ID out at once, and install leaves it.
//   - Debug information that names the build directory makes installs differ anyway, so there the ID stays too.
//   - Any other file gets a new ID. If it is stripped as well, an unstripped copy is left in the objdir.
import { hasDebugInformation, holdsDebugText, renewableBuildId } from '../../../formats/binary/elf-build-id.ts';
import type { Extent } from '../../../formats/binary/elf-layout.ts';
import { basename, dirname } from '../../../paths.ts';
import { type Context, warn } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';
import { unstrippedCopyOf } from '../../shared/debug-files.ts';

/** Where the ID is, if it has to be worked out again. */
export function buildIdToRenew(binary: string, { config, disk }: Context): Extent | undefined {
  const directory = dirname(disk.real(binary));
  const homes = [basename(directory) === config.objdir ? dirname(directory) : directory, disk.cwd()];
  return disk.withBytes(binary, (source) =>
    holdsDebugText(
      source,
      binary,
      homes.filter((home) => home !== '/'),
    )
      ? undefined
      : renewableBuildId(source, binary),
  );
}

/** `edited` has a new ID, and is about to be stripped. */
export function keepingSymbols(binary: string, edited: string, context: Context): Step[] {
  const { config, disk } = context;
  if (!disk.withBytes(binary, (source) => hasDebugInformation(source, binary))) return [];
  const to = unstrippedCopyOf(binary, config.objdir);
  if (disk.isWritable(dirname(to)))
    return [
      { kind: 'remove', paths: [to], why: 'it may belong to another user' },
      { kind: 'copy', from: edited, to, why: "keep the symbols that go with the installed file's build ID" },
    ];
  warn(
    context,
    `no file has the symbols of the installed ${basename(binary)}; give its link the -fdebug-prefix-map too`,
  );
  return [];
}
