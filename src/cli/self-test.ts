// --self-test: builds, runs, installs and removes a small package, by calling tlibtool as a Makefile would.
import type { Config } from '../config/settings.ts';
import { tagOfCompiler } from '../driver/command.ts';
import { parseLa } from '../formats/libtool/la.ts';
import { quoteAll } from '../formats/shell.ts';
import { lines } from '../formats/text.ts';
import type { Options } from '../options/table.ts';
import { findOnPath } from '../path-search.ts';
import { runSteps } from '../plan/run.ts';
import type { Step } from '../plan/steps.ts';
import { buildMachine, installation, self, variable } from '../system/current.ts';
import { disk } from '../system/disk.ts';
import { inScratchDirectory, noTemporaryDirectory } from '../system/scratch.ts';
import { print } from '../system/terminal.ts';
import { runCommand } from '../system/tools.ts';
import { VERSION } from '../version.ts';
import { REBUILD_ADVICE } from './rebuild.ts';

interface Stage {
  readonly title: string;
  /** Worked out when its turn comes, since it may read what earlier ones made. */
  readonly commands: () => readonly (readonly string[])[];
  /** What it must print. Such a step runs the host's code. */
  readonly prints?: string;
  /** Says what is wrong with the result. */
  readonly check?: () => string | undefined;
}

type Words = string | readonly string[];

const SOURCES = ['low', 'top', 'plugin', 'main'];

/** `gcc clang` is two compilers, and `ccache gcc -m32` is one. */
export function compilersIn(words: readonly string[]): string[][] {
  const isCompiler = (word: string): boolean => !word.startsWith('-') && !!tagOfCompiler(word);
  const commands: string[][] = [[]];
  for (const [at, word] of words.entries()) {
    const startsCommand =
      isCompiler(word) || (isCompiler(words[at + 1] ?? '') && !!findOnPath(word, { buildMachine, disk, variable }));
    if (startsCommand && commands.at(-1)!.some(isCompiler)) commands.push([]);
    // The steps run in another directory.
    commands.at(-1)!.push(word.includes('/') && disk.exists(word) ? disk.absolute(word) : word);
  }
  return commands;
}

function stagesOf(compiler: readonly string[], config: Config, scratch: string): Stage[] {
  const [lib, bin, exe] = [`${scratch}/prefix/lib`, `${scratch}/prefix/bin`, config.exeext];
  const tool = (mode: string, ...words: Words[]): string[] => [...self.command, `--mode=${mode}`, ...words.flat()];
  const link = (...words: Words[]): string[] => tool('link', compiler, '-o', words.flat());
  const library = (...words: Words[]): string[] => link(words.flat(), '-no-undefined', '-rpath', lib);
  const loads = config.build_libtool_libs && config.dlopen_support;
  const moduleIn = (directory: string): string[] =>
    loads ? [`${directory}/${parseLa(disk.readText(`${scratch}/plugin.la`), 'plugin.la').dlname}`] : [];
  const prints = loads ? '42 7' : '42';
  const left = (...directories: string[]): string | undefined => {
    const files = directories
      .flatMap((directory) => disk.list(directory))
      .filter((name) => !/\.[ch]$|^prefix$/.test(name));
    return files.length ? `it left ${files.join(' ')}` : undefined;
  };
  const libraries = ['liblow.la', 'libtop.la', 'plugin.la'];
  return [
    { title: 'compile', commands: () => SOURCES.map((name) => tool('compile', compiler, '-c', `${name}.c`)) },
    {
      title: 'link a chain of two libraries',
      commands: () => [
        library('liblow.la', 'low.lo', '-version-info', '2:0:1'),
        library('libtop.la', 'top.lo', 'liblow.la'),
      ],
    },
    {
      title: 'link a module',
      commands: () => [library('plugin.la', 'plugin.lo', 'liblow.la', '-module', '-avoid-version')],
    },
    {
      title: 'link a program',
      commands: () => [link(`main${exe}`, 'main.lo', 'libtop.la', config.dlopen_libraries)],
    },
    {
      title: 'run it in the build tree',
      commands: () => [[`${scratch}/main${exe}`, ...moduleIn(`${scratch}/${config.objdir}`)]],
      prints,
    },
    {
      title: 'install',
      commands: () => [tool('install', 'cp', libraries, lib), tool('install', 'cp', `main${exe}`, bin)],
    },
    {
      title: 'clean',
      commands: () => [
        tool(
          'clean',
          'rm',
          '-f',
          `main${exe}`,
          libraries.slice(0, 2),
          SOURCES.map((name) => `${name}.lo`),
        ),
      ],
    },
    { title: 'run the installed program', commands: () => [[`${bin}/main${exe}`, ...moduleIn(lib)]], prints },
    {
      title: 'uninstall',
      commands: () => [
        tool(
          'uninstall',
          'rm',
          '-f',
          `${bin}/main${exe}`,
          libraries.map((name) => `${lib}/${name}`),
        ),
        tool('clean', 'rm', '-f', 'plugin.la'),
      ],
      check: () => left(lib, bin, scratch),
    },
  ];
}

