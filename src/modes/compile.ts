// Compile mode: one source becomes up to two objects, and a .lo that names them.
import { appendAll } from '../collections.ts';
import type { Driver } from '../driver/command.ts';
import type { Dialect } from '../driver/dialect.ts';
import { inDriverSyntax } from '../driver/syntax.ts';
import { isSource, optionsIn, requireValues, tokenise, writesSideFiles } from '../driver/tokens.ts';
import { UserError } from '../errors.ts';
import { printLo } from '../formats/libtool/lo.ts';
import { asOperand, basename, directoryPrefix, stem } from '../paths.ts';
import { because, type Context, remark } from '../plan/context.ts';
import type { Argv, RunStep, Step } from '../plan/steps.ts';
import { withinLimit } from './shared/limits.ts';
import { notSureOf } from './shared/same-bytes.ts';

export const COMPILE_FLAGS = ['-prefer-pic', '-prefer-non-pic', '-shared', '-static', '-no-suppress'] as const;
export type CompileFlag = (typeof COMPILE_FLAGS)[number];

/** GNU's script takes these out, and gives them last, only to the compile that has no flag for position-independent code. */
export const PIE_FLAGS: readonly string[] = ['-pie', '-fpie', '-fPIE'];

export interface CompileRequest {
  readonly compiler: readonly string[];
  /** Without the output, and without our own flags. */
  readonly args: readonly string[];
  readonly flags: readonly CompileFlag[];
  /** Some flag writes files that are named after the object. */
  readonly sideFiles: boolean;
  /** Empty, or ending in a slash. */
  readonly directory: string;
  readonly stem: string;
}

interface CompileWords {
  readonly kept: readonly string[];
  readonly flags: readonly CompileFlag[];
  readonly output: string | undefined;
  readonly source: string | undefined;
}

function parseCompileWords(args: readonly string[], dialect: Dialect): CompileWords {
  const kept: string[] = [];
  const operands: string[] = [];
  const flags: CompileFlag[] = [];
  let output: string | undefined;
  for (const token of tokenise(
    args,
    dialect.with([
      [COMPILE_FLAGS.join(' '), { values: 0 }],
      ['-Xcompiler', { values: 1 }],
    ]),
  )) {
    if (token.kind === 'operand') {
      kept.push(token.word);
      operands.push(token.word);
      continue;
    }
    requireValues(token);
    const [option, ...values] = token.words;
    const flag = COMPILE_FLAGS.find((known) => known === option);
    if (flag) flags.push(flag);
    else if (option === '-o' || /^-o.*\.lo$/.test(option)) {
      if (output !== undefined) throw new UserError("'-o' is given twice", 'name one output');
      output = option.slice(2) || values.shift();
      appendAll(kept, values);
    } else if (option === '-Xcompiler') appendAll(kept, values);
    else appendAll(kept, option.startsWith('-Wc,') ? option.split(',').slice(1) : token.words);
  }
  // A source with an unusual suffix may have been taken for the value of an option that the table lacks.
  const source = operands.findLast(isSource) ?? operands.at(-1) ?? lastGuessedValue(args, dialect);
  return { kept, flags, output, source };
}

function lastGuessedValue(args: readonly string[], dialect: Dialect): string | undefined {
  return optionsIn(args, dialect)
    .flatMap(({ words, traits }) => (traits.values === undefined ? words.slice(1) : []))
    .at(-1);
}

