// Recipes for the programs of a directory, which differ only in their names and objects. share/recipes/link-key.sh has
// split the call; here the rest is planned again, with stand-ins for those two and through a world that keeps a record.
import type { Config } from '../config/settings.ts';
import { singleQuote } from '../formats/shell.ts';
import { lengthOf } from '../modes/limits.ts';
import { dirname } from '../paths.ts';
import type { Step } from '../plan/steps.ts';
import { markInCache, storeInCache } from '../system/cache/entries.ts';
import { launch } from '../system/launch.ts';
import type { World } from '../system/world.ts';
import { cacheForRecipe, type PlannedCall } from './call.ts';
import { hole, isPrintable, printPlan, printRecipe, shWord } from './print.ts';
import { Recorder } from './record.ts';

const STEM = 'TLTxSTEM';
const OBJECTS = 'TLTxOBJECTS';
/** Two, to show that the planner keeps a row of objects together. */
const STAND_INS = ['TLTxFIRST.o', 'TLTxLAST.o'];

export type Planner = (words: readonly string[], world: World) => Promise<PlannedCall>;

export async function storeLinkRecipe(
  call: PlannedCall,
  plan: Planner,
  name: string,
  logPrefix: string | undefined,
): Promise<void> {
  const cache = launch.linkCall && isPrintable(call.steps) ? cacheForRecipe(call) : undefined;
  // The first call only leaves a mark, so that a link which comes once does not pay for a recipe.
  if (!cache || markInCache(launch.recipe)) return;
  const [stem = '', objects = '', ...key] = launch.linkCall.split('\n');
  const spell = (path: string): string => shWord(path.replaceAll(STEM, hole('tlt_stem')));
  const recorder = new Recorder(call.context, spell);
  const general = await plan(
    key.flatMap((word) => (word === OBJECTS ? STAND_INS : word)),
    recorder.world,
  );
  if (!isPrintable(general.steps) || general.context.findings.some(({ level }) => level === 'warning')) return;

  const steps = filled(general.steps, hole('tlt_stem'), [hole('tlt_objects')]);
  const servesThisCall = effectOf(filled(general.steps, stem, objects.split(' '))) === effectOf(call.steps);
  const guards = servesThisCall && !effectOf(steps).includes('TLTx') && (await recorder.guards(cache));
  if (!guards) return;

  const manner = {
    name,
    logPrefix,
    lists: { [hole('tlt_objects')]: { words: '$tlt_objects', logged: 'tlt_objects' } },
  };
  const sameCall = `[ "$tlt_key" = ${singleQuote(key.map((word) => `\n${word}`).join(''))} ]`;
  const body = [
    ...conditionsToRun(steps, general.context.config).map((condition) => `${condition} || return`),
    ...printPlan(steps, manner),
  ];
  storeInCache(launch.recipe, printRecipe([sameCall, ...guards], manner, body));
}

/** Only the planner can shorten a command, and it has the messages for a missing tool or a directory that is closed to us. */
function conditionsToRun(steps: readonly Step[], { max_cmd_len }: Config): string[] {
  return steps.flatMap((step) => {
    if (step.kind === 'write')
      return `{ [ -w ${shWord(dirname(step.path))} ] || [ ! -e ${shWord(dirname(step.path))} ]; }`;
    if (step.kind !== 'run') return [];
    const room = Math.min(max_cmd_len, 2 ** 30) - lengthOf(step.argv);
    return [`command -v ${shWord(step.argv[0]!)} >/dev/null`, `[ $((\${#tlt_objects} + \${#tlt_stem})) -lt ${room} ]`];
  });
}

function filled(steps: readonly Step[], stem: string, objects: readonly string[]): Step[] {
  const fill = (value: unknown): unknown => {
    if (typeof value === 'string')
      return value.replaceAll(STEM, stem).replaceAll(STAND_INS.join(' '), objects.join(' '));
    if (Array.isArray(value)) {
      const at = value.findIndex((word, index) => word === STAND_INS[0] && value[index + 1] === STAND_INS[1]);
      return (at < 0 ? value : (value as unknown[]).toSpliced(at, STAND_INS.length, ...objects)).map(fill);
    }
    const isPlain = typeof value === 'object' && value?.constructor === Object;
    return isPlain ? Object.fromEntries(Object.entries(value).map((entry) => entry.map(fill))) : value;
  };
  return fill(steps) as Step[];
}

/** What the steps do, without their reasons. */
function effectOf(steps: readonly Step[]): string {
  return JSON.stringify(steps, (field, value: unknown) =>
    ['why', 'parts', 'hints'].includes(field) ? undefined : value,
  );
}
