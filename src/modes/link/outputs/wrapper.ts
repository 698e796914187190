// The wrapper of a program: a script, or a small executable where the host cannot run a script as a program.
import { unique } from '../../../collections.ts';
import { isSafeWord } from '../../../formats/shell.ts';
import { basename, dirname, isAbsolute } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import { makeScratch, type Step, type WrapperSourceStep } from '../../../plan/steps.ts';
import { companionScript } from '../../../wrappers/executable.ts';
import { printWrapperScript, type Wrapper } from '../../../wrappers/script.ts';
import type { Library } from '../inputs/library.ts';
import { helperCompile, relinkCommand } from '../line/command.ts';
import type { ProgramLine } from '../line/program.ts';

function factsOf({ inputs, target, unfindable, linked, relinks, toBuildTree }: ProgramLine, context: Context): Wrapper {
  const { request, given } = inputs;
  const output = target.file;
  const { config, disk } = context;
  const home = disk.real(dirname(output));
  // Relative within the build tree, so that the tree can move and two builds compare equal.
  const located = (library: Library, path: string): string =>
    library.place === 'build-tree' ? disk.relative(home, path) : path;
  const inOrder = unfindable.toSorted((a, b) => Number(b.place === 'build-tree') - Number(a.place === 'build-tree'));
  // On a host with no run paths, a DLL that libtool did not make is most likely near its import library.
  const searched = config.loads_by_path_only
    ? given.flatMap(({ input }) => (input.kind === 'directory' ? [input.path, `${input.path}/../bin`] : []))
    : [];
  const holdsDlls = (directory: string): boolean => disk.list(directory, config.shrext_cmds).length > 0;
  const directories = unique([
    ...inOrder.map((library) => located(library, library.loadDirectory)),
    ...searched.filter(holdsDlls).map(disk.real),
  ]);

  return {
    program: `${config.objdir}/${basename(output)}`,
    directories,
    libraries: unique(linked.map((library) => located(library, library.file))),
    variable: config.shlibpath_var,
    host: config.host,
    relinkCommand: relinks ? relinkCommand(request, context) : '',
    installer: toBuildTree.parts.length ? context.installation.program : '',
  };
}

/** macOS takes the loader's variables away when /bin/sh starts, so a package may have been configured with another. */
function configuredShell({
  config: {
    SHELL: [shell = ''],
  },
  disk,
}: Context): string | undefined {
  return shell.startsWith('/') && isSafeWord(shell) && disk.isExecutable(shell) ? shell : undefined;
}

export function planWrapper(line: ProgramLine, context: Context): Step[] {
  const { config } = context;
  const { request } = line.inputs;
  const { scratch } = request;
  const output = line.target.file;
  const wrapper = factsOf(line, context);
  const { program, directories } = wrapper;
  const script = printWrapperScript(basename(output), wrapper, configuredShell(context));
  const write = (path: string, why: string): Step => ({ kind: 'write', path, content: script, executable: true, why });
  const asScript = write(output, `the wrapper, which puts ${directories.join(' ')} first in ${config.shlibpath_var}`);
  if (config.wrapper_style === 'script') return [asScript];

  const source = `${scratch}/wrapper.c`;
  const made = `${scratch}/wrapper${config.exeext}`;
  const objectFlags = config.link_leaves_objects ? config.object_output_flag_spec.fill({ output: `${scratch}/` }) : [];
  const debugging = [...config.LTCFLAGS, ...request.driver.args].filter((word) =>
    /^[-/]DLT_DEBUGWRAPPER(=|$)/.test(word),
  );
  const argv = helperCompile(
    [...debugging.slice(0, 1), source, ...objectFlags, ...config.link_output_flag_spec.fill({ output: made })],
    request,
    config,
  );
  const facts = {
    program: inHostForm(program, context).path,
    variable: config.shlibpath_var,
    script,
    directories: directories.map((path) => inHostForm(path, context)),
  };
  const warning = `cannot build a wrapper executable, so ${output} is an sh script`;
  return [
    write(
      companionScript(output, config.objdir),
      'what install, execute and clean read in place of the wrapper executable',
    ),
    makeScratch(scratch),
    { kind: 'wrapper-source', path: source, ...facts, why: asScript.why },
    {
      kind: 'run',
      argv,
      quiet: true,
      otherwise: { warning, steps: [asScript] },
      why: 'compile the wrapper for the host',
    },
    { kind: 'rename', from: made, to: output, why: 'the wrapper appears only once it is whole' },
  ];
}

function inHostForm(path: string, { config, buildMachine }: Context): WrapperSourceStep['directories'][number] {
  const relative = !isAbsolute(path);
  const converter = relative ? [] : config.pathConverter;
  // cygpath -w reads the build machine's form, and cygpath -u reads Windows' form.
  const windowsForm = converter.length ? config.path_style === 'cygwin' : config.path_style === 'windows';
  return { path: windowsForm ? buildMachine.forWindows(path) : path, relative, converter };
}
