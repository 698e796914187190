// What a compiler says of its target and its tools, as settings.
import { unique } from '../collections.ts';
import { type Interview, LINK_LINE_QUESTION, MACHINE_QUESTION } from '../driver/interview.ts';
import { type LinkerState, readLinkerState } from '../driver/linker-state.ts';
import { DT_RPATH } from '../formats/binary/elf.ts';
import { quote, quoteAll, splitWords } from '../formats/shell.ts';
import { findOnPath } from '../path-search.ts';
import { basename, isAbsolute, isRoot, resolve } from '../paths.ts';
import type { World } from '../system/world.ts';
import { canonicalHost, isCross, thisMachine, withoutVendor } from './hosts.ts';
import { dynamicSectionOf } from './trial/probe-source.ts';

export type Answers = Record<string, string | undefined>;

/** What the driver tells the linker by itself. */
export interface LinkDefaults {
  /** The path of the loader that programs get. */
  readonly loader: string | undefined;
  readonly addsRunPath: boolean;
  readonly tags: LinkerState['tags'];
  /** The driver gives --as-needed before the user's words, as Debian's gcc does. */
  readonly asNeeded: boolean;
}

export const UNKNOWN_LINK: LinkDefaults = { loader: undefined, addsRunPath: false, tags: undefined, asNeeded: false };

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
/** zig takes a version of glibc there, as in `-target aarch64-linux-gnu.2.17`, and then fails when it is asked. */
const TRIPLE_OF_FLAG = / --?target[ =](\w+(?:-\w+){1,3})/;
/** As in `arm-none-eabi-tcc`. */
const TRIPLE_BEFORE_NAME = /^(\w+-\w+-[\w.-]+)-[a-z+]+$/;

async function stdoutOf(compiler: Interview, ...args: string[]): Promise<string> {
  const { ok, output } = await compiler.ask(args);
  return ok ? output.trim().replaceAll('\r', '') : '';
}

/** Undefined for a compiler that does not name its target, such as tcc or cl. */
export async function askHost(compiler: Interview, name: string): Promise<string | undefined> {
  const triple =
    new RegExp(`^${TRIPLE}$`).exec(await stdoutOf(compiler, ...MACHINE_QUESTION))?.[0] ??
    new RegExp(`^Target: (${TRIPLE})$`, 'm').exec(await stdoutOf(compiler, '--version'))?.[1] ??
    TRIPLE_OF_FLAG.exec(compiler.compiler.join(' '))?.[1] ??
    TRIPLE_BEFORE_NAME.exec(name)?.[1];
  return triple && canonicalHost(triple);
}

/** Where the driver looks for libraries or for its own programs, as a list in the build machine's form. */
export async function searchedBy(compiler: Interview, kind: 'libraries' | 'programs'): Promise<string | undefined> {
  return new RegExp(`^${kind}: =?(.+)$`, 'm').exec(await stdoutOf(compiler, '-print-search-dirs'))?.[1];
}

export async function askTools(compiler: Interview, host: string, world: World): Promise<Answers> {
  const { disk } = world;
  const listed = await searchedBy(compiler, 'libraries');
  if (!listed) return findTools(host, world);
  const libraries = world.buildMachine.splitList(listed).map(world.buildMachine.fromUser);
  const isClang = /\bclang\b/.test(await stdoutOf(compiler, '--version'));
  // Only LLVM's tools read every target's objects, and the bitcode of clang -flto.
  const prefixes = isClang ? ['llvm-', ''] : [''];
  const locate = (tool: string): Promise<string[]> =>
    Promise.all(prefixes.map((prefix) => stdoutOf(compiler, `-print-prog-name=${prefix}${tool}`)));
  const sysroot = isClang ? '' : world.buildMachine.fromUser(await stdoutOf(compiler, '-print-sysroot'));
  return {
    ...(await findTools(host, world, locate)),
    sys_lib_search_path_spec: quoteAll(unique(libraries.filter(disk.isDirectory).map((path) => disk.real(path)))),
    lt_sysroot: isAbsolute(sysroot) && !isRoot(sysroot) ? disk.absolute(sysroot) : undefined,
  };
}

/**
 * Finds ar, nm and the like. Prefers what `locate` names, then HOST-ar, as cross toolchains install it. Failing both,
 * the descriptor's name stands.
 */
export async function findTools(
  host: string,
  world: World,
  locate?: (tool: string) => Promise<string[]>,
): Promise<Answers> {
  const cross = isCross(host, thisMachine(world));
  const entries = Object.entries(TOOLS).map(async ([setting, tool]) => {
    const named = ((await locate?.(tool)) ?? [])
      .map(world.buildMachine.fromUser)
      .filter((answer) => basename(answer).includes(tool) && answer !== tool);
    const forHost = cross ? [`${host}-${tool}`, `${withoutVendor(host)}-${tool}`, `llvm-${tool}`] : [];
    const found = [...named, ...forHost].find((name) => findOnPath(name, world));
    return [setting, found && quote(isAbsolute(found) ? resolve(found) : found)] as const;
  });
  return Object.fromEntries(await Promise.all(entries));
}

/** The command that the driver would run to link a program. */
export async function shownLink(compiler: Interview): Promise<string[]> {
  const { errorOutput } = await compiler.ask(LINK_LINE_QUESTION);
  // The drivers start each command that they show with a blank.
  return splitWords(errorOutput.split('\n').findLast((line) => line.startsWith(' ')) ?? '');
}

export async function askLinkDefaults(compiler: Interview): Promise<LinkDefaults> {
  const words = await shownLink(compiler);
  const { options, runPaths, tags, positions } = readLinkerState(words.map((word) => ['-Xlinker', word]));
  const loader = options.findLast(({ name }) => name === '-dynamic-linker')?.values[0];
  const asNeeded = !!positions[words.indexOf('/dev/null')]?.region.asNeeded;
  return { loader, addsRunPath: runPaths.length > 0, tags, asNeeded };
}

/** On ELF, the library path variable overrides a run path unless the linker writes that as DT_RPATH. */
export function askIfVariableBeatsRunPath(compiler: Interview): Promise<string | undefined> {
  return compiler.remember('whether the variable beats a run path', () =>
    compiler.inScratch(async ({ directory, disk, ask }) => {
      const library = `${directory}/probe.so`;
      await ask([
        ...compiler.compiler,
        '-shared',
        '-nostdlib',
        '-x',
        'c',
        '/dev/null',
        '-Wl,-rpath,/probe',
        '-o',
        library,
      ]);
      const dynamic = dynamicSectionOf(library, disk);
      return dynamic && (dynamic.entries.some(({ tag }) => tag === DT_RPATH) ? 'no' : 'yes');
    }),
  );
}
