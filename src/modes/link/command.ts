// Makes a step of a link command, in the driver's syntax and within the system's limit on length.
import { writesSideFiles } from '../../config/driver-options.ts';
import { printRelinkCommand } from '../../formats/libtool/relink-command.ts';
import { printResponseFile } from '../../formats/lists/word-lists.ts';
import { partialName } from '../../paths.ts';
import type { Argv, Part, Step } from '../../plan/steps.ts';
import { fileKind } from './file-kinds.ts';
import { linkerOptions } from './flags.ts';
import type { Job } from './job.ts';

function lengthOf(words: Argv): number {
  return words.reduce((length, word) => length + word.length + 1, 0);
}

/** Several commands, if one would be too long. There is always at least one. */
export function inBatches(command: Argv, files: readonly string[], limit: number): Argv[] {
  const batches = [[...command]];
  let length = lengthOf(command);
  for (const file of files) {
    if (length + file.length >= limit && batches.at(-1)!.length > command.length) {
      batches.push([...command]);
      length = lengthOf(command);
    }
    batches.at(-1)!.push(file);
    length += file.length + 1;
  }
  return batches;
}

export function makeScratch({ scratch }: Job): Step {
  return { kind: 'make-scratch', path: scratch, why: 'hold files that only this link needs' };
}

/** Where the linker's options have to come last, after a marker, moves them there. */
export function inDriverSyntax(words: Argv, { context: { config } }: Job): Argv {
  if (!config.linker_flags_marker) return words;
  const forDriver: string[] = [];
  const forLinker: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const options = linkerOptions(words.slice(at, at + 2));
    if (words[at] === '-Xlinker') at++;
    if (options.length) forLinker.push(...options);
    else forDriver.push(words[at]!);
  }
  return forLinker.length ? [...forDriver, config.linker_flags_marker, ...forLinker] : forDriver;
}

export function linkStep(job: Job, parts: readonly Part[], output: string, why: string): Step[] {
  const { config } = job.context;
  const driver = job.request.driver.words;
  const args = inDriverSyntax(
    [...parts.flatMap(({ words }) => words), ...config.link_output_flag_spec.fill({ output })],
    job,
  );
  const run = (rest: Argv): Step => ({ kind: 'run', argv: [...driver, ...rest], parts, makes: output, why });
  if (lengthOf(driver) + lengthOf(args) <= config.max_cmd_len) return [run(args)];
  const path = `${job.scratch}/arguments`;
  const content = printResponseFile(args);
  return [
    makeScratch(job),
    { kind: 'write', path, content, why: `the command is longer than ${config.max_cmd_len} bytes` },
    run([`@${path}`]),
  ];
}

/** For an output that make itself looks at: a killed linker must not leave part of it there. */
export function linkWhole(job: Job, parts: readonly Part[], output: string, why: string): Step[] {
  const { config, disk } = job.context;
  const compilesToo = job.request.arguments.some(
    (argument) => argument.kind === 'file' && fileKind(argument.path, config) === 'other',
  );
  const words = parts.flatMap((part) => part.words);
  const nameMatters =
    words.some((word) => /^(-gsplit-dwarf|--?save-temps|-Wl,.*Map.*[%/]$)/.test(word)) ||
    (compilesToo && writesSideFiles(words));
  const special = disk.exists(output) && !disk.isFile(output) && !disk.isLink(output);
  if (special) return linkStep(job, parts, output, why);
  const clear: Step = { kind: 'remove', paths: [output], why: 'make must not take the old file for the result' };
  if (!config.link_via_rename || nameMatters) return [clear, ...linkStep(job, parts, output, why)];
  const from = partialName(output);
  return [
    clear,
    ...linkStep(job, parts, from, why),
    { kind: 'rename', from, to: output, why: 'the output appears only once it is whole' },
  ];
}

/** The command that links the same output again, for its installed place. */
export function relinkCommand({ request: { driver }, context }: Job): string {
  const words = [...context.configOptions, '--mode=relink', ...driver.words, ...driver.args];
  return printRelinkCommand(context.launcher, { directory: context.disk.cwd(), words });
}
