// Finish mode: tells the system about a directory of new libraries, and takes the sysroot out of .la files.
import { UserError } from '../errors.ts';
import { printLa } from '../formats/libtool/la.ts';
import { lines } from '../formats/text.ts';
import { findOnPath } from '../path-search.ts';
import { basename } from '../paths.ts';
import { type Context, isLoaderDirectory, remark, warn } from '../plan/context.ts';
import type { Step } from '../plan/steps.ts';
import { readLa } from './shared/control-files.ts';
import { adviseLdconfig } from './shared/loader-cache.ts';
import { onHost } from './shared/sysroot.ts';

const USUAL_SONAME = /^lib.*\.so\.\d+$/;

export function planFinish(args: readonly string[], context: Context): Step[] {
  return args.map(context.buildMachine.fromUser).flatMap((path) => {
    if (context.disk.isDirectory(path))
      return finishDirectory(
        path,
        context.disk.list(path).filter((name) => USUAL_SONAME.test(name)),
        context,
      );
    if (path.endsWith('.la')) return removeSysroot(path, context);
    if (!context.disk.isFile(path))
      throw new UserError(
        `'${path}' is neither a directory nor a .la file`,
        'name the directory that libraries were installed in',
      );
    warn(context, `'${path}' is not a .la file, so it is left as it is`);
    return [];
  });
}

export function finishDirectory(libdir: string, sonames: readonly string[], context: Context): Step[] {
  const { config } = context;
  if (config.cross) {
    remark(context, `${libdir} can be finished only on the host`);
    return [];
  }
  const steps: Step[] = [];
  const [name, ...args] = config.finish_command.fill({ libdir });
  // Administrators' tools are often not on a user's PATH.
  const tool = name && [name, `/sbin/${name}`, `/usr/sbin/${name}`].find((place) => findOnPath(place, context));
  if (tool) {
    const otherwise = { warning: `run '${[name, ...args].join(' ')}' again as a user who may`, steps: [] };
    steps.push({ kind: 'run', argv: [tool, ...args], otherwise, why: 'tell the system about the new libraries' });
  }
  if (config.shlibpath_var && !isLoaderDirectory(libdir, context)) {
    const text = lines(
      `Libraries are installed in ${libdir}, where the loader does not look by default.`,
      `A program that is not linked through libtool needs a run path to them, or that directory in ${config.shlibpath_var}.`,
    );
    steps.push({ kind: 'say', text, why: 'say how to reach the libraries' });
  }
  return [...steps, ...adviseLdconfig(libdir, sonames, context)];
}

function removeSysroot(path: string, context: Context): Step[] {
  const la = readLa(path, context);
  const forHost = (word: string): string =>
    word.replace(
      /^(-[LR])?(.*)/,
      (_, flag: string = '', file: string) => flag + onHost(file, context.config.lt_sysroot),
    );
  const [dependencies, dlopen, dlpreopen] = [la.dependencies, la.dlopen, la.dlpreopen].map((list) =>
    list.map(forHost),
  ) as [string[], string[], string[]];
  const finished = { ...la, dependencies, dlopen, dlpreopen, libdir: forHost(la.libdir) };
  if (printLa('', finished) === printLa('', la)) return [];
  const executable = context.disk.isExecutable(path);
  return [
    {
      kind: 'write',
      path,
      content: printLa(basename(path), finished),
      executable,
      why: 'name each path as the host sees it',
    },
  ];
}
