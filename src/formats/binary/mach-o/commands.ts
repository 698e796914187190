// The header and load commands of a Mach-O file. From Apple's <mach-o/loader.h>. Only little-endian files are read.
import { type ByteSource, unsignedAt } from '../../bytes.ts';
import { stringAt } from '../elf.ts';
import { parseUniversal } from './universal.ts';

const HEADER_SIZES: Record<number, number> = { 0xfeedface: 28, 0xfeedfacf: 32 };
const LC_ID_DYLIB = 0xd;
/** The plain, weak, re-exported, upward and lazy ways to load a library. */
export const LOADS_DYLIB = [0xc, 0x80000018, 0x8000001f, 0x80000023, 0x20];
export const LC_RPATH = 0x8000001c;
/** The last three of those ways, and the four commands of an umbrella. */
const RARE_COMMANDS = [...LOADS_DYLIB.slice(2), 0x12, 0x13, 0x14, 0x15];

export interface MachO {
  readonly fileType: number;
  readonly installName: string | undefined;
  /** A library's compatibility version and current version, as in `3.0.0 3.1.0`. */
  readonly versions: string | undefined;
  readonly needed: readonly string[];
  readonly runPaths: readonly string[];
  readonly hasRareCommands: boolean;
}

/** A thin file, or one slice of a universal one. */
export interface Image {
  readonly start: number;
  readonly header: Uint8Array;
  readonly commands: readonly Uint8Array[];
}

export function field(bytes: Uint8Array, at: number): number {
  return unsignedAt(bytes, at, 4, 'little');
}

/** Empty if the file is not Mach-O. */
export function imagesOf(source: ByteSource): Image[] {
  return (parseUniversal(source) ?? [{ offset: 0 }]).flatMap(({ offset: start }) => {
    const header = source.read(start, 32);
    const headerSize = header.length === 32 && HEADER_SIZES[field(header, 0)];
    if (!headerSize) return [];
    const table = source.read(start + headerSize, field(header, 20));
    const commands: Uint8Array[] = [];
    for (let at = 0, size; at + 8 <= table.length && (size = field(table, at + 4)); at += size)
      commands.push(table.subarray(at, at + size));
    return { start, header: header.subarray(0, headerSize), commands };
  });
}

export function commandsOf({ commands }: Image, ...wanted: number[]): Uint8Array[] {
  return commands.filter((command) => command.length >= 12 && wanted.includes(field(command, 0)));
}

/** The library or directory that a command names. */
export function nameIn(command: Uint8Array): string {
  return stringAt(command, field(command, 8));
}

/** Reads only the first slice of a universal file, since one command linked them all. Undefined if not Mach-O. */
export function parseMachO(source: ByteSource): MachO | undefined {
  const [image] = imagesOf(source);
  if (!image) return undefined;
  const dotted = (version: number): string => [version >>> 16, (version >>> 8) & 0xff, version & 0xff].join('.');
  const [identity] = commandsOf(image, LC_ID_DYLIB);
  return {
    fileType: field(image.header, 12),
    installName: identity && nameIn(identity),
    versions: identity && [20, 16].map((at) => dotted(field(identity, at))).join(' '),
    needed: commandsOf(image, ...LOADS_DYLIB).map(nameIn),
    runPaths: commandsOf(image, LC_RPATH).map(nameIn),
    hasRareCommands: commandsOf(image, ...RARE_COMMANDS).length > 0,
  };
}

/** Such a library is in no prefix of a package's, and since macOS 11 not even on the disk. */
export function isSystemLibrary(installName: string): boolean {
  return /^\/(usr\/lib|System)\//.test(installName);
}
