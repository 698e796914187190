// Asks a compiler for its target and its tools. The answers are settings, as text, and are cached by the caller.
import { basename, resolve } from 'node:path';
import { unique } from '../collections.ts';
import { DT_RPATH, parseDynamicSection } from '../formats/binary/elf.ts';
import { quote, quoteAll } from '../formats/shell.ts';
import { findOnPath } from '../path-search.ts';
import { makeScratchDirectory, removeTree } from '../system/changes.ts';
import { disk } from '../system/disk.ts';
import { orUndefined, succeeds } from '../system/failures.ts';
import { environment, scratchName } from '../system/launch.ts';
import { ask } from '../system/questions.ts';
import { canonicalHost, isCross, thisMachine, withoutVendor } from './hosts.ts';

export type Answers = Record<string, string | undefined>;

const TOOLS = {
  AR: 'ar',
  RANLIB: 'ranlib',
  NM: 'nm',
  STRIP: 'strip',
  LD: 'ld',
  OBJDUMP: 'objdump',
  DLLTOOL: 'dlltool',
};
const TRIPLE = /\w+(?:-[\w.]+){1,3}/.source;

/** `compiler` is the driver with its target flags. `fallbackHost` serves when it names none, as tcc and cl do not. */
export async function probeCompiler(compiler: readonly string[], name: string, fallbackHost: string): Promise<Answers> {
  const [machine, version, searchDirectories, sysroot, runPathYields] = await Promise.all([
    ask([...compiler, '-dumpmachine']),
    ask([...compiler, '--version']),
    ask([...compiler, '-print-search-dirs']),
    ask([...compiler, '-print-sysroot']),
    runPathYieldsToVariable(compiler),
  ]);
  const triple =
    new RegExp(`^${TRIPLE}$`).exec(machine)?.[0] ??
    new RegExp(`^Target: (${TRIPLE})$`, 'm').exec(version)?.[1] ??
    /^(\w+-\w+-[\w.-]+)-[a-z+]+$/.exec(name)?.[1];
  const host = canonicalHost(triple ?? fallbackHost);
  const libraries = /^libraries: =?(.+)$/m.exec(searchDirectories)?.[1]?.split(':');
  // Only LLVM's tools read every target's objects, and the bitcode of clang -flto.
  const prefixes = /\bclang\b/.test(version) ? ['llvm-', ''] : [''];
  const locate = async (tool: string): Promise<string[]> =>
    libraries ? Promise.all(prefixes.map((prefix) => ask([...compiler, `-print-prog-name=${prefix}${tool}`]))) : [];
  return {
    host,
    ...(await findTools(host, locate)),
    sys_lib_search_path_spec:
      libraries && quoteAll(unique(libraries.filter(disk.isDirectory).map((path) => disk.real(path)))),
    lt_sysroot: /^\/./.test(sysroot) ? resolve(sysroot) : undefined,
    shlibpath_overrides_runpath: runPathYields,
  };
}

/** Prefers what `locate` names, then the tool with the host's name in front, as cross toolchains install it. Failing both, the descriptor's name stands. */
export async function findTools(host: string, locate?: (tool: string) => Promise<string[]>): Promise<Answers> {
  const cross = isCross(host, thisMachine());
  const entries = Object.entries(TOOLS).map(async ([setting, tool]) => {
    const named = ((await locate?.(tool)) ?? []).filter((answer) => basename(answer).includes(tool) && answer !== tool);
    const forHost = cross ? [`${host}-${tool}`, `${withoutVendor(host)}-${tool}`, `llvm-${tool}`] : [];
    const found = [...named, ...forHost].find((name) => findOnPath(name, { disk, environment }));
    return [setting, found && quote(found.startsWith('/') ? resolve(found) : found)] as const;
  });
  return Object.fromEntries(await Promise.all(entries));
}

/** On ELF, the library path variable overrides a run path unless the linker writes that as DT_RPATH. */
async function runPathYieldsToVariable(compiler: readonly string[]): Promise<string | undefined> {
  const scratch = scratchName();
  const library = `${scratch}/probe.so`;
  if (!succeeds(() => makeScratchDirectory(scratch))) return undefined;
  try {
    await ask([...compiler, '-shared', '-nostdlib', '-x', 'c', '/dev/null', '-Wl,-rpath,/probe', '-o', library]);
    const dynamic = orUndefined(() => disk.withBytes(library, (source) => parseDynamicSection(source, library)));
    return dynamic && (dynamic.entries.some(({ tag }) => tag === DT_RPATH) ? 'no' : 'yes');
  } finally {
    removeTree(scratch);
  }
}
