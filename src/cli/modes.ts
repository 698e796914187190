// Takes a call in one of the modes from its arguments, through a plan, to its end.
import { loadConfig } from '../config/load.ts';
import type { Config } from '../config/settings.ts';
import { learnDialect } from '../driver/ask.ts';
import { LANGUAGE_TAGS, parseDriver } from '../driver/command.ts';
import { withResponseFiles } from '../driver/response-files.ts';
import { suggest, UserError } from '../errors.ts';
import { parseCompile, planCompile } from '../modes/compile.ts';
import { type Context, warn } from '../modes/context.ts';
import { planExecute } from '../modes/execute.ts';
import { planFinish } from '../modes/finish.ts';
import { planInstall } from '../modes/install/index.ts';
import { planLink } from '../modes/link/index.ts';
import { planRemove } from '../modes/remove.ts';
import { checkScript } from '../modes/script-checks.ts';
import { withStandIns } from '../modes/unbuilt.ts';
import type { Step } from '../plan/steps.ts';
import { keepCompiledCode } from '../system/compiled-code.ts';
import { launch } from '../system/launch.ts';
import { hostOfFiles } from './host-of-files.ts';
import type { Mode, Options } from './options.ts';
import { carryOut, contextFor, worldFor } from './session.ts';

const TAGS = [...LANGUAGE_TAGS, 'disable-shared', 'disable-static'];
const COMPILER_MODES: readonly Mode[] = ['compile', 'link', 'relink'];

export async function runMode(mode: Mode, options: Options, name: string): Promise<void> {
  const { rest } = options;
  if (options.dlopen.length && mode !== 'execute')
    throw new UserError(`'-dlopen' comes before the command only in execute mode`, 'move it after the compiler');
  const runsCompiler = COMPILER_MODES.includes(mode);
  if (runsCompiler && !rest[0])
    throw new UserError(`no command to ${mode} with`, `write the compiler and its arguments after --mode=${mode}`);
  const world = worldFor(options);
  const driver = withResponseFiles(parseDriver(runsCompiler ? rest : []), world.disk);
  const source = runsCompiler ? { driver } : { host: () => hostOfFiles([...options.dlopen, ...rest]) };
  const config = await loadConfig({ ...options, ...source }, world);

  const general = contextFor(config, options, world);
  const asksDriver = runsCompiler && mode !== 'compile' && config.driver_family === 'gcc';
  const real = asksDriver ? { ...general, dialect: await learnDialect(driver, general.dialect, world) } : general;
  const context = options.dryRun && !options.explain ? { ...real, disk: withStandIns(real) } : real;
  checkTags(options.tags, config, context);
  if (mode === 'compile' || mode === 'install' || mode === 'finish' || mode === 'uninstall') checkScript(mode, context);
  const planners: Record<Mode, () => Step[]> = {
    compile: () => planCompile(parseCompile(driver, context), context),
    link: () => planLink(driver, false, context),
    relink: () => planLink(driver, true, context),
    install: () => planInstall(rest, context),
    execute: () => planExecute(rest, options.dlopen, context),
    finish: () => planFinish(rest, context),
    uninstall: () => planRemove('uninstall', rest, context),
    clean: () => planRemove('clean', rest, context),
  };
  const plan = { steps: planners[mode](), findings: context.findings };
  if (mode === 'compile' && launch.recipe) {
    const { storeRecipe } = await import('../recipes/compile.ts');
    storeRecipe(driver, options, context, name);
  }
  // While a tool runs, Node has nothing else to do.
  await Promise.all([carryOut(plan, options, name, mode), keepCompiledCode(world.cache)]);
}

function checkTags(tags: readonly string[], config: Config, context: Context): void {
  const known = [...TAGS, ...config.scriptTags];
  for (const tag of tags.filter((name) => !known.includes(name))) {
    warn(context, `ignoring unknown tag '${tag}'; ${suggest(tag, known, `use one of ${known.join(', ')}`)}`);
  }
}
