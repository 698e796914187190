// The header and load commands of a Mach-O file. From Apple's <mach-o/loader.h>. Only little-endian files are read.
import { type ByteSource, unsignedAt } from '../bytes.ts';
import { stringAt } from './elf.ts';
import { parseUniversal } from './universal.ts';

const HEADER_SIZES: Record<number, number> = { 0xfeedface: 28, 0xfeedfacf: 32 };
const LC_ID_DYLIB = 0xd;
const LC_RPATH = 0x8000001c;

export interface MachO {
  readonly fileType: number;
  readonly installName: string | undefined;
  readonly runPaths: readonly string[];
}

/** Reads only the first slice of a universal file, since one command linked them all. Undefined if not Mach-O. */
export function parseMachO(source: ByteSource): MachO | undefined {
  const start = parseUniversal(source)?.[0]?.offset ?? 0;
  const header = source.read(start, 32);
  const headerSize = header.length === 32 && HEADER_SIZES[unsignedAt(header, 0, 4, 'little')];
  if (!headerSize) return undefined;
  const table = source.read(start + headerSize, unsignedAt(header, 20, 4, 'little'));
  const names: [command: number, name: string][] = [];
  for (let at = 0, size; at + 12 <= table.length && (size = unsignedAt(table, at + 4, 4, 'little')); at += size)
    names.push([
      unsignedAt(table, at, 4, 'little'),
      stringAt(table.subarray(at, at + size), unsignedAt(table, at + 8, 4, 'little')),
    ]);
  const namesOf = (wanted: number): string[] => names.flatMap(([command, name]) => (command === wanted ? name : []));
  return {
    fileType: unsignedAt(header, 12, 4, 'little'),
    installName: namesOf(LC_ID_DYLIB)[0],
    runPaths: namesOf(LC_RPATH),
  };
}
