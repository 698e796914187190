// What programs and shared libraries have in common: their objects, libraries and flags in order, and their run path.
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
  keepAllRepeats,
  keepDeliberateRepeats,
  librariesOf,
  type LibraryEntry,
  provenance,
  underFirstAsker,
} from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import { archiveOf, commandPath, type Library } from '../inputs/library.ts';
import { dependenciesOutsideWholeArchive, objectsBeforeLibraries, userDirectoriesFirst } from './order.ts';
import { linkPath } from './run-paths.ts';

export interface Choices {
  /** Undefined if `extraObjects` holds them all. */
  readonly objects: 'pic' | 'nonPic' | undefined;
  /** Further objects, and the archives that are taken in whole. */
  readonly extraObjects: readonly Part[];
  /** The flags that the libraries ask their users to link with. */
  readonly inherited: readonly Part[];
  readonly hasLoader: boolean;
  readonly prefersStatic: (library: Library) => boolean;
}

export interface Placed {
  readonly body: readonly Part[];
  /** The shared libtool libraries on the line. */
  readonly linked: readonly LibraryEntry[];
  /** `linked`, and the libraries that those load in turn. */
  readonly loaded: readonly LibraryEntry[];
}

export function placeLibraries(inputs: LinkInputs, choices: Choices, context: Context): Placed {
  const { config } = context;
  const isShared = (entry: LibraryEntry): boolean => {
    const { library } = entry.input;
    const takesArchive = library.archive && (entry.position?.region.staticOnly || choices.prefersStatic(library));
    return !!library.shared && !takesArchive && !inputs.provided(entry);
  };
  const { entries, needed } = entriesToLink(inputs, isShared, context);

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
    // link_all_deplibs=unknown is GNU's default, so packages call indirect libraries. Link those, but --as-needed.
    const optional =
      config.link_all_deplibs === 'unknown' && !needed.has(entry.input) && !config.as_needed_flag_spec.empty;
    const guarded =
      optional &&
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

  const { objects, libraries } = objectsBeforeLibraries(entries);
  const linked = entries.filter(isLibrary).filter(isShared);
  const loaded = loadedLibraries(linked, inputs.graph);
  const body = [
    ...linkPath(linked, inputs.graph, context),
    ...objects.map(partOf),
    ...choices.extraObjects,
    ...dependenciesOutsideWholeArchive(userDirectoriesFirst(libraries)).map(partOf),
    ...choices.inherited,
  ];
  return { body, linked, loaded };
}

/** The libraries given, and the shared ones that they load in turn. */
export function loadedLibraries(shared: readonly LibraryEntry[], graph: DependencyGraph): LibraryEntry[] {
  return expand(shared, graph)
    .filter(isLibrary)
    .filter(({ input }) => input.library.shared);
}

/** A shared library loads its own dependencies, so they are not `needed`. The platform says whether they are linked. */
function entriesToLink(
  { roots, graph, closure }: LinkInputs,
  isShared: (entry: LibraryEntry) => boolean,
  context: Context,
): { entries: readonly Entry[]; needed: ReadonlySet<Input> } {
  const repeats = context.switches.preserveDuplicates ? keepAllRepeats : keepDeliberateRepeats;
  const direct = expand(roots, graph, { follows: (entry) => !isShared(entry), repeats });
  const needed = new Set(direct.map(({ input }) => input));
  if (context.config.link_all_deplibs !== 'no') return { entries: expand(roots, graph, { repeats }), needed };
  const spared = librariesOf(closure.filter(({ input }) => !needed.has(input))).map(({ file }) => basename(file));
  if (spared.length) {
    const setting = because(context, 'link_all_deplibs');
    remark(context, `not linked, since other shared libraries load them: ${spared.join(' ')} (${setting})`);
  }
  return { entries: direct, needed };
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
