// Everything that is not a mode. A call in a build runs none of it.
import { answerConfigure, parseVariables, planScript } from '../autotools/configure.ts';
import { parseLibtoolizeOptions } from '../autotools/libtoolize-options.ts';
import { planLibtoolize } from '../autotools/libtoolize.ts';
import { hostOfFiles } from '../call/host-of-files.ts';
import { carryOut, contextFor, type Presentation, showWarnings, warner, worldFor } from '../call/session.ts';
import { unique } from '../collections.ts';
import { configure, loadConfig } from '../config/load.ts';
import { printConfig, printFeatures } from '../config/report.ts';
import type { Config } from '../config/settings.ts';
import { parseDriver } from '../driver/command.ts';
import { UserError } from '../errors.ts';
import { splitWords } from '../formats/shell.ts';
import { lines } from '../formats/text.ts';
import { planAdopt, planUnadopt } from '../gnu/adopt.ts';
import {
  ownWarnings,
  printServed,
  reasonsForLeaving,
  repeatedWarnings,
  summarise,
} from '../gnu/switch/closing-lines.ts';
import { printEnvironment } from '../gnu/switch/environment.ts';
import { runSwitched } from '../gnu/switch/run.ts';
import { verdictOn } from '../gnu/verdict.ts';
import { type CommandName, MODES } from '../options/commands.ts';
import { variableFor } from '../options/switches.ts';
import type { Options } from '../options/table.ts';
import { findOnPath } from '../path-search.ts';
import type { Context } from '../plan/context.ts';
import { showNewMessages } from '../plan/held-output.ts';
import type { Argv, Step } from '../plan/steps.ts';
import { outputOf } from '../plan/symbols.ts';
import { buildMachine, environment, installation } from '../system/current.ts';
import { disk } from '../system/disk.ts';
import { addToReport, tally } from '../system/tally.ts';
import { complain, print, printError, readToEnd } from '../system/terminal.ts';
import { type Outcome, processes, runCommand } from '../system/tools.ts';
import { inspect } from '../tools/inspect/index.ts';
import { printGraph, printReport } from '../tools/inspect/print.ts';
import { inspectStaged, printStaged } from '../tools/inspect/staged.ts';
import { isReport, sumUp } from '../tools/inspect/summary.ts';
import { printAdvice } from '../tools/next-version/advice.ts';
import { adviceOn } from '../tools/next-version/index.ts';
import { printPc } from '../tools/pkg-config.ts';
import { planReorderCache } from '../tools/reorder-cache.ts';
import { runTest } from '../tools/run-test.ts';
import { generalHelp, libtoolizeHelp, modeHelp, versionText } from './help.ts';
import { compilersIn, selfTest } from './self-test.ts';

type Handler = (options: Options, name: string) => Promise<number | void> | void;

const help: Handler = ({ mode }, name) =>
  print(mode ? modeHelp(name, mode === 'relink' ? 'link' : mode) : generalHelp(name));

type OtherCommand = Exclude<CommandName, '--make-rules'>;

const HANDLERS: Record<OtherCommand, Handler> = {
  '--help': help,
  '--help-all': (_, name) => print([generalHelp(name), ...MODES.map((mode) => modeHelp(name, mode))].join('\n')),
  '--version': (_, name) => print(versionText(name)),
  '--print-makefile': () =>
    print(`${buildMachine.toNative(installation.root).replaceAll(' ', '\\ ')}/share/tlibtool.mk\n`),
  '--print-pc': async (options, name) => {
    const [file, ...settings] = options.rest.map(buildMachine.fromUser);
    if (!file) throw new UserError("'--print-pc' needs a library", 'name a .la');
    const context = await contextOfFiles({ ...options, rest: [file] });
    const text = printPc(file, settings, context);
    showWarnings(context.findings, options, name);
    print(text);
  },
  '--run-test': async (options) => {
    const run = (argv: Argv): Promise<Outcome> => runCommand({ argv, hold: 'all', verbatim: true });
    const { report, hasFailed } = await runTest(options.rest, worldFor(options).disk, run);
    print(report);
    return hasFailed ? 1 : 0;
  },
  '--config': async (options, name) =>
    print(printConfig(await usualConfig(options, name), !!options.explain, worldFor(options))),
  '--features': async (options, name) => print(printFeatures(await usualConfig(options, name))),
  '--inspect': inspectFiles,
  '--next-version': adviseVersion,
  '--adopt': (options, name) =>
    planAndRun(options, options, name, (context) => planAdopt(options.rest.map(buildMachine.fromUser), context)),
  '--unadopt': (options, name) =>
    planAndRun(options, options, name, (context) => planUnadopt(options.rest.map(buildMachine.fromUser), context)),
  '--run': runBuild,
  '--print-env': (options) => print(printEnvironment(installation.root, variablesToPassOn(options))),
  '--self-test': testCompilers,
  '--libtoolize': libtoolize,
  // For a recipe: standard input has the second compile's messages, and after a NUL the first one's, if they were held.
  '--new-messages': ({ rest }) => {
    const [said = '', earlier] = readToEnd(0).split('\0');
    return showNewMessages(said, earlier, rest);
  },
  '--configure': async (options) => print(await answerConfigure(parseVariables(readToEnd(0)), worldFor(options))),
  '--write-script': async (options, name) =>
    carryOut(
      { steps: await planScript(options.rest[0], parseVariables(readToEnd(0)), worldFor(options)), findings: [] },
      options,
      name,
    ),
};

