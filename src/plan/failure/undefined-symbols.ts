// After a link has failed on undefined symbols: says why the linker did not take them, or which library has them.
import { once, unique } from '../../collections.ts';
import { orUndefined } from '../../errors.ts';
import { isElf, Layout } from '../../formats/binary/elf-layout.ts';
import { type Linkage, linkageOf } from '../../formats/binary/elf-linkage.ts';
import { withOrigin } from '../../formats/binary/elf-run-path.ts';
import { type DynamicSymbol, dynamicSymbols, isExport } from '../../formats/binary/elf-symbols.ts';
import { parseDynamicSection } from '../../formats/binary/elf.ts';
import { type ByteSource, holdsText, sourceHolds } from '../../formats/bytes.ts';
import { basename, dirname } from '../../paths.ts';
import { disk } from '../../system/disk.ts';
import { ask } from '../../system/tools.ts';
import type { LinkedLibrary, SymbolSearch, UnnamedLibrary } from '../steps.ts';

const MOST_REMEDIES = 3;
/** Looking through all of the system's libraries takes a while. */
const MOST_SEARCHED_FOR = 4;
/** As GNU ld and gold, lld and mold, and Apple's linker say it. */
const UNDEFINED = [
  /(?:undefined reference to(?: symbol)?|hidden symbol) [`'\u2018](.+?)['\u2019]/g,
  /undefined (?:hidden )?symbol: (?:__declspec\(dllimport\) )?(?:\S+\.o: )?(.+?)\r?$/gm,
  /^ +"(.+)", referenced from/gm,
];
/** nm's letters for a global definition. */
const GLOBAL = /[A-TV-Zui]/;
/** The libraries that every program gets. Their private names are nobody's remedy. */
const RUN_TIME = /^(ld|libc|libgcc_s)[-.]/;

interface Contents {
  readonly library: LinkedLibrary;
  /** What a link can take from it. */
  readonly offered: ReadonlySet<string>;
  /** What its objects offer to each other, and what it has besides. */
  readonly internal: ReadonlySet<string>;
  readonly local: ReadonlySet<string>;
  readonly used: ReadonlySet<string>;
}

/** The symbols that a linker's messages call undefined. */
export function undefinedNames(messages: string): string[] {
  return unique(
    UNDEFINED.flatMap((pattern) => Array.from(messages.matchAll(pattern), ([, name]) => name!.replace(/@.*/, ''))),
  );
}

/** Undefined if no library has any of the symbols that the linker's messages name. */
export async function trace(messages: string, search: SymbolSearch): Promise<string | undefined> {
  const names = undefinedNames(messages);
  const contents: Contents[] = [];
  for (const library of names.length ? withWhatTheyLoad(search) : []) contents.push(await contentsOf(library, search));
  const remedies = new Map<string, string>();
  const unnamed = once(search.unnamed);
  for (const [at, name] of names.entries()) {
    const isOffered = contents.some(({ offered }) => offered.has(name) || offered.has(search.symbolPrefix + name));
    const searchesOn = !isOffered && name !== 'main' && at < MOST_SEARCHED_FOR;
    const [cause, text] =
      causeOf(name, contents, search) ?? (searchesOn ? await unnamedCause(name, unnamed(), search) : []);
    if (cause && !remedies.has(cause)) remedies.set(cause, text!);
  }
  return [...remedies.values()].slice(0, MOST_REMEDIES).join('; ') || undefined;
}

/** A key that symbols with one remedy share, and the remedy. */
function causeOf(
  name: string,
  contents: readonly Contents[],
  { symbolPrefix: prefix, hasSource, dropsRepeats }: SymbolSearch,
): [string, string] | undefined {
  const spellings = [name, prefix + name];
  const having = (part: Exclude<keyof Contents, 'library'>, names = spellings): LinkedLibrary[] =>
    contents.filter((one) => names.some((spelling) => one[part].has(spelling))).map(({ library }) => library);
  const offering = having('offered');
  const named = offering.find(({ neededBy }) => !neededBy);
  const placeOf = (wanted: LinkedLibrary | undefined): number =>
    contents.findIndex(({ library }) => library === wanted);
  const [definer, user] = [offering.at(-1), having('used').at(-1)];
  const isUsedLater = placeOf(user) > placeOf(definer);
  if (definer && user && isUsedLater && allNeededBy(definer, contents).includes(user))
    return [
      'circle',
      `${definer.name} and ${user.name} need each other, so name the libraries twice over${dropsRepeats ? ', with --preserve-dup-deps on each link that names them' : ''}`,
    ];
  if (named && !isUsedLater && !hasSource) return undefined;
  if (named)
    return [
      `early ${named.name}`,
      `${named.name} defines '${name}' but stands too early, so put it after what uses it`,
    ];
  const [indirect] = offering;
  if (indirect)
    return [
      `indirect ${indirect.name}`,
      `'${name}' is in ${indirect.name}, which is only an indirect dependency, through ${indirect.neededBy}, so name it on the line`,
    ];
  const [hiding] = having('internal');
  if (hiding)
    return [
      `hidden ${hiding.name}`,
      `${hiding.name} defines '${name}' but does not export it, so add it to the export list or give it default visibility, or link a test with -static`,
    ];
  const [keeping] = having('local');
  if (keeping)
    return [
      `local ${keeping.name}`,
      `${keeping.name} defines '${name}' but does not export it: it is static, or hidden, or not in the export list`,
    ];
  const plain = /^(\w+)\(/.exec(name)?.[1];
  const [inC] = plain ? having('offered', [plain, prefix + plain]) : [];
  return inC && [`C ${inC.name}`, `${inC.name} has '${plain}' as a C function, so declare it extern "C"`];
}

/** The library, those whose symbols it uses, and so on. */
function allNeededBy(start: LinkedLibrary, contents: readonly Contents[]): LinkedLibrary[] {
  const reached = new Set(contents.filter(({ library }) => library === start));
  for (const { used } of reached)
    for (const other of contents) if ([...used].some((name) => other.offered.has(name))) reached.add(other);
  return [...reached].map(({ library }) => library);
}

async function unnamedCause(
  name: string,
  libraries: readonly UnnamedLibrary[],
  search: SymbolSearch,
): Promise<[string, string] | []> {
  for (const { name: word, files, isShared } of libraries)
    for (const file of files.filter((path) => mayDefine(path, name))) {
      const offered = await namesIn(file, GLOBAL, search, isShared ? search.sharedFlag : []);
      if (offered.has(name) || offered.has(search.symbolPrefix + name))
        return [`unnamed ${word}`, `'${name}' is in ${word}, so add that to the line`];
    }
  return [];
}

/** A quick look, which spares a run of nm for each library. A mangled name holds each word of the readable one. */
function mayDefine(path: string, name: string): boolean {
  const word = /(\w+)$/.exec(name.replace(/[(<[].*/, ''))?.[1] ?? name;
  const fits = (symbol: DynamicSymbol): boolean =>
    isExport(symbol) && (word === name ? symbol.name === name : symbol.name.includes(word.length + word));
  const look = (source: ByteSource): boolean => {
    if (!isElf(source)) return sourceHolds(source, word);
    const strings = parseDynamicSection(source, path)?.strings;
    const isMentioned = !!strings && holdsText(strings, word === name ? `${name}\0` : word.length + word);
    return isMentioned && !!dynamicSymbols(new Layout(source, path))?.some(fits);
  };
  return !!orUndefined(() => disk.withBytes(path, look));
}

/** The link's libraries, and then those that only their binaries name. */
function withWhatTheyLoad({ libraries, directories }: SymbolSearch): LinkedLibrary[] {
  const all = [...libraries];
  const read = (path: string): Linkage | undefined =>
    orUndefined(() => disk.withBytes(path, (source) => linkageOf(source, path)));
  const known = new Set(all.flatMap(({ shared }) => shared.filter(disk.isFile).map((path) => read(path)?.soname)));
  for (const { name, shared } of all) {
    const path = shared.find(disk.isFile);
    const { needed = [], runPath = [] } = (path && read(path)) || {};
    const places = [...runPath.map((entry) => withOrigin(entry, dirname(path!))), ...directories];
    for (const soname of needed.filter((one) => !known.has(one) && !RUN_TIME.test(one))) {
      known.add(soname);
      all.push({
        name: basename(soname),
        shared: places.map((place) => `${place}/${soname}`),
        archives: [],
        neededBy: name,
      });
    }
  }
  return all;
}

async function namesIn(
  path: string | undefined,
  letters: RegExp,
  { nm }: SymbolSearch,
  flags: readonly string[] = [],
): Promise<Set<string>> {
  // A link cannot take a version that is not the default. Linkers show C++ names demangled. With no nm, the linker's own words have to do.
  const { output = '' } = (path && (await ask([...nm, '-C', ...flags, path]).catch(() => undefined))) || {};
  const entries = [...output.matchAll(/^[\da-f -]+ (\w) ([^@\n]+?)(?:@@.*)?\r?$/gm)];
  return new Set(entries.flatMap(([, letter, name]) => (letters.test(letter!) ? name! : [])));
}

async function contentsOf(library: LinkedLibrary, search: SymbolSearch): Promise<Contents> {
  const { sharedFlag } = search;
  const [shared, archive] = [library.shared, library.archives].map((paths) => paths.find(disk.isFile));
  const internal = await namesIn(archive, GLOBAL, search);
  const offered = shared ? await namesIn(shared, GLOBAL, search, sharedFlag) : internal;
  return {
    library,
    offered,
    internal,
    local: await namesIn(shared ?? archive, /[a-tv-z]/, search),
    used: await namesIn(shared ?? archive, /U/, search, shared ? sharedFlag : []),
  };
}
