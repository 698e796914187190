// Leaves a recipe after a compile, so that the next such call needs no Node, which takes longer to start than many
// compiles take to run. A recipe is a plan printed as sh into the cache, which bin/tlibtool runs by itself. The
// compiler's arguments and the output's name are holes, which each call fills in. The rest of the plan depends only on
// the configuration, so that is loaded again through a recorder, and all that it read becomes a guard.
//
// For example, `tlibtool --mode=compile gcc -c a.c` starts Node and leaves a recipe. The same call for b.c runs in sh
// alone. After an edit to the package's `libtool` script, a guard fails, and Node writes the recipe again.
//
// A recipe is two files. The launcher looks for the first, and runs the second only once `cksum` shows it to be whole:
//   recipes/TOP/WORDS   tlt_check_sums 'WHAT CKSUM PRINTED' BODY FILE...
//   bodies/HASH         the other guards, and then the plans
import { firstThatFails, type Guard } from '../../../cache/guard.ts';
import { Recorder } from '../../../cache/recorder.ts';
import { storeInCache, writableDirectory } from '../../../cache/store.ts';
import { optionsSeenBy, type PlannedCall, showsOnlyCommands } from '../../../call/prepare.ts';
import { contextFor } from '../../../call/session.ts';
import { loadConfig } from '../../../config/load.ts';
import { wordsWith } from '../../../driver/tokens.ts';
import { UserError } from '../../../errors.ts';
import { encode, quickHash } from '../../../formats/bytes.ts';
import { quoteAll } from '../../../formats/shell.ts';
import { checkScript } from '../../../modes/shared/script-checks.ts';
import { launch } from '../../../system/node/launch.ts';
import { printBody, type Recorded } from './body.ts';
import { filesToSum, printGuards } from './print-guards.ts';

export async function storeRecipe(call: PlannedCall, name: string): Promise<void> {
  const cache = mayHaveRecipe(call) && writableDirectory(call.context.cache);
  try {
    if (cache) await store(call, name, cache);
  } catch (error) {
    // The call itself has been planned, so a failure to make its recipe is no error.
    if (!(error instanceof UserError)) throw error;
  }
}

function mayHaveRecipe(call: PlannedCall): boolean {
  const { driver, context } = call;
  // The launcher takes all the words before the first option for the compiler.
  const launcherAgrees = !!driver.args[0]?.startsWith('-') && driver.words.every((word) => !word.startsWith('-'));
  const rewritesArguments = context.config.driver_family === 'nvcc' || driver.args.includes('--driver-mode=cl');
  return call.mode === 'compile' && launcherAgrees && !rewritesArguments && showsOnlyCommands(call);
}

async function store(call: PlannedCall, name: string, cache: string): Promise<void> {
  const { context } = call;
  const recorded = await recordConfiguration(call);
  const guardLines = recorded && printGuards(recorded.guards, cache, context.disk);
  const body = guardLines && printBody(call, recorded, guardLines, name);
  if (!body) return;
  const bodyFile = `${cache}/bodies/${quickHash(encode(body)).toString(16)}`;
  storeInCache(bodyFile, body);
  const files = [bodyFile, ...filesToSum(recorded.guards, context.disk)];
  const { ok, output } = await context.ask(['cksum', ...files]);
  // The sums have to be those of the bytes that were read.
  const onFiles = recorded.guards.filter(({ kind }) => kind === 'file');
  if (ok && !(await firstThatFails(onFiles, context)))
    storeInCache(`${cache}/${launch.recipe}`, `tlt_check_sums ${quoteAll([output.replace(/\n$/, ''), ...files])}\n`);
}

/** The search for a script starts at the package's top, so that one recipe serves all of its directories. */
async function recordConfiguration(call: PlannedCall): Promise<(Recorded & { guards: Guard[] }) | undefined> {
  const { config, dialect } = call.context;
  // The arguments are a hole. If the configuration looks at them, it is for flags such as --target, and finds none.
  let looksAtArguments = false;
  const driver = {
    ...call.driver,
    get args(): string[] {
      looksAtArguments = true;
      return [];
    },
  };
  const recorder = new Recorder(call.context);
  const { world } = recorder;
  const options = optionsSeenBy(call.options, world);
  const where = { script: options.script && config.script, searchFrom: launch.top || '/' };
  const context = contextFor(
    await loadConfig({ ...options, ...where, driver, onlyCompiles: true }, world),
    options,
    world,
  );
  checkScript('compile', context);
  if (looksAtArguments && wordsWith('target', call.driver.args, dialect).length) return undefined;
  const guards = showsOnlyCommands({ ...call, context }) && (await recorder.finish());
  return guards ? { context, guards, declinesTargets: looksAtArguments } : undefined;
}