export async function carryOutCommand(command: OtherCommand, options: Options, name: string): Promise<number | void> {
  options.cautions.forEach(warner(options, name));
  return HANDLERS[command]({ ...options, cautions: [] }, name);
}

/** The configuration of the compiler after the options, or else of the one that make would use. */
async function usualConfig(options: Options, name: string): Promise<Config> {
  const world = worldFor(options);
  const variable = options.tags.includes('CXX') ? environment.CXX || 'c++' : environment.CC || 'cc';
  const command = options.rest.length ? options.rest : splitWords(variable);
  const driver = options.rest.length || findOnPath(command[0] ?? '', world) ? parseDriver(command) : undefined;
  const config = await loadConfig({ ...options, driver }, world);
  config.warnings.forEach(warner(options, name));
  return config;
}

async function contextOfFiles(options: Options): Promise<Context> {
  const world = worldFor(options);
  return contextFor(await loadConfig({ ...options, host: () => hostOfFiles(options.rest) }, world), options, world);
}

async function planAndRun(
  options: Options,
  presentation: Presentation,
  name: string,
  plan: (context: Context) => Step[],
): Promise<void> {
  const world = worldFor(presentation);
  const context = contextFor(await configure(options, undefined, world), options, world);
  await carryOut({ steps: plan(context), findings: context.findings }, presentation, name);
}

export async function reorderCache(directories: string, options: Options, name: string): Promise<void> {
  const context = await contextOfFiles({ ...options, rest: [] });
  await carryOut(
    { steps: await planReorderCache(directories, context, outputOf), findings: context.findings },
    options,
    name,
  );
}

async function runBuild(options: Options, name: string): Promise<number> {
  // A report that is there and empty says that nothing was compared.
  addToReport('');
  const switched = await runSwitched(options.rest, variablesToPassOn(options), !!options.switches.compare);
  const summary = summarise(switched);
  const { compared, failure, missed } = summary;
  const misses = missed.length ? [{ kind: 'missed', directories: missed.map(disk.absolute) } as const] : [];
  misses.forEach(tally);
  const verdict = verdictOn([...switched.entries, ...misses], failure ? ['the command failed'] : []);
  const isProof = options.switches.compare || compared > 0;
  const say = (text: string): void => printError(`${name}: ${text}\n`);
  const warnings = options.warnings === 'none' ? [] : ownWarnings(summary);
  if (!options.quiet) repeatedWarnings(switched.entries).forEach(say);
  if (options.warnings !== 'none') reasonsForLeaving(switched.entries).forEach(say);
  for (const text of warnings) complain(name, options.warnings === 'error' ? 'error' : 'warning', text);
  [...(options.quiet ? [] : verdict.harmless), ...verdict.differences].forEach(say);
  if (!options.quiet) say(printServed(summary));
  if (isProof && (!options.quiet || verdict.status)) say(verdict.lastLine);
  if (options.json) print(`${JSON.stringify(summary)}\n`);
  if (failure) return processes.endLike(switched.ending);
  return (isProof && verdict.status) || (options.warnings === 'error' && warnings.length ? 1 : 0);
}

