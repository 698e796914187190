// Changes the names in a Mach-O file's load commands, within the room that the linker has left after them. A signature
// holds a digest of each page, so those of the changed pages are worked out again. Its layout is from Apple's cs_blobs.h.
import { type ByteSource, concat, encode, startDigest, unsignedAt } from '../../bytes.ts';
import type { Patch } from '../elf-run-path.ts';
import { commandsOf, field, type Image, imagesOf, LC_RPATH, LOADS_DYLIB, nameIn } from './commands.ts';

const LC_CODE_SIGNATURE = 0x1d;
const CODE_DIRECTORY = 0xfade0c02;
const AD_HOC = 0x2;
const LINKER_SIGNED = 0x20000;
const SHA_256 = 2;
/** For each kind of segment command: where its sections start, their size, and where each has its offset in the file. */
const SEGMENTS: Record<number, readonly [number, number, number]> = { 0x1: [56, 68, 40], 0x19: [72, 80, 48] };

export interface NameEdits {
  /** Each library's old name and its new one. */
  readonly changes: readonly (readonly [string, string])[];
  readonly deletedRunPaths: readonly string[];
  readonly changedRunPaths?: readonly (readonly [string, string])[];
}

interface CodeDirectory {
  readonly flags: number;
  /** How many things besides the pages are signed. The first two are there in any signature by codesign. */
  readonly specialSlots: number;
  /** Where in the file the pages' digests start. */
  readonly digests: number;
  readonly digestKind: number;
  readonly pageSize: number;
}

function codeDirectoriesOf(image: Image, source: ByteSource): CodeDirectory[] {
  const number = (offset: number): number => unsignedAt(source.read(offset, 4), 0, 4, 'big');
  return commandsOf(image, LC_CODE_SIGNATURE).flatMap((command) => {
    const blob = image.start + field(command, 8);
    const count = Math.min(number(blob + 8) || 0, field(command, 12) / 8);
    return Array.from({ length: count }, (_, at) => blob + number(blob + 16 + 8 * at))
      .filter((start) => number(start) === CODE_DIRECTORY)
      .map((start) => {
        const [, digestKind = 0, , pageBits = 0] = source.read(start + 36, 4);
        return {
          flags: number(start + 12),
          specialSlots: number(start + 24),
          digests: start + number(start + 16),
          digestKind,
          pageSize: 2 ** pageBits,
        };
      });
  });
}

/** The signature that the linker did not make, if any. A `plain` one has no identity, entitlements or options. */
export function laterSignature(source: ByteSource): 'plain' | 'full' | undefined {
  const later = imagesOf(source)
    .flatMap((image) => codeDirectoriesOf(image, source))
    .filter(({ flags }) => !(flags & LINKER_SIGNED));
  if (!later.length) return undefined;
  return later.every(({ flags, specialSlots }) => flags === AD_HOC && specialSlots <= 2) ? 'plain' : 'full';
}

function withField(bytes: Uint8Array, at: number, value: number): Uint8Array {
  const copy = concat([bytes]);
  new DataView(copy.buffer).setUint32(at, value, true);
  return copy;
}

function edited(command: Uint8Array, { changes, deletedRunPaths, changedRunPaths = [] }: NameEdits): Uint8Array[] {
  const kind = field(command, 0);
  if (kind === LC_RPATH && deletedRunPaths.includes(nameIn(command))) return [];
  const renamings = kind === LC_RPATH ? changedRunPaths : LOADS_DYLIB.includes(kind) ? changes : [];
  const name = renamings.find(([old]) => old === nameIn(command))?.[1];
  if (!name) return [command];
  const parts = [command.subarray(0, field(command, 8)), encode(`${name}\0`)];
  const size = Math.ceil(concat(parts).length / 8) * 8;
  return [withField(concat(parts, size), 4, size)];
}

/** Where the first section starts, which the load commands must not reach. */
function roomIn({ commands }: Image): number {
  const offsets = commands.flatMap((command) => {
    const [first, size, place] = SEGMENTS[field(command, 0)] ?? [command.length, 1, 0];
    return Array.from({ length: (command.length - first) / size }, (_, at) =>
      field(command, first + at * size + place),
    );
  });
  return offsets.filter(Boolean).reduce((first, offset) => Math.min(first, offset), Infinity);
}

/** Undefined if the new names do not fit. */
export async function editNames(source: ByteSource, edits: NameEdits): Promise<Patch[] | undefined> {
  const patches: Patch[] = [];
  for (const image of imagesOf(source)) {
    const commands = image.commands.flatMap((command) => edited(command, edits));
    const table = concat(commands);
    const header = withField(withField(image.header, 16, commands.length), 20, table.length);
    const bytes = concat([header, table], header.length + Math.max(table.length, field(image.header, 20)));
    if (bytes.length > roomIn(image)) return undefined;
    patches.push({ offset: image.start, bytes });

    for (const { digests, digestKind, pageSize } of codeDirectoriesOf(image, source)) {
      for (let page = 0; digestKind === SHA_256 && page * pageSize < bytes.length; page++) {
        const content = concat([source.read(image.start + page * pageSize, pageSize)]);
        content.set(bytes.subarray(page * pageSize, (page + 1) * pageSize));
        const digest = await startDigest('sha256', 32);
        digest.update(content);
        patches.push({ offset: digests + 32 * page, bytes: digest.finish() });
      }
    }
  }
  return patches;
}
