// What is to be made. The output's suffix says which kind, and the flags say the rest.
import { unique } from '../../../collections.ts';
import { wordsWith } from '../../../driver/tokens.ts';
import { UserError } from '../../../errors.ts';
import { mentionsOrigin } from '../../../formats/binary/elf-run-path.ts';
import { basename, dirname, isWithin, resolve } from '../../../paths.ts';
import { because, type Context, remark, warn } from '../../../plan/context.ts';
import { requireSharedLibraries } from '../../compile.ts';
import { onHost } from '../../shared/sysroot.ts';
import { fileKind } from './file-kinds.ts';
import { type LibraryNames, libraryNames, versionOf } from './versions.ts';
import { type LinkWords, VERSION_FLAGS, wantsStatic } from './words.ts';

export interface ProgramTarget {
  readonly kind: 'program';
  /** The output, with the platform's suffix. */
  readonly file: string;
  /** The program will have no loader, and so can use neither shared libraries nor a run path. */
  readonly isStatic: boolean;
  /** As with `-o /dev/null`, the link is only a test. The linker writes there, and nothing else is made. */
  readonly isDevice: boolean;
}

export interface LibraryTarget {
  readonly kind: 'library';
  /** Empty for a convenience library. */
  readonly libdir: string;
  readonly names: LibraryNames;
  readonly shared: boolean;
  readonly archived: boolean;
}

export type Target = ProgramTarget | LibraryTarget | { readonly kind: 'archive' } | { readonly kind: 'object' };

export function targetOf(words: LinkWords, context: Context): Target {
  switch (fileKind(words.output, context.config)) {
    case 'la':
      return libraryTarget(words, context);
    case 'archive':
      return { kind: 'archive' };
    case 'object':
    case 'lo':
      return { kind: 'object' };
    case 'shared':
    case 'def':
    case 'other':
      return programTarget(words, context);
  }
}

/** A directory such as `$ORIGIN/../lib` can only be a run path, never the place where a library is installed. */
export function isRelativeToBinary(directory: string): boolean {
  return (directory.startsWith('$') && mentionsOrigin(directory)) || /^@\w+_path/.test(directory);
}

export function absoluteDirectory(flag: string, directory: string, { config }: Context): string {
  if (/^(=?\/|[A-Za-z]:[/\\])/.test(directory) || isRelativeToBinary(directory))
    return onHost(directory, config.lt_sysroot);
  throw new UserError(
    `'${flag} ${directory}' is not an absolute path`,
    'give the full path of the installed directory',
  );
}

/** The remedy for a library that was asked for as one would ask the compiler. */
export function asLibrary(output: string): string {
  return `for a shared library, write '-o ${output.replace(/\.(so|dylib|dll)(\.[\d.]+)?$/, '')}.la -rpath DIR'`;
}

function programTarget(words: LinkWords, context: Context): ProgramTarget {
  for (const flag of VERSION_FLAGS) {
    if (words.last(flag) !== undefined || words.valueless.includes(flag))
      warn(context, `'${flag}' is ignored for programs`);
  }
  const { exeext, link_static_flag } = context.config;
  const flags = words.arguments.flatMap((argument) => (argument.kind === 'flag' ? argument.words : []));
  const isSharedAnyway = flags.some((word) => /(^|,)--?(shared|dynamiclib|bundle)$/.test(word));
  if (words.has('-shared') && fileKind(words.output, context.config) === 'shared' && !isSharedAnyway)
    warn(context, `'-shared' is dropped, and ${words.output} linked as a program; ${asLibrary(words.output)}`);
  const isStatic =
    (words.has('-all-static') && link_static_flag.length > 0) ||
    wordsWith('staticProgram', flags, context.dialect).length > 0;
  const file = words.output.endsWith(exeext) ? words.output : words.output + exeext;
  return { kind: 'program', isStatic, file, isDevice: context.disk.isSpecial(file) };
}

function libraryTarget(words: LinkWords, context: Context): LibraryTarget {
  const { config } = context;
  const [rpath, ...otherRpaths] = unique(words.all('-rpath')).filter((path) => !isRelativeToBinary(path));
  if (otherRpaths.length)
    warn(context, `a library is installed in one place, so '-rpath ${otherRpaths[0]}' is ignored`);
  const libdir = rpath === undefined ? '' : withoutDetour(absoluteDirectory('-rpath', rpath, context), context);
  const obstacle = obstacleToSharing(words, libdir, context);
  const names = libraryNames(words, versionOf(words, { libdir, shared: !obstacle }, context), config);

  if (words.has('-shared')) requireSharedLibraries(context);
  if ((words.has('-module') || words.has('-shared')) && !libdir) {
    // Automake gives AM_LDFLAGS to a directory's convenience libraries too.
    const isLikelyMeant = config.hasGnuScript && basename(words.output).startsWith('lib');
    const text = words.has('-module')
      ? `with no -rpath, '-module' makes nothing to load; add '-rpath DIR' if ${basename(words.output)} is for dlopen`
      : `with no -rpath, '-shared' makes no shared library; add '-rpath DIR' if ${basename(words.output)} is to be one`;
    (isLikelyMeant ? remark : warn)(context, text);
  }
  if (obstacle)
    (obstacle.expected ? remark : warn)(context, `${basename(words.output)} is static only: ${obstacle.reason}`);
  const archived = !!obstacle || (config.build_old_libs && !words.has('-shared'));
  return { kind: 'library', libdir, names, shared: !obstacle, archived };
}

/** A path such as `$PWD/../inst/lib` leads through the build tree, and would stop working once that is deleted. */
function withoutDetour(libdir: string, { config, disk, switches }: Context): string {
  const turn = switches.sameBytes ? -1 : libdir.indexOf('/../');
  const top = config.script ? dirname(config.script) : undefined;
  if (turn < 0 || !isWithin(top ?? disk.cwd(), disk.real(libdir.slice(0, turn)))) return libdir;
  return resolve(disk.real(libdir.slice(0, turn)), `.${libdir.slice(turn)}`);
}

/** Why no shared library can be made, and whether the user asked for that. */
function obstacleToSharing(
  words: LinkWords,
  libdir: string,
  context: Context,
): { reason: string; expected: boolean } | undefined {
  const { config } = context;
  if (!libdir) return { reason: 'with no -rpath it is a convenience library', expected: true };
  if (wantsStatic(words)) return { reason: 'a -static flag is given', expected: true };
  if (config.lacksSharedFlags) {
    const reason = `no descriptor says how to link shared libraries for ${config.host}; see docs/platforms.md`;
    return { reason, expected: false };
  }
  if (!config.build_libtool_libs) return { reason: because(context, 'build_libtool_libs'), expected: true };
  if (!words.has('-no-undefined') && config.allow_undefined_flag.fill(config)[0] === 'unsupported') {
    const reason = `a shared library for ${config.host} can have no undefined symbols; add -no-undefined if it has none`;
    return { reason, expected: false };
  }
  return undefined;
}