/** The calls of a build run in many directories, so the report goes by its full path. */
function variablesToPassOn({ passedOn, report }: Options): Record<string, string> {
  return { ...passedOn, ...(report && { [variableFor('--report')]: disk.absolute(report) }) };
}

async function testCompilers(options: Options): Promise<number> {
  let failures = 0;
  for (const compiler of compilersIn(options.rest.length ? options.rest : splitWords(environment.CC || 'cc'))) {
    // The steps run where there is no package's script.
    const config = await configure({ ...options, driver: parseDriver(compiler) }, undefined, worldFor(options));
    if (!(await selfTest(compiler, config, options))) failures++;
  }
  return failures ? 1 : 0;
}

async function inspectFiles(options: Options, name: string): Promise<number> {
  if (!options.rest.length)
    throw new UserError(
      "'--inspect' needs a file",
      'name a .la, a .lo, a program, a shared library, a staged install or a report',
    );
  const paths = options.rest.map(buildMachine.fromUser);
  const kinds = unique(
    paths.map((path) => (disk.isDirectory(path) ? 'directory' : isReport(path, disk) ? 'report' : 'file')),
  );
  if (kinds.length > 1)
    throw new UserError(`'--inspect' is given a ${kinds[0]} and a ${kinds[1]}`, 'name one kind at a time');
  if (kinds[0] !== 'file' && options.dot) throw new UserError(`'--dot' has no effect for a ${kinds[0]}`, 'drop it');
  if (kinds[0] === 'report') return sumUpReports(paths, options);
  if (kinds[0] === 'directory') return checkStagedInstalls(paths, options);
  const context = await contextOfFiles(options);
  const reports = await inspect(paths, context);
  showWarnings(context.findings, options, name);
  if (options.json) print(`${JSON.stringify(reports, undefined, 2)}\n`);
  else print(options.dot ? printGraph(reports, context.disk.real) : reports.map(printReport).join('\n'));
  return reports.some(({ problems }) => problems.length) ? 1 : 0;
}

function sumUpReports(paths: readonly string[], { json }: Options): number {
  const summary = sumUp(paths, disk);
  const { remarks, harmless, differences, lastLine, status } = summary;
  print(json ? `${JSON.stringify(summary, undefined, 2)}\n` : lines(remarks, harmless, differences, lastLine));
  return status;
}

async function checkStagedInstalls(paths: readonly string[], options: Options): Promise<number> {
  const context = await contextOfFiles({ ...options, rest: [] });
  const reports = paths.map((path) => inspectStaged(path, context));
  print(options.json ? `${JSON.stringify(reports, undefined, 2)}\n` : reports.map(printStaged).join(''));
  return reports.some(({ problems }) => problems.length) ? 1 : 0;
}

async function adviseVersion(options: Options, name: string): Promise<number> {
  if (options.rest.length !== 2)
    throw new UserError("'--next-version' needs two libraries", "name the last release's, then the new one");
  const context = await contextOfFiles(options);
  const advice = await adviceOn(options, context, (argv) => runCommand({ argv, capture: true }));
  showWarnings(context.findings, options, name);
  print(options.json ? `${JSON.stringify(advice, undefined, 2)}\n` : printAdvice(advice));
  return advice.check?.passed === false ? 1 : 0;
}

async function libtoolize(options: Options, name: string): Promise<void> {
  const own = parseLibtoolizeOptions(options.rest, environment.LIBTOOLIZE_OPTIONS ?? '');
  const has = own.flags.has.bind(own.flags);
  const shared = `${installation.root}/share`;
  if (has('--help')) return print(libtoolizeHelp());
  if (has('--version')) return print(versionText(name));
  if (has('--print-ac-dir')) return print(`${shared}/aclocal\n`);
  if (has('--print-bin-dir')) return print(`${installation.root}/dist/as-gnu\n`);
  const automake = splitWords(environment.AUTOMAKE || 'automake');
  const auxScripts =
    has('--install') && findOnPath(automake[0]!, worldFor(options))
      ? (await outputOf([...automake, '--print-libdir'])).trim()
      : undefined;
  const presentation = {
    dryRun: has('--dry-run'),
    debug: has('--debug'),
    quiet: has('--quiet'),
    verbose: has('--verbose'),
    warnings: has('--no-warn') ? 'none' : own.warnings,
  } as const;
  await planAndRun(options, presentation, name, (context) => planLibtoolize(own, { shared, auxScripts }, context));
}