/** Undefined if the step went well. */
async function problemOf(
  { commands, prints, check }: Stage,
  directory: string,
  variables: Options['passedOn'],
): Promise<string | undefined> {
  for (const argv of commands()) {
    const { failure, output, errorOutput } = await runCommand({ argv, directory, variables, capture: true });
    const wrong = prints !== undefined && output.trim() !== prints ? `should have printed '${prints}'` : undefined;
    if (failure ?? wrong) return `$ ${quoteAll(argv)}\n${output}${errorOutput}\nIt ${failure ?? wrong}.`;
  }
  return check?.();
}

async function factsForReport(compiler: readonly string[], config: Config): Promise<string> {
  const { output, errorOutput } = await runCommand({ argv: [...compiler, '--version'], capture: true });
  return lines(
    'For a bug report:',
    `  tlibtool ${VERSION}, ${self.runtime}, on ${config.build}`,
    `  ${quoteAll(compiler)}: ${(output + errorOutput).split('\n')[0]}`,
    `  host ${config.host}, described by ${config.written.get('shared_flag_spec')?.origin ?? 'nothing'}`,
    `  all the settings: tlibtool --config --explain ${quoteAll(compiler)}`,
  );
}

export async function selfTest(
  compiler: readonly string[],
  config: Config,
  { passedOn, quiet }: Options,
): Promise<boolean> {
  if (!quiet) print(`Testing ${quoteAll(compiler)}, for ${config.host}\n`);
  // The calls beneath would say it only once, and unseen.
  if (self.needsRebuild) print(`tlibtool's ${REBUILD_ADVICE}.\n`);
  const passed = await inScratchDirectory(async (scratch) => {
    const why = 'set up the test';
    const sources = `${installation.root}/share/self-test`;
    await runSteps(
      [
        ...['lib', 'bin'].map((name): Step => ({ kind: 'make-directory', path: `${scratch}/prefix/${name}`, why })),
        ...disk
          .list(sources)
          .map((name): Step => ({ kind: 'copy', from: `${sources}/${name}`, to: `${scratch}/${name}`, why })),
      ],
      { command: print, detail: () => {}, say: print, warn: print },
    );
    for (const stage of stagesOf(compiler, config, scratch)) {
      const skipped = config.cross && stage.prints !== undefined;
      const problem = skipped ? undefined : await problemOf(stage, scratch, passedOn);
      if (problem || !quiet)
        print(`${skipped ? 'skip' : problem ? 'FAIL' : 'ok  '} ${stage.title}${skipped ? ', in a cross build' : ''}\n`);
      if (!problem) continue;
      print(`\n${problem}\n\n${await factsForReport(compiler, config)}`);
      return false;
    }
    return true;
  });
  if (passed === undefined) throw noTemporaryDirectory();
  return passed;
}
