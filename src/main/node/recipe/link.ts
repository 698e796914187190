// Makes the recipe for a link: sh that serves, with no Node, the links of a directory that differ only in the output's
// name and one row of objects (see ../modes.ts). share/recipes/link-key.sh has split those two from the rest, the key.
// The key is planned again with placeholders, through a recorder that turns all that the planner reads into guards. The
// recipe is kept only if that plan, filled in with this call's name and objects, equals the call's own plan.
//
// For example, `gcc -o t1 t1.o util.o libx.la` and `gcc -o t2 t2.o libx.la` share one recipe, whose key ends in:
//   gcc -o TLTxSTEM TLTxOBJECTS libx.la
import { Recorder } from '../../../cache/recorder.ts';
import { claimInCache } from '../../../cache/store.ts';
import type { PlannedCall } from '../../../call/prepare.ts';
import type { Config } from '../../../config/settings.ts';
import { quote, singleQuote } from '../../../formats/shell.ts';
import { fileKind } from '../../../modes/link/arguments/file-kinds.ts';
import { MANY_OBJECTS } from '../../../modes/link/outputs/libtool-library.ts';
import { objectsBehind } from '../../../modes/shared/control-files.ts';
import { lengthOf } from '../../../modes/shared/limits.ts';
import { dirname } from '../../../paths.ts';
import { effectOf, inTurn, type Step, toolRuns, type WriteStep } from '../../../plan/steps.ts';
import { launch } from '../../../system/node/launch.ts';
import { cacheForRecipe, type Planner } from './call.ts';
import { diskForLibrary, filled, type Filling, PLACEHOLDER_PREFIX, ROWS, withPlaceholders } from './placeholders.ts';
import { printGuards } from './print-guards.ts';
import { hole, isPrintable, type LogStyle, printPlan, printRecipe, shWord } from './print.ts';

const HOLES: Filling = {
  stem: hole('tlt_stem'),
  objects: [hole('tlt_objects')],
  los: [hole('tlt_objects')],
  pic: [hole('tlt_pics')],
  nonPic: [hole('tlt_plains')],
};
const LISTS = Object.fromEntries(
  ['tlt_objects', 'tlt_pics', 'tlt_plains'].map((name) => [hole(name), { words: `$${name}`, logged: name }]),
);

/** The recipe's text. Undefined if this call cannot have one. */
export async function linkRecipe(call: PlannedCall, plan: Planner, logStyle: LogStyle): Promise<string | undefined> {
  const [stem = '', objects = '', ...key] = launch.linkCall.split('\n');
  const row = objects.split(' ').filter(Boolean);
  const { config } = call.context;
  const isLibrary = key[key.indexOf('-o') + 1]?.endsWith('.la');
  // With a shorter name the command might need no response file.
  const isTooLong = toolRuns(call.steps).some(({ argv }) => argv.at(-1)!.startsWith('@'));
  const fits =
    launch.linkCall && !isTooLong && isPrintable(call.steps) && (!isLibrary || takesOnlyItsRow(key, row, config));
  const cache = fits ? cacheForRecipe(call) : undefined;
  // The first call only leaves an empty file, so that a link which comes once does not pay for a recipe.
  if (!cache || claimInCache(launch.recipe)) return undefined;

  const words = withPlaceholders(key, isLibrary ? ROWS.los : ROWS.objects);
  const output = words[words.indexOf('-o') + 1]!;
  const recorder = new Recorder(call.context, (text) => text.includes(PLACEHOLDER_PREFIX));
  const { world } = recorder;
  const placeholderPlan = await plan(words, isLibrary ? { ...world, disk: diskForLibrary(world.disk, output) } : world);
  if (!isPrintable(placeholderPlan.steps) || placeholderPlan.context.findings.some(({ level }) => level === 'warning'))
    return undefined;

  const loObjects = isLibrary ? row.map((lo) => objectsBehind(lo, call.context)) : [];
  const given = {
    stem,
    objects: row,
    los: row,
    pic: loObjects.map(({ pic }) => pic),
    nonPic: loObjects.map(({ nonPic }) => nonPic),
  };
  const steps = filled(placeholderPlan.steps, HOLES);
  const recorded = effectOf(filled(placeholderPlan.steps, given)) === effectOf(call.steps) && (await recorder.finish());
  const guards = recorded && printGuards(filled(recorded, HOLES), cache);
  if (!guards || [effectOf(steps), ...guards].some((text) => text.includes(PLACEHOLDER_PREFIX))) return undefined;

  const printOptions = { ...logStyle, lists: LISTS };
  const sameCall = `[ "$tlt_key" = ${singleQuote(key.map((word) => `\n${word}`).join(''))} ] || return`;
  const conditions = [
    ...(isLibrary ? conditionsForLibrary(steps, recorder.filesRead(), config) : []),
    ...conditionsToRun(steps, config),
  ];
  const body = [...conditions.map((condition) => `${condition} || return`), ...printPlan(steps, printOptions)];
  return printRecipe([sameCall, ...guards], printOptions, body);
}

/** An object from anywhere else could have the name of one in the row, and an archive needs them to differ. */
function takesOnlyItsRow(key: readonly string[], row: readonly string[], config: Config): boolean {
  const bringsObjects = (word: string): boolean =>
    ['lo', 'object'].includes(fileKind(word, config)) || word === '-objectlist' || word.startsWith('@');
  return row.length <= MANY_OBJECTS && !key.some(bringsObjects);
}

/** An old .la tells the planner which files to remove, so it must name the same ones. Nor may it be an input. */
function conditionsForLibrary(steps: readonly Step[], read: readonly string[], { objdir }: Config): string[] {
  const la = steps.at(-1) as WriteStep;
  const output = shWord(la.path);
  return [
    `tlt_read_row ${quote(objdir)} ${MANY_OBJECTS}`,
    ...read.filter((path) => path.endsWith('.la')).map((path) => `[ ! ${output} -ef ${quote(path)} ]`),
    `{ [ ! -e ${output} ] || tlt_holds ${output} ${shWord(la.content)}; }`,
  ];
}

/** Conditions that send a call to Node: a command that is too long, a missing tool, or an unwritable directory. */
function conditionsToRun(steps: readonly Step[], { max_cmd_len }: Config): string[] {
  return inTurn(steps).flatMap((step) => {
    if (step.kind === 'write')
      return `{ [ -w ${shWord(dirname(step.path))} ] || [ ! -e ${shWord(dirname(step.path))} ]; }`;
    if (step.kind !== 'run') return [];
    const room = Math.min(max_cmd_len, 2 ** 30) - lengthOf(step.argv);
    const lengths = step.argv
      .join()
      .split('\0')
      .flatMap((piece, at) => (at % 2 ? `\${#${piece}}` : []));
    return [`command -v ${shWord(step.argv[0]!)} >/dev/null`, `[ $((${['0', ...lengths].join(' + ')})) -lt ${room} ]`];
  });
}
