// Execute mode: runs a command with each wrapper among its arguments replaced by the real program.
import { appendAll, unique } from '../collections.ts';
import { UserError } from '../errors.ts';
import { dirname } from '../paths.ts';
import { type Context, remark, warn } from '../plan/context.ts';
import type { Step } from '../plan/steps.ts';
import { readWrapper, withExecutableSuffix } from '../wrappers/read.ts';
import { binaryPath, readLa } from './shared/control-files.ts';

export function planExecute(command: readonly string[], modules: readonly string[], context: Context): Step[] {
  const { config, disk, variable, buildMachine } = context;
  if (!command.length) throw new UserError('no command to execute', 'name a program after --mode=execute');
  const additions = modules.flatMap((module) =>
    moduleDirectory(buildMachine.fromUser(module), context).map((directory) => ({
      variable: config.shlibpath_var,
      directory,
    })),
  );

  const argv = command.map((word, at) => {
    const wrapper = word.startsWith('-')
      ? undefined
      : readWrapper(withExecutableSuffix(buildMachine.fromUser(word), disk), disk, config.objdir);
    if (!wrapper) return word;
    if (!disk.isFile(wrapper.program))
      throw new UserError(
        `'${wrapper.program}', the program behind '${word}', is missing`,
        'run make clean, then run make again',
      );
    remark(context, `'${word}' is a wrapper for ${wrapper.program}`);
    appendAll(
      additions,
      wrapper.directories.map((directory) => ({ variable: wrapper.variable, directory })),
    );
    return at ? buildMachine.toNative(wrapper.program) : wrapper.program;
  });

  const variables: Record<string, string> = {};
  const prepend = (name: string, directories: readonly string[], separator: string): void => {
    variables[name] = [...unique(directories), variable(name)].filter(Boolean).join(separator);
  };
  for (const name of unique(additions.map(({ variable }) => variable)).filter(Boolean)) {
    const directories = additions.filter(({ variable }) => variable === name).map(({ directory }) => directory);
    prepend(name, directories.map(buildMachine.asListEntry), buildMachine.listSeparator);
    if (config.cross && config.emulator_path_var && !buildMachine.runsWindowsPrograms)
      prepend(config.emulator_path_var, directories.map(buildMachine.forWindows), ';');
  }
  return [{ kind: 'exec', argv, variables, why: "run the command with the build tree's libraries first" }];
}

function moduleDirectory(file: string, context: Context): string[] {
  const { disk } = context;
  if (!disk.isFile(file))
    throw new UserError(`-dlopen: '${file}' is not a file`, 'build it first, or correct the name');
  if (file.endsWith('.lo')) return [disk.real(dirname(file))];
  if (!file.endsWith('.la')) {
    warn(context, `-dlopen ignores '${file}', which is neither a .la nor a .lo`);
    return [];
  }
  const la = readLa(file, context);
  if (!la.dlname) {
    if (la.libraryNames.length) warn(context, `'${file}' names no library to dlopen`);
    return [];
  }
  const library = [
    binaryPath(file, la, la.dlname, context),
    binaryPath(file, { ...la, installed: !la.installed }, la.dlname, context),
  ].find(disk.isFile);
  if (!library)
    throw new UserError(`cannot find '${la.dlname}', which '${file}' names`, 'run make clean, then run make again');
  return [disk.real(dirname(library))];
}
