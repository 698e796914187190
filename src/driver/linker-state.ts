// What the user's flags tell the linker, read once. Every stage of link mode asks this, and none reads the flags again.
import { APPLE_DIALECT, LINKER_DIALECT } from './dialect.ts';
import { linkerOptions, wordsAfterLinkerOptions } from './tokens.ts';

/** How the linker treats a library at one place on the line. `--push-state` saves these and `--pop-state` restores them. */
export interface Region {
  readonly staticOnly: boolean;
  readonly asNeeded: boolean;
  readonly wholeArchive: boolean;
}

export interface LinkerOption {
  /** The name with one dash. An old name of an option of Apple's linker becomes the current one. */
  readonly name: string;
  readonly values: readonly string[];
}

/** Where one argument stands. */
export interface Position {
  /** What holds once the argument has been read. */
  readonly region: Region;
  /** The argument starts a region such as --whole-archive or -Bstatic, so objects must be placed before it. */
  readonly opensRegion: boolean;
  /** How many options whose place matters have been read. A library may move within its stretch, and no further. */
  readonly stretch: number;
}

export interface LinkerState {
  /** One for each argument. */
  readonly positions: readonly Position[];
  readonly options: readonly LinkerOption[];
  /** Whether a run path is to be DT_RUNPATH or DT_RPATH. Undefined if that is left to the linker. */
  readonly tags: 'new' | 'old' | undefined;
  /** The run paths that are given by hand. */
  readonly runPaths: readonly string[];
  readonly hasExportList: boolean;
  /** The build ID's very value is given, not only how to work it out. */
  readonly givesBuildId: boolean;
  readonly installName: string | undefined;
}

export const OPEN_LINE: Region = { staticOnly: false, asNeeded: false, wholeArchive: false };

const REGION_OPTIONS: readonly [spellings: string, change: Partial<Region>][] = [
  ['-Bstatic, -dn, -non_shared, -static, -B static, -bstatic', { staticOnly: true }],
  ['-Bdynamic, -dy, -call_shared, -B dynamic, -bdynamic', { staticOnly: false }],
  ['-as-needed', { asNeeded: true }],
  ['-no-as-needed', { asNeeded: false }],
  ['-whole-archive, -z allextract', { wholeArchive: true }],
  ['-no-whole-archive, -z defaultextract', { wholeArchive: false }],
];
const REGION_CHANGES = new Map(
  REGION_OPTIONS.flatMap(([spellings, change]) => spellings.split(', ').map((spelling) => [spelling, change])),
);
const OPENS_BRACKET = ['-start-group', '-(', '-push-state'];
/** Beside those of regions, the options that bear only on what comes after them, and those that name an input. */
const PLACE_MATTERS =
  /^-((start|end)-(group|lib)|[()]|(push|pop)-state|(no-)?(copy-dt-needed-entries|add-needed)|b|format|[lL].*)$/;
const TAGS: Record<string, LinkerState['tags']> = { '-enable-new-dtags': 'new', '-disable-new-dtags': 'old' };
/** `-dylib_install_name` is the old name of `-install_name`, and so for the two versions. */
const OLD_APPLE_PREFIX = /^-dylib_(?=\w+_(name|version)$)/;
/** `--version-script=FILE`, `/DEF:FILE` and `-RDIR`. */
const JOINED_VALUE = /^(?:(-[\w-]{2,})=|([-/][dD][eE][fF]):|(-R)(?=[/$.]))(.*)$/s;

/** Takes the linker's words one at a time, as the linker does. */
export class LinkerReader {
  readonly options: LinkerOption[] = [];
  region = OPEN_LINE;
  /** How many regions have been opened so far. */
  openings = 0;
  stretch = 0;
  private readonly saved: Region[] = [];
  private unfinished: { name: string; values: string[]; wanted: number } | undefined;

  read(word: string): void {
    if (this.unfinished) this.unfinished.values.push(word);
    else if (word.startsWith('-') || JOINED_VALUE.test(word)) this.unfinished = startOption(word);
    else if (/\.(a|o|so)(\.[\d.]+)?$/.test(word)) this.stretch++;
    if (!this.unfinished || this.unfinished.values.length < this.unfinished.wanted) return;
    this.obey({ name: this.unfinished.name, values: this.unfinished.values });
    this.unfinished = undefined;
  }

  private obey(option: LinkerOption): void {
    const change = REGION_CHANGES.get([option.name, ...option.values].join(' '));
    this.options.push(option);
    if (option.name === '-push-state') this.saved.push(this.region);
    if (option.name === '-pop-state') this.region = this.saved.pop() ?? this.region;
    if (change) this.region = { ...this.region, ...change };
    if (change?.staticOnly || change?.wholeArchive || OPENS_BRACKET.includes(option.name)) this.openings++;
    if (change || PLACE_MATTERS.test(option.name)) this.stretch++;
  }
}

function startOption(word: string): { name: string; values: string[]; wanted: number } {
  const spelled = word.replace(/^--/, '-').replace(OLD_APPLE_PREFIX, '-');
  const [, long, definitions, runPath, value] = JOINED_VALUE.exec(spelled) ?? [];
  if (value !== undefined) return { name: definitions ? '-def' : (long ?? runPath!), values: [value], wanted: 1 };
  return { name: spelled, values: [], wanted: LINKER_DIALECT.traitsOf(word).values ?? 0 };
}

/** The words of a flag that reach the linker: those behind -Wl, and Apple's options, which the drivers hand on. */
function wordsForLinker(words: readonly string[]): readonly string[] {
  const handedOn = linkerOptions(words);
  if (handedOn.length) return [...handedOn, ...wordsAfterLinkerOptions(words)];
  return words.length > 0 && !APPLE_DIALECT.lacks(words[0]!) ? words : [];
}

/** Each flag is an option with its values. Any other argument is given as no words. */
export function readLinkerState(flags: readonly (readonly string[])[]): LinkerState {
  const reader = new LinkerReader();
  const positions = flags.map((words): Position => {
    const before = reader.openings;
    for (const word of wordsForLinker(words)) reader.read(word);
    return { region: reader.region, opensRegion: reader.openings > before, stretch: reader.stretch };
  });
  const { options } = reader;
  const valuesOf = (...names: string[]): string[] =>
    options.flatMap(({ name, values }) => (names.includes(name) ? values : []));
  return {
    positions,
    options,
    tags: options.map(({ name }) => TAGS[name]).findLast(Boolean),
    runPaths: valuesOf('-rpath', '-R').flatMap((list) => list.split(':')),
    hasExportList: valuesOf('-version-script', '-def').length > 0,
    givesBuildId: !!valuesOf('-build-id').at(-1)?.startsWith('0x'),
    installName: valuesOf('-install_name').at(-1),
  };
}

/** An ELF linker takes the run path from this variable, if no option gives one. */
export const RUN_PATH_VARIABLE = 'LD_RUN_PATH';
