// Decides what install takes out of an ELF file's run path. GNU libtool links again at install; we edit a copy. The
// entries that served the build tree must go, and the user's must stay. Ours end in `///`. In a binary from GNU libtool
// or an older tlibtool, they are known by ending in the objdir, or from .libs/NAME.direct.
//
// For example:
//   as linked  $ORIGIN/.///:/b/.libs///:/tlibtool-padding///...:/opt/lib
//   installed  /opt/lib
import { unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { FirmError, UserError } from '../../../errors.ts';
import type { Extent } from '../../../formats/binary/elf-layout.ts';
import {
  type ExtraEdits,
  type Patch,
  type Rewrite,
  rewriteRunPath,
  runPathOf,
} from '../../../formats/binary/elf-run-path.ts';
import { type DynamicSection, parseDynamicSection } from '../../../formats/binary/elf.ts';
import { hasBuildPart, isBuildEntry, keepsBuildId } from '../../../formats/build-run-path.ts';
import type { ByteSource } from '../../../formats/bytes.ts';
import { asksToRelocate, isRelocationNote, ownDirectoriesIn } from '../../../formats/relocation-notes.ts';
import { basename, dirname, isAbsolute } from '../../../paths.ts';
import { type Context, warn } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';
import type { DirectRecord } from '../../../wrappers/direct-record.ts';
import { holdsBuiltLibrary } from '../../shared/build-tree.ts';
import type { Installing, LinkedBy } from '../method.ts';
import { type Destination, relocatorFor } from '../relocation.ts';
import { buildIdToRenew, keepingSymbols } from './build-id.ts';

export interface RunPathEdit {
  readonly patches: readonly Patch[];
  readonly buildId: Extent | undefined;
}

export function editForInstall(file: Installing, context: Context): ((copy: string) => Step[]) | undefined {
  const { binary, name, linkedBy, destination, isStripped } = file;
  const edit = runPathEdit(binary, name, linkedBy, context, destination);
  if (!edit) return undefined;
  return (copy) => [
    { kind: 'copy', from: binary, to: copy, ...edit, why: 'take the build tree out of the run path, in a copy' },
    ...(edit.buildId && isStripped ? keepingSymbols(binary, copy, context) : []),
  ];
}

/** Undefined if the file is installed unchanged. `name` is its installed name, for warnings. With no `destination`, nothing is relocated. */
export function runPathEdit(
  binary: string,
  name: string,
  linkedBy: LinkedBy | undefined,
  context: Context,
  destination?: Destination,
): RunPathEdit | undefined {
  const { config, disk } = context;
  if (!disk.isFile(binary) || !(linkedBy || disk.isReadable(binary))) return undefined;
  return disk.withBytes(binary, (source) => {
    const dynamic = linkedBy ? parseDynamicSection(source, binary) : foreignDynamicSection(source, binary);
    if (!dynamic) return undefined;
    const runPath = runPathOf(dynamic);
    // A binary known to be ours may lack the padding, which patchelf --shrink-rpath drops.
    const hasBuildEntries = linkedBy ? runPath.some(isBuildEntry) : hasBuildPart(runPath);
    const isOurs = hasBuildEntries ? isBuildEntry : entriesIntoObjdirs(runPath, linkedBy, config);
    if (linkedBy)
      for (const directory of runPath.filter((entry) => !isOurs(entry))) warnOfOwnRunPath(directory, name, context);
    const relocate = destination && relocationOf(binary, runPath, runPath.some(isOurs), destination, context);
    const rewrite: Rewrite = (entries) => (relocate ?? ((kept) => kept))(entries.filter((entry) => !isOurs(entry)));
    const patches = rewriteRunPath(dynamic, rewrite, undoing(linkedBy, runPath));
    if (!patches && relocate) throw notRelocatable(binary);
    if (!patches)
      throw new UserError(
        `cannot take the build tree out of the run path of '${binary}'`,
        'link it again, and edit it only once it is installed',
      );
    const renewsId =
      runPath.some((entry) => isBuildEntry(entry) && !isRelocationNote(entry)) &&
      hasBuildEntries &&
      !keepsBuildId(runPath);
    return patches.length ? { patches, buildId: renewsId ? buildIdToRenew(binary, context) : undefined } : undefined;
  });
}

function notRelocatable(binary: string): UserError {
  return new FirmError(`the run path of '${binary}' cannot be made relative`, 'link it again, with --relocatable');
}

/** Undefined unless the link or this install has --relocatable. The relative entries go first. */
function relocationOf(
  binary: string,
  runPath: readonly string[],
  hasBuildEntries: boolean,
  destination: Destination,
  context: Context,
): Rewrite | undefined {
  const isPrepared = runPath.some(asksToRelocate);
  if (!isPrepared && !destination.relocates) return undefined;
  const own = ownDirectoriesIn(runPath);
  const others = runPath.filter((entry) => !isBuildEntry(entry));
  const relocated = relocatorFor(destination, own, others, context);
  const rewrite: Rewrite = (entries) => {
    const all = unique([...entries, ...own].map(relocated));
    return [...all.filter((entry) => !isAbsolute(entry)), ...all.filter(isAbsolute)];
  };
  // A link gives no entry to a directory that the loader searches anyway.
  const needsEntry = (hasBuildEntries || destination.needsOwnLibraries) && !destination.isSetId;
  if (!isPrepared && needsEntry && rewrite(others).every(isAbsolute)) throw notRelocatable(binary);
  return rewrite;
}

/** A file that we know nothing of may be a copy of one of ours, or it may only look like ELF. */
function foreignDynamicSection(source: ByteSource, file: string): DynamicSection | undefined {
  try {
    return parseDynamicSection(source, file);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** A binary that does not fit the record has been put there by someone else. */
function fits(record: DirectRecord, runPath: readonly string[]): boolean {
  return record.runPath.every((directory) => runPath.includes(directory));
}

function undoing(linkedBy: LinkedBy | undefined, runPath: readonly string[]): ExtraEdits | undefined {
  return typeof linkedBy === 'object' && fits(linkedBy, runPath)
    ? { needed: linkedBy.extraNeeded, asRunPath: linkedBy.wasRunpath }
    : undefined;
}

/**
 * For a run path with no `///` entries: those that a libtool added end in the objdir. GNU's are absolute. An older
 * tlibtool's are relative, so there an absolute one is the user's, who may install into a directory of that name.
 */
function entriesIntoObjdirs(
  runPath: readonly string[],
  linkedBy: LinkedBy | undefined,
  config: Config,
): (entry: string) => boolean {
  if (typeof linkedBy !== 'string')
    return (entry) => !!linkedBy && fits(linkedBy, runPath) && linkedBy.runPath.includes(entry);
  return (entry) =>
    entry.startsWith(linkedBy === 'gnu' ? '' : config.run_path_origin) && basename(entry) === config.objdir;
}

/** A run path that the user asked for stays, even one that is clearly meant for the build. */
function warnOfOwnRunPath(directory: string, name: string, context: Context): void {
  const isObjdir = isAbsolute(directory) && basename(directory) === context.config.objdir;
  if (isObjdir && holdsBuiltLibrary(dirname(directory), context))
    warn(
      context,
      `${name} keeps its run path ${directory}, which is in the build tree; link it without that -R or -Wl,-rpath`,
    );
}
