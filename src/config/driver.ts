// Tells the compiler, with any launchers before it, from the arguments that follow.
import { basename } from 'node:path';
import { takesValue } from './driver-options.ts';

export interface Driver {
  /** For example `ccache gcc`. */
  readonly words: readonly string[];
  /** The compiler's file name, which toolchain descriptors are matched against. */
  readonly name: string;
  readonly args: readonly string[];
}

/** Compilers by the tag of their language, with any target before the name and any version after it. */
const COMPILERS: Record<string, readonly string[]> = {
  CC: ['cc', 'gcc', 'clang', 'tcc', 'emcc', 'icc', 'icx', 'xlc', 'cl', 'c89', 'c99'],
  CXX: ['c++', 'g++', 'clang++', 'em++', 'CC', 'icpc', 'icpx', 'xlC'],
  F77: ['f77', 'g77'],
  FC: ['gfortran', 'flang', 'ifort', 'ifx', 'f90', 'f95'],
  GO: ['gccgo'],
  GCJ: ['gcj'],
  RC: ['windres'],
};

export const LANGUAGE_TAGS = [...Object.keys(COMPILERS), 'OBJC', 'OBJCXX'];

export function tagOfCompiler(word: string): string | undefined {
  const name = basename(word).replace(/(-[\d.]+|-posix|-win32|\.exe){1,4}$/, '');
  const last = name.slice(name.lastIndexOf('-') + 1);
  return Object.keys(COMPILERS).find((tag) => COMPILERS[tag]!.includes(last));
}

export function parseDriver(command: readonly string[]): Driver {
  const isCompiler = (word: string, at: number): boolean =>
    !word.startsWith('-') && !word.includes('=') && !takesValue(command[at - 1] ?? '') && !!tagOfCompiler(word);
  // With no known name in sight, the driver is the leading words that look like programs rather than inputs.
  const isArgument = (word: string, at: number): boolean => at > 0 && !/^[\w./][\w./+=-]*$(?<!\.(?!sh$)\w+)/.test(word);
  const known = command.findIndex(isCompiler);
  const firstArgument = command.findIndex(isArgument);
  const length = known >= 0 ? known + 1 : firstArgument < 0 ? command.length : firstArgument;
  const args = command.slice(length);
  const name = args.includes('--driver-mode=cl') ? 'clang-cl' : basename(command[length - 1] ?? '');
  return { words: command.slice(0, length), name, args };
}
