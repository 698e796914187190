// The steps that read or edit a binary which a tool has just made. A tool may succeed and write nothing.
import { UserError } from '../errors.ts';
import { memberSource } from '../formats/binary/ar.ts';
import { renewableBuildId } from '../formats/binary/elf-build-id.ts';
import type { Extent } from '../formats/binary/elf-layout.ts';
import { type Patch, removeFromRunPath, reorderRunPath, withPatches } from '../formats/binary/elf-run-path.ts';
import { exportsNothing } from '../formats/binary/elf-symbols.ts';
import { parseDynamicSection } from '../formats/binary/elf.ts';
import { otherThanShared } from '../formats/binary/kind.ts';
import { editNames, type NameEdits } from '../formats/binary/mach-o/edit.ts';
import { isBuildEntry } from '../formats/build-run-path.ts';
import { bytesOf, chunksOf, concat, LARGE_FILE_SIZE, startDigest } from '../formats/bytes.ts';
import { createNew, patchFile, remove } from '../system/changes.ts';
import { disk } from '../system/disk.ts';
import { fold } from '../system/fold.ts';
import type { Extraction } from './steps.ts';

function requireSharedLibrary(path: string): void {
  const kind = disk.isFile(path) && disk.withBytes(path, (source) => otherThanShared(source, path));
  if (!kind) return;
  remove(path);
  throw new UserError(
    `the linker made ${kind} of '${path}', and no shared library`,
    "look for the flag that asks for that, in the command or the script's archive_cmds",
  );
}

export function checkLibrary(path: string, ifNothingExported: string | undefined, warn: (text: string) => void): void {
  requireSharedLibrary(path);
  if (ifNothingExported && disk.isFile(path) && disk.withBytes(path, (source) => exportsNothing(source, path)))
    warn(ifNothingExported);
}

export function extract(archive: string, members: readonly Extraction[]): void {
  disk.withBytes(archive, (source) => members.forEach(({ extent, to }) => createNew(to, memberSource(extent, source))));
  for (const { to, patches } of members) if (patches?.length) patchFile(to, patches);
}

export function putBuildEntriesFirst(path: string, pinned: boolean): void {
  if (!disk.isFile(path)) return;
  const patches = disk.withBytes(path, (source) => {
    const dynamic = parseDynamicSection(source, path);
    return dynamic ? reorderRunPath(dynamic, isBuildEntry, pinned) : [];
  });
  patchFile(path, patches);
}

/**
 * The linker's build ID is a digest of bytes that install has changed. Digest the file again, with the ID zeroed. The
 * digest is several times slower than a copy, so of a large file it takes only the fold of each chunk.
 */
export async function renewBuildId(
  path: string,
  { offset, size }: Extent,
  toCome: readonly Patch[] = [],
): Promise<void> {
  const digest = await startDigest('shake256', size);
  patchFile(path, [{ offset, bytes: new Uint8Array(size) }]);
  disk.withBytes(path, (source) => {
    for (const chunk of chunksOf(toCome.length ? withPatches(source, toCome) : source))
      digest.update(source.size < LARGE_FILE_SIZE ? chunk : fold(chunk));
  });
  patchFile(path, [{ offset, bytes: digest.finish() }]);
}

export async function settleBuildId(path: string): Promise<void> {
  if (!disk.isFile(path)) return;
  const [id, patches] = disk.withBytes(path, (source) => {
    const dynamic = parseDynamicSection(source, path);
    return dynamic ? [renewableBuildId(source, path), removeFromRunPath(dynamic, isBuildEntry)] : [];
  });
  if (id) await renewBuildId(path, id, patches);
}

export async function changeNames(path: string, edits: NameEdits): Promise<void> {
  if (!disk.isFile(path)) return;
  const whole = disk.withBytes(path, (source) => concat([source.read(0, source.size)]));
  const patches = await editNames(bytesOf(whole), edits);
  if (patches) return patchFile(path, patches);
  remove(path);
  throw new UserError(`'${path}' has no room for the names of its libraries`, 'link it with -Wl,-headerpad,8000');
}
