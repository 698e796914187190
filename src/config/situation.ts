// The first stage of configuration: what is known of a call before any descriptor is read or any compiler is run.
import { once } from '../collections.ts';
import { type Driver, namesOf, parseDriver, tagOfCompiler } from '../driver/command.ts';
import {
  type Interview,
  interview,
  LINK_LINE_QUESTION,
  MACHINE_QUESTION,
  VERSION_QUESTION,
} from '../driver/interview.ts';
import type { ScriptSection } from '../formats/libtool/script.ts';
import { splitWords } from '../formats/shell.ts';
import type { Switches } from '../options/switches.ts';
import type { World } from '../system/world.ts';
import { thisMachine } from './hosts.ts';
import { type ProjectScript, tagOfConfiguredCompiler } from './script/find.ts';
import { isForCompiler, valuesFor } from './script/layer.ts';
import type { Layer } from './settings.ts';
import { isGccByName } from './trial/shared-libraries.ts';
import { GUESSED, isGuess } from './trial/unknown-driver.ts';

export interface ConfigQuery {
  readonly tags: readonly string[];
  readonly switches: Switches;
  /** A script named on the command line, in place of the nearest one. */
  readonly script?: string | undefined;
  /** Where the search for the nearest script starts, if not in the current directory. */
  readonly searchFrom?: string | undefined;
  readonly driver?: Driver | undefined;
  /** The call only compiles, so nothing is asked about linking. */
  readonly onlyCompiles?: boolean;
  /** For the modes that run no compiler: the host that their files were built for. */
  readonly host?: () => string | undefined;
  /** What configure has already decided. */
  readonly given?: Layer;
}

export interface Situation {
  readonly query: ConfigQuery;
  readonly script: ProjectScript | undefined;
  /** The compiler's file name: the call's, or for a mode that runs none, the script's. */
  readonly compiler: string;
  /** What descriptors know it by. */
  readonly names: readonly string[];
  readonly tag: string;
  readonly build: string;
  /** The host that configure recorded in the script. If undefined, the compiler is asked for its target and tools. */
  readonly recordedHost: string | undefined;
  /** The script's values for this language, if the script was configured with this compiler. */
  readonly configured: ScriptSection | undefined;
  readonly identifying: readonly (readonly string[])[];
  /** Starts the questions to the compiler when they are first needed. Undefined for a mode that runs none. */
  readonly interview: (() => Promise<Interview>) | undefined;
}

export function situationOf(query: ConfigQuery, script: ProjectScript | undefined, world: World): Situation {
  const { driver } = query;
  const scriptValue = (name: string): string | undefined => script?.base.get(name)?.value || undefined;
  const named = driver ?? parseDriver(splitWords(scriptValue('CC') ?? ''));
  const compiler = named.name;
  const tag = chooseTag(query, script);
  const values = script && valuesFor(script, tag);
  const known = {
    query,
    script,
    compiler,
    names: namesOf(named, world),
    tag,
    build: query.given?.get('build')?.text ?? scriptValue('build') ?? thisMachine(world),
    recordedHost: scriptValue('host'),
    configured: values && isForCompiler(values, compiler) ? values : undefined,
  };
  const identifying = identifyingQuestions(known);
  return { ...known, identifying, interview: driver && once(() => interview(driver, identifying, world)) };
}

/** The questions whose answers show whether a compiler wrapper still leads to the same compiler, as far as this call cares. */
function identifyingQuestions({
  query,
  compiler,
  recordedHost,
  configured,
}: Omit<Situation, 'identifying' | 'interview'>): string[][] {
  // For a driver of an unknown name, --version shows which compiler is behind it.
  const isInDoubt =
    !isGccByName(compiler) && (!configured || GUESSED.some((name) => isGuess(configured.get(name)?.value)));
  return [
    ...(recordedHost ? [] : [MACHINE_QUESTION]),
    ...(query.onlyCompiles ? [] : [LINK_LINE_QUESTION]),
    ...(isInDoubt ? [VERSION_QUESTION] : []),
  ];
}

function chooseTag({ tags, driver }: ConfigQuery, script: ProjectScript | undefined): string {
  const named = tags.findLast((tag) => !tag.startsWith('disable-'));
  if (named || !driver) return named ?? 'CC';
  return (script && tagOfConfiguredCompiler(script, driver.words)) ?? tagOfCompiler(driver.name) ?? 'CC';
}
