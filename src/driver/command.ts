// Tells the compiler, with any prefix commands such as `ccache` or `nice` before it, from the arguments that follow.
import { holdsText } from '../formats/bytes.ts';
import { findOnPath } from '../path-search.ts';
import type { World } from '../system/world.ts';
import { GCC_DIALECT } from './dialect.ts';
import { isLinkFlag } from './tables/link-mode.ts';
import { isInput } from './tokens.ts';

export interface Driver {
  /** For example `ccache gcc`. */
  readonly words: readonly string[];
  /** The compiler's file name. */
  readonly name: string;
  /** The arguments, with any response files read. */
  readonly args: readonly string[];
  readonly argsAsTyped: readonly string[];
}

/** Compilers by the tag of their language, with any target before the name and any version after it. */
const COMPILERS: Record<string, readonly string[]> = {
  CC: ['cc', 'gcc', 'clang', 'tcc', 'emcc', 'icc', 'icl', 'icx', 'xlc', 'cl', 'slimcc', 'c89', 'c99', 'nvc', 'craycc'],
  CXX: ['c++', 'g++', 'clang++', 'em++', 'CC', 'icpc', 'icpx', 'xlC', 'xlc++', 'nvcc', 'nvc++', 'crayCC', 'hipcc'],
  F77: ['f77', 'g77'],
  FC: [
    'gfortran',
    'flang',
    'ifort',
    'ifx',
    'f90',
    'f95',
    'f18',
    'ftn',
    'nagfor',
    'nvfortran',
    'crayftn',
    'xlf',
    'xlf90',
  ],
  GO: ['gccgo'],
  GCJ: ['gcj'],
  RC: ['windres'],
  ML64: ['ml64'],
};

export const LANGUAGE_TAGS = [...Object.keys(COMPILERS), 'OBJC', 'OBJCXX'];

/** What may follow a compiler's name, as in `gcc-12-posix.exe` and `flang-new-17`. */
const NAME_SUFFIXES = /(-[\d.]+|-posix|-win32|-new|\.exe|\.cmd|\.bat){1,4}$/;
/** As in `env LANG=C gcc`. */
const ASSIGNMENT = /^\w+=/;
/** The options that prefix commands have too, as in `nice -n 5 gcc`, though to a compiler they mean something. */
const PREFIX_COMMAND_OPTION = /^-[nprsuv]$/;
/** As in `./tools/my-cc` and `LANG=C`. */
const PROGRAM_NAME = /^([A-Za-z]:)?[\w./\\][\w./\\+=-]*$/;
const PROGRAM_SUFFIX = /\.(sh|exe|cmd|bat)$/i;
const SUFFIX = /\.\w+$/;

/** A name with Windows' suffix may be written in any case, and after backslashes. */
function fileNameOf(word: string): string {
  const name = word.slice(word.search(/[^/\\]*$/));
  return /\.(exe|cmd|bat)$/i.test(name) ? name.toLowerCase() : name;
}

export function tagOfCompiler(word: string): string | undefined {
  const name = fileNameOf(word).replace(NAME_SUFFIXES, '');
  const last = name.slice(name.lastIndexOf('-') + 1);
  return Object.keys(COMPILERS).find((tag) => COMPILERS[tag]!.includes(last));
}

/** A word that no prefix command would take. Their options are unlike a compiler's: `xcrun -sdk macosx clang`. */
function isSurelyArgument(word: string, at: number): boolean {
  if (at === 0 || ASSIGNMENT.test(word)) return false;
  if (!word.startsWith('-')) return word.startsWith('@') || isInput(word);
  return isLinkFlag(word) || word === '-Xcompiler' || !(PREFIX_COMMAND_OPTION.test(word) || GCC_DIALECT.lacks(word));
}

/** The driver ends with the first compiler that we know by name, if that comes before any sure argument. */
function lengthByKnownName(command: readonly string[]): number | undefined {
  const end = command.findIndex(isSurelyArgument);
  const isCompiler = (word: string): boolean => !word.startsWith('-') && !word.includes('=') && !!tagOfCompiler(word);
  return command.slice(0, end < 0 ? undefined : end).findIndex(isCompiler) + 1 || undefined;
}

/** A word with a suffix is taken for an input, unless the suffix is that of a script or a Windows program. */
function looksLikeProgram(word: string): boolean {
  return PROGRAM_NAME.test(word) && (!SUFFIX.test(word) || PROGRAM_SUFFIX.test(word));
}

/** If no word is a known compiler, the driver is the leading words that look like programs. */
function lengthByLooks(command: readonly string[]): number {
  const firstArgument = command.findIndex((word, at) => at > 0 && !looksLikeProgram(word));
  return firstArgument < 0 ? command.length : firstArgument;
}

export function parseDriver(command: readonly string[]): Driver {
  const length = lengthByKnownName(command) ?? lengthByLooks(command);
  const args = command.slice(length);
  const name = args.includes('--driver-mode=cl') ? 'clang-cl' : fileNameOf(command[length - 1] ?? '');
  return { words: command.slice(0, length), name, args, argsAsTyped: args };
}

/** What a descriptor's `compilers` are matched against: `cc` and `zig cc`, for `/opt/bin/zig cc`. */
export function namesOf({ words, name }: Driver, world: World): string[] {
  const before = words.at(-2);
  return before && !passesThrough(before, name, world) ? [name, `${fileNameOf(before)} ${name}`] : [name];
}

/** Automake's `compile` translates only for the compilers that it names, and before 1.17 clang-cl is none of them. */
function passesThrough(script: string, compiler: string, world: World): boolean {
  const path = fileNameOf(script) === 'compile' && compiler.startsWith('clang-cl') && findOnPath(script, world);
  return !!path && world.disk.isReadableText(path) && !holdsText(world.disk.readBytes(path), 'clang-cl');
}

export function mayUseLibraries({ args }: Driver): boolean {
  return args.some((word, at) => /^-l|--as-needed/.test(word) || (word.endsWith('.la') && args[at - 1] !== '-o'));
}

export function optimisesAtLink({ words, args }: Driver): boolean {
  return [...words, ...args].findLast((word) => /^-f(no-)?lto(=|$)/.test(word))?.startsWith('-flto') ?? false;
}

/** The build keeps its directory out of the debug information, and so means to be reproducible. */
export function mapsBuildDirectory({ words, args }: Driver): boolean {
  return [...words, ...args].some((word) => /^-f(debug|file)-(prefix-map|compilation-dir)/.test(word));
}
