// Tells the compiler, with any launchers before it, from the arguments that follow.
import { basename } from 'node:path';
import { GCC_DIALECT } from './dialect.ts';
import { isLinkFlag } from './tables/link-mode.ts';
import { isInput } from './tokens.ts';

export interface Driver {
  /** For example `ccache gcc`. */
  readonly words: readonly string[];
  /** The compiler's file name, which toolchain descriptors are matched against. */
  readonly name: string;
  /** The arguments, with any response files read. */
  readonly args: readonly string[];
  readonly argsAsTyped: readonly string[];
}

/** Compilers by the tag of their language, with any target before the name and any version after it. */
const COMPILERS: Record<string, readonly string[]> = {
  CC: ['cc', 'gcc', 'clang', 'tcc', 'emcc', 'icc', 'icx', 'xlc', 'cl', 'slimcc', 'c89', 'c99'],
  CXX: ['c++', 'g++', 'clang++', 'em++', 'CC', 'icpc', 'icpx', 'xlC', 'nvcc'],
  F77: ['f77', 'g77'],
  FC: ['gfortran', 'flang', 'ifort', 'ifx', 'f90', 'f95', 'f18', 'ftn'],
  GO: ['gccgo'],
  GCJ: ['gcj'],
  RC: ['windres'],
  ML64: ['ml64'],
};

export const LANGUAGE_TAGS = [...Object.keys(COMPILERS), 'OBJC', 'OBJCXX'];

export function tagOfCompiler(word: string): string | undefined {
  const name = basename(word).replace(/(-[\d.]+|-posix|-win32|-new|\.exe){1,4}$/, '');
  const last = name.slice(name.lastIndexOf('-') + 1);
  return Object.keys(COMPILERS).find((tag) => COMPILERS[tag]!.includes(last));
}

/** A word that no launcher would take. Launchers have options too, as in `nice -n 5 gcc` and `xcrun -sdk macosx clang`. */
function isSurelyArgument(word: string, at: number): boolean {
  if (at === 0 || /^\w+=/.test(word)) return false;
  if (!word.startsWith('-')) return word.startsWith('@') || isInput(word);
  return isLinkFlag(word) || word === '-Xcompiler' || !(/^-[nprsuv]$/.test(word) || GCC_DIALECT.lacks(word));
}

export function parseDriver(command: readonly string[]): Driver {
  const end = command.findIndex(isSurelyArgument);
  const isCompiler = (word: string): boolean => !word.startsWith('-') && !word.includes('=') && !!tagOfCompiler(word);
  // With no known name in sight, the driver is the leading words that look like programs rather than inputs.
  const isArgument = (word: string, at: number): boolean => at > 0 && !/^[\w./][\w./+=-]*$(?<!\.(?!sh$)\w+)/.test(word);
  const known = command.slice(0, end < 0 ? undefined : end).findIndex(isCompiler);
  const firstArgument = command.findIndex(isArgument);
  const length = known >= 0 ? known + 1 : firstArgument < 0 ? command.length : firstArgument;
  const args = command.slice(length);
  const name = args.includes('--driver-mode=cl') ? 'clang-cl' : basename(command[length - 1] ?? '');
  return { words: command.slice(0, length), name, args, argsAsTyped: args };
}
