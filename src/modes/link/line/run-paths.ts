// Where an output finds its shared libraries, outside the build tree's own run path (see build-run-path.ts). Once
// installed, it needs a run path to each library's libdir, except those that the loader searches anyway, and to what -R
// and -rpath ask for. While it is linked, the linker needs a path to the libraries that those libraries load.
//
// For example, a program uses libtop.la, which needs liblow.la. Both are in this directory, with libdir /opt/lib:
//   finalRunPath  -Wl,-rpath -Wl,/opt/lib
//   linkPath      -Wl,-rpath-link -Wl,.libs
import { memo, unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { UserError } from '../../../errors.ts';
import { mentionsOrigin } from '../../../formats/binary/elf-run-path.ts';
import { asksToRelocate } from '../../../formats/relocation-notes.ts';
import { basename, dirname } from '../../../paths.ts';
import { because, type Context, isLoaderDirectory, remark } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import { methodOf, needsRelocating } from '../../methods/index.ts';
import { buildFlagsFor, type Directories, flagsFor } from '../../methods/run-path-flags.ts';
import { fileKind } from '../arguments/file-kinds.ts';
import { absoluteDirectory, isRelativeToBinary } from '../arguments/target.ts';
import {
  type DependencyGraph,
  type Entry,
  expand,
  type Input,
  isLibrary,
  librariesOf,
  type LibraryEntry,
  provenance,
} from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import { commandPath, type Library } from '../inputs/library.ts';

export function describeLibrary(entry: LibraryEntry): string {
  return `${basename(entry.input.library.file)}, ${provenance(entry)}`;
}

/** The run path of the installed output. `inOrder` has its shared libraries, and the `-R` that libraries bring. */
export function finalRunPath(inputs: LinkInputs, inOrder: readonly Entry[], context: Context): Part[] {
  const { config } = context;
  const dictated = inputs.request.relinking?.runPath;
  if (dictated)
    return dictated.map((libdir) => ({ words: config.build_run_path_flag_spec.fill({ wl: config.wl, libdir }) }));
  const parts = installedRunPath(inputs, inOrder, context);
  return needsRelocating(context) ? [...relocationNotes(inputs, inOrder, parts, context), ...parts] : parts;
}

/** Tells install to make the run path relative, and which libraries are the package's own. */
function relocationNotes(
  { request }: LinkInputs,
  linked: readonly Entry[],
  toHost: readonly Part[],
  context: Context,
): Part[] {
  const { config } = context;
  const isOwn = ({ place, runDirectory }: Library): boolean => place !== 'installed' && !!runDirectory;
  const own = unique(
    librariesOf(linked)
      .filter(isOwn)
      .map(({ runDirectory }) => runDirectory),
  );
  const entries = methodOf(context).relocationNotes!(own, { linker: request.linker, parts: toHost }, context);
  const why = 'for install to make the run path relative, as --relocatable asks';
  const room = { words: config.header_room_flag_spec.fill(config), why };
  return entries.length ? [...buildFlagsFor(entries, why, config), room] : [];
}

function installedRunPath({ request }: LinkInputs, inOrder: readonly Entry[], context: Context): Part[] {
  const { config } = context;
  const rpaths = request.all('-rpath').filter((path) => request.target.kind === 'program' || isRelativeToBinary(path));
  const asked = [
    ...rpaths.map((path) => absoluteDirectory('-rpath', path, context)),
    ...request.all('-R').map((path) => absoluteDirectory('-R', path, context)),
  ];
  const onlyIfAsked = config.hardcode_libdir_flag_spec.empty && !config.asked_run_path_flag_spec.empty;
  const flag = onlyIfAsked ? config.asked_run_path_flag_spec : config.hardcode_libdir_flag_spec;
  if (request.target.kind === 'library' && !config.hardcode_into_libs && !onlyIfAsked) return [];
  const directories: Directories = new Map();
  for (const entry of onlyIfAsked ? [] : inOrder.filter(isLibrary)) {
    const { runDirectory } = entry.input.library;
    if (!runDirectory || isLoaderDirectory(runDirectory, context)) continue;
    if (runDirectory.includes(':') && !config.hardcode_libdir_flag_spec.empty) {
      throw new UserError(
        `a run path cannot hold '${runDirectory}', because of its colon`,
        'install into another directory',
      );
    }
    memo(directories, runDirectory, () => `run path to the installed ${describeLibrary(entry)}`);
  }
  for (const directory of asked) memo(directories, directory, () => 'run path asked for on the command line');
  for (const entry of inOrder) {
    if (entry.input.kind === 'run-path')
      memo(directories, entry.input.path, () => `run path from -R, ${provenance(entry)}`);
  }
  if (directories.size && flag.empty) {
    remark(
      context,
      `no run path to ${[...directories.keys()].join(' ')} (${because(context, 'hardcode_libdir_flag_spec')})`,
    );
  }
  // A copy of an install would otherwise load whatever is at the old prefix.
  const relative = [...directories].filter(([path]) => isRelativeToBinary(path));
  return flagsFor(new Map([...relative, ...directories]), flag, config);
}

export function isRelativeRunPath({ words }: Part): boolean {
  return words.some((word) => word.split(/[,=]|^-R/).some(isRelativeToBinary));
}

/** Some loaders expand `$ORIGIN` only in a binary that was linked with `-z origin`. */
export function withOriginFlag(parts: readonly Part[], config: Config): readonly Part[] {
  if (
    config.origin_flag_spec.empty ||
    !parts.some(({ words }) => words.some((word) => mentionsOrigin(word) || asksToRelocate(word)))
  )
    return parts;
  return [...parts, { words: config.origin_flag_spec.fill(config), why: 'the run path is relative to the binary' }];
}

/** -rpath-link flags. The linker checks indirect libraries too, and must find these before any older copies. */
export function linkPath(linked: readonly LibraryEntry[], graph: DependencyGraph, context: Context): Part[] {
  const known = new Set<Input>(linked.map(({ input }) => input));
  const directoryOf = ({ input }: Entry): string | false | undefined => {
    if (input.kind === 'library')
      return input.library.shared && commandPath(input.library.loadDirectory, input.library, context);
    if (input.kind === 'binary') return fileKind(input.path, context.config) === 'shared' && dirname(input.path);
    return input.kind === 'directory' && input.path;
  };
  const indirect = expand(linked, graph).filter(({ input }) => !known.has(input));
  const directories: Directories = new Map();
  for (const entry of [...indirect.filter(isLibrary), ...indirect.filter((entry) => !isLibrary(entry))]) {
    const directory = directoryOf(entry);
    if (directory)
      memo(
        directories,
        directory,
        () => `lets the linker check ${isLibrary(entry) ? describeLibrary(entry) : `what is ${provenance(entry)}`}`,
      );
  }
  return flagsFor(directories, context.config.link_path_flag_spec, context.config);
}
