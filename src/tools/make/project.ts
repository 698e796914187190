// The Makefile's lists, read into targets, and the trees in which its files are found.
import { unique } from '../../collections.ts';
import { isAbsolute, isWithin } from '../../paths.ts';
import type { Disk } from '../../system/disk.ts';
import type { World } from '../../system/world.ts';
import { hasRecipe, mentions, type OwnText } from './own-text.ts';
import { LastBuild } from './records.ts';
import { listOf, type Request, valueOf, wordsOf } from './request.ts';
import { withoutDotSlash } from './syntax.ts';

const KIND_OF_LIST = {
  NOINST_LIBRARIES: 'convenience',
  LIBRARIES: 'library',
  MODULES: 'module',
  PROGRAMS: 'program',
  NOINST_PROGRAMS: 'program',
  TESTS: 'program',
} as const;
export type TargetList = keyof typeof KIND_OF_LIST;

export const TARGET_LISTS = Object.keys(KIND_OF_LIST) as TargetList[];
export const LISTS = [...TARGET_LISTS, ...wordsOf('HEADERS NOBASE_HEADERS PKGCONFIG MANS DATA BUILT_SOURCES')];
export const COMPILE_KINDS = wordsOf('CPPFLAGS CFLAGS CXXFLAGS RCFLAGS');
export const LIBRARY_KINDS = wordsOf('LIBS LIBADD LDADD');
/** What may follow a target's name in the name of a variable. */
export const KINDS = ['SOURCES', 'LDFLAGS', ...COMPILE_KINDS, ...LIBRARY_KINDS, 'PKGCONFIG', 'PCFILE'];

export type Language = 'CC' | 'CXX' | 'AS' | 'RC';
export const LANGUAGES: Readonly<Record<string, Language>> = {
  '.c': 'CC',
  '.S': 'CC',
  '.cc': 'CXX',
  '.cpp': 'CXX',
  '.cxx': 'CXX',
  '.c++': 'CXX',
  '.C': 'CXX',
  '.s': 'AS',
  '.rc': 'RC',
};
export const HEADER = /\.(h|hh|hpp|hxx|h\+\+|H|inc|inl|ipp|tcc)$/;

export interface Target {
  /** As it is listed, but with no `./`. */
  readonly name: string;
  /** With the host's suffix for programs. */
  readonly file: string;
  /** What the names of its variables start with. Automake's spelling of that works too. */
  readonly key: string;
  readonly list: TargetList;
  readonly kind: (typeof KIND_OF_LIST)[TargetList];
  readonly sources: readonly string[];
  readonly headers: readonly string[];
}

export interface Project {
  readonly request: Request;
  readonly own: OwnText;
  readonly disk: Disk;
  readonly lastBuild: LastBuild;
  readonly targets: readonly Target[];
  /** The source tree, if this is another build directory. */
  readonly sourceTree: string | undefined;
  /** Where make looks for a file that is not here. */
  readonly searched: readonly string[];
  /** The most bytes of names that one command is given. */
  readonly roomForNames: number;
}

export function languageOf(source: string): Language | undefined {
  return LANGUAGES[source.slice(source.lastIndexOf('.'))];
}

export function automakeSpelling(name: string): string {
  return name.replace(/[-./+]/g, '_');
}

/** The names that a target's variables of these kinds may have. */
export function spellingsOf(key: string, kinds: readonly string[]): string[] {
  return kinds.flatMap((kind) => unique([`${key}_${kind}`, `${automakeSpelling(key)}_${kind}`]));
}

/** A target's variable, as it stood at the include. */
export function variableOf({ values }: Request, key: string, kind: string): string {
  return values.get(`${key}_${kind}`) || (values.get(`${automakeSpelling(key)}_${kind}`) ?? '');
}

/** A list that came after release 0.3.0. Its name is a common one, so in the environment it means something else. */
export function newerList(request: Request, name: string): string[] {
  return request.definitions.has(name) ? listOf(request, name).map(withoutDotSlash) : [];
}

/** Where the file is, if it is not here but make would find it. */
export function foundElsewhere(file: string, { searched, disk }: Project): string | undefined {
  if (!searched.length || isAbsolute(file) || disk.exists(file)) return undefined;
  return searched.map((directory) => `${directory}/${file}`).find(disk.exists);
}

