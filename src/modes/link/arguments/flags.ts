// Flags pass through to the driver, unless their traits say otherwise.
import type { Config } from '../../../config/settings.ts';
import { quoteAll } from '../../../formats/shell.ts';
import { type Context, remark, warn } from '../../../plan/context.ts';
import { fileKind } from './file-kinds.ts';
import { rightSpelling } from './slips.ts';
import { type Argument, SLASH_OPTION } from './words.ts';

const FOR_COMPILING = 'it is meant for compiling';

/** What is left of the arguments for a library's link. */
export function forLibrary(list: readonly Argument[], context: Context): Argument[] {
  return list.flatMap((argument): Argument[] => {
    if (isForeignFile(argument, context.config)) {
      if (argument.path) warn(context, `ignoring '${argument.path}', which is neither an object nor a library`);
      return [];
    }
    if (argument.kind !== 'flag' || argument.forced) return [argument];
    const { notForLibraries, compileOnly, instead, stray, dormant } = context.dialect.traitsOf(argument.words[0]!);
    const shown = quoteAll(argument.words);
    if (stray)
      warn(
        context,
        `ignoring '${argument.words.join(' ')}', which the compiler does not take; ${rightSpelling(argument.words) ?? 'a linker option needs -Wl, before it'}`,
      );
    else if (notForLibraries || compileOnly) remark(context, `dropped ${shown}: ${notForLibraries ?? FOR_COMPILING}`);
    else if (dormant && isDroppedByScript(argument.words[0]!, context.config))
      remark(
        context,
        `dropped ${shown}, as ${context.config.script} does: ${dormant}; -Wc,${argument.words[0]} forces it`,
      );
    else return [argument];
    return instead ? [{ kind: 'flag', words: [instead] }] : [];
  });
}

/** A program's link gets every word, as under GNU libtool. But `-x LANGUAGE` must not apply to the objects. */
export function forProgram(list: readonly Argument[], context: Context): readonly Argument[] {
  const namesLanguage = (argument: Argument): boolean =>
    argument.kind === 'flag' &&
    /^(-x|--language)/.test(argument.words[0]!) &&
    !!context.dialect.traitsOf(argument.words[0]!).compileOnly;
  if (!list.some(namesLanguage)) return list;
  const lastSource = list.findLastIndex((argument) => isForeignFile(argument, context.config));
  const rest = list.slice(lastSource + 1).filter((argument) => !namesLanguage(argument));
  if (lastSource >= 0) return [...list.slice(0, lastSource + 1), { kind: 'flag', words: ['-x', 'none'] }, ...rest];
  remark(context, `dropped -x: ${FOR_COMPILING}`);
  return rest;
}

export function warnIfNothingIsLinked(list: readonly Argument[], context: Context): void {
  for (const argument of list) {
    if (argument.kind === 'flag' && context.dialect.traitsOf(argument.words[0]!).linksNothing)
      warn(context, `with '${argument.words[0]}' the compiler does not link; drop it, and link again`);
  }
}

/** A source, or any other file that only the driver can make sense of. */
export function isForeignFile(
  argument: Argument,
  config: Config,
): argument is Argument & { kind: 'file'; foreign?: true } {
  return argument.kind === 'file' && fileKind(argument.path, config) === 'other';
}

/** An option of Microsoft's linker that was taken for -l or -L, as `-libpath:dep` is. */
function asLinkerOption(argument: Argument): string[] | undefined {
  const word =
    argument.kind === 'named' ? `-l${argument.name}` : argument.kind === 'directory' ? `-L${argument.path}` : '';
  return /^-l([a-z]{2,}:|(argeaddressaware|tcg)$)/i.test(word) ? [word] : undefined;
}

/** For drivers like cl: options may start with a slash, and those after -link are the linker's. */
export function withClSyntax(list: readonly Argument[], { config, disk }: Context): readonly Argument[] {
  if (config.driver_family !== 'cl') return list;
  let forLinker = false;
  return list.flatMap((argument): Argument[] => {
    const isSlashOption = argument.kind === 'file' && SLASH_OPTION.test(argument.path) && !disk.exists(argument.path);
    const misread = forLinker ? asLinkerOption(argument) : undefined;
    const words = isSlashOption ? [argument.path] : argument.kind === 'flag' ? argument.words : misread;
    if (!words) return [argument];
    if (words[0]!.slice(1) === (config.linker_flags_marker || '-link').slice(1)) {
      forLinker = true;
      return [];
    }
    return [{ kind: 'flag', words: forLinker && !/^-(Wl,|Xlinker)/.test(words[0]!) ? ['-Xlinker', words[0]!] : words }];
  });
}

/** The script's templates start with its own $CC, so a flag that is part of that has always taken effect. */
function isDroppedByScript(option: string, { hasGnuScript, CC }: Config): boolean {
  return hasGnuScript && !CC.includes(option);
}
