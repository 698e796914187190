// Reads the member list of a static archive: the System V and GNU, BSD, Microsoft and AIX variants, and thin archives.
import { UserError } from '../../errors.ts';
import { type ByteSource, bytesOf, decode, fromLatin1, sourceHolds, toHex } from '../bytes.ts';
import { AIX_MAGICS, parseAixArchive } from './aix-archive.ts';
import { parseUniversal, printUniversal, type Slice } from './mach-o/universal.ts';

export const ARCHIVE_MAGIC = '!<arch>\n';
const THIN_MAGIC = '!<thin>\n';
const HEADER_SIZE = 60;
/** `/0:68` is the member at byte 68 of the archive whose name is first among the long names. */
const NESTED_MEMBER = /^\/\d+:(\d+)/;
/** The symbol tables of System V, of its 64-bit form, of Microsoft and of BSD. */
const INDEX_NAME = /^(\/|\/SYM64\/|\/<\w+>\/|__\.SYMDEF.*)$/;

/** One stretch of the file, or in a universal archive one for each architecture. */
export type MemberExtent = { readonly offset: number; readonly size: number } | { readonly slices: readonly Slice[] };

export interface Member {
  /** The name as stored, which may hold directories and need not be unique. */
  readonly name: string;
  /** Where the content is. Absent in a thin archive, whose members are files named relative to it. */
  readonly extent?: MemberExtent;
  /** The offset of the member's header. With no `extent`, it is an offset in the ordinary archive that `name` names. */
  readonly header?: number;
}

/** A member may be too large to hold. */
export function memberSource(extent: MemberExtent, source: ByteSource): ByteSource {
  if ('slices' in extent) return bytesOf(printUniversal(extent.slices, source));
  const { offset, size } = extent;
  return { size, read: (at, length) => source.read(offset + at, Math.max(0, Math.min(length, size - at))) };
}

function magicOf(source: ByteSource): string {
  return fromLatin1(source.read(0, ARCHIVE_MAGIC.length));
}

export function isArchive(source: ByteSource): boolean {
  return [ARCHIVE_MAGIC, THIN_MAGIC, ...AIX_MAGICS].includes(magicOf(source));
}

export function isThinArchive(source: ByteSource): boolean {
  return magicOf(source) === THIN_MAGIC;
}

/** Linkers take any text that is no archive for a script, whatever its name. glibc's libm.a is one. */
export function isLinkerScript(source: ByteSource): boolean {
  return source.size >= ARCHIVE_MAGIC.length && !isArchive(source) && !source.read(0, 1024).includes(0);
}

export function parseArchive(source: ByteSource, file: string): Member[] {
  const slices = parseUniversal(source);
  if (!slices) return parsePlainArchive(source, file);
  // Each slice is an archive. The nth member of a given name in each slice belongs with the nth in the others.
  const members = new Map<string, { name: string; extent: { slices: Slice[] } }>();
  for (const { architecture, offset, size } of slices) {
    const inner: ByteSource = { size, read: (at, length) => source.read(offset + at, Math.min(length, size - at)) };
    const turns = new Map<string, number>();
    for (const { name, extent } of parsePlainArchive(inner, file)) {
      const key = `${turns.set(name, (turns.get(name) ?? 0) + 1).get(name)} ${name}`;
      if (!members.has(key)) members.set(key, { name, extent: { slices: [] } });
      if (extent && 'size' in extent)
        members.get(key)!.extent.slices.push({ architecture, offset: offset + extent.offset, size: extent.size });
    }
  }
  return [...members.values()];
}

function parsePlainArchive(source: ByteSource, file: string): Member[] {
  const damaged = (problem: string): UserError => new UserError(`'${file}' ${problem}`, 'remove it and link it again');
  const magic = magicOf(source);
  if (!isArchive(source)) throw damaged('is not an ar archive');
  if (AIX_MAGICS.includes(magic)) return parseAixArchive(source, magic, damaged);

  const members: Member[] = [];
  let longNames: Uint8Array = new Uint8Array(0);
  for (let at = magic.length; at < source.size;) {
    const header = source.read(at, HEADER_SIZE);
    const sizeField = /^(\d+) *`\n$/.exec(fromLatin1(header.subarray(48)));
    if (header.length < HEADER_SIZE || !sizeField) throw damaged(`has a damaged member header at byte ${at}`);
    const field = decode(header.subarray(0, 16)).replace(/ +$/, '');
    const stored = magic === ARCHIVE_MAGIC || field === '//' || INDEX_NAME.test(field);
    const start = at + HEADER_SIZE;
    const end = start + (stored ? Number(sizeField[1]) : 0);
    if (end > source.size) throw damaged('is cut off');
    at = end + (end % 2);

    if (field === '//') {
      longNames = source.read(start, end - start);
      continue;
    }
    const inlineLength = Number(/^#1\/(\d+)$/.exec(field)?.[1] ?? 0);
    if (start + inlineLength > end) throw damaged(`has a damaged member name at byte ${start}`);
    const name = inlineLength ? firstName(source.read(start, inlineLength)) : nameOf(field, longNames);
    if (INDEX_NAME.test(field) || INDEX_NAME.test(name)) continue;
    const offset = start + inlineLength;
    const nested = NESTED_MEMBER.exec(field)?.[1];
    if (stored) members.push({ name, extent: { offset, size: end - offset }, header: start - HEADER_SIZE });
    else members.push(nested ? { name, header: Number(nested) } : { name });
  }
  return members;
}

const BITCODE_MAGICS = ['4243c0de', 'dec0170b'];

/** Whether a member is LLVM's bitcode, or has GCC's sections for link-time optimisation. */
export function holdsIntermediateCode(source: ByteSource, file: string): boolean {
  return parseArchive(source, file).some(({ extent }) => {
    const member = extent && memberSource(extent, source);
    return !!member && (BITCODE_MAGICS.includes(toHex(member.read(0, 4))) || sourceHolds(member, '.gnu.lto_'));
  });
}

function nameOf(field: string, longNames: Uint8Array): string {
  const reference = /^\/(\d+)/.exec(field);
  return (reference ? firstName(longNames.subarray(Number(reference[1]))) : field).replace(/\/$/, '');
}

function firstName(bytes: Uint8Array): string {
  const end = bytes.findIndex((byte) => byte === 0 || byte === 0x0a);
  return decode(end < 0 ? bytes : bytes.subarray(0, end));
}
