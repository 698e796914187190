// Where a linker looks, and for which names. Its list of files leaves out the places where it found nothing.
// Too many of either costs only a little time, so whatever might be one is taken for one.
import { unique } from '../collections.ts';
import { readLoaderConfig } from '../config/ld-so-conf.ts';
import { searchedBy } from '../config/probe.ts';
import type { Interview } from '../driver/interview.ts';
import { RUN_PATH_VARIABLE } from '../driver/linker-state.ts';
import { isLinkerScript } from '../formats/binary/ar.ts';
import { isElf } from '../formats/binary/elf-layout.ts';
import { runPathOf, withOrigin } from '../formats/binary/elf-run-path.ts';
import { DT_NEEDED, parseDynamicSection, stringsWithTag } from '../formats/binary/elf.ts';
import { basename, dirname, isAbsolute } from '../paths.ts';
import type { Context } from '../plan/context.ts';
import type { Disk } from '../system/disk.ts';
import type { Reply } from '../system/tools.ts';

export interface Search {
  readonly directories: readonly string[];
  readonly names: readonly string[];
  /** We know the order of the directories, so those after a find do not matter. */
  readonly isOrdered?: boolean;
}

export const PATH_VARIABLES = ['LIBRARY_PATH', 'LD_LIBRARY_PATH', RUN_PATH_VARIABLE];
const SEARCH_DIR = /(?<=SEARCH_DIR\s*\(\s*"?)[^\s")][^")]*/g;
/** As in `INPUT(sub/libx.a)`, which is sought below each directory. */
const RELATIVE_PATH = /(?<=[\s(,":])[\w.+-]+\/[\w./+-]+/g;

/** Each word, and each part of one that could be a path: `-Wl,-rpath,a:b` holds `a` and `b`. */
export function piecesOf(words: readonly string[]): string[] {
  const split = (list: readonly string[], at: RegExp): string[] => [...list, ...list.flatMap((word) => word.split(at))];
  const pieces = [/,/, /(?<=^-[\w-]+)=/, /:/].reduce(split, [...words]);
  return unique(pieces.map((piece) => piece.replace(/^-[LRT]/, ''))).filter((piece) => /^[^-]/.test(piece));
}

export async function driverDirectories(compiler: Interview, kind: 'libraries' | 'programs'): Promise<string[]> {
  return (await searchedBy(compiler, kind))?.split(':') ?? [];
}

/** GNU ld has a list of its own, in the script that it shows before it fails to write the output. */
async function linkerDirectories(compiler: Interview): Promise<string[]> {
  const isAnswer = ({ output, errorOutput }: Reply): boolean => /SEARCH_DIR|probe|no input/.test(output + errorOutput);
  const { output } = await compiler.ask(['-nostdlib', '-Wl,--verbose', '-o', '/dev/null/probe'], isAnswer);
  return output.match(SEARCH_DIR) ?? [];
}

/** What one input has the linker look for in its turn. */
function searchCausedBy(path: string, disk: Disk): Search & { readonly isShared?: boolean } {
  return disk.withBytes(path, (source) => {
    const dynamic = parseDynamicSection(source, path);
    if (dynamic) return { directories: runPathOf(dynamic), names: stringsWithTag(dynamic, DT_NEEDED), isShared: true };
    if (isElf(source) || !isLinkerScript(source)) return { directories: [], names: [] };
    const text = disk.readText(path);
    return { directories: [dirname(path), ...(text.match(SEARCH_DIR) ?? [])], names: text.match(RELATIVE_PATH) ?? [] };
  });
}

/** `words` are those of the link, and the driver's own. `context` keeps a record, and `disk` is for files that are guarded already. */
export async function searchOf(
  words: readonly string[],
  inputs: readonly string[],
  compiler: Interview,
  context: Context,
  disk: Disk,
): Promise<Search[]> {
  const caused = inputs.map((path) => searchCausedBy(path, disk));
  const origins = unique(inputs.filter((_, at) => caused[at]!.isShared).map(dirname));
  const sysroot = words.findLast((word) => word.startsWith('--sysroot='))?.replace(/^[^=]*=|\/$/g, '') ?? '';
  const written = [
    '.',
    ...piecesOf(words).filter((piece) => !disk.isFile(piece)),
    ...PATH_VARIABLES.flatMap((name) => context.variable(name)?.split(':').filter(Boolean) ?? []),
    ...(await driverDirectories(compiler, 'libraries')),
    ...(await linkerDirectories(compiler)),
    ...caused.flatMap(({ directories }) => directories),
  ];
  const directories = written
    .map((directory) => directory.replace(/^(=|\$SYSROOT)/, ''))
    .flatMap((directory) => origins.map((origin) => withOrigin(directory, origin)).concat(directory))
    .flatMap((directory) => (isAbsolute(directory) ? [directory, sysroot + directory] : directory));

  const found = inputs.filter((path) => !(path.endsWith('.o') && words.includes(path))).map((path) => basename(path));
  const names = [
    'specs',
    ...found.flatMap((name) =>
      /^lib.*\.(a|so)$/.test(name) ? ['.so', '.a'].map((end) => name.replace(/\.\w+$/, end)) : name,
    ),
    ...words.flatMap((word) => /(?:^|,)-l:([^,]+)/.exec(word)?.[1] ?? []),
    ...caused.flatMap(({ names }) => names),
  ];
  // As a last resort, GNU ld looks for what a library needs where the loader would.
  const forNeeded = {
    directories: readLoaderConfig('/etc/ld.so.conf', sysroot, context.disk).map((directory) => sysroot + directory),
    names: unique(caused.flatMap(({ names, isShared }) => (isShared ? names : []))),
    isOrdered: true,
  };
  return [{ directories: unique(directories), names: unique(names) }, forNeeded];
}
