// Takes directories out of an ELF file's run path without moving anything else in the file.
import { encode } from '../bytes.ts';
import { DT_RPATH, DT_RUNPATH, type DynamicEntry, type DynamicSection, holdsString, stringAt } from './elf.ts';

export interface Patch {
  readonly offset: number;
  readonly bytes: Buffer;
}

const DT_NEEDED = 1;
const EM_MIPS = 8;
const DT_MIPS_RLD_MAP_REL = 0x70000035;

function isRunPath({ tag }: DynamicEntry): boolean {
  return tag === DT_RPATH || tag === DT_RUNPATH;
}

export function runPathOf(dynamic: DynamicSection): string[] {
  const offsets = new Set(dynamic.entries.filter(isRunPath).map(({ value }) => Number(value)));
  return [...offsets].flatMap((offset) => stringAt(dynamic.strings, offset).split(':'));
}

/** What else to change while the dynamic section is written again. */
interface Further {
  /** The names of needed libraries to take out. */
  readonly needed: readonly string[];
  /** Makes a DT_RPATH into a DT_RUNPATH. */
  readonly asRunPath: boolean;
}

/** The edits that remove the `unwanted` directories: none if there is none to remove, and undefined if there is no room. */
export function removeFromRunPath(
  dynamic: DynamicSection,
  unwanted: (directory: string) => boolean,
  { needed, asRunPath }: Further = { needed: [], asRunPath: false },
): Patch[] | undefined {
  if (!runPathOf(dynamic).some(unwanted)) return [];
  const others = dynamic.entries.filter((entry) => holdsString(entry) && !isRunPath(entry));
  const names = dynamic.nameOffsets();
  const references = names && [...names, ...others.map(({ value }) => Number(value))];
  const patches: Patch[] = [];
  const entries: DynamicEntry[] = [];
  for (const [index, entry] of dynamic.entries.entries()) {
    if (entry.tag === DT_NEEDED && needed.includes(stringAt(dynamic.strings, Number(entry.value)))) continue;
    if (isRunPath(entry)) {
      // Where nothing says who else uses the string, all of it has to be taken as shared.
      const shorter = shorten(dynamic.strings, Number(entry.value), references ?? [Number(entry.value)], unwanted);
      if (!shorter) return undefined;
      const { offset, overwrite } = shorter;
      if (overwrite.length) patches.push({ offset: dynamic.stringsOffset + Number(entry.value), bytes: overwrite });
      if (offset !== undefined) entries.push({ tag: asRunPath ? DT_RUNPATH : entry.tag, value: BigInt(offset) });
    } else if (dynamic.machine === EM_MIPS && entry.tag === DT_MIPS_RLD_MAP_REL) {
      // This value is relative to the entry's own place, which may have moved up.
      entries.push({ tag: entry.tag, value: entry.value + BigInt((index - entries.length) * dynamic.entrySize) });
    } else entries.push(entry);
  }
  while (entries.length < dynamic.entries.length) entries.push({ tag: 0, value: 0n });
  return [...patches, { offset: dynamic.offset, bytes: dynamic.print(entries) }];
}

/** Where the shorter run path starts, if any is left, and the bytes to put over the start of the old one. */
function shorten(
  strings: Buffer,
  start: number,
  references: readonly number[],
  unwanted: (directory: string) => boolean,
): { offset: number | undefined; overwrite: Buffer } | undefined {
  const end = Math.max(start, strings.indexOf(0, start));
  const directories = stringAt(strings, start).split(':');
  // Linkers share string tails: another name may end in our string, or be the end of it.
  const outerStart = start ? strings.lastIndexOf(0, start - 1) + 1 : 0;
  const firstShared = references.reduce((first, at) => (at >= outerStart && at < first ? at : first), end);
  const room = Math.max(0, firstShared - start);

  const kept = encode(directories.filter((directory) => !unwanted(directory)).join(':'));
  const firstKept = directories.findIndex((directory) => !unwanted(directory));
  const tail = encode(firstKept < 0 ? '' : directories.slice(firstKept).join(':'));
  if (!kept.equals(tail))
    return kept.length < room ? { offset: start, overwrite: Buffer.concat([kept], room) } : undefined;
  // Our own entries come first, so pointing at the tail removes them however little room there is.
  const offset = end - tail.length;
  return { offset: tail.length ? offset : undefined, overwrite: Buffer.alloc(Math.min(room, offset - start)) };
}
