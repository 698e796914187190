// What programs and shared libraries have in common: their objects, libraries and flags in order, and their run path.
import { unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { handToLinker } from '../../../config/template.ts';
import { linkerOptions, wordsAfterLinkerOptions } from '../../../driver/tokens.ts';
import { linkName } from '../../../formats/library-names.ts';
import { basename, beside } from '../../../paths.ts';
import { because, type Context, remark } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import { fileKind } from '../arguments/file-kinds.ts';
import {
  type DependencyGraph,
  type Entry,
  expand,
  type Input,
  isLibrary,
  librariesOf,
  type LibraryEntry,
  provenance,
  underFirstAsker,
} from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import { archiveOf, commandPath, type Library } from '../inputs/library.ts';
import { orderOf } from './order/index.ts';
import type { Arrangement, Arranging } from './order/policy.ts';
import { linkPath } from './run-paths.ts';
import type { RunTime } from './run-time.ts';

export interface Choices {
  /** Undefined if `extraObjects` holds them all. */
  readonly objects: 'pic' | 'nonPic' | undefined;
  /** Further objects, and the archives that are taken in whole. */
  readonly extraObjects: readonly Part[];
  /** The flags that the libraries ask their users to link with. */
  readonly inherited: readonly Part[];
  readonly hasLoader: boolean;
  readonly prefersStatic: (library: Library) => boolean;
  readonly runTime?: RunTime;
}

export interface Placed {
  readonly body: readonly Part[];
  /** The shared libtool libraries on the line. */
  readonly linked: readonly LibraryEntry[];
  /** `linked`, and the libraries that those load in turn. */
  readonly loaded: readonly LibraryEntry[];
  /** The shared libraries, and the `-R` of libraries, in the order in which they add to the run path. */
  readonly inRunPathOrder: readonly Entry[];
}

export function placeLibraries(inputs: LinkInputs, choices: Choices, context: Context): Placed {
  const isShared = (entry: LibraryEntry): boolean => {
    const { library } = entry.input;
    const takesArchive = library.archive && (entry.position?.region.staticOnly || choices.prefersStatic(library));
    return !!library.shared && !takesArchive && !inputs.provided(entry);
  };
  const how = { isShared, runTime: choices.runTime?.words };
  const arranged = orderOf(context).arrange(inputs, how, context);
  const rearranged = orderOf(context).rearrange?.(inputs, how, context);
  const linked = arranged.libraries.filter(isLibrary).filter(isShared);
  const loaded = loadedLibraries(linked, inputs.graph);
  if (context.explains) remarkOnSpared(arranged.libraries, loaded, context);
  const first = partsOf(arranged, inputs, choices, how, context);
  const body = rearranged ? withSecondLine(first, partsOf(rearranged, inputs, choices, how, context)) : first;
  const inRunPathOrder = arranged.inRunPathOrder.filter((entry) => !isLibrary(entry) || isShared(entry));
  return { body, linked, loaded, inRunPathOrder };
}

function withSecondLine(first: readonly Part[], second: readonly Part[]): Part[] {
  return first.map((part, at) => ({ ...part, onSecondTry: at ? [] : second.flatMap(({ words }) => words) }));
}

function partsOf(
  { objects, libraries, flags, isOptional }: Arrangement,
  inputs: LinkInputs,
  choices: Choices,
  { isShared }: Arranging,
  context: Context,
): Part[] {
  const { config } = context;
  const libraryWords = (entry: LibraryEntry): string[] => {
    const { library } = entry.input;
    if (inputs.provided(entry)) return [];
    return [isShared(entry) ? commandPath(library.shared!, library, context) : archiveOf(library, context)];
  };
  const partOf = (entry: Entry): Part => {
    const words = isLibrary(entry)
      ? libraryWords(entry)
      : plainWords(choices.hasLoader ? entry.input : staticForm(entry, context), choices.objects, config);
    const origin = isLibrary(entry) ? `from ${basename(entry.input.library.file)}, ` : '';
    const guarded =
      isOptional(entry) &&
      !entry.position?.region.asNeeded &&
      words.length > 0 &&
      ['library', 'named', 'binary'].includes(entry.input.kind);
    return {
      words: guarded ? config.as_needed_flag_spec.fill({ wl: config.wl, library: words }) : words,
      why:
        entry.parent || origin
          ? origin + provenance(context.explains ? underFirstAsker(entry, inputs.graph) : entry)
          : undefined,
    };
  };
  return [
    ...linkPath(libraries.filter(isLibrary).filter(isShared), inputs.graph, context),
    ...(choices.runTime ? [choices.runTime.first] : []),
    ...objects.map(partOf),
    ...choices.extraObjects,
    ...libraries.map(partOf),
    ...(choices.runTime ? [choices.runTime.last] : []),
    ...flags.map(partOf),
    ...choices.inherited,
  ];
}

function remarkOnSpared(line: readonly Entry[], loaded: readonly LibraryEntry[], context: Context): void {
  const linked = new Set(librariesOf(line));
  const spared = unique(librariesOf(loaded)).filter((library) => !linked.has(library));
  const names = spared.map(({ file }) => basename(file)).join(' ');
  if (names)
    remark(
      context,
      `not linked, since other shared libraries load them: ${names} (${because(context, 'link_all_deplibs')})`,
    );
}

/** The libraries given, and the shared ones that they load in turn. */
export function loadedLibraries(shared: readonly LibraryEntry[], graph: DependencyGraph): LibraryEntry[] {
  return expand(shared, graph)
    .filter(isLibrary)
    .filter(({ input }) => input.library.shared);
}

/** Makefiles write -Wl, whatever the compiler's own way to the linker is. */
function withOwnWl(words: readonly string[], { wl }: Config): readonly string[] {
  const options = wl === '-Wl,' ? [] : linkerOptions(words);
  if (!options.length) return words;
  return [...options.flatMap((option) => handToLinker(option, wl)), ...wordsAfterLinkerOptions(words)];
}

/** A `.la` may name a shared library by its path. A static program takes the archive beside it, or has the linker look. */
function staticForm({ input, parent }: Entry, { config, disk }: Context): Input {
  if (!parent || input.kind !== 'binary' || fileKind(input.path, config) !== 'shared') return input;
  const name = linkName(input.path);
  const path = beside(input.path, `lib${name}.${config.libext}`);
  return disk.isFile(path) ? { kind: 'binary', path } : { kind: 'named', name };
}

function plainWords(input: Input, objects: Choices['objects'], config: Config): readonly string[] {
  switch (input.kind) {
    case 'flag':
      return withOwnWl(input.words, config);
    case 'object':
      return objects ? [input[objects]] : [];
    case 'binary':
      return [input.path];
    case 'named':
      return config.library_flag_spec.fill(input);
    case 'directory':
      return config.library_dir_flag_spec.fill({ wl: config.wl, libdir: input.path });
    case 'run-path':
    case 'library':
      return [];
  }
}
