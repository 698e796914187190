// Flags pass through to the driver, unless a table here says otherwise.
import { isAmong } from '../../../config/driver-options.ts';
import { quoteAll } from '../../../formats/shell.ts';
import { type Context, remark, warn } from '../../context.ts';
import { fileKind } from './file-kinds.ts';
import type { Argument } from './words.ts';

const FOR_PROGRAMS = 'it is meant for programs';
const SETS_FLOAT_MODE =
  'its start-up code would change the floating-point mode of every program that loads the library';

/** Left out of a shared library's link, and what is given in their place. */
export const NOT_FOR_LIBRARIES: Record<string, { readonly why: string; readonly instead?: string }> = {
  '-pie': { why: FOR_PROGRAMS },
  '-no-pie': { why: FOR_PROGRAMS },
  '-nopie': { why: FOR_PROGRAMS },
  '-static-pie': { why: FOR_PROGRAMS },
  '--static': { why: FOR_PROGRAMS },
  '-fPIE': { why: FOR_PROGRAMS },
  '-fpie': { why: FOR_PROGRAMS },
  '-fno-PIE': { why: FOR_PROGRAMS },
  '-fno-pie': { why: FOR_PROGRAMS },
  '-fwhole-program': { why: FOR_PROGRAMS },
  '-c': { why: 'it is meant for compiling' },
  '-ffast-math': { why: SETS_FLOAT_MODE },
  '-funsafe-math-optimizations': { why: SETS_FLOAT_MODE },
  '-mdaz-ftz': { why: SETS_FLOAT_MODE },
  '-mpc32': { why: SETS_FLOAT_MODE },
  '-mpc64': { why: SETS_FLOAT_MODE },
  '-mpc80': { why: SETS_FLOAT_MODE },
  '-Ofast': { why: SETS_FLOAT_MODE, instead: '-O3' },
};

/** The long options that drivers take. Any other is the linker's, or a slip. */
const DRIVER_LONG_OPTIONS = [
  ...'--sysroot* --target=* --specs=* --param* --coverage --std=* --pipe --verbose --shared --save-temps*'.split(' '),
  ...'--rtlib=* --unwindlib=* --stdlib=* --gcc-* --ld-path=* --config* --no-default-config --driver-mode=*'.split(' '),
  ...'--cuda-* --offload-* --hip-* --rocm-* --start-no-unused-arguments --end-no-unused-arguments'.split(' '),
  ...'--no-sysroot-suffix --for-linker=* --entry=* --js-library* --pre-js* --post-js* --bind --emrun'.split(' '),
];

/** Options of the linker, and misspellings of ours, that Makefiles give bare because GNU libtool ignores them. */
const STRAY_OPTIONS = [
  ...'-soname* -rpath-link* -rpath=* -as-needed -no-as-needed -gc-sections -no-gc-sections'.split(' '),
  ...'-whole-archive -no-whole-archive -enable-auto-import -version* -export-* -export_dynamic'.split(' '),
  ...'-avoid* -no_undefined -no-undefined* -release* -module=* -dlopen* -shrext*'.split(' '),
];

/** What is left of the arguments for a library's link. A program gets them all, as under GNU libtool. */
export function forLibrary(list: readonly Argument[], context: Context): Argument[] {
  return list.flatMap((argument): Argument[] => {
    if (argument.kind === 'file' && fileKind(argument.path, context.config) === 'other') {
      if (argument.path) warn(context, `ignoring '${argument.path}', which is neither an object nor a library`);
      return [];
    }
    if (argument.kind !== 'flag' || argument.forced) return [argument];
    const option = argument.words[0]!;
    const unsuitable = NOT_FOR_LIBRARIES[option];
    if (unsuitable) {
      remark(context, `dropped ${option}: ${unsuitable.why}`);
      return unsuitable.instead ? [{ kind: 'flag', words: [unsuitable.instead] }] : [];
    }
    if (!(option.startsWith('--') ? !isAmong(DRIVER_LONG_OPTIONS, option) : isAmong(STRAY_OPTIONS, option)))
      return [argument];
    warn(
      context,
      `ignoring '${quoteAll(argument.words)}', which no compiler takes; a linker option needs -Wl, before it`,
    );
    return [];
  });
}

/** For drivers like cl: options may start with a slash, and those after the marker are the linker's. */
export function withClSyntax(list: readonly Argument[], { config, disk }: Context): readonly Argument[] {
  if (config.driver_family !== 'cl') return list;
  let forLinker = false;
  return list.flatMap((argument): Argument[] => {
    const isSlashOption =
      argument.kind === 'file' && /^\/\w+(:|[^/]*$)/.test(argument.path) && !disk.exists(argument.path);
    const words = isSlashOption ? [argument.path] : argument.kind === 'flag' ? argument.words : undefined;
    if (!words) return [argument];
    if (words[0]!.slice(1) === config.linker_flags_marker.slice(1)) {
      forLinker = true;
      return [];
    }
    return [{ kind: 'flag', words: forLinker && !/^-(Wl,|Xlinker)/.test(words[0]!) ? ['-Xlinker', words[0]!] : words }];
  });
}

/** The options that a flag hands to the linker. */
export function linkerOptions([option = '', value = '']: readonly string[]): string[] {
  return option === '-Xlinker' ? [value] : option.startsWith('-Wl,') ? option.split(',').slice(1) : [];
}
