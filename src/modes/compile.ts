// Compile mode: one source becomes up to two objects, and a .lo that names them.
import { basename } from 'node:path';
import { takesValue, writesSideFiles } from '../config/driver-options.ts';
import type { Driver } from '../config/driver.ts';
import { UserError } from '../errors.ts';
import { printLo } from '../formats/libtool/lo.ts';
import { asOperand, directoryPrefix, stem } from '../paths.ts';
import type { Step } from '../plan/steps.ts';
import { because, type Context, remark } from './context.ts';

export const COMPILE_FLAGS = ['-prefer-pic', '-prefer-non-pic', '-shared', '-static', '-no-suppress'] as const;
export type CompileFlag = (typeof COMPILE_FLAGS)[number];

export interface CompileRequest {
  /** The compiler and its arguments, without the output and without our own flags. */
  readonly command: readonly string[];
  readonly flags: readonly CompileFlag[];
  /** Empty, or ending in a slash. */
  readonly directory: string;
  readonly stem: string;
}

export function parseCompile({ words, args }: Driver): CompileRequest {
  const command = [...words];
  const flags: CompileFlag[] = [];
  let output: string | undefined;
  let source: string | undefined;
  for (let at = 0; at < args.length; at++) {
    const word = args[at]!;
    const value = (): string => {
      if (++at < args.length) return args[at]!;
      throw new UserError(`'${word}' needs a value`, 'give it as the next argument');
    };
    const flag = COMPILE_FLAGS.find((known) => known === word);
    if (flag) flags.push(flag);
    else if (word === '-o' || /^-o.*\.lo$/.test(word)) {
      if (output !== undefined) throw new UserError("'-o' is given twice", 'name one output');
      output = word.slice(2) || value();
    } else if (word === '-Xcompiler') command.push(value());
    else if (word.startsWith('-Wc,')) command.push(...word.split(',').slice(1));
    else if (takesValue(word)) command.push(word, value());
    else {
      command.push(word);
      if (!word.startsWith('-')) source = word;
    }
  }
  if (output !== undefined && !/[^/]\.(lo|o|obj)$/.test(output)) {
    throw new UserError(`cannot compile to '${output}'`, "give '-o' a name that ends in .lo");
  }
  if (output === undefined && !/[^/]\.[^/]+$/.test(source ?? '')) {
    throw new UserError(
      source ? `cannot name an object after '${source}'` : 'no source file to compile',
      "give a source with a suffix, or '-o NAME.lo'",
    );
  }
  return {
    command,
    flags,
    directory: directoryPrefix(asOperand(output ?? basename(source!))),
    stem: stem(output ?? source!),
  };
}

export function requireSharedLibraries(context: Context): void {
  if (context.config.build_libtool_libs) return;
  throw new UserError(
    `'-shared' is given, but shared libraries are off (${because(context, 'build_libtool_libs')})`,
    'drop the flag, or configure with --enable-shared',
  );
}

interface Objects {
  /** The flags added for the object of shared libraries, and for that of static ones. Undefined if it is not built. */
  readonly shared: readonly string[] | undefined;
  readonly static: readonly string[] | undefined;
}

function chooseObjects(flags: readonly CompileFlag[], context: Context): Objects {
  const { config } = context;
  const only = flags.findLast((flag) => flag === '-shared' || flag === '-static');
  const preference = flags.findLast((flag) => flag.startsWith('-prefer'));
  if (only === '-shared') requireSharedLibraries(context);
  const picMode = preference ? (preference === '-prefer-pic' ? 'yes' : 'no') : config.pic_mode;
  const shared =
    config.build_libtool_libs && only !== '-static' ? (picMode === 'no' ? [] : config.pic_flag) : undefined;
  if (only ? only === '-shared' : !config.build_old_libs) return { shared, static: undefined };
  // The object of a DLL marks its symbols for export, which would break programs linked with the static library.
  const once = config.compile_once && !config.pic_marks_exports;
  return { shared, static: once && shared ? shared : picMode === 'yes' ? config.pic_flag : [] };
}

/** Whether the two objects would come from the same command, side files apart. */
function canCompileOnce(flags: readonly CompileFlag[], context: Context): boolean {
  const objects = chooseObjects(flags, context);
  return !!objects.shared && objects.shared.join(' ') === objects.static?.join(' ');
}

export function planCompile(request: CompileRequest, context: Context): Step[] {
  const { config } = context;
  const { command, flags, directory } = request;
  const objects = chooseObjects(flags, context);
  const name = `${request.stem}.${config.objext}`;
  const picName = `${config.objdir}/${name}`;
  const lo = `${directory}${request.stem}.lo`;
  const compile = (added: readonly string[], output: string, why: string, quiet = false): Step => ({
    kind: 'run',
    argv: [...command, ...added, ...config.object_output_flag_spec.fill({ output })],
    parts: [{ words: added, why: `position-independent code (${because(context, 'pic_flag')})` }],
    makes: output,
    quiet,
    transparent: true,
    why,
  });

  const steps: Step[] = [{ kind: 'remove', paths: [lo], why: 'make must not take an old .lo for the result' }];
  if (objects.shared) {
    steps.push({
      kind: 'make-directory',
      path: directory + config.objdir,
      why: 'hold the object for shared libraries',
    });
    steps.push(compile(objects.shared, directory + picName, 'compile for shared libraries'));
  }
  const once = canCompileOnce(flags, context);
  if (once && !writesSideFiles(command)) {
    steps.push({
      kind: 'copy',
      from: directory + picName,
      to: directory + name,
      why: 'the same object serves static libraries',
    });
  } else if (objects.static) {
    if (once) remark(context, 'compiled twice, because a flag writes files named after each object');
    const quiet = !!objects.shared && !flags.includes('-no-suppress');
    steps.push(compile(objects.static, directory + name, 'compile for static libraries', quiet));
  }
  const content = printLo(`${request.stem}.lo`, { pic: objects.shared && picName, nonPic: objects.static && name });
  return [...steps, { kind: 'write', path: lo, content, why: 'name the objects, now that they are whole' }];
}
