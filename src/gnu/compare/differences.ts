// Holds the facts of our link against those of GNU libtool's.
//
// A difference is harmless only if we make it on purpose and can show that no user could tell. For example, GNU libtool
// may record libm.so.6 as needed where we do not. That is harmless if the library is found, has no constructors, and
// gives the output no symbol. If it cannot be found, the difference is listed.
import { unique } from '../../collections.ts';
import { linkName } from '../../formats/library-names.ts';
import type { LaFile } from '../../formats/libtool/la.ts';
import { basename } from '../../paths.ts';
import type { BinaryFacts } from './binary-facts.ts';
import type { Facts, FileFacts } from './facts.ts';

const MOST_NAMES_SHOWN = 5;
/** Names that linkers define for their own ends, and export or not as they please. */
const BY_THE_LINKER = /^(_init|_fini|_end|_edata|__bss_start|__bss_start__|_+bss_end__|__end__)(@|\s|$)/;

export interface Disagreement {
  readonly file: string;
  readonly text: string;
  readonly isHarmless: boolean;
}

export interface NeededLibrary {
  readonly exports: ReadonlySet<string>;
  readonly needed: readonly string[];
  /** Loading it runs code, even if nothing calls it. */
  readonly hasConstructors: boolean;
}

/** What it takes to judge a difference. */
export interface Surroundings {
  /** Undefined if it is not found. */
  readonly libraryNamed: (soname: string) => NeededLibrary | undefined;
  /** The loader searches it unasked. */
  readonly isDefaultDirectory: (directory: string) => boolean;
  /** Where the libtool library of this soname will be installed, if the link names one. */
  readonly libdirOf: (soname: string) => string | undefined;
  /** Whether a word of a `.la` names a place or an archive that is gone with the build tree. */
  readonly isOfBuildTree: (word: string) => boolean;
  /** The `-l` flags that the driver adds by itself for this language. GNU libtool strikes them from a `.la`. */
  readonly runTimeLibraries: readonly string[];
  /** Archives of the build tree go into our static library, since its users could not have them otherwise. */
  readonly takesInArchives: boolean;
}

type Side = 'GNU libtool' | 'tlibtool';
type Note = Omit<Disagreement, 'file'>;

