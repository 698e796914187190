// Runs a call in one of the modes, and leaves a recipe so that the next such call needs no Node.
//
// Node takes longer to start than many compiles take to run. A recipe is a plan printed as sh into the cache, which
// bin/tlibtool runs by itself. Its holes are the parts that each call fills in, such as the output's name. Its guards
// are tests that all the files, variables and compiler answers behind the plan are unchanged. If a guard fails, the
// call goes to Node as if there were no recipe.
//
// For example, `tlibtool --mode=compile gcc -c a.c` starts Node and leaves a recipe. The same call for b.c runs in sh
// alone. After an edit to the package's `libtool` script, a guard fails, and Node writes the recipe again.
import { pruneIfDue } from '../../cache/bound.ts';
import { storeInCache } from '../../cache/store.ts';
import { planCall, type PlannedCall } from '../../call/prepare.ts';
import { carryOut, contextFor, logPrefix } from '../../call/session.ts';
import type { Shortcuts } from '../../cli/main.ts';
import { loadConfig } from '../../config/load.ts';
import { UserError } from '../../errors.ts';
import { checkScript } from '../../modes/shared/script-checks.ts';
import type { Mode } from '../../options/commands.ts';
import { parseOptions } from '../../options/parse.ts';
import type { Options } from '../../options/table.ts';
import { remark } from '../../plan/context.ts';
import { inTurn, type Step } from '../../plan/steps.ts';
import type { LinkRecord } from '../../reuse/index.ts';
import { NOT_A_PROGRAM } from '../../reuse/verdicts.ts';
import { launch } from '../../system/node/launch.ts';
import { self } from '../../system/node/self.ts';
import type { World } from '../../system/world.ts';
import { keepCompiledCode } from './compiled-code.ts';
import { cacheForRecipe } from './recipe/call.ts';
import { compileRecipe, type Configurer } from './recipe/compile.ts';
import { reportFailedLink } from './recipe/failed-link.ts';
import { linkRecipe } from './recipe/link.ts';
import type { LogStyle } from './recipe/print.ts';

type Runner = (steps: readonly Step[]) => Promise<void>;

export const runWithRecipes: Shortcuts['run'] = async (call, name) => {
  const { mode, options, context } = call;
  if (launch.failedTool) return reportFailedLink(call.steps, launch.failedTool);
  const logStyle = { name, logPrefix: options.quiet ? undefined : logPrefix(name, mode) };
  const run = (steps: readonly Step[]): Promise<void> => {
    // Once the first tool has started, Node has nothing else to do.
    setImmediate(pruneIfDue, context.cache);
    return carryOut({ steps, findings: call.context.findings }, options, name, mode);
  };
  if (mode === 'link' && options.switches.reuseLinks) await runWithReuse(call, options, logStyle, run);
  else await runWithRecipe(call.steps, await recipeFor(mode, options, call, logStyle), run);
  keepCompiledCode(context.cache);
};

/** Reads the call's options again, so that a world which keeps a record sees the variables that stand for them. */
function optionsSeenBy(world: World): Options {
  return parseOptions(self.arguments(), world.variable);
}

async function runWithRecipe(steps: readonly Step[], recipe: string | undefined, run: Runner): Promise<void> {
  // A library's recipe does not check what the linker made, so store it only after Node's own check has passed.
  const isProven = !inTurn(steps).some(({ kind }) => kind === 'check-library');
  if (recipe && isProven) storeInCache(launch.recipe, recipe);
  await run(steps);
  if (recipe && !isProven) storeInCache(launch.recipe, recipe);
}

async function runWithReuse(call: PlannedCall, options: Options, logStyle: LogStyle, run: Runner): Promise<void> {
  const reuse = await import('../../reuse/index.ts');
  const { reuseRecipe } = await import('./recipe/reuse.ts');
  const cache = cacheForRecipe(call);
  const keep = (record: LinkRecord): void => {
    const recipe = reuseRecipe(record, cache!, logStyle);
    if (recipe) storeInCache(launch.recipe, recipe);
  };
  const planAgain = (world: World): Promise<PlannedCall> => planCall('link', optionsSeenBy(world), world);
  if (launch.reuseVerdict)
    return reuse.linkProgramForReuse(call, {
      verdict: launch.reuseVerdict,
      planAgain,
      carryOut: run,
      keep: cache ? keep : undefined,
    });
  remark(call.context, NOT_A_PROGRAM);
  await runWithRecipe(call.steps, await recipeFor('link', options, call, logStyle), run);
  await reuse.noteInterfaces(call);
}

async function recipeFor(
  mode: Mode,
  options: Options,
  call: PlannedCall,
  logStyle: LogStyle,
): Promise<string | undefined> {
  if (!launch.recipe) return undefined;
  const configure: Configurer = async (where, world) => {
    const again = optionsSeenBy(world);
    const context = contextFor(await loadConfig({ ...again, ...where, onlyCompiles: true }, world), again, world);
    checkScript('compile', context);
    return context;
  };
  try {
    if (mode === 'compile') return await compileRecipe(call, configure, logStyle);
    if (mode === 'link')
      return await linkRecipe(
        call,
        (words, world) => planCall(mode, parseOptions(words, world.variable), world),
        logStyle,
      );
  } catch (error) {
    // The call itself has been planned, so a failure to make its recipe is no error.
    if (!(error instanceof UserError)) throw error;
  }
  return undefined;
}