/** A name with no `$(srcdir)/` before it. */
export function withinSourceTree(file: string, { sourceTree }: Pick<Project, 'sourceTree'>): string {
  const isNamed = sourceTree && /^(\.\.(\/|$)|\/|.:)/.test(sourceTree) && file.startsWith(`${sourceTree}/`);
  return isNamed ? file.slice(sourceTree.length).replace(/^\/+/, '') : file;
}

/** The Makefile has a recipe for `check`, or a prerequisite of it that goes through TESTS. */
export function runsTestsItself(own: OwnText): boolean {
  const readsTests = (target: string): boolean =>
    own.rulesFor(target).some(({ recipe }) => mentions(recipe.join('\n'), 'TESTS'));
  return own
    .rulesFor('check')
    .some(
      (rule) =>
        hasRecipe(rule) || /\$[({]TESTS:|,\$[({]TESTS[)}]/.test(rule.head) || rule.prerequisites.some(readsTests),
    );
}

export function readProject(request: Request, own: OwnText, beside: string | undefined, world: World): Project {
  const { disk, buildMachine } = world;
  const targets = new Map<string, Target>();
  for (const list of TARGET_LISTS)
    for (const listed of list === 'TESTS' && !request.definitions.has(list) ? [] : listOf(request, list)) {
      const target = readTarget(listed, list, request);
      if (!targets.has(target.file) && (list !== 'TESTS' || isTestProgram(target, request, own)))
        targets.set(target.file, target);
    }
  const named = [...targets.values()].flatMap(({ sources }) => sources).concat(listOf(request, 'HEADERS'));
  const sourceTree = beside && holdsSources(beside, named, disk) ? beside : undefined;
  const vpath = wordsOf(buildMachine.splitList(valueOf(request, 'VPATH')).join(' '));
  return {
    request,
    own,
    disk,
    lastBuild: new LastBuild(own, disk),
    targets: [...targets.values()],
    sourceTree,
    searched: unique([...vpath, ...(sourceTree ? [sourceTree] : [])]),
    // Uninstall puts a directory before each name.
    roomForNames: buildMachine.runsWindowsPrograms ? 3000 : 30_000,
  };
}

function readTarget(listed: string, list: TargetList, request: Request): Target {
  const name = withoutDotSlash(listed);
  const kind = KIND_OF_LIST[list];
  const exeext = kind === 'program' ? valueOf(request, 'EXEEXT') : '';
  const stem = exeext && name.endsWith(exeext) ? name.slice(0, -exeext.length) : name;
  const key = unique([listed, name, stem]).find((one) => KINDS.some((end) => variableOf(request, one, end))) ?? listed;
  const all = unique(wordsOf(variableOf(request, key, 'SOURCES')).map(withoutDotSlash));
  // Resources are for Windows, so one Makefile can list them for every host.
  const hasResources = valueOf(request, 'EXEEXT') === '.exe' || !!valueOf(request, 'RC');
  const sources = all.filter((file) => !HEADER.test(file) && (hasResources || !file.endsWith('.rc')));
  return { name, file: stem + exeext, key, list, kind, sources, headers: all.filter((file) => HEADER.test(file)) };
}

/** Any other test is a script, or is built by the Makefile. */
function isTestProgram({ key, name }: Target, request: Request, own: OwnText): boolean {
  if (own.recipeFor(name) && own.refersTo(`${key}_SOURCES`)) return false;
  return ['SOURCES', ...LIBRARY_KINDS].some((kind) => variableOf(request, key, kind).trim());
}

/** `make -f ../src/Makefile` has its sources beside the Makefile, and `make -f ports/unix.mk` has them here. */
function holdsSources(directory: string, named: readonly string[], disk: Disk): boolean {
  const [here, there] = [disk.cwd(), disk.absolute(directory)];
  const isThere = (file: string): boolean => {
    const path = disk.absolute(file);
    return isWithin(there, path) && (isWithin(here, there) || !isWithin(here, path));
  };
  if (named.some((file) => !disk.exists(file) && disk.exists(`${directory}/${file}`))) return true;
  return isWithin(here, there) ? named.filter(disk.exists).every(isThere) : !named.length || named.some(isThere);
}
