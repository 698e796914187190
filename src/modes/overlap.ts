// Whether the two compiles of a source may run side by side, and how. They may only where it is known that they share no
// file but the list of dependencies. In turn, the second compile's list replaces the first's, so the second writes its own
// under another name. For example:
//   in turn        gcc -MD -MF a.Tpo -c a.c -o a.o
//   side by side   gcc -MD -MF a.Tpo.part -c a.c -o a.o
import type { Driver } from '../driver/command.ts';
import { OVERLAP_ROWS } from '../driver/tables/overlap.ts';
import { type OptionToken, type Token, tokenise } from '../driver/tokens.ts';
import { basename, partialName } from '../paths.ts';
import type { Context } from '../plan/context.ts';
import type { HeadStart, RunStep } from '../plan/steps.ts';

const GCC_OR_CLANG = /(^|-)(g?cc|[cg]\+\+|clang(\+\+)?)(-[\d.]+)?(-posix|-win32)?$/;
const SOURCE = /\.(c|cc|cp|cpp|cxx|c\+\+|C|CPP|ii?|s|S|sx)$/;
const LANGUAGE = /^-x ?(c|c\+\+|assembler(-with-cpp)?)$/;
/** What distributions hand to the preprocessor and the assembler. */
const PLAIN_PASSED_ON = /^(-Wp(,-[DU][^,]+)+|-Wa(,(--noexecstack|-m[^,]+))+)$/;
/** The option, and the file. Automake uses the second form with compilers that lack the first. */
const NAMES_DEPENDENCY_FILE = /^(?:-MF ?|-Wp,-MM?D,(?=[^,]+$))(.+)$/s;
/** Each has gcc or clang write to a file that no option names, or keep its command in the object. */
const UNSAFE_VARIABLES =
  `DEPENDENCIES_OUTPUT SUNPRO_DEPENDENCIES GCC_COMPARE_DEBUG CCC_OVERRIDE_OPTIONS CC_PRINT_OPTIONS
  CC_PRINT_HEADERS CC_PRINT_PROC_STAT CC_LOG_DIAGNOSTICS RC_DEBUG_OPTIONS`.split(/\s+/);

function dependencyFileOf(token: Token): string | undefined {
  return token.kind === 'option' ? NAMES_DEPENDENCY_FILE.exec(token.words.join(' '))?.[1] : undefined;
}

function isIndependent(token: OptionToken): boolean {
  const { words, traits } = token;
  // The words after an option of unknown arity may be anything.
  if (traits.sideFiles || words.length > 1 + (traits.values ?? 0)) return false;
  const text = words.join(' ');
  return (
    traits.overlaps ||
    words[0] === '-o' ||
    !!dependencyFileOf(token) ||
    LANGUAGE.test(text) ||
    PLAIN_PASSED_ON.test(text)
  );
}

function obstacleInCompiler({ words, name }: Driver, { config, variable }: Context): string | undefined {
  const prefix = words.slice(0, -1).find((word) => basename(word) !== 'ccache');
  if (prefix) return `'${prefix}' is not known to allow it`;
  if (config.driver_family !== 'gcc' || !GCC_OR_CLANG.test(name)) return `'${name}' is not gcc or clang for C or C++`;
  const set = UNSAFE_VARIABLES.find((unsafe) => variable(unsafe) !== undefined);
  return set && `${set} is set`;
}

function obstacleInArguments(tokens: readonly Token[], { disk }: Context): string | undefined {
  const unknown = tokens.filter((token) => token.kind === 'option').find((token) => !isIndependent(token));
  if (unknown) return `'${unknown.words.join(' ')}' is not known to keep their files apart`;
  const operands = tokens.flatMap((token) => (token.kind === 'operand' ? token.word : []));
  const other = operands.find((word) => word.startsWith('@') || !SOURCE.test(word) || !disk.isFile(word));
  return other && `'${other}' is not a file of C, C++ or assembler`;
}

/** Renaming would put an ordinary file in the place of a link or a device, which a compiler may write through. */
function mayBeRenamed(path: string, { disk }: Context): boolean {
  const isOrdinary = !disk.exists(path) || (disk.isFile(path) && !disk.isLink(path) && disk.isWritable(path));
  return path !== '-' && isOrdinary;
}

/** How to start the second compile early, or else the reason not to. */
export function headStartFor({ argv, makes }: RunStep, driver: Driver, context: Context): HeadStart | string {
  const tokens = tokenise(argv.slice(driver.words.length), context.dialect.with(OVERLAP_ROWS));
  const obstacle = obstacleInCompiler(driver, context) ?? obstacleInArguments(tokens, context);
  if (obstacle) return obstacle;

  const [dependencyFile, another] = tokens.flatMap((token) => dependencyFileOf(token) ?? []);
  const impliesOne = argv.includes('-MD') || argv.includes('-MMD');
  if (another || (impliesOne && argv.some((word) => word.startsWith('-Wp,-M'))))
    return 'more than one dependency file is named';
  const outputs = [makes!, ...(impliesOne && !dependencyFile ? [makes!.replace(/\.\w+$/, '.d')] : [])];
  const odd = [...outputs, ...(dependencyFile ? [dependencyFile] : [])].find((path) => !mayBeRenamed(path, context));
  if (odd) return `'${odd}' is not an ordinary file`;

  const redirected = tokens.flatMap((token) => {
    if (token.kind === 'operand') return token.word;
    return dependencyFileOf(token) ? [...token.words.slice(0, -1), partialName(token.words.at(-1)!)] : token.words;
  });
  // clang leaves the preprocessed assembler in TMPDIR if it is stopped. Such a compile ends soon by itself.
  const mayBeStopped = !argv.some((word) => /\.(S|sx)$|assembler-with-cpp$/.test(word));
  return { argv: [...driver.words, ...redirected], outputs, dependencyFile, mayBeStopped };
}
