// Link mode, in four stages. Each is a folder, takes the value that the one before made, and imports only earlier ones.
import type { Driver } from '../../driver/command.ts';
import type { Context } from '../../plan/context.ts';
import type { Step } from '../../plan/steps.ts';
import { planSealRecord } from '../seal/link.ts';
import { readArguments, type Relinking } from './arguments/index.ts';
import { withArchiverForLto } from './inputs/archiver.ts';
import { resolveInputs } from './inputs/index.ts';
import { composeLine } from './line/index.ts';
import { planOutputs } from './outputs/index.ts';

export async function planLink(driver: Driver, relinking: Relinking | undefined, context: Context): Promise<Step[]> {
  const request = readArguments(driver, relinking, context);
  const inputs = resolveInputs(request, context);
  const line = await composeLine(inputs, context);
  return planOutputs(line, await planSealRecord(line, context), await withArchiverForLto(request, context));
}
