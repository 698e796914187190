// `-o foo.o` and `-o foo.lo`: several objects linked into one.
import { wordsWith } from '../../../driver/tokens.ts';
import { UserError } from '../../../errors.ts';
import { printLo } from '../../../formats/libtool/lo.ts';
import { basename, beside, stem } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';
import { type LinkInputs, objectsOf } from '../inputs/index.ts';
import { archivesToMerge, gatherMembers } from '../inputs/members.ts';
import { linkWhole } from './temporary-name.ts';

export function planPartialLink({ request, given }: LinkInputs, context: Context): Step[] {
  const { config } = context;
  const { output } = request;
  if (!config.partial_link_flag.length)
    throw new UserError(
      `cannot make '${output}': the linker for ${config.host} has no partial links`,
      'make a convenience library instead',
    );
  const members = gatherMembers([], archivesToMerge(given, 'an object', context), request.scratch, context.disk);
  // Most link flags, such as --gc-sections or -pie, are wrong in a partial link.
  const flags = {
    words: [...wordsWith('machine', request.driver.args, context.dialect), ...config.partial_link_flag],
    why: 'make an object, not a program',
  };
  const link = (which: 'pic' | 'nonPic', path: string): Step[] => {
    const parts = [flags, { words: [...objectsOf(given, which), ...members.files] }];
    return [
      { kind: 'remove', paths: [path], why: 'make must not take the old file for the result' },
      ...linkWhole({ parts, output: path, why: 'link the objects into one' }, request, context),
    ];
  };
  // Position-independent code serves wherever a plain object goes next.
  if (!output.endsWith('.lo')) return [...members.steps, ...link('pic', output)];

  const name = `${stem(output)}.${config.objext}`;
  const pic = config.build_libtool_libs ? `${config.objdir}/${name}` : undefined;
  const nonPic = config.build_old_libs ? name : undefined;
  return [
    { kind: 'remove', paths: [output], why: 'make must not take an old .lo for the result' },
    { kind: 'make-directory', path: request.objdir, why: 'hold the object for shared libraries' },
    ...members.steps,
    ...(pic ? link('pic', beside(output, pic)) : []),
    ...(nonPic ? link('nonPic', beside(output, nonPic)) : []),
    {
      kind: 'write',
      path: output,
      content: printLo(basename(output), { pic, nonPic }),
      why: 'name the objects, now that they are whole',
    },
  ];
}
