// What a Windows program or DLL exports, and which DLLs it imports from. From Microsoft's "PE Format".
import { UserError } from '../../errors.ts';
import { type ByteSource, startsWith, unsignedAt } from '../bytes.ts';
import { stringAt } from './elf.ts';

export const PE_HEADER_POINTER = 0x3c;
const COFF_HEADER_END = 24;
const PE32_PLUS = 0x20b;
const SECTION_SIZE = 40;
const IMPORT_SIZE = 20;
const LONGEST_NAME = 4096;

export interface PortableExecutable {
  /** The name that its import library gives to programs. */
  readonly name: string | undefined;
  readonly exports: readonly string[];
  readonly needed: readonly string[];
}

/** Undefined for any other format. */
export function parsePe(source: ByteSource, file: string): PortableExecutable | undefined {
  if (!startsWith(source, 'MZ')) return undefined;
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
  /** Follows the address that stands at `offset` to its place in the file. */
  const follow = (offset: number): number => {
    const address = numberAt(offset);
    const home = sections.find((section) => section.address <= address && address < section.address + section.size);
    if (!home) throw damaged();
    return home.offset + address - home.address;
  };
  const nameBehind = (offset: number): string => stringAt(source.read(follow(offset), LONGEST_NAME), 0);

  const directories = optional + (numberAt(optional, 2) === PE32_PLUS ? 112 : 96);
  const [exported, imported] = [directories, directories + 8].map((at) => numberAt(at) && follow(at));
  const needed: string[] = [];
  for (let at = imported!; at && numberAt(at + 12); at += IMPORT_SIZE) needed.push(nameBehind(at + 12));
  const exports: string[] = [];
  for (let index = 0; exported && index < numberAt(exported + 24); index++)
    exports.push(nameBehind(follow(exported + 32) + 4 * index));
  return { name: exported ? nameBehind(exported + 12) : undefined, exports, needed };
}
