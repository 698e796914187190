// Keeping commands within the system's limit on length.
import { appendAll } from '../../collections.ts';
import { quotingOf } from '../../driver/response-files.ts';
import { byteLength } from '../../formats/bytes.ts';
import { printResponseFile } from '../../formats/lists/word-lists.ts';
import type { Context } from '../../plan/context.ts';
import { type Argv, makeScratch, type RunStep, type Step } from '../../plan/steps.ts';

export function lengthOf(words: Argv): number {
  return words.reduce((length, word) => length + byteLength(word) + 1, 0);
}

/** Several commands, if one would be too long. There is always at least one. */
export function inBatches(command: Argv, files: readonly string[], limit: number): Argv[] {
  const batches = [[...command]];
  let length = lengthOf(command);
  for (const file of files) {
    if (length + lengthOf([file]) > limit && batches.at(-1)!.length > command.length) {
      batches.push([...command]);
      length = lengthOf(command);
    }
    batches.at(-1)!.push(file);
    length += lengthOf([file]);
  }
  return batches;
}

/** A driver's command. If it is too long, what follows the first `driverWords` goes into response files in `scratch`. */
export function withinLimit(step: RunStep & Step, driverWords: number, scratch: string, context: Context): Step[] {
  const { config, buildMachine } = context;
  if (lengthOf(step.argv) <= config.max_cmd_len) return [step];
  const args = step.argv.slice(driverWords);
  const stays = wordsThatStay(args, context);
  const native = buildMachine.forTool(args);
  const argv = step.argv.slice(0, driverWords);
  const files: Step[] = [];
  for (let at = 0, end; at < args.length; at = end) {
    for (end = at + 1; end < args.length && stays[end] === stays[at];) end++;
    const path = `${scratch}/arguments${files.length || ''}`;
    const isWorthAFile = end - at === args.length || lengthOf(args.slice(at, end)) > lengthOf([`@${path}`]);
    if (stays[at] || !isWorthAFile) {
      appendAll(argv, args.slice(at, end));
      continue;
    }
    const content = printResponseFile(native.slice(at, end), quotingOf(config.driver_family));
    files.push({ kind: 'write', path, content, why: `the command is longer than ${config.max_cmd_len} bytes` });
    argv.push(`@${path}`);
  }
  return [makeScratch(scratch), ...files, { ...step, argv }];
}

/** For each word, whether it would be misread in a response file. */
function wordsThatStay(args: readonly string[], { config, buildMachine }: Context): boolean[] {
  const { driver_family, linker_flags_marker } = config;
  // In a file, cl's -link reaches only to the end of its line.
  const marker = linker_flags_marker ? args.indexOf(linker_flags_marker) : -1;
  // With no marker, a script before cl translates these words, and it opens no file.
  const isTranslated = (word = ''): boolean =>
    driver_family === 'cl' && !linker_flags_marker && /^-([lL]|Wl,|Xlinker$)/.test(word);
  return args.map(
    (word, at) =>
      (marker >= 0 && at >= marker) ||
      isTranslated(word) ||
      (args[at - 1] === '-Xlinker' && isTranslated(args[at - 1])) ||
      (buildMachine.hasCodePages && /[^\0-\x7f]/.test(word)),
  );
}
