// Which links may be left out, and what is left of their plans.
import type { PlannedCall } from '../call/prepare.ts';
import { shownLink } from '../config/probe.ts';
import type { Driver } from '../driver/command.ts';
import { isCompilerWrapper } from '../driver/interview.ts';
import { readLinkerState } from '../driver/linker-state.ts';
import { isSource, tokenise } from '../driver/tokens.ts';
import { decode } from '../formats/bytes.ts';
import { BLIND_TO_THE_NAME, unusualDriverOption } from '../modes/link/outputs/plain-flags.ts';
import { findOnPath } from '../path-search.ts';
import { asOperand } from '../paths.ts';
import { type RunStep, type Step, toolRuns } from '../plan/steps.ts';
import type { World } from '../system/world.ts';
import { programBehindLog } from './logging-script.ts';

/** More options of the linker's that write nothing but the output, and write the same each time. */
const REPEATABLE =
  `-T -script -version-script -dynamic-list -export-dynamic-symbol -defsym -undefined -entry -dynamic-linker
  -pie -no-pie -static -icf -strip-all -strip-debug -no-gc-sections -copy-dt-needed-entries -no-copy-dt-needed-entries
  -allow-multiple-definition -unresolved-symbols -compress-debug-sections -eh-frame-hdr -relax -no-relax -O0 -O3`.split(
    /\s+/,
  );
/** The driver's options that have it report on the link. */
const REPORTS = /^(-v|--verbose|-t|-time.*)$/;

/** With these a library is loaded into each tool, as `mold -run` does to swap the linker. */
export const INTERPOSERS = ['LD_PRELOAD', 'LD_AUDIT'];

export interface ProgramLink {
  readonly step: Step & RunStep;
  /** Where the linker's output ends up. */
  readonly binary: string;
  /** The plan without the link. */
  readonly skipping: readonly Step[];
}

/** Undefined if the plan does more than link once and write a few small files. */
export function programLinkIn(steps: readonly Step[]): ProgramLink | undefined {
  const [step, ...others] = toolRuns(steps);
  if (!step?.makes || others.length) return undefined;
  const renaming = steps.find((later) => later.kind === 'rename' && later.from === step.makes);
  const binary = renaming?.kind === 'rename' ? renaming.to : step.makes;
  const skipping = steps.flatMap((one): Step[] => {
    if (one === step)
      return [{ kind: 'run', argv: ['touch', asOperand(binary)], transparent: true, why: 'bring its time up to date' }];
    if (one.kind === 'remove') return [{ ...one, paths: one.paths.filter((path) => path !== binary) }];
    return one === renaming || one.kind === 'reorder-run-path' || one.kind === 'settle-build-id' ? [] : [one];
  });
  return { step, binary, skipping };
}

/** Why we could not be sure of all that the link reads and writes. */
export async function obstacleToReuse(
  { step }: ProgramLink,
  { driver, context }: PlannedCall,
): Promise<string | undefined> {
  const { config, dialect } = context;
  if (config.driver_family !== 'gcc') return 'this driver cannot be asked what it read';
  if (!runsOnlyTheCompiler(driver, context)) return `'${driver.words.join(' ')}' may do more than link`;
  const interposer = INTERPOSERS.find((name) => context.variable(name));
  if (interposer) return `${interposer} may put another program in the linker's place`;
  const args = step.argv.slice(driver.words.length);
  const tokens = tokenise(args, dialect);
  const { options } = readLinkerState(tokens.map((token) => (token.kind === 'option' ? token.words : [])));
  const unknown =
    unusualDriverOption(args, dialect) ??
    args.find((word) => REPORTS.test(word) || /(^|,)@/.test(word) || isSource(word)) ??
    options.find(({ name }) => !BLIND_TO_THE_NAME.has(name) && !REPEATABLE.includes(name))?.name;
  if (unknown) return `there is no telling all that '${unknown}' does`;

  const compiler = await config.interview!();
  const own = await shownLink(compiler);
  if ([...args, ...own].some((word) => /build-id[=,]uuid/.test(word))) return 'each link gets a random build ID';
  if (own.some((word) => /^--?(Map|cref|trace|print-)/.test(word))) return 'the compiler has the linker write a report';
  const { output } = await compiler.ask(['-Wl,--help']);
  return own.length && output.includes('--dependency-file') ? undefined : 'this linker cannot tell what it read';
}

/** A compiler wrapper may read or write any file, unless it is a script that we can see only keeps a log. */
export function runsOnlyTheCompiler(driver: Driver, world: World): boolean {
  if (!isCompilerWrapper(driver, world)) return true;
  const script = driver.words.length === 1 && findOnPath(driver.words[0]!, world);
  const program = script && world.disk.isReadableText(script) && programBehindLog(decode(world.disk.readBytes(script)));
  return !!program && !isCompilerWrapper({ ...driver, words: [program] }, world);
}
