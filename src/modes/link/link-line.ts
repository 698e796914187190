// The middle of a link command: objects, libraries and the user's flags, in an order that keeps their meaning.
import { basename } from 'node:path';
import type { Part } from '../../plan/steps.ts';
import { because, remark } from '../context.ts';
import { type Entry, expand, isLibrary, librariesOf, type LibraryEntry, provenance } from './dependencies.ts';
import { linkerOptions } from './flags.ts';
import { inheritedFlags } from './inherited.ts';
import { archiveOf, commandPath, type Job } from './job.ts';
import type { Library } from './library.ts';

export interface LineOptions {
  /** Added to the user's inputs: preloaded modules. */
  readonly extraRoots: readonly Entry[];
  readonly objects: 'pic' | 'nonPic';
  /** Further objects, and the archives that are taken in whole. */
  readonly extraObjects: readonly Part[];
  /** Libraries that are not linked, because `extraObjects` or the output itself provides them. */
  readonly provided: (entry: LibraryEntry) => boolean;
  readonly prefersStatic: (library: Library) => boolean;
}

export interface LinkLine {
  readonly parts: readonly Part[];
  /** The shared libtool libraries on the line. */
  readonly shared: readonly LibraryEntry[];
  /** Everything that the inputs lead to, on the line or not. */
  readonly closure: readonly Entry[];
}

/** Linker options that govern the libraries after them. Objects must stay clear of them. */
const OPENS_REGION = /^(--?(whole-archive|start-group|Bstatic|push-state)|-\()$/;

export function linkLine(job: Job, options: LineOptions): LinkLine {
  const { context, inputs } = job;
  const { config } = context;
  const roots = [...job.roots, ...options.extraRoots];
  const isShared = (entry: LibraryEntry): boolean => {
    const { library } = entry.input;
    return (
      !!library.shared &&
      !options.provided(entry) &&
      !(library.archive && (entry.staticOnly || options.prefersStatic(library)))
    );
  };
  const keepsRepeats = context.preserveDuplicates;
  const needed = expand(roots, inputs, { follows: (entry) => !isShared(entry), keepsRepeats });
  const closure = expand(roots, inputs, { follows: () => true, keepsRepeats });
  const entries = config.link_all_deplibs === 'no' ? needed : closure;
  const neededInputs = new Set(needed.map(({ input }) => input));
  if (entries === needed) {
    const spared = librariesOf(closure.filter(({ input }) => !neededInputs.has(input))).map(({ file }) =>
      basename(file),
    );
    if (spared.length)
      remark(
        context,
        `not linked, since other shared libraries load them: ${spared.join(' ')} (${because(context, 'link_all_deplibs')})`,
      );
  }

  const wordsOf = (entry: Entry): readonly string[] => {
    const { input } = entry;
    switch (input.kind) {
      case 'flag':
        return input.words;
      case 'object':
        return [input[options.objects]];
      case 'binary':
        return [input.path];
      case 'named':
        return config.library_flag_spec.fill(input);
      case 'directory':
        return config.library_dir_flag_spec.fill({ wl: config.wl, libdir: input.path });
      case 'run-path':
        return [];
      case 'library':
        if (options.provided({ ...entry, input })) return [];
        return [
          isShared({ ...entry, input })
            ? commandPath(input.library.shared!, input.library, context)
            : archiveOf(input.library, context),
        ];
    }
  };
  const partOf = (entry: Entry): Part => {
    const words = wordsOf(entry);
    const origin = isLibrary(entry) ? `from ${basename(entry.input.library.file)}, ` : '';
    // `unknown` is upstream GNU libtool's default, which packages lean on: let them, without recording needless libraries.
    const optional =
      config.link_all_deplibs === 'unknown' && !neededInputs.has(entry.input) && !config.as_needed_flag_spec.empty;
    const guarded = optional && words.length > 0 && ['library', 'named', 'binary'].includes(entry.input.kind);
    return {
      words: guarded ? config.as_needed_flag_spec.fill({ wl: config.wl, library: words }) : words,
      why: entry.parent || origin ? origin + provenance(entry) : undefined,
    };
  };

  const { head, lateObjects, tail } = arrange(entries);
  const parts = [
    ...[...head, ...lateObjects].map(partOf),
    ...options.extraObjects,
    ...tail.map(partOf),
    ...inheritedFlags(closure),
  ];
  return { parts, shared: entries.filter(isLibrary).filter(isShared), closure };
}

/** Objects go before the libraries that serve them, and the user's -L before any that a library brings. */
function arrange(entries: readonly Entry[]): { head: Entry[]; lateObjects: Entry[]; tail: Entry[] } {
  const optionsOf = ({ input }: Entry): string[] => (input.kind === 'flag' ? linkerOptions(input.words) : []);
  const startsLibraries = (entry: Entry): boolean =>
    entry.input.kind === 'flag'
      ? optionsOf(entry).some((option) => OPENS_REGION.test(option))
      : !['object', 'directory'].includes(entry.input.kind);
  const start = entries.findIndex(startsLibraries);
  const [head, rest] = start < 0 ? [[...entries], []] : [entries.slice(0, start), entries.slice(start)];
  const directories = rest.filter(({ input }) => input.kind === 'directory');
  const tail = [...directories.filter(({ parent }) => !parent), ...directories.filter(({ parent }) => parent)];

  // What a library needs was not asked for whole, even if the library was.
  let postponed: Entry[] | undefined;
  for (const entry of rest.filter(({ input }) => input.kind !== 'object' && input.kind !== 'directory')) {
    (postponed && entry.parent ? postponed : tail).push(entry);
    const last = optionsOf(entry).findLast((option) => /^--?((no-)?whole-archive|pop-state)$/.test(option));
    if (last && /^--?whole/.test(last)) postponed ??= [];
    else if (last && postponed) {
      tail.push(...postponed);
      postponed = undefined;
    }
  }
  return {
    head,
    lateObjects: rest.filter(({ input }) => input.kind === 'object'),
    tail: [...tail, ...(postponed ?? [])],
  };
}