export function parseCompile(
  { words, args, argsAsTyped }: Driver,
  { dialect, buildMachine, switches }: Context,
): CompileRequest {
  if (switches.sameBytes && args.some((word) => /^(-Wc,|-Xcompiler$)/.test(word)))
    throw notSureOf('a compile with -Wc or -Xcompiler, whose flags the script would move');
  const { kept, flags, ...named } = parseCompileWords(args, dialect);
  const [output, source] = [named.output, named.source].map((path) => path && buildMachine.fromUser(path));
  // A response file may be there to keep the command short, so it stays unless it holds something of ours.
  const typed = args === argsAsTyped ? kept : parseCompileWords(argsAsTyped, dialect).kept;
  const holdsOurs =
    args.length - kept.length !== argsAsTyped.length - typed.length || args.some((word) => word.startsWith('-Wc,'));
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
    compiler: words,
    args: holdsOurs ? kept : typed,
    flags,
    sideFiles: writesSideFiles(kept, dialect),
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

function chooseObjects(flags: readonly CompileFlag[], pie: readonly string[], context: Context): Objects {
  const { config } = context;
  const only = flags.findLast((flag) => flag === '-shared' || flag === '-static');
  const preference = flags.findLast((flag) => flag.startsWith('-prefer'));
  if (only === '-shared') requireSharedLibraries(context);
  const picMode = preference ? (preference === '-prefer-pic' ? 'yes' : 'no') : config.pic_mode;
  const shared =
    config.build_libtool_libs && only !== '-static' ? (picMode === 'no' ? [] : config.pic_flag) : undefined;
  if (only ? only === '-shared' : !config.build_old_libs) return { shared, static: undefined };
  // An object for a DLL declares its symbols dllexport, which would break programs linked with the static library.
  const once = config.compile_once && !config.pic_marks_exports;
  return { shared, static: once && shared ? shared : picMode === 'yes' ? config.pic_flag : pie };
}

/** Whether the two objects would come from the same command, side files apart. */
function canCompileOnce(objects: Objects): boolean {
  return !!objects.shared && objects.shared.join(' ') === objects.static?.join(' ');
}

export function planCompile(request: CompileRequest, context: Context): Step[] {
  const { config } = context;
  const { compiler, flags, directory } = request;
  const pie = context.switches.sameBytes ? request.args.filter((word) => PIE_FLAGS.includes(word)) : [];
  const args = pie.length ? request.args.filter((word) => !pie.includes(word)) : request.args;
  const objects = chooseObjects(flags, pie, context);
  const name = `${request.stem}.${config.objext}`;
  const picName = `${config.objdir}/${name}`;
  const lo = `${directory}${request.stem}.lo`;
  const inSyntax = (words: Argv): Argv => (config.driver_family === 'nvcc' ? inDriverSyntax(words, config) : words);
  const command = (added: readonly string[], output: string): Argv => [
    ...compiler,
    ...inSyntax([...args, ...added, ...config.object_output_flag_spec.fill({ output })]),
  ];
  const compile = (
    added: readonly string[],
    output: string,
    why: string,
    turn: Pick<RunStep, 'isRepeated' | 'repeats'>,
  ): Step[] =>
    withinLimit(
      {
        kind: 'run',
        argv: command(added, output),
        parts: [{ words: added, why: `position-independent code (${because(context, 'pic_flag')})` }],
        makes: output,
        ...turn,
        transparent: true,
        why,
      },
      compiler.length,
      `${lo}.tmp`,
      context,
    );

  const once = canCompileOnce(objects);
  const isRepeated =
    !!objects.shared && !!objects.static && (!once || request.sideFiles) && !flags.includes('-no-suppress');
  const steps: Step[] = [{ kind: 'remove', paths: [lo], why: 'make must not take an old .lo for the result' }];
  if (objects.shared) {
    steps.push({
      kind: 'make-directory',
      path: directory + config.objdir,
      why: 'hold the object for shared libraries',
    });
    appendAll(steps, compile(objects.shared, directory + picName, 'compile for shared libraries', { isRepeated }));
  }
  if (once && !request.sideFiles) {
    steps.push({
      kind: 'copy',
      from: directory + picName,
      to: directory + name,
      why: 'the same object serves static libraries',
    });
  } else if (objects.static) {
    if (once) remark(context, 'compiled twice, because a flag writes files named after each object');
    const turn = isRepeated ? { repeats: command(objects.shared, directory + picName) } : {};
    appendAll(steps, compile(objects.static, directory + name, 'compile for static libraries', turn));
  }
  const content = printLo(`${request.stem}.lo`, { pic: objects.shared && picName, nonPic: objects.static && name });
  return [...steps, { kind: 'write', path: lo, content, why: 'name the objects, now that they are whole' }];
}
