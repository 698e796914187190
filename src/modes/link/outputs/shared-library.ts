// A shared library or module, and the names that lead to it.
import { unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import type { Context } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';
import { linkedPath } from '../arguments/index.ts';
import type { LibraryTarget } from '../arguments/target.ts';
import type { LinkInputs } from '../inputs/index.ts';
import { linkSteps } from '../line/command.ts';
import { mendDefinitions } from '../line/exports/definitions.ts';
import type { SharedLine } from '../line/shared-library.ts';
import { hintsFor } from './hints.ts';

export function planSharedLibrary(
  line: SharedLine,
  { names }: LibraryTarget,
  inputs: LinkInputs,
  context: Context,
): Step[] {
  const { request } = inputs;
  const { config } = context;
  const { objdir, relinking } = request;
  const output = linkedPath(request, names.binary);
  const links = relinking || config.import_library ? [] : unique(names.libraryNames).slice(1);
  const mended = mendDefinitions(line.parts, names.soname, request, context);
  return [
    ...line.preparation,
    ...mended.steps,
    ...linkSteps(
      {
        parts: mended.parts,
        output,
        hints: hintsFor(inputs, context),
        toBuildTree: line.toBuildTree,
        why: 'link the shared library',
      },
      request,
      context,
    ),
    {
      kind: 'check-library',
      path: output,
      ifNothingExported: line.ifNothingExported,
      why: 'a flag may have undone ours',
    },
    ...importLibrarySteps(line, config),
    ...links.map((link): Step => ({
      kind: 'symlink',
      path: `${objdir}/${link}`,
      target: names.binary,
      why: `give ${names.binary} its name ${link}`,
    })),
  ];
}

function importLibrarySteps({ exportList, importLibrary }: SharedLine, { import_library_command }: Config): Step[] {
  if (!exportList || import_library_command.empty) return [];
  const argv = import_library_command.fill({ implib: importLibrary, export_symbols: exportList });
  return [{ kind: 'run', argv, makes: importLibrary, why: 'make the import library' }];
}
