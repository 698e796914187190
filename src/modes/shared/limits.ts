// Keeping commands within the system's limit on length.
import { quotingOf } from '../../driver/response-files.ts';
import { byteLength } from '../../formats/bytes.ts';
import { printResponseFile } from '../../formats/lists/word-lists.ts';
import { type Argv, makeScratch, type RunStep, type Step } from '../../plan/steps.ts';
import type { Context } from './context.ts';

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

/** A driver's command. If it is too long, all after the first `driverWords` goes into a response file in `scratch`. */
export function withinLimit(
  step: RunStep & Step,
  driverWords: number,
  scratch: string,
  { config, buildMachine }: Context,
): Step[] {
  if (lengthOf(step.argv) <= config.max_cmd_len) return [step];
  const path = `${scratch}/arguments`;
  const content = printResponseFile(
    buildMachine.forTool(step.argv.slice(driverWords)),
    quotingOf(config.driver_family),
  );
  return [
    makeScratch(scratch),
    { kind: 'write', path, content, why: `the command is longer than ${config.max_cmd_len} bytes` },
    { ...step, argv: [...step.argv.slice(0, driverWords), `@${path}`] },
  ];
}
