// For a linker that takes no export list: the objects are joined, and all that the list does not name is made local.
import type { Config } from '../../../../config/settings.ts';
import { stem } from '../../../../paths.ts';
import type { Context } from '../../../../plan/context.ts';
import { makeScratch, type Step } from '../../../../plan/steps.ts';
import type { LinkRequest } from '../../arguments/index.ts';
import { linkSteps } from '../command.ts';

export function joinedObject(request: LinkRequest, config: Config): string {
  return `${request.scratch}/${stem(request.output)}.${config.objext}`;
}

export function localisingSteps(
  objects: readonly string[],
  list: string | undefined,
  request: LinkRequest,
  context: Context,
): Step[] {
  const { config } = context;
  const object = joinedObject(request, config);
  const join = {
    parts: [{ words: [...config.partial_link_flag, ...objects] }],
    output: object,
    why: 'join the objects',
  };
  const localise = (export_symbols: string): Step => ({
    kind: 'run',
    argv: config.localise_command.fill({ export_symbols, object }),
    why: 'hide the symbols that are not to be exported',
  });
  return [makeScratch(request.scratch), ...linkSteps(join, request, context), ...(list ? [localise(list)] : [])];
}
