// A binary may be made under another name, and then renamed, only where we know that nothing can tell.
import { isCompilerFront } from '../../../driver/interview.ts';
import { optionsIn, type OptionToken } from '../../../driver/tokens.ts';
import { partialName } from '../../../paths.ts';
import type { Part, Step } from '../../../plan/steps.ts';
import type { Context } from '../../context.ts';
import { isForeignFile } from '../arguments/flags.ts';
import type { LinkRequest } from '../arguments/index.ts';
import { type Link, linkSteps } from '../line/command.ts';

/** The linker's options that neither write another file nor put the output's name into it. */
const BLIND_TO_THE_NAME = new Set(
  `-rpath -rpath-link -R -L -l -z -e -u -m -O1 -O2 -s -S -x -X -E -export-dynamic -as-needed -no-as-needed -push-state -pop-state
   -whole-archive -no-whole-archive -start-group -end-group -( -) -Bstatic -Bdynamic -dn -dy -Bsymbolic -Bsymbolic-functions
   -enable-new-dtags -disable-new-dtags -gc-sections -no-undefined -allow-shlib-undefined -no-allow-shlib-undefined -build-id
   -hash-style -sort-common -wrap -warn-common -fatal-warnings -exclude-libs`.split(/\s+/),
);
/** The driver's options that only steer the compiling, of which a link does none unless it has -flto. */
const FOR_COMPILING = /^-([mWOg]|f)/;
/** With these the driver runs programs that we know nothing of, or the compiler's passes. */
const RUNS_MORE = /^(-flto|--?specs|-wrapper|-B|--ld-path)/;

function nothingSeesTheName(parts: readonly Part[], request: LinkRequest, context: Context): boolean {
  const { config, dialect } = context;
  const options = optionsIn(
    parts.flatMap(({ words }) => words),
    dialect,
  );
  const isBlind = ({ words: [option], traits }: OptionToken): boolean =>
    !traits.sideFiles && !RUNS_MORE.test(option) && (!traits.guess || FOR_COMPILING.test(option));
  return (
    options.every(isBlind) &&
    request.linker.options.every(({ name }) => BLIND_TO_THE_NAME.has(name)) &&
    !request.arguments.some((argument) => isForeignFile(argument, config)) &&
    !isCompilerFront(request.driver, context)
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
