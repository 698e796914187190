// Under --same-bytes: whether we know the line that the package's GNU script would give, and its run path.
import { unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { dirname, stem } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import { flagsFor } from '../../methods/run-path-flags.ts';
import { fromShell } from '../../shared/build-tree.ts';
import { notSureOf } from '../../shared/same-bytes.ts';
import { onBuildMachine, onHost } from '../../shared/sysroot.ts';
import { fileKind } from '../arguments/file-kinds.ts';
import type { LinkRequest } from '../arguments/index.ts';
import { absoluteDirectory } from '../arguments/target.ts';
import { type Entry, librariesOf } from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import type { Library } from '../inputs/library.ts';
import { binaryDirectory } from './order/gnu-list.ts';
import { isLibraryMention, type Mention } from './order/mentions.ts';

export function requireSureLine(inputs: LinkInputs, context: Context): void {
  const { request, given, closure, gone, preloadTable } = inputs;
  const { config, disk } = context;
  if (preloadTable) throw notSureOf('a program with a table of preloaded symbols');
  const isMoved = ({ la, shared, archive }: Library): boolean => {
    const named = la.dependencies.filter((word) => word.endsWith('.la'));
    const home = config.lt_sysroot + onHost(la.libdir, config.lt_sysroot);
    return (
      !named.every((word) => disk.isFile(onBuildMachine(word, config.lt_sysroot))) ||
      (la.installed && disk.real(dirname(shared ?? archive ?? '.')) !== disk.real(home))
    );
  };
  if (gone.length || librariesOf(closure).some(isMoved)) throw notSureOf('a link with a .la that was moved');
  if (request.linker.hasExportList && request.lastOf('-export-symbols', '-export-symbols-regex'))
    throw notSureOf('a link with two export lists');
  if (hasMovedFlag(request, given, config)) throw notSureOf("a link with a linker's flag that the script would move");
  const objects = given.flatMap(({ input }) => (input.kind === 'object' ? input.pic : []));
  if (request.target.kind === 'library' && unique(objects).length < objects.length)
    throw notSureOf('a library that takes in an object twice');
  if (mayRelinkWithNamesake(inputs, context))
    throw notSureOf("a link in which a -L leads to another copy of one of the package's libraries");
}

/** When the script links a library again, it asks for those of the build tree by name, and so may get an older copy. */
function mayRelinkWithNamesake(
  { request: { target, relinking }, closure }: LinkInputs,
  { config, disk }: Context,
): boolean {
  if (target.kind !== 'library' || !target.shared || relinking) return false;
  const directories = unique(closure.flatMap(({ input }) => (input.kind === 'directory' ? input.path : [])));
  return unique(librariesOf(closure)).some(({ file, la, shared }) => {
    if (la.installed || !shared) return false;
    const isNamesake = (directory: string): boolean =>
      ['so', config.libext].some((suffix) => disk.isFile(`${directory}/${stem(file)}.${suffix}`)) &&
      disk.real(directory) !== disk.real(dirname(shared));
    return directories.some(isNamesake);
  });
}

/**
 * The script parts the libraries from the other words, and its releases differ in where they put --as-needed. So of the
 * flags whose place matters, we are sure only of that one, before all libraries: in a program's link, or where the driver
 * gives it anyway. And a shared object that is named by its path has to come after the objects.
 */
function hasMovedFlag({ target, linker }: LinkRequest, given: readonly Entry[], config: Config): boolean {
  if (target.kind === 'library' && !target.shared) return false;
  const stretches = linker.positions.at(-1)?.stretch ?? 0;
  const count = (option: string): number => linker.options.filter(({ name }) => name === option).length;
  const shared = given.findIndex(({ input }) => input.kind === 'binary' && fileKind(input.path, config) === 'shared');
  if (shared >= 0 && (stretches > 0 || given.slice(shared).some(({ input }) => input.kind === 'object'))) return true;
  if (!stretches) return false;
  const first = given.find(({ input }) => ['named', 'library', 'binary'].includes(input.kind));
  if (count('-as-needed') + count('-no-as-needed') < stretches || (first?.position?.stretch ?? stretches) < stretches)
    return true;
  return target.kind !== 'program' && !(config.linkDefaults.asNeeded && !count('-no-as-needed'));
}

/** Whether the script would take the output for one that has to be changed before it is installed. */
export function needsBuildTree(inOrder: readonly Entry[]): boolean {
  return librariesOf(inOrder).some(({ la }) => !la.installed);
}

/** The script names the directories of the binaries themselves, and then the installed ones, even where those are the same. */
export function scriptsRunPath(
  { request }: LinkInputs,
  inOrder: readonly Mention[],
  which: 'both' | 'installed',
  context: Context,
): Part[] {
  const { config } = context;
  const libraries = inOrder.filter(isLibraryMention);
  const isNeeded = (directory: string): boolean => !context.loaderDirectories().includes(directory);
  const present =
    which === 'both' ? libraries.map((mention) => fromShell(binaryDirectory(mention, context), context)) : [];
  const installed = [
    ...libraries.map(({ input }) => onHost(input.library.la.libdir, config.lt_sysroot)).filter(isNeeded),
    ...[...(request.target.kind === 'program' ? request.all('-rpath') : []), ...request.all('-R')].map((path) =>
      absoluteDirectory('-R', path, context),
    ),
    ...inOrder.flatMap(({ input }) => (input.kind === 'run-path' ? input.path : [])),
  ];
  const flags = (directories: readonly string[]): Part[] =>
    flagsFor(
      new Map(directories.map((path) => [path, 'the run path that the script would give'])),
      config.hardcode_libdir_flag_spec,
      config,
    );
  return [...flags(present.filter(isNeeded)), ...flags(installed)];
}
