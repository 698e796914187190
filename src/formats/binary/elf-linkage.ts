// What an ELF file offers to the dynamic loader and asks of it, and glibc's rule for matching the two.
import type { ByteSource } from '../bytes.ts';
import { Layout, readSections } from './elf-layout.ts';
import { runPathOf } from './elf-run-path.ts';
import { type DynamicSymbol, dynamicSymbols, isExport, SHN_UNDEF } from './elf-symbols.ts';
import { SHT_GNU_VERDEF, SHT_GNU_VERNEED, versionRecords } from './elf-versions.ts';
import {
  DT_NEEDED,
  DT_RUNPATH,
  DT_SONAME,
  loaderOf,
  parseDynamicSection,
  SHT_DYNSYM,
  stringAt,
  stringsWithTag,
} from './elf.ts';

const DT_FLAGS_1 = 0x6ffffffb;
const DT_AUXILIARY = 0x7ffffffd;
const DT_FILTER = 0x7fffffff;
const DF_1_NODEFLIB = 0x800n;
const STB_GLOBAL = 1;
/** The size of an entry in a section of each type: SHT_RELA and SHT_REL. */
const RELOCATION_WORDS: Record<number, number> = { 4: 3, 9: 2 };
const DATA_TYPES = [1, 6];

export interface Linkage {
  /** Class, byte order and machine. The loader passes over a library in which they are not the program's. */
  readonly machine: string;
  readonly loader: string | undefined;
  readonly soname: string | undefined;
  readonly needed: readonly string[];
  /** The libraries whose symbols stand in for this one's. An optional one is a DT_AUXILIARY, and may be absent. */
  readonly filtees: readonly { readonly name: string; readonly isOptional: boolean }[];
  /** It was linked with `-z nodefaultlib`, so its libraries are not looked for in the loader's own directories. */
  readonly shunsDefaults: boolean;
  readonly runPath: readonly string[];
  /** The run path is a DT_RUNPATH, and not a DT_RPATH. */
  readonly isRunpath: boolean;
  /** Undefined if the file has lost its section headers. */
  readonly exports: readonly DynamicSymbol[] | undefined;
  /** Without the weak ones, which may stay undefined. */
  readonly imports: readonly DynamicSymbol[];
  readonly versions: readonly string[];
  readonly neededVersions: readonly { readonly version: string; readonly library: string }[];
}

/** Undefined for a file that is not ELF, or is static. */
export function linkageOf(source: ByteSource, file: string): Linkage | undefined {
  const dynamic = parseDynamicSection(source, file);
  if (!dynamic) return undefined;
  const layout = new Layout(source, file);
  const symbols = dynamicSymbols(layout);
  const copies = new Set(
    symbols && loaderOf(source, file) && !stringsWithTag(dynamic, DT_SONAME).length
      ? copiedVariables(symbols, layout)
      : [],
  );
  const recordsIn = (wanted: number): string[][] =>
    readSections(layout)
      .filter(({ type }) => type === wanted)
      .flatMap((section) => versionRecords(section, layout))
      .map(({ names }) => names.map((name) => stringAt(dynamic.strings, name)));
  return {
    machine: [...layout.bytes(4, 2), dynamic.machine].join(),
    loader: loaderOf(source, file),
    soname: stringsWithTag(dynamic, DT_SONAME)[0],
    needed: stringsWithTag(dynamic, DT_NEEDED),
    filtees: [DT_FILTER, DT_AUXILIARY].flatMap((tag) =>
      stringsWithTag(dynamic, tag).map((name) => ({ name, isOptional: tag === DT_AUXILIARY })),
    ),
    shunsDefaults: dynamic.entries.some(({ tag, value }) => tag === DT_FLAGS_1 && !!(value & DF_1_NODEFLIB)),
    runPath: runPathOf(dynamic),
    isRunpath: dynamic.entries.some(({ tag }) => tag === DT_RUNPATH),
    exports: symbols?.filter((symbol) => isExport(symbol) && !copies.has(symbol)),
    imports: symbols?.filter((symbol) => copies.has(symbol) || (symbol.section === SHN_UNDEF && !isWeak(symbol))) ?? [],
    versions: recordsIn(SHT_GNU_VERDEF).map(([name]) => name!),
    neededVersions: recordsIn(SHT_GNU_VERNEED).map(([version, library]) => ({ version: version!, library: library! })),
  };
}

/** A program holds a library's variable itself, and has the loader copy the value. Only that relocation names what is at its own place. */
function copiedVariables(symbols: readonly DynamicSymbol[], layout: Layout): DynamicSymbol[] {
  const word = layout.wordSize;
  const sections = readSections(layout);
  const tables = sections.filter(({ type, link }) => type in RELOCATION_WORDS && sections[link]?.type === SHT_DYNSYM);
  return tables.flatMap(({ type, offset, size }) => {
    const [bytes, step] = [layout.bytes(offset, size), RELOCATION_WORDS[type]! * word];
    return Array.from({ length: Math.floor(size / step) }, (_, index) => index * step).flatMap((at) => {
      const symbol = symbols[Number(layout.word(bytes, at + word) >> (word === 8 ? 32n : 8n))];
      return symbol && isExport(symbol) && symbol.address === layout.word(bytes, at) ? symbol : [];
    });
  });
}

export function isData({ type }: DynamicSymbol): boolean {
  return DATA_TYPES.includes(type);
}

export function isWeak({ binding }: DynamicSymbol): boolean {
  return binding !== STB_GLOBAL;
}

/** `V1`, from `@V1` or `@@V1`. */
export function versionName(version: string): string {
  return version.replace(/^@+/, '');
}

/** Whether a definition serves a reference to the `wanted` version. One with none takes the first version, or the default. */
export function servesVersion(
  { version, hasFirstVersion }: { version: string; hasFirstVersion?: boolean },
  wanted: string,
): boolean {
  if (!version) return true;
  return wanted ? versionName(version) === versionName(wanted) : !!hasFirstVersion || version.startsWith('@@');
}
