// GNU's script knows a library only by the word that names it. So `../a/liba.la` and `/top/a/liba.la` are two libraries
// to it, and both stay on the line. A mention is an entry with that word, and these are the things done to a list of them.
import type { Context } from '../../../../plan/context.ts';
import { fromShell } from '../../../shared/build-tree.ts';
import { scriptWords } from '../../../shared/script-checks.ts';
import { onBuildMachine } from '../../../shared/sysroot.ts';
import { fileKind } from '../../arguments/file-kinds.ts';
import { type Entry, isLibrary, type LibraryEntry } from '../../inputs/dependencies.ts';
import type { LinkInputs } from '../../inputs/index.ts';

export interface Mention extends Entry {
  /** Undefined for an object, or a flag of the user's. Those are never taken for repeats. */
  readonly word?: string | undefined;
}

export interface LibraryMention extends Mention {
  readonly input: LibraryEntry['input'];
  readonly word: string;
}

export function isLibraryMention(mention: Mention): mention is LibraryMention {
  return isLibrary(mention);
}

/** The command line. A -L is left out if its full path was given before. */
export function givenMentions({ request, graph }: LinkInputs, context: Context): Mention[] {
  const directories = new Set<string>();
  return request.arguments.flatMap((argument, at): Mention[] => {
    const position = request.linker.positions[at];
    const spelled = (word?: string): Mention[] =>
      graph.ofArgument(argument).map((input) => ({ input, position, word }));
    if (argument.kind === 'named') return graph.ofWord(`-l${argument.name}`).map((found) => ({ ...found, position }));
    if (argument.kind === 'flag') return spelled();
    if (argument.kind === 'file')
      return spelled(['la', 'archive'].includes(fileKind(argument.path, context.config)) ? argument.path : undefined);
    const isRepeat = directories.has(fromShell(onBuildMachine(argument.path, context.config.lt_sysroot), context));
    directories.add(argument.path);
    return isRepeat ? [] : spelled(`-L${argument.path}`);
  });
}

/** The words of a library's `dependency_libs`. */
export function dependencyMentions(parent: LibraryMention, { graph }: LinkInputs): Mention[] {
  return graph.wordsOf(parent.input.library).map((found) => ({ ...found, parent, position: parent.position }));
}

export interface SearchPath {
  /** Where to look after the directories that the list itself has named so far, and before the system's. */
  readonly directories: readonly string[];
  /** The directories that a mention adds, for the -l flags after it. */
  readonly adds: (mention: Mention) => readonly string[];
}

/** Turns each `-lNAME` into `DIRECTORY/libNAME.la`, if that is the first library of the name on the path. */
export function withLaFiles(
  list: readonly Mention[],
  search: SearchPath,
  inputs: LinkInputs,
  context: Context,
): Mention[] {
  const { config, variable } = context;
  const last = [
    ...search.directories,
    ...scriptWords(config, 'compiler_lib_search_dirs'),
    ...config.sys_lib_search_path_spec,
    ...(variable(config.shlibpath_var) ?? '').split(':').filter(Boolean),
  ].map((path) => onBuildMachine(path, config.lt_sysroot));
  const named = new Set<string>();
  return list.map((mention) => {
    const { input } = mention;
    const word = input.kind === 'named' ? inputs.graph.laNamed(input.name, [...named, ...last]) : undefined;
    const found = word ? { ...mention, word, input: inputs.graph.file(word, 'la') } : mention;
    for (const directory of search.adds(found)) named.add(directory);
    return found;
  });
}

/**
 * Of a repeated library the last mention stays, and of a repeated -L the first. Mentions on two sides of a flag such as --whole-archive mean different things, and so are no repeats.
 */
export function withoutRepeats(
  list: readonly Mention[],
  { request }: LinkInputs,
  { config, switches }: Context,
): Mention[] {
  const ofRunTime =
    config.keepsRunTimeRepeats && request.target.kind === 'library'
      ? [...scriptWords(config, 'predeps'), ...scriptWords(config, 'postdeps')]
      : [];
  const keyOf = ({ word, input, position, parent }: Mention): string => {
    const leavesRegion = !!parent && !!position?.region.wholeArchive;
    return input.kind === 'directory' ? word! : `${position?.stretch ?? 0} ${leavesRegion} ${word}`;
  };
  const winners = new Map<string, number>();
  list.forEach((mention, at) => {
    if (mention.input.kind !== 'directory' || !winners.has(keyOf(mention))) winners.set(keyOf(mention), at);
  });
  const alwaysStays = ({ word, input }: Mention): boolean =>
    word === undefined || ((!!switches.preserveDuplicates || ofRunTime.includes(word)) && input.kind !== 'directory');
  return list.filter((mention, at) => alwaysStays(mention) || winners.get(keyOf(mention)) === at);
}
