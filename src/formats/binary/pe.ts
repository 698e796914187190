// What a Windows program or DLL exports, which DLLs it imports from, and where its .pdb is. From Microsoft's "PE Format".
import { UserError } from '../../errors.ts';
import { type ByteSource, startsWith, unsignedAt } from '../bytes.ts';
import { stringAt } from './elf.ts';

export const PE_HEADER_POINTER = 0x3c;
const COFF_HEADER_END = 24;
const PE32_PLUS = 0x20b;
const SECTION_SIZE = 40;
const IMPORT_SIZE = 20;
const DEBUG_ENTRY_SIZE = 28;
const CODEVIEW = 2;
/** Its signature, the .pdb's GUID and its age. */
const CODEVIEW_HEADER_SIZE = 24;
const LONGEST_NAME = 4096;

export interface PortableExecutable {
  /** The name that its import library gives to programs. */
  readonly name: string | undefined;
  readonly exports: readonly string[];
  readonly needed: readonly string[];
}

interface Reader {
  numberAt(offset: number, size?: number): number;
  /** Follows the address that stands at `offset` to its place in the file. */
  follow(offset: number): number;
  /** Where the table of the data directories is. Each has an address and a size. */
  readonly directories: number;
}

function readerOf(source: ByteSource, file: string): Reader {
  const damaged = (): UserError =>
    new UserError(`'${file}' is a damaged or cut-off PE file`, 'remove it and link it again');
  const numberAt = (offset: number, size = 4): number => {
    if (offset + size > source.size) throw damaged();
    return unsignedAt(source.read(offset, size), 0, size, 'little');
  };
  const header = numberAt(PE_HEADER_POINTER);
  const optional = header + COFF_HEADER_END;
  const sections = Array.from({ length: numberAt(header + 6, 2) }, (_, index) => {
    const at = optional + numberAt(header + 20, 2) + index * SECTION_SIZE;
    return { address: numberAt(at + 12), size: numberAt(at + 16), offset: numberAt(at + 20) };
  });
  const follow = (offset: number): number => {
    const address = numberAt(offset);
    const home = sections.find((section) => section.address <= address && address < section.address + section.size);
    if (!home) throw damaged();
    return home.offset + address - home.address;
  };
  return { numberAt, follow, directories: optional + (numberAt(optional, 2) === PE32_PLUS ? 112 : 96) };
}

/** Undefined for any other format. */
export function parsePe(source: ByteSource, file: string): PortableExecutable | undefined {
  if (!startsWith(source, 'MZ')) return undefined;
  const { numberAt, follow, directories } = readerOf(source, file);
  const nameBehind = (offset: number): string => stringAt(source.read(follow(offset), LONGEST_NAME), 0);
  const [exported, imported] = [directories, directories + 8].map((at) => numberAt(at) && follow(at));
  const needed: string[] = [];
  for (let at = imported!; at && numberAt(at + 12); at += IMPORT_SIZE) needed.push(nameBehind(at + 12));
  const exports: string[] = [];
  for (let index = 0; exported && index < numberAt(exported + 24); index++)
    exports.push(nameBehind(follow(exported + 32) + 4 * index));
  return { name: exported ? nameBehind(exported + 12) : undefined, exports, needed };
}

export function pdbOf(source: ByteSource, file: string): string | undefined {
  if (!startsWith(source, 'MZ')) return undefined;
  const { numberAt, follow, directories } = readerOf(source, file);
  const debug = directories + 6 * 8;
  for (let at = 0; at < numberAt(debug + 4); at += DEBUG_ENTRY_SIZE) {
    const entry = follow(debug) + at;
    if (numberAt(entry + 12) === CODEVIEW)
      return stringAt(source.read(numberAt(entry + 24) + CODEVIEW_HEADER_SIZE, LONGEST_NAME), 0);
  }
  return undefined;
}
