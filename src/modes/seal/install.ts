// Install mode's part of --seal-archives: a copy of the archive is made from members whose private names are changed.
import {
  holdsIntermediateCode,
  isArchive,
  type MemberExtent,
  memberSource,
  parseArchive,
} from '../../formats/binary/ar.ts';
import { isElf, Layout } from '../../formats/binary/elf-layout.ts';
import { objectSymbols } from '../../formats/binary/elf-object.ts';
import type { Patch } from '../../formats/binary/elf-run-path.ts';
import { dynamicSymbols, isExport } from '../../formats/binary/elf-symbols.ts';
import { type ByteSource, chunksOf, encode, quickHash } from '../../formats/bytes.ts';
import { counted } from '../../formats/text.ts';
import { basename, beside, dirname, stem } from '../../paths.ts';
import { type Context, remark, warn } from '../../plan/context.ts';
import type { Step } from '../../plan/steps.ts';
import { openLibrary } from '../link/inputs/library.ts';
import { gatherMembers } from '../link/inputs/members.ts';
import { archiveSteps } from '../link/outputs/archive.ts';
import { type Exported, newNames, sortNames } from './names.ts';
import { sealRecordName } from './record.ts';

export interface ArchivedLibrary {
  readonly la: string;
  readonly shared: string | undefined;
}

/** Gives the steps that make the copy which is installed. Undefined if the archive goes as it is. */
export function planSeal(
  archive: string,
  named: ArchivedLibrary | undefined,
  context: Context,
): ((copy: string) => Step[]) | undefined {
  const { config, disk, switches } = context;
  const library = named ?? libraryBeside(archive, context);
  const record = beside(archive, library ? sealRecordName(library.la) : `${config.objdir}/${sealRecordName(archive)}`);
  const hasRecord = disk.isFile(record);
  if (!(switches.sealArchives ?? hasRecord) || !disk.withBytes(archive, isArchive)) return undefined;

  const isExported = exportedBy(library?.shared, hasRecord ? record : undefined, context);
  const patches = disk.withBytes(archive, (source) => renamings(source, archive, isExported, context));
  if (typeof patches === 'string') return void warn(context, `${basename(archive)} is not sealed: ${patches}`);
  if (library && !library.shared && !hasRecord)
    warn(context, `${basename(archive)} is sealed without any export list; link it with --seal-archives too`);
  if (!patches.size) return undefined;

  return (copy) => {
    const scratch = `${copy}.tmp`;
    const { steps, files } = gatherMembers([], [archive], scratch, disk);
    const renaming = (step: Step): Step =>
      step.kind === 'extract'
        ? {
            ...step,
            members: step.members.map((member) => ({ ...member, patches: patches.get(keyOf(member.extent)) ?? [] })),
            why: 'give the private names of each member an ending that no other code has',
          }
        : step;
    return archiveSteps(copy, { steps: steps.map(renaming), files }, scratch, context);
  };
}

/** For a Makefile that installs `.libs/libfoo.a` by that name. */
function libraryBeside(archive: string, context: Context): ArchivedLibrary | undefined {
  const la = beside(archive, `${stem(archive)}.la`);
  if (basename(dirname(archive)) !== context.config.objdir || !context.disk.isFile(la)) return undefined;
  return { la, shared: openLibrary(context.disk.real(la), context).shared };
}

function keyOf(extent: MemberExtent): string {
  return JSON.stringify(extent);
}

/** A real shared library has the last word, since a static build often leaves out the attribute that exports a name. */
function exportedBy(shared: string | undefined, record: string | undefined, context: Context): Exported {
  const [real, standIn] = [shared, record].map((path) => (path ? exportsOf(path, context) : undefined));
  return real ? (name) => real.has(name) : (name, isHidden) => !isHidden && (standIn?.has(name) ?? true);
}

function exportsOf(path: string, { disk }: Context): Set<string> | undefined {
  const symbols = disk.withBytes(path, (source) =>
    isElf(source) ? dynamicSymbols(new Layout(source, path)) : undefined,
  );
  return symbols && new Set(symbols.filter(isExport).map(({ name }) => name));
}

/** The patches for each member, or why there can be none. */
function renamings(
  source: ByteSource,
  archive: string,
  isExported: Exported,
  context: Context,
): Map<string, Patch[]> | string {
  if (holdsIntermediateCode(source, archive))
    return 'the names in code for -flto cannot be changed; compile it with -fno-lto';
  const members = [];
  for (const { name, extent } of parseArchive(source, archive)) {
    if (!extent) return "it is a thin archive; take 'T' out of AR_FLAGS";
    const symbols = objectSymbols(memberSource(extent, source), `${archive}(${name})`);
    if (!symbols) return `only ELF objects can be, and ${name} is none`;
    members.push({ ...symbols, extent });
  }
  const { open, sealed } = sortNames(members, isExported);
  if (sealed.size && !open.size)
    return 'it would offer nothing, since all its names are hidden or left out of the export list';
  remark(context, `${basename(archive)} offers ${counted(open.size, 'name')}, and keeps ${sealed.size} to itself`);
  // Two libraries may have one name, and two archives of different names the same members.
  const number = quickHash(encode([basename(archive), ...Array.from(chunksOf(source), quickHash)].join()));
  return new Map(
    sealed.size
      ? members.map((member) => [keyOf(member.extent), member.renamed(newNames(member, sealed, number))])
      : [],
  );
}
