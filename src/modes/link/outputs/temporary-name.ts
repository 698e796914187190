// A binary may be made under another name, and then renamed, only where we know that nothing can tell.
import { isCompilerWrapper } from '../../../driver/interview.ts';
import { partialName } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Part, Step } from '../../../plan/steps.ts';
import { isForeignFile } from '../arguments/flags.ts';
import type { LinkRequest } from '../arguments/index.ts';
import { type Link, linkSteps } from '../line/command.ts';
import { BLIND_TO_THE_NAME, unusualDriverOption } from './plain-flags.ts';

function nothingSeesTheName(parts: readonly Part[], request: LinkRequest, context: Context): boolean {
  const { config, dialect } = context;
  return (
    !unusualDriverOption(
      parts.flatMap(({ words }) => words),
      dialect,
    ) &&
    request.linker.options.every(({ name }) => BLIND_TO_THE_NAME.has(name)) &&
    !request.arguments.some((argument) => isForeignFile(argument, config)) &&
    !isCompilerWrapper(request.driver, context)
  );
}

/** For an output that make itself looks at: a killed linker should not leave part of it there. */
export function linkWhole(link: Link, request: LinkRequest, context: Context): Step[] {
  const { config } = context;
  const { output } = link;
  if (!config.link_via_rename || !nothingSeesTheName(link.parts, request, context))
    return linkSteps(link, request, context);
  const from = partialName(output);
  return [
    ...linkSteps({ ...link, output: from, finalName: output }, request, context),
    { kind: 'rename', from, to: output, why: 'the output appears only once it is whole' },
  ];
}
