// One link, resolved: what every kind of output starts from.
import { basename } from 'node:path';
import { UserError } from '../../errors.ts';
import { asOperand, beside, relativeTo } from '../../paths.ts';
import type { Context } from '../context.ts';
import type { Entry } from './dependencies.ts';
import { linkerOptions } from './flags.ts';
import { Inputs } from './inputs.ts';
import type { Library } from './library.ts';
import type { Argument, LinkRequest } from './request.ts';

export interface Job {
  readonly request: LinkRequest;
  readonly context: Context;
  readonly inputs: Inputs;
  /** The command line's inputs and flags, in order. */
  readonly roots: readonly Entry[];
  /** The objdir beside the output. */
  readonly objdir: string;
  /** For files that are needed only during this link. */
  readonly scratch: string;
}

export function resolveJob(request: LinkRequest, list: readonly Argument[], context: Context): Job {
  const inputs = new Inputs(request, context);
  let staticOnly = false;
  const roots = list
    .flatMap((argument) => inputs.ofArgument(argument))
    .map((input): Entry => {
      for (const option of input.kind === 'flag' ? linkerOptions(input.words) : []) {
        if (/^--?(Bstatic|dn|non_shared|static)$/.test(option)) staticOnly = true;
        if (/^--?(Bdynamic|dy|call_shared|pop-state)$/.test(option)) staticOnly = false;
      }
      return { input, staticOnly };
    });
  const objdir = beside(request.output, context.config.objdir);
  return { request, context, inputs, roots, objdir, scratch: `${objdir}/${basename(request.output)}.tmp` };
}

export function objectsOf({ roots }: Job, which: 'pic' | 'nonPic'): string[] {
  return roots.flatMap(({ input }) => (input.kind === 'object' ? [input[which]] : []));
}

/** Every option that the user hands to the linker. */
export function userLinkerOptions({ roots }: Job): string[] {
  return roots.flatMap(({ input }) => (input.kind === 'flag' ? linkerOptions(input.words) : []));
}

/** How a command names one of a library's files. Within the build tree that is relative, so that builds compare equal. */
export function commandPath(path: string, library: Library, { disk }: Context): string {
  return library.place === 'build-tree' ? asOperand(relativeTo(disk.cwd(), path)) : path;
}

export function archiveOf(library: Library, context: Context): string {
  if (library.archive) return commandPath(library.archive, library, context);
  const wanted = library.la.libraryNames.at(-1) ?? library.la.oldLibrary;
  throw new UserError(
    `cannot find '${wanted}', which '${library.file}' names`,
    library.la.installed ? 'install that library again' : 'remove that .la and run make again',
  );
}
