// Link mode: the output's suffix says what is made.
import { dirname } from 'node:path';
import type { Driver } from '../../config/driver.ts';
import { UserError } from '../../errors.ts';
import type { Step } from '../../plan/steps.ts';
import type { Context } from '../context.ts';
import { planArchive } from './archive.ts';
import { type FileKind, fileKind } from './file-kinds.ts';
import { forLibrary, withClSyntax } from './flags.ts';
import { type Job, resolveJob } from './job.ts';
import { planLibtoolLibrary } from './libtool-library.ts';
import { planPartialLink } from './partial.ts';
import { planProgram } from './program.ts';
import { parseLink } from './request.ts';

const PLANNERS: Partial<Record<FileKind, (job: Job) => Step[]>> = {
  la: planLibtoolLibrary,
  archive: planArchive,
  object: planPartialLink,
  lo: planPartialLink,
};

export function planLink(driver: Driver, relinking: boolean, context: Context): Step[] {
  const { config, disk } = context;
  const request = parseLink(driver, relinking, disk);
  const { output } = request;
  if (disk.isDirectory(output)) throw new UserError(`the output '${output}' is a directory`, "give '-o' a file name");
  const list = withClSyntax(request.arguments, context);
  const planner = PLANNERS[fileKind(output, config)];
  const steps = planner
    ? planner(resolveJob(request, forLibrary(list, context), context))
    : planProgram(resolveJob(request, list, context));
  if (disk.isDirectory(dirname(output))) return steps;
  return [{ kind: 'make-directory', path: dirname(output), why: 'hold the output' }, ...steps];
}