function listed(names: readonly string[]): string {
  const more = names.length - MOST_NAMES_SHOWN;
  return names.slice(0, MOST_NAMES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** One note for each side that has names which the other lacks, with the harmless ones apart. */
function compareSets(
  title: string,
  [theirs, ours]: readonly [readonly string[], readonly string[]],
  isHarmless: (name: string, side: Side) => boolean = () => false,
): Note[] {
  const onlyIn = (side: Side, names: readonly string[], others: ReadonlySet<string>): Note[] => {
    const only = unique(names).filter((name) => !others.has(name));
    return [false, true].flatMap((harmless) => {
      const these = only.filter((name) => isHarmless(name, side) === harmless);
      return these.length ? { text: `${title} only with ${side}: ${listed(these)}`, isHarmless: harmless } : [];
    });
  };
  return [...onlyIn('GNU libtool', theirs, new Set(ours)), ...onlyIn('tlibtool', ours, new Set(theirs))];
}

function compareValues(title: string, theirs = '', ours = '', isHarmless = false): Note[] {
  const shown = (value: string): string => (value ? `'${value}'` : 'none');
  return theirs === ours
    ? []
    : [{ text: `the ${title} is ${shown(theirs)} with GNU libtool and ${shown(ours)} with tlibtool`, isHarmless }];
}

/** The names that both lists have, in each list's order. */
function inCommon(theirs: readonly string[], ours: readonly string[]): [string[], string[]] {
  return [unique(theirs).filter((name) => ours.includes(name)), unique(ours).filter((name) => theirs.includes(name))];
}

function compareNeeded(theirs: BinaryFacts, ours: BinaryFacts, { libraryNamed }: Surroundings): Note[] {
  const exportsOf = (soname: string): ReadonlySet<string> | undefined => libraryNamed(soname)?.exports;
  // Every program has loaded the C library.
  const loaded = new Set([...ours.needed, ...theirs.needed.filter((soname) => soname.startsWith('libc.so'))]);
  for (const soname of loaded) libraryNamed(soname)?.needed.forEach((name) => loaded.add(name));
  const isMissed = (soname: string): boolean => !loaded.has(soname) && !!libraryNamed(soname)?.hasConstructors;
  const takenFrom = (soname: string): string[] | undefined => {
    const offered = exportsOf(soname);
    return offered && theirs.imports?.filter((name) => offered.has(name));
  };
  // Where two libraries offer a name that is used, the loader takes it from the first.
  const [before, after] = inCommon(theirs.needed, ours.needed);
  const providers = (order: readonly string[]): string =>
    JSON.stringify(theirs.imports?.map((name) => order.find((soname) => exportsOf(soname)?.has(name) ?? true)));
  const isUnused = (soname: string): boolean =>
    takenFrom(soname)?.every((name) =>
      theirs.needed
        .slice(0, theirs.needed.indexOf(soname))
        .some((earlier) => after.includes(earlier) && exportsOf(earlier)?.has(name)),
    ) ?? false;
  return [
    ...compareSets(
      'needed',
      [theirs.needed, ours.needed],
      (soname, side) => side === 'GNU libtool' && isUnused(soname) && !isMissed(soname),
    ),
    ...compareValues(
      'order of needed libraries',
      before.join(' '),
      after.join(' '),
      before.join() === after.join() || providers(before) === providers(after),
    ),
  ];
}

function compareRunPaths(
  theirs: BinaryFacts,
  ours: BinaryFacts,
  { isDefaultDirectory, libdirOf }: Surroundings,
): Note[] {
  const servesOnlyWhatIsLeftOut = (directory: string): boolean =>
    theirs.needed.some((soname) => libdirOf(soname) === directory) &&
    !ours.needed.some((soname) => libdirOf(soname) === directory);
  const [before, after] = inCommon(theirs.runPath, ours.runPath);
  return [
    ...compareSets(
      'in the run path',
      [theirs.runPath, ours.runPath],
      (directory, side) =>
        side === 'GNU libtool' && (isDefaultDirectory(directory) || servesOnlyWhatIsLeftOut(directory)),
    ),
    ...compareValues('order of the run path', before.join(':'), after.join(':')),
  ];
}

function compareBinaries(theirs: BinaryFacts, ours: BinaryFacts, surroundings: Surroundings): Note[] {
  const traits = unique([...Object.keys(theirs.traits), ...Object.keys(ours.traits)]).filter(
    // Only a run path that both have can be of another kind.
    (name) => name !== 'kind of run path' || (theirs.runPath.length && ours.runPath.length),
  );
  return [
    ...traits.flatMap((name) => compareValues(name, theirs.traits[name], ours.traits[name])),
    ...compareNeeded(theirs, ours, surroundings),
    ...compareRunPaths(theirs, ours, surroundings),
    ...compareSets('exported', [theirs.exports, ours.exports], (name) => BY_THE_LINKER.test(name)),
  ];
}

function compareFiles(theirs: FileFacts, ours: FileFacts, surroundings: Surroundings): Note[] {
  if (theirs.binary && ours.binary) return compareBinaries(theirs.binary, ours.binary, surroundings);
  return [
    ...compareValues("link's target", theirs.target, ours.target),
    ...compareSets(
      'defined',
      [theirs.symbols ?? [], ours.symbols ?? []],
      (_, side) => side === 'tlibtool' && surroundings.takesInArchives,
    ),
  ];
}

function compareLaFiles(
  theirs: LaFile,
  ours: LaFile,
  { isOfBuildTree, isDefaultDirectory, runTimeLibraries }: Surroundings,
): Note[] {
  const fields = (la: LaFile): Record<string, string> => ({
    dlname: la.dlname,
    library_names: unique(la.libraryNames).join(' '),
    old_library: la.oldLibrary,
    version: la.libdir && [la.version?.current ?? 0, la.version?.revision ?? 0, la.version?.age ?? 0].join(':'),
    shouldnotlink: la.module ? 'yes' : 'no',
    libdir: la.libdir,
  });
  // `-lz`, `/usr/lib/libz.la` and `/usr/lib/libz.so` ask for one library.
  const meaning = (word: string): string =>
    word.startsWith('-') ? word : `-l${linkName(word.replace(/\.la$/, '.a'))}`;
  const asked = (la: LaFile): string[] => [...la.dependencies, ...la.inheritedFlags];
  const spelled = (name: string): string[] =>
    [...asked(theirs), ...asked(ours)].filter((word) => meaning(word) === name);
  const isNeedless = (name: string, side: Side): boolean =>
    (side === 'tlibtool' && runTimeLibraries.includes(name)) ||
    spelled(name).every(isOfBuildTree) ||
    (name.startsWith('-L') && isDefaultDirectory(name.slice(2)));
  const both = (list: (la: LaFile) => readonly string[]): [string[], string[]] => [
    list(theirs).map(meaning),
    list(ours).map(meaning),
  ];
  return [
    ...Object.entries(fields(theirs)).flatMap(([name, value]) => compareValues(name, value, fields(ours)[name])),
    ...compareSets('passed on to its users', both(asked), isNeedless),
    ...compareSets(
      'opened as a module',
      both((la) => [...la.dlopen, ...la.dlpreopen]),
    ),
    ...compareSets(
      'weak',
      both((la) => la.weakNames),
    ),
  ];
}

export function compareFacts(output: string, theirs: Facts, ours: Facts, surroundings: Surroundings): Disagreement[] {
  const about = (file: string, notes: readonly Note[]): Disagreement[] => notes.map((note) => ({ ...note, file }));
  const [names] = inCommon([...theirs.files.keys()], [...ours.files.keys()]);
  return [
    ...about(basename(output), compareSets('made', [[...theirs.files.keys()], [...ours.files.keys()]])),
    ...names.flatMap((name) => about(name, compareFiles(theirs.files.get(name)!, ours.files.get(name)!, surroundings))),
    ...about(basename(output), theirs.la && ours.la ? compareLaFiles(theirs.la, ours.la, surroundings) : []),
  ];
}
