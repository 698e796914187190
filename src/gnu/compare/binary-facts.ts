// The facts by which two programs or shared libraries most often differ, in one form for ELF, Mach-O and PE.
import { unique } from '../../collections.ts';
import { isElf, Layout, readSegments } from '../../formats/binary/elf-layout.ts';
import { runPathOf, withPatches } from '../../formats/binary/elf-run-path.ts';
import { type DynamicSymbol, dynamicSymbols, isExport } from '../../formats/binary/elf-symbols.ts';
import {
  constructorsIn,
  DT_NEEDED,
  DT_RUNPATH,
  DT_SONAME,
  loaderOf,
  parseDynamicSection,
  stringsWithTag,
} from '../../formats/binary/elf.ts';
import { type MachO, parseMachO } from '../../formats/binary/mach-o/commands.ts';
import { parsePe, type PortableExecutable } from '../../formats/binary/pe.ts';
import { nameInBuildTree, parseNotes } from '../../formats/build-names.ts';
import { isBuildEntry } from '../../formats/build-run-path.ts';
import type { ByteSource } from '../../formats/bytes.ts';
import { parseNmOutput } from '../../formats/lists/nm.ts';
import { runPathEdit } from '../../modes/methods/elf/install.ts';
import type { LinkedBy } from '../../modes/methods/method.ts';
import { asOperand, basename } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';

export interface BinaryFacts {
  /** Each has one value, and any change in it matters. The keys are as a message names them. */
  readonly traits: Readonly<Record<string, string | undefined>>;
  readonly needed: readonly string[];
  /** As it will be once the file is installed. */
  readonly runPath: readonly string[];
  /** Each with its version, and for a variable its size. */
  readonly exports: readonly string[];
}

const ET_DYN = 3;
const STB_WEAK = 2;
const STT_OBJECT = 1;
const PT_GNU_STACK = 0x6474e551;
const PF_X = 1;
const DT_FLAGS = 30;
const DT_FLAGS_1 = 0x6ffffffb;
/** The names of those two tags' bits, from the lowest. ORIGIN follows from the run path, and PIE is the kind of file. */
const LOADER_FLAGS: Record<number, string> = {
  [DT_FLAGS]: '- SYMBOLIC TEXTREL NOW STATIC_TLS',
  [DT_FLAGS_1]: `NOW GLOBAL GROUP NODELETE LOADFLTR INITFIRST NOOPEN - DIRECT TRANS INTERPOSE NODEFLIB NODUMP CONFALT ENDFILTEE
    DISPRELDNE DISPRELPND NODIRECT IGNMULDEF NOKSYMS NOHDR EDITED NORELOC SYMINTPOSE GLOBAUDIT SINGLETON`,
};
const HASH_TABLES: Record<number, string> = { 4: 'sysv', 0x6ffffef5: 'gnu' };
const PT_GNU_RELRO = 0x6474e552;

/** Undefined for a file of any other format. An entry of the run path that is among `asked` is taken to stay. */
export async function binaryFacts(
  path: string,
  linkedBy: LinkedBy,
  asked: readonly string[],
  context: Context,
): Promise<BinaryFacts | undefined> {
  const { disk } = context;
  const machO = disk.withBytes(path, parseMachO);
  if (machO) return machOFacts(machO, await globalSymbols(path, context));
  const patches = runPathEdit(path, basename(path), linkedBy, context)?.patches ?? [];
  return disk.withBytes(path, (source) => {
    if (!isElf(source)) return peFacts(parsePe(source, path));
    const facts = elfFacts(withPatches(source, patches), path);
    if (!patches.length || !asked.length) return facts;
    const linked = elfFacts(source, path);
    return { ...linked, runPath: linked.runPath.filter((entry) => [...asked, ...facts.runPath].includes(entry)) };
  });
}

async function globalSymbols(path: string, { config, ask }: Context): Promise<string[]> {
  const { output } = await ask([...config.NM, '-g', asOperand(path)]);
  return parseNmOutput(output, config.symbol_prefix).map(({ name }) => name);
}

function elfFacts(source: ByteSource, path: string): BinaryFacts {
  const layout = new Layout(source, path);
  const dynamic = parseDynamicSection(source, path);
  const symbols = dynamicSymbols(layout) ?? [];
  const entries = dynamic?.entries ?? [];
  const runPath = dynamic ? runPathOf(dynamic) : [];
  const flags = entries.flatMap(({ tag, value }) =>
    (LOADER_FLAGS[tag]?.split(/\s+/) ?? []).filter((name, bit) => name !== '-' && (Number(value) >> bit) & 1),
  );
  const segments = readSegments(layout);
  const stack = segments.find(({ type }) => type === PT_GNU_STACK);
  const described = ({ name, version, type, size, binding }: DynamicSymbol): string =>
    name + version + (type === STT_OBJECT ? ` (${size} bytes)` : '') + (binding === STB_WEAK ? ' (weak)' : '');
  return {
    traits: {
      soname: dynamic && stringsWithTag(dynamic, DT_SONAME)[0],
      'kind of file':
        layout.number(layout.bytes(16, 2), 0, 2) === ET_DYN ? 'position-independent' : 'at a fixed address',
      loader: loaderOf(source, path) ?? 'none, as in a static program',
      'set of loader flags': unique(flags).sort().join(' '),
      'style of hash table': entries
        .flatMap(({ tag }) => HASH_TABLES[tag] ?? [])
        .sort()
        .join(' '),
      'data after relocation': segments.some(({ type }) => type === PT_GNU_RELRO) ? 'read-only' : 'writable',
      // An object that only registers itself shows in no symbol.
      'number of constructors': String(dynamic ? constructorsIn(dynamic) : 0),
      stack: stack && stack.flags & PF_X ? 'executable' : 'not executable',
      'kind of run path': runPath.length
        ? entries.some(({ tag }) => tag === DT_RUNPATH)
          ? 'DT_RUNPATH'
          : 'DT_RPATH'
        : undefined,
    },
    needed: dynamic ? stringsWithTag(dynamic, DT_NEEDED) : [],
    runPath,
    exports: symbols.filter(isExport).map(described),
  };
}

function machOFacts({ installName, versions, needed, runPaths }: MachO, exports: readonly string[]): BinaryFacts {
  const installedNames = new Map(parseNotes(runPaths).map((note) => [nameInBuildTree(note), note.installName]));
  return {
    traits: { 'install name': installName, 'pair of versions': versions },
    needed: needed.map((name) => installedNames.get(name) ?? name),
    runPath: runPaths.filter((entry) => !isBuildEntry(entry)),
    exports,
  };
}

function peFacts(file: PortableExecutable | undefined): BinaryFacts | undefined {
  return (
    file && {
      traits: { "DLL's name": file.name },
      needed: file.needed,
      runPath: [],
      exports: file.exports,
    }
  );
}
