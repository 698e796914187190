// The header and load commands of a Mach-O file. From Apple's <mach-o/loader.h>. Only little-endian files are read.
import { type ByteSource, unsignedAt } from '../bytes.ts';
import { stringAt } from './elf.ts';
import { parseUniversal } from './universal.ts';

const HEADER_SIZES: Record<number, number> = { 0xfeedface: 28, 0xfeedfacf: 32 };
const LC_ID_DYLIB = 0xd;
/** The plain, weak, re-exported and upward ways to load a library. */
const LOADS_DYLIB = [0xc, 0x80000018, 0x8000001f, 0x80000023];
const LC_RPATH = 0x8000001c;

export interface MachO {
  readonly fileType: number;
  readonly installName: string | undefined;
  /** A library's compatibility version and current version, as in `3.0.0 3.1.0`. */
  readonly versions: string | undefined;
  readonly needed: readonly string[];
  readonly runPaths: readonly string[];
}

/** Reads only the first slice of a universal file, since one command linked them all. Undefined if not Mach-O. */
export function parseMachO(source: ByteSource): MachO | undefined {
  const start = parseUniversal(source)?.[0]?.offset ?? 0;
  const header = source.read(start, 32);
  const headerSize = header.length === 32 && HEADER_SIZES[unsignedAt(header, 0, 4, 'little')];
  if (!headerSize) return undefined;
  const table = source.read(start + headerSize, unsignedAt(header, 20, 4, 'little'));
  const field = (bytes: Uint8Array, at: number): number => unsignedAt(bytes, at, 4, 'little');
  const commands: Uint8Array[] = [];
  for (let at = 0, size; at + 12 <= table.length && (size = field(table, at + 4)); at += size)
    commands.push(table.subarray(at, at + size));
  const commandsOf = (...wanted: number[]): Uint8Array[] =>
    commands.filter((command) => command.length >= 12 && wanted.includes(field(command, 0)));
  const nameIn = (command: Uint8Array): string => stringAt(command, field(command, 8));
  const dotted = (version: number): string => [version >>> 16, (version >>> 8) & 0xff, version & 0xff].join('.');
  const [identity] = commandsOf(LC_ID_DYLIB);
  return {
    fileType: field(header, 12),
    installName: identity && nameIn(identity),
    versions: identity && [20, 16].map((at) => dotted(field(identity, at))).join(' '),
    needed: commandsOf(...LOADS_DYLIB).map(nameIn),
    runPaths: commandsOf(LC_RPATH).map(nameIn),
  };
}
