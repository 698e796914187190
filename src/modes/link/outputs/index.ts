// Stage 4: the steps that make each file. There is one module for each thing that a link can make.
import { dirname } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';
import type { LinkLine } from '../line/index.ts';
import { checkNothingIsLost } from './accounting.ts';
import { planArchive } from './archive.ts';
import { remarkOnDroppedFlags } from './dropped-flags.ts';
import { planLibtoolLibrary } from './libtool-library.ts';
import { planPartialLink } from './partial.ts';
import { planProgram } from './program.ts';

/** `sealing` are the steps for --seal-archives, which read the finished archive. */
export function planOutputs(line: LinkLine, sealing: readonly Step[], context: Context): Step[] {
  const steps = stepsFor(line, sealing, context);
  checkNothingIsLost(line.inputs, steps, context);
  if (context.explains) remarkOnDroppedFlags(line, steps, context);
  const directory = dirname(line.inputs.request.output);
  if (context.disk.isDirectory(directory)) return steps;
  return [{ kind: 'make-directory', path: directory, why: 'hold the output' }, ...steps];
}

function stepsFor(line: LinkLine, sealing: readonly Step[], context: Context): Step[] {
  switch (line.kind) {
    case 'program':
      return planProgram(line, context);
    case 'library':
      return planLibtoolLibrary(line, sealing, context);
    case 'archive':
      return [...planArchive(line.inputs, context), ...sealing];
    case 'object':
      return planPartialLink(line.inputs, context);
  }
}
