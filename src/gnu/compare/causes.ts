// The likely reason why GNU libtool's link and ours came out differently, from the commands that each ran.
import { unique } from '../../collections.ts';
import type { Config } from '../../config/settings.ts';
import { isLinkFlag } from '../../driver/tables/link-mode.ts';
import { linkName } from '../../formats/library-names.ts';
import { quoteAll, splitWords } from '../../formats/shell.ts';
import { fileKind } from '../../modes/link/arguments/file-kinds.ts';
import type { LinkRequest } from '../../modes/link/arguments/index.ts';
import { basename, stem } from '../../paths.ts';
import { type Step, toolRuns } from '../../plan/steps.ts';
import type { CodeLine } from '../script-code.ts';
import { inOtherOrder, listed } from './differences.ts';

/** Flags that GNU libtool drops from every link, and that steer only the compiler. */
const STEERS_ONLY_THE_COMPILER =
  /^-([DUIOgw]|W(?!l,)|std=|pedantic|pipe|ansi|i[a-z]+|f(no-)?(visibility|common|strict|omit|exceptions|rtti|inline|unroll|wrapv|[pP][iI][cC]))/;

export interface Evidence {
  /** What the script printed, which includes its commands. */
  readonly scriptLog: string;
  readonly ourSteps: readonly Step[];
  readonly edits: readonly CodeLine[];
}

export function likelyCause(
  { driver, linker, output, target }: LinkRequest,
  { scriptLog, ourSteps, edits }: Evidence,
  config: Config,
): string {
  const theirWords = new Set(splitWords(scriptLog));
  const ourWords = new Set(toolRuns(ourSteps).flatMap(({ argv }) => argv));
  const flags = unique(driver.args).filter(
    (word) => /^-[^lL]/.test(word) && !isLinkFlag(word) && !STEERS_ONLY_THE_COMPILER.test(word),
  );
  const only = (one: ReadonlySet<string>, other: ReadonlySet<string>): string =>
    // GNU libtool drops no -Wl, flag, but spells it in pieces.
    flags.filter((word) => one.has(word) && !other.has(word) && !word.startsWith('-Wl,')).join(' ');
  const [obeyed, dropped] = [only(ourWords, theirWords), only(theirWords, ourWords)];
  const isOutput = (word: string): boolean => stem(word) === stem(output) && !word.endsWith('.o');
  const inputsOf = (words: Iterable<string>): string[] =>
    [...words]
      .filter((word) => !isOutput(word))
      .flatMap((word) => (/^-l/.test(word) ? word : /^[^-].*\.(o|a|so)$/.test(word) ? asNamed(word) : []));
  const [order] = inOtherOrder("the linker's inputs", inputsOf(theirWords), inputsOf(ourWords));
  const files = driver.args.filter(
    (word) => ['object', 'archive', 'shared'].includes(fileKind(word, config)) && word !== output,
  );
  const causes = [
    edits.length && `the code of ${basename(config.script!)} is edited, from line ${edits[0]!.number}`,
    obeyed && `GNU libtool drops ${obeyed}, and tlibtool obeys it`,
    dropped && `tlibtool drops ${dropped}`,
    ourWords.has(driver.words.at(-1)!) &&
      !theirWords.has(driver.words.at(-1)!) &&
      `GNU libtool links with its own ${quoteAll(config.CC)}, and not with ${driver.name}`,
    theirWords.has('-nostdlib') &&
      !ourWords.has('-nostdlib') &&
      'GNU libtool links with -nostdlib and its own list of run-time libraries',
    linker.positions.at(-1)?.stretch && "GNU libtool parts the linker's options from the libraries that they stand by",
    target.kind === 'library' &&
      files.length &&
      `GNU libtool does not take ${listed(files)} into a library as it does its own files`,
    order,
  ].filter(Boolean);
  return causes.length
    ? `likely because ${causes.slice(0, 2).join(', or ')}`
    : "for the cause, hold 'tlibtool --explain' against the script's command";
}

/** At install the script names a shared library by -l. */
function asNamed(path: string): string {
  return path.endsWith('.so') ? `-l${linkName(path)}` : basename(path);
}
