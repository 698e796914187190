// The .la of a library being linked: what it records, what the old one leaves behind, and writing the new one.
import { basename } from 'node:path';
import { UserError } from '../../errors.ts';
import { type LaFile, printLa } from '../../formats/libtool/la.ts';
import { compilePosixRegex } from '../../formats/posix-regex.ts';
import { isPlainName, unique } from '../../paths.ts';
import type { Step } from '../../plan/steps.ts';
import type { Context } from '../context.ts';
import { exportListNames, filesOf, installedFormName, readLa } from '../control-files.ts';
import { installedForm } from '../installed-form.ts';
import { stored } from '../sysroot.ts';
import { type Entry, isLibrary, librariesOf } from './dependencies.ts';
import type { Job } from './job.ts';
import { isConvenience, type Library } from './library.ts';
import { asRoots, namedModules } from './preload.ts';
import { absoluteDirectory } from './run-paths.ts';
import type { Contents } from './shared-library.ts';

/** `dependency_libs`: all that a static link against the library needs, indirect libraries too. */
export function recordedDependencies(
  { request, context }: Job,
  closure: readonly Entry[],
  contents: Contents,
): string[] {
  const path = (file: string): string => stored(context.disk.absolute(file), context.config.lt_sysroot);
  const runPaths = request.all('-R').map((directory) => `-R${absoluteDirectory('-R', directory, context)}`);
  const directories: string[] = [];
  const libraries: string[] = [];
  for (const entry of closure) {
    const { input } = entry;
    if (input.kind === 'run-path') runPaths.push(`-R${input.path}`);
    else if (input.kind === 'directory') directories.push(`-L${path(input.path)}`);
    else if (input.kind === 'named') libraries.push(`-l${input.name}`);
    else if (input.kind === 'binary') libraries.push(path(input.path));
    else if (input.kind === 'flag' && entry.parent) libraries.push(...input.words);
    else if (isLibrary(entry) && !contents.provided(entry)) libraries.push(path(entry.input.library.file));
  }
  return [...unique(runPaths), ...unique(directories), ...libraries.filter((word, at) => word !== libraries[at - 1])];
}

/** The modules that programs are to dlopen. A convenience library has no installed .la to say so itself. */
export function recordedModules(job: Job, closure: readonly Entry[]): string[] {
  const own = librariesOf(asRoots(namedModules(job, '-dlopen'))).map(({ file }) => file);
  return unique([
    ...own,
    ...librariesOf(closure)
      .filter(isConvenience)
      .flatMap(({ la }) => la.dlopen),
  ]);
}

/** Only what the old .la names and what is about to be made. A pattern would catch libfoo.bar.la's files too. */
export function staleFiles({ request, context, objdir }: Job, la: LaFile): string[] {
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

export function controlFileSteps({ request, context, objdir }: Job, la: LaFile, known: readonly Library[]): Step[] {
  const name = basename(request.output);
  const byFile = new Map(known.map((library) => [library.file, library.la]));
  const installed =
    la.libdir &&
    installedForm(la, context, request.last('-bindir'), (path) => byFile.get(path) ?? readLa(path, context));
  return [
    ...(installed
      ? [
          {
            kind: 'write',
            path: `${objdir}/${installedFormName(name)}`,
            content: printLa(name, installed),
            why: 'the .la as it will be installed',
          } as const,
        ]
      : []),
    {
      kind: 'symlink',
      path: `${objdir}/${name}`,
      target: `../${name}`,
      why: 'packages look for the .la beside the libraries too',
    },
    {
      kind: 'write',
      path: request.output,
      content: printLa(name, la),
      why: 'name the libraries, now that they are whole',
    },
  ];
}
