// What install changes in a copy of a Mach-O file: the build tree goes, and with --relocatable the prefix too.
import { appendAll } from '../../../collections.ts';
import { isSystemLibrary, type MachO, parseMachO } from '../../../formats/binary/mach-o/commands.ts';
import { laterSignature, type NameEdits } from '../../../formats/binary/mach-o/edit.ts';
import { nameInBuildTree, parseNotes } from '../../../formats/build-names.ts';
import { isBuildEntry } from '../../../formats/build-run-path.ts';
import { sourceHolds } from '../../../formats/bytes.ts';
import { asksToRelocate, ownDirectoriesIn } from '../../../formats/relocation-notes.ts';
import { findOnPath } from '../../../path-search.ts';
import { basename, dirname, isAbsolute } from '../../../paths.ts';
import { type Context, warn } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';
import type { Installing } from '../method.ts';
import { type Destination, relocatorFor } from '../relocation.ts';
import { editingStep, installNameTool } from './name-tool.ts';

/**
 * The port of Apple's tool that conda-forge uses puts a plain signature on all that it edits, also after our link. It is
 * known by the words of the notice that it then prints.
 */
function losesSignature(binary: string, context: Context): boolean {
  const { disk } = context;
  const signature = disk.withBytes(binary, laterSignature);
  const tool = signature === 'plain' && findOnPath(installNameTool(context) ?? '', context);
  const isRenewed = tool && disk.withBytes(tool, (source) => sourceHolds(source, 'fake signature'));
  return !!signature && !isRenewed;
}

export function editForInstall(
  { binary, destination }: Installing,
  context: Context,
): ((copy: string) => Step[]) | undefined {
  const { disk } = context;
  if (!disk.isFile(binary) || !disk.isReadable(binary)) return undefined;
  const file = disk.withBytes(binary, parseMachO);
  const edits = file && editsOf(file, destination, context);
  if (!edits) return undefined;
  if (losesSignature(binary, context))
    warn(
      context,
      `${binary} was signed with codesign, and install has to edit its copy, which undoes that; sign the installed file`,
    );
  return (copy) => [
    { kind: 'copy', from: binary, to: copy, why: 'take the build tree out of the run path, in a copy' },
    editingStep(copy, edits, file.hasRareCommands, 'give it the installed names', context),
  ];
}

function editsOf({ needed, runPaths }: MachO, destination: Destination, context: Context): NameEdits | undefined {
  const notes = parseNotes(runPaths);
  const isPrepared = runPaths.some(asksToRelocate);
  const installedNames = new Map(notes.map((note) => [nameInBuildTree(note), note.installName]));
  const deletedRunPaths = notes.length || isPrepared ? runPaths.filter(isBuildEntry) : [];
  if (!isPrepared && !destination.relocates)
    return notes.length ? { changes: [...installedNames], deletedRunPaths } : undefined;

  const kept = runPaths.filter((entry) => !deletedRunPaths.includes(entry));
  const names = needed.map((name) => [name, installedNames.get(name) ?? name] as const);
  const isMovable = (name: string): boolean => isAbsolute(name) && !isSystemLibrary(name);
  const others = [...kept, ...names.flatMap(([, name]) => (isMovable(name) ? dirname(name) : []))];
  const relocated = relocatorFor(destination, ownDirectoriesIn(runPaths), others, context);
  const isChange = ([old, name]: readonly [string, string]): boolean => old !== name;
  const changes = names
    .map(([old, name]) => [old, isMovable(name) ? `${relocated(dirname(name))}/${basename(name)}` : name] as const)
    .filter(isChange);
  // dyld refuses a run path that is there twice.
  const isRepeat = (entry: string, at: number): boolean =>
    entry !== relocated(entry) &&
    kept.some((other, place) => other === relocated(entry) || (place < at && relocated(other) === relocated(entry)));
  const changedRunPaths = kept
    .flatMap((entry, at) => (isRepeat(entry, at) ? [] : [[entry, relocated(entry)] as const]))
    .filter(isChange);
  appendAll(deletedRunPaths, kept.filter(isRepeat));
  return changes.length + deletedRunPaths.length + changedRunPaths.length
    ? { changes, deletedRunPaths, changedRunPaths }
    : undefined;
}
