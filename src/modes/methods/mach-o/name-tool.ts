// Editing the names in a Mach-O file, with install_name_tool. That renews a signature which the linker made.
import type { Driver } from '../../../driver/command.ts';
import type { LinkerState } from '../../../driver/linker-state.ts';
import { UserError } from '../../../errors.ts';
import type { NameEdits } from '../../../formats/binary/mach-o/edit.ts';
import { nameInBuildTree, type Renaming } from '../../../formats/build-names.ts';
import { findOnPath } from '../../../path-search.ts';
import { basename, beside } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';

const NAME = 'install_name_tool';
const LLVM_NAME = 'llvm-install-name-tool';
const ASKS_FOR_RARE_COMMAND = /^-(reexport|upward|lazy|sub_|umbrella|allowable_client)/;

/** No script names the tool, and install mode has no compiler to ask. So look for it beside ar and nm. */
export function installNameTool(context: Context): string | undefined {
  const { config, disk, variable } = context;
  const siblings = [config.AR[0]!, config.NM[0]!]
    .map((tool) => tool.replace(/(?<=^|[-/])(ar|nm)$/, NAME))
    .filter((tool) => tool.endsWith(NAME));
  const inLlvm = (tool: string): string[] => {
    const found = findOnPath(tool, context);
    return found ? [beside(disk.real(found), LLVM_NAME)] : [];
  };
  const find = (names: readonly string[]): string | undefined => names.find((name) => findOnPath(name, context));
  return (
    variable('INSTALL_NAME_TOOL') ||
    (find([...siblings, `${config.host}-${NAME}`, NAME, LLVM_NAME]) ?? find(['llvm-ar', 'clang'].flatMap(inLlvm)))
  );
}

/** LLVM's tool stops at a load command that it does not know, such as the one that re-exports a library. */
export function editingStep(
  path: string,
  edits: NameEdits,
  hasRareCommands: boolean,
  why: string,
  context: Context,
): Step {
  const tool = installNameTool(context);
  if (!tool)
    throw new UserError(
      `cannot take the build tree out of '${basename(path)}' with no ${NAME}`,
      'set INSTALL_NAME_TOOL to its path',
    );
  const isLlvm = (): boolean => basename(context.disk.real(findOnPath(tool, context) ?? tool)).startsWith('llvm-');
  if (hasRareCommands && isLlvm()) return { kind: 'edit-names', path, ...edits, why };
  const options = [
    ...edits.changes.flatMap((names) => ['-change', ...names]),
    ...edits.deletedRunPaths.flatMap((entry) => ['-delete_rpath', entry]),
    ...(edits.changedRunPaths ?? []).flatMap((entries) => ['-rpath', ...entries]),
  ];
  return { kind: 'run', argv: [tool, ...options, path], makes: path, why };
}

/** After a link, changes the names of the build tree's libraries to `@rpath/FILE`. */
export function renamingSteps(
  renamed: readonly Renaming[],
  binary: string,
  { linker, driver }: { readonly linker: LinkerState; readonly driver: Driver },
  context: Context,
): Step[] {
  if (!renamed.length) return [];
  const changes = renamed.map((one) => [one.installName, nameInBuildTree(one)] as const);
  // The linker's own response file may ask for one too.
  const hasRareCommands =
    driver.args.some((word) => /(^|,)@(?!\w*path)/.test(word)) ||
    linker.options.some(({ name }) => ASKS_FOR_RARE_COMMAND.test(name));
  const why = "load the build tree's libraries, until install";
  return [editingStep(binary, { changes, deletedRunPaths: [] }, hasRareCommands, why, context)];
}
