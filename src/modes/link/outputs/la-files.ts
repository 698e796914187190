// The .la of a library being linked: what it records, what the old one leaves behind, and writing the new one.
import { unique } from '../../../collections.ts';
import { UserError } from '../../../errors.ts';
import { type LaFile, printLa } from '../../../formats/libtool/la.ts';
import { compilePosixRegex } from '../../../formats/posix-regex.ts';
import { basename, isPlainName } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';
import { exportListNames, filesOf, installedFormName, readLa } from '../../shared/control-files.ts';
import { installedForm } from '../../shared/installed-form.ts';
import type { LinkRequest } from '../arguments/index.ts';
import { librariesOf } from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import { isConvenience } from '../inputs/library.ts';
import type { LocalInputs } from '../inputs/local.ts';
import { asRoots } from '../inputs/modules.ts';
import { relinkCommand } from '../line/command.ts';
import type { LibraryLine } from '../line/index.ts';
import { orderOf } from '../line/order/index.ts';
import { needsUsersRunPath } from '../line/overrides.ts';

export function laFileOf({ inputs, target, shared }: LibraryLine, context: Context): LaFile {
  const { request } = inputs;
  const { libdir, names } = target;
  const { dependencies, inheritedFlags } = orderOf(context).record(inputs, target, context);
  return {
    dlname: shared ? names.soname : '',
    libraryNames: shared ? names.libraryNames : [],
    oldLibrary: target.archived ? names.archive : '',
    inheritedFlags,
    dependencies: [...(shared && needsUsersRunPath(request.linker) ? [`-R${libdir}`] : []), ...dependencies],
    weakNames: request.all('-weak'),
    version: libdir ? names.version : undefined,
    installed: false,
    module: request.has('-module'),
    dlopen: recordedModules(inputs),
    dlpreopen: [],
    libdir,
    relinkCommand: shared?.changesAtInstall ? relinkCommand(request, context) : '',
    host: context.config.host,
  };
}

/** The modules that programs are to dlopen. A convenience library has no installed .la to say so itself. */
function recordedModules({ opened, closure }: LinkInputs): string[] {
  const own = librariesOf(asRoots(opened)).map(({ file }) => file);
  return unique([
    ...own,
    ...librariesOf(closure)
      .filter(isConvenience)
      .flatMap(({ la }) => la.dlopen),
  ]);
}

/** Only what the old .la names and what is about to be made. A pattern would catch libfoo.bar.la's files too. */
export function staleFiles(request: LinkRequest, la: LaFile, context: Context): string[] {
  const { objdir } = request;
  const regex = request.last('-precious-files-regex');
  const precious = regex === undefined ? undefined : compilePosixRegex(regex, '-precious-files-regex');
  const old = [...previousFiles(request.output, context), ...Object.values(exportListNames(request.output))];
  const expendable = old.filter((name) => isPlainName(name) && !precious?.test(`${objdir}/${name}`));
  const names = unique([basename(request.output), installedFormName(request.output), ...filesOf(la), ...expendable]);
  return [request.output, ...names.map((name) => `${objdir}/${name}`)];
}

function previousFiles(path: string, context: Context): string[] {
  try {
    return context.disk.isFile(path) ? filesOf(readLa(path, context)) : [];
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

/** `local` is undefined for a convenience library, which has no installed form. */
export function controlFileSteps(
  { request, closure }: LinkInputs,
  la: LaFile,
  local: LocalInputs | undefined,
  context: Context,
): Step[] {
  const { objdir } = request;
  const name = basename(request.output);
  const known = new Map(librariesOf(closure).map((library) => [library.file, library.la]));
  const read = (path: string): LaFile => known.get(path) ?? readLa(path, context);
  const installed = local ? [installedForm(la, context, { ...local, read, bindir: request.last('-bindir') })] : [];
  const content = printLa(name, la);
  const alias = context.buildMachine.hasSymbolicLinks
    ? ({ kind: 'symlink', target: `../${name}` } as const)
    : ({ kind: 'write', content } as const);
  return [
    ...installed.map((form): Step => ({
      kind: 'write',
      path: `${objdir}/${installedFormName(name)}`,
      content: printLa(name, form),
      why: 'the .la as it will be installed',
    })),
    { ...alias, path: `${objdir}/${name}`, why: 'packages look for the .la beside the libraries too' },
    {
      kind: 'write',
      path: request.output,
      content,
      why: 'name the libraries, now that they are whole',
    },
  ];
}
