// What a linker has made.
import { type ByteSource, startsWith, unsignedAt } from '../bytes.ts';
import { isArchive, memberSource, parseArchive } from './ar.ts';
import { isElf, Layout } from './elf-layout.ts';
import { DT_SONAME, parseDynamicSection, stringsWithTag } from './elf.ts';
import { parseMachO } from './mach-o/commands.ts';
import { PE_HEADER_POINTER } from './pe.ts';

/** ELF and Mach-O number these two alike. */
const KINDS: Record<number, string> = { 1: 'an object file', 2: 'a program' };
const IMAGE_FILE_DLL = 0x2000;

/** What the file is, if it is plainly no shared library or module. */
export function otherThanShared(source: ByteSource, file: string): string | undefined {
  if (isArchive(source)) return 'an archive';
  if (isElf(source)) {
    const layout = new Layout(source, file);
    return KINDS[layout.number(layout.bytes(16, 2), 0, 2)];
  }
  const head = source.read(0, PE_HEADER_POINTER + 4);
  if (head.length < PE_HEADER_POINTER + 4 || !startsWith(source, 'MZ')) return KINDS[parseMachO(source)?.fileType ?? 0];
  const flags = source.read(unsignedAt(head, PE_HEADER_POINTER, 4, 'little') + 22, 2);
  return flags.length === 2 && !(unsignedAt(flags, 0, 2, 'little') & IMAGE_FILE_DLL) ? 'a program' : undefined;
}

/** The name by which programs ask the loader for this library: ELF's soname, or Mach-O's install name. */
export function sonameOf(source: ByteSource, file: string): string | undefined {
  const dynamic = parseDynamicSection(source, file);
  return dynamic ? stringsWithTag(dynamic, DT_SONAME)[0] : parseMachO(source)?.installName;
}

/** The class, byte order and machine of an ELF file, or of an archive's first member. Undefined for any other. */
export function architectureOf(source: ByteSource, file: string): string | undefined {
  const extent = isArchive(source) ? parseArchive(source, file)[0]?.extent : undefined;
  const binary = extent ? memberSource(extent, source) : source;
  return isElf(binary) ? [...binary.read(4, 2), ...binary.read(18, 2)].join() : undefined;
}
