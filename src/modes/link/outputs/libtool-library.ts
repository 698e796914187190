// `-o libfoo.la`: a shared library, a static one or both, or a convenience library; then the .la that names them.
import type { Context } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';
import type { LibraryTarget } from '../arguments/target.ts';
import { wantsStatic } from '../arguments/words.ts';
import { type LinkInputs, objectsOf } from '../inputs/index.ts';
import { archiveOf } from '../inputs/library.ts';
import { localInputs } from '../inputs/local.ts';
import { gatherMembers } from '../inputs/members.ts';
import type { LibraryLine } from '../line/index.ts';
import { orderOf } from '../line/order/index.ts';
import { archiveSteps } from './archive.ts';
import { controlFileSteps, laFileOf, staleFiles } from './la-files.ts';
import { planLibraryTable } from './preload-table.ts';
import { planSharedLibrary } from './shared-library.ts';

const MANY_OBJECTS = 50;

export function planLibtoolLibrary(line: LibraryLine, sealing: readonly Step[], context: Context): Step[] {
  const { inputs, target, shared } = line;
  const { request } = inputs;
  const table = planLibraryTable(inputs, context);
  const sharedSteps = shared ? planSharedLibrary(shared, target, inputs, context) : [];
  if (request.relinking) return [...table, ...sharedSteps];

  const local = target.libdir ? localInputs(inputs, target.libdir, context) : undefined;
  const staticSteps = target.archived ? planStaticLibrary(inputs, target, local?.archives ?? [], context) : [];
  // The slower branch starts first. ar spends more on each object than the linker does, but less on starting.
  const branches =
    objectsOf(inputs.given, 'pic').length > MANY_OBJECTS ? [staticSteps, sharedSteps] : [sharedSteps, staticSteps];
  const la = laFileOf(line, context);
  return [
    { kind: 'remove', paths: staleFiles(request, la, context), why: 'make must not take an old .la for the result' },
    { kind: 'make-directory', path: request.objdir, why: 'hold the libraries' },
    ...table,
    { kind: 'together', branches, why: 'the two libraries do not depend on each other' },
    ...sealing,
    ...controlFileSteps(inputs, la, local, context),
  ];
}

function planStaticLibrary(
  inputs: LinkInputs,
  { libdir, names }: LibraryTarget,
  local: readonly string[],
  context: Context,
): Step[] {
  const { config, disk } = context;
  const { request, preloadTable } = inputs;
  // A convenience library may end up in a shared one, so it holds position-independent code.
  const which = libdir || wantsStatic(request) || !config.build_libtool_libs ? 'nonPic' : 'pic';
  const objects = [...objectsOf(inputs.roots, which), ...(preloadTable ? [preloadTable] : [])];
  const archives = [...inputs.absorbed.map((library) => archiveOf(library, context)), ...local];
  const members = gatherMembers(objects, archives, request.scratch, disk, orderOf(context).members);
  return archiveSteps(`${request.objdir}/${names.archive}`, members, request.scratch, context);
}
