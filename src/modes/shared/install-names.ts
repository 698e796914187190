// The tool that edits the names in a Mach-O file. It signs an arm64 file again by itself.
import { UserError } from '../../errors.ts';
import { parseMachO } from '../../formats/binary/mach-o.ts';
import { nameInBuildTree, parseNotes, type Renaming } from '../../formats/build-names.ts';
import { isBuildEntry } from '../../formats/build-run-path.ts';
import { findOnPath } from '../../path-search.ts';
import { beside } from '../../paths.ts';
import type { Argv, Step } from '../../plan/steps.ts';
import type { Context } from './context.ts';

const NAME = 'install_name_tool';
const LLVM_NAME = 'llvm-install-name-tool';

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

/** After a link, changes the names of the build tree's libraries to `@rpath/FILE`. */
export function renamingSteps(renamed: readonly Renaming[], binary: string, context: Context): Step[] {
  if (!renamed.length) return [];
  const changes = renamed.flatMap((one) => ['-change', one.installName, nameInBuildTree(one)]);
  return [
    {
      kind: 'run',
      argv: [installNameTool(context)!, ...changes, binary],
      makes: binary,
      why: "load the build tree's libraries, until install",
    },
  ];
}

/**
 * The command, less the file name, with which install takes the build tree out. Undefined if there is nothing to do.
 */
export function restoringCommand(binary: string, context: Context): Argv | undefined {
  const { config, disk } = context;
  if (config.install_method !== 'edit-names' || !disk.isFile(binary) || !disk.isReadable(binary)) return undefined;
  const runPaths = disk.withBytes(binary, parseMachO)?.runPaths ?? [];
  const notes = parseNotes(runPaths);
  if (!notes.length) return undefined;
  const tool = installNameTool(context);
  if (!tool)
    throw new UserError(
      `cannot take the build tree out of '${binary}' with no ${NAME}`,
      'set INSTALL_NAME_TOOL to its path',
    );
  return [
    tool,
    ...notes.flatMap((note) => ['-change', nameInBuildTree(note), note.installName]),
    ...runPaths.filter(isBuildEntry).flatMap((entry) => ['-delete_rpath', entry]),
  ];
}
