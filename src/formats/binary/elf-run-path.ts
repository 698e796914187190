// Edits an ELF file's run path, in place, so that install need not link again. Nothing in the file
// may move. The run path is a string in .dynstr, where linkers share tails: a symbol `lib` may point at the end of
// `/usr/local/lib`. So only bytes that no other name uses are overwritten.
//
// For example, to remove the first directory of `/b/.libs///:/usr/local/lib`, its 12 bytes are zeroed and DT_RUNPATH
// points 12 bytes further on. If no directory is left, the entry is taken out of the dynamic section.
import { areEqual, type ByteSource, concat, encode } from '../bytes.ts';
import {
  DT_NEEDED,
  DT_RPATH,
  DT_RUNPATH,
  type DynamicEntry,
  type DynamicSection,
  holdsString,
  stringAt,
} from './elf.ts';

export interface Patch {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

const SLASH = 0x2f;
const EM_MIPS = 8;
const DT_MIPS_RLD_MAP_REL = 0x70000035;

function isRunPath({ tag }: DynamicEntry): boolean {
  return tag === DT_RPATH || tag === DT_RUNPATH;
}

export function runPathOf(dynamic: DynamicSection): string[] {
  const offsets = new Set(dynamic.entries.filter(isRunPath).map(({ value }) => Number(value)));
  return [...offsets].flatMap((offset) => stringAt(dynamic.strings, offset).split(':'));
}

export type Rewrite = (directories: readonly string[]) => readonly string[];

/** What else to change while the dynamic section is written again. */
export interface ExtraEdits {
  /** The names of needed libraries to take out. */
  readonly needed: readonly string[];
  /** Makes a DT_RPATH into a DT_RUNPATH. */
  readonly asRunPath: boolean;
}

/** The edits that remove the `unwanted` directories: none if there is none to remove, and undefined if there is no room. */
export function removeFromRunPath(
  dynamic: DynamicSection,
  unwanted: (directory: string) => boolean,
  extra?: ExtraEdits,
): Patch[] | undefined {
  return rewriteRunPath(dynamic, (directories) => directories.filter((directory) => !unwanted(directory)), extra);
}

/** The same, for any change of the directories. */
export function rewriteRunPath(
  dynamic: DynamicSection,
  rewrite: Rewrite,
  { needed, asRunPath }: ExtraEdits = { needed: [], asRunPath: false },
): Patch[] | undefined {
  const old = runPathOf(dynamic);
  if (!old.length || JSON.stringify(rewrite(old)) === JSON.stringify(old)) return [];
  const references = otherReferences(dynamic);
  const patches: Patch[] = [];
  const entries: DynamicEntry[] = [];
  for (const [index, entry] of dynamic.entries.entries()) {
    if (entry.tag === DT_NEEDED && needed.includes(stringAt(dynamic.strings, Number(entry.value)))) continue;
    if (isRunPath(entry)) {
      const shorter = shorten(dynamic.strings, Number(entry.value), references, rewrite);
      if (!shorter) return undefined;
      const { offset, overwrite } = shorter;
      if (overwrite.length) patches.push({ offset: dynamic.stringsOffset + Number(entry.value), bytes: overwrite });
      if (offset !== undefined) entries.push({ tag: asRunPath ? DT_RUNPATH : entry.tag, value: BigInt(offset) });
    } else if (dynamic.machine === EM_MIPS && entry.tag === DT_MIPS_RLD_MAP_REL) {
      // DT_MIPS_RLD_MAP_REL is relative to the entry's own place, which may have moved up.
      entries.push({ tag: entry.tag, value: entry.value + BigInt((index - entries.length) * dynamic.entrySize) });
    } else entries.push(entry);
  }
  while (entries.length < dynamic.entries.length) entries.push({ tag: 0, value: 0n });
  return [...patches, { offset: dynamic.offset, bytes: dynamic.print(entries) }];
}

/** Where the shorter run path starts, if any is left, and the bytes to put over the start of the old one. */
function shorten(
  strings: Uint8Array,
  start: number,
  references: readonly number[],
  rewrite: Rewrite,
): { offset: number | undefined; overwrite: Uint8Array } | undefined {
  const end = Math.max(start, strings.indexOf(0, start));
  const directories = stringAt(strings, start).split(':');
  const room = roomAt(strings, start, references);

  const wanted = rewrite(directories);
  const kept = encode(wanted.join(':'));
  const tail = encode(wanted.length ? directories.slice(-wanted.length).join(':') : '');
  if (!areEqual(kept, tail)) return kept.length < room ? { offset: start, overwrite: concat([kept], room) } : undefined;
  // Our own entries come first, so pointing at the tail removes them however little room there is.
  const offset = end - tail.length;
  return { offset: tail.length ? offset : undefined, overwrite: new Uint8Array(Math.min(room, offset - start)) };
}

/** The edits that move the directories which pass `first` to the start. `pinned` also makes the tag DT_RPATH. */
export function reorderRunPath(
  dynamic: DynamicSection,
  first: (directory: string) => boolean,
  pinned: boolean,
): Patch[] {
  const start = Number(dynamic.entries.find(isRunPath)?.value);
  const directories = runPathOf(dynamic);
  if (!directories.some(first)) return [];
  const old = encode(directories.join(':'));
  const bytes = encode([...directories.filter(first), ...directories.filter((one) => !first(one))].join(':'));
  // The linker may have let a name share the tail.
  const room = roomAt(dynamic.strings, start, otherReferences(dynamic));
  const fits = areEqual(bytes.subarray(room), old.subarray(room));
  const entries = dynamic.entries.map((entry) => (pinned && isRunPath(entry) ? { ...entry, tag: DT_RPATH } : entry));
  return [
    ...(fits ? [{ offset: dynamic.stringsOffset + start, bytes }] : []),
    { offset: dynamic.offset, bytes: dynamic.print(entries) },
  ];
}

/** The offsets of all other names in the string table. With no symbol list, assume one after the last slash. */
function otherReferences(dynamic: DynamicSection): number[] {
  const { entries, strings } = dynamic;
  const afterLastSlash = ({ value }: DynamicEntry): number =>
    strings.lastIndexOf(SLASH, strings.indexOf(0, Number(value))) + 1;
  const others = entries.filter((entry) => holdsString(entry) && !isRunPath(entry));
  return [
    ...(dynamic.nameOffsets() ?? entries.filter(isRunPath).map(afterLastSlash)),
    ...others.map(({ value }) => Number(value)),
  ];
}

/** How many bytes from `start` are that string's alone. Linkers share tails: another name may end in it, or be its end. */
function roomAt(strings: Uint8Array, start: number, references: readonly number[]): number {
  const end = Math.max(start, strings.indexOf(0, start));
  const outerStart = start ? strings.lastIndexOf(0, start - 1) + 1 : 0;
  return Math.max(0, references.reduce((first, at) => (at >= outerStart && at < first ? at : first), end) - start);
}

/** The file as it would read with these edits made. */
export function withPatches(source: ByteSource, patches: readonly Patch[]): ByteSource {
  const read = (start: number, length: number): Uint8Array => {
    const part = concat([source.read(start, length)]);
    for (const { offset, bytes } of patches) {
      const [from, to] = [Math.max(start, offset), Math.min(start + part.length, offset + bytes.length)];
      if (from < to) part.set(bytes.subarray(from - offset, to - offset), from - start);
    }
    return part;
  };
  return { size: source.size, read };
}

/** The loader puts the binary's own directory in the place of this. */
const ORIGIN = /\$(ORIGIN\b|\{ORIGIN\})/g;

export function mentionsOrigin(text: string): boolean {
  return text.search(ORIGIN) >= 0;
}

export function withOrigin(entry: string, directory: string): string {
  return entry.replace(ORIGIN, () => directory);
}
