// Link mode's arguments: libtool's own flags become fields, and all else stays in a list, in the user's order.
import { type Config, isElfHost } from '../../../config/settings.ts';
import { handToLinker } from '../../../config/template.ts';
import { isOnlyForApple } from '../../../driver/dialect.ts';
import { isLinkFlag, LINK_ROWS, type Switch, type Valued } from '../../../driver/tables/link-mode.ts';
import { type OptionToken, requireValues, tokenise } from '../../../driver/tokens.ts';
import { UserError } from '../../../errors.ts';
import { parseObjectList } from '../../../formats/lists/word-lists.ts';
import { quoteAll } from '../../../formats/shell.ts';
import { asOperand } from '../../../paths.ts';
import { type Context, remark } from '../../../plan/context.ts';
import type { BuildMachine } from '../../../system/build-machine/build-machine.ts';
import type { Disk } from '../../../system/disk.ts';
import { scriptText } from '../../shared/script-checks.ts';

export type Argument =
  /** `forced` flags came through -Wc, or the like, and reach the driver whatever they are. */
  | { readonly kind: 'flag'; readonly words: readonly string[]; readonly forced?: boolean }
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'named'; readonly name: string }
  | { readonly kind: 'directory'; readonly path: string };

export const VERSION_FLAGS = ['-version-info', '-version-number', '-release'] as const;

export interface LinkWords {
  readonly output: string;
  readonly arguments: readonly Argument[];
  /** The version flags that an empty variable has left with no value. */
  readonly valueless: readonly string[];
  has(flag: Switch): boolean;
  all(flag: Valued): readonly string[];
  last(flag: Valued): string | undefined;
  /** Whichever of the flags was given last, and its value. */
  lastOf(...flags: Valued[]): readonly [flag: string, value: string] | undefined;
}

/** One of cl's options, such as `/O2` or `/DEF:dir\x.def`, unless there is such a file. */
export const SLASH_OPTION = /^\/\w+(:|[^/]*$)/;
const OURS_TO_LINK = /\.(lo|la|o|obj)$/;

export function parseLinkWords(args: readonly string[], context: Context): LinkWords {
  const { dialect, disk, buildMachine } = context;
  const list: Argument[] = [];
  const own: (readonly [flag: string, value: string])[] = [];
  const isStaticFlag = (option: string): boolean =>
    meansStatic(option, args) && !isDroppedAsStatic(args, context.config);
  const lacksValue = (word: string, at: number): boolean =>
    lacksVersion(word, args[at + 1]) && !/^-X(linker|compiler)$/.test(args[at - 1] ?? '');
  for (const token of tokenise(
    args.filter((word, at) => !lacksValue(word, at)),
    dialect.with(LINK_ROWS),
  )) {
    if (token.kind === 'operand') {
      list.push({ kind: 'file', path: SLASH_OPTION.test(token.word) ? token.word : buildMachine.fromUser(token.word) });
      continue;
    }
    checkValues(token, disk);
    const [option, value = ''] = token.words;
    if (option === '-objectlist')
      for (const path of parseObjectList(
        buildMachine.fromUser(disk.readText(buildMachine.fromUser(value))),
        disk.exists,
      ))
        list.push({ kind: 'file', path: asOperand(path) });
    else if (isLinkFlag(option)) own.push([option, token.traits.path ? buildMachine.fromUser(value) : value]);
    else if (token.traits.names === 'run-path') own.push(['-R', buildMachine.fromUser(option.slice(2))]);
    else if (isForAnotherLinker(option, context.config))
      remark(context, `dropped ${quoteAll(token.words)}: only Apple's linker has it`);
    else if (option !== '-Bstatic' || !meansStatic(option, args)) list.push(driverArgument(token, buildMachine));
    if (isStaticFlag(option)) own.push(['-static-libtool-libs', '']);
  }

  const all = (flag: string): string[] => own.flatMap(([name, value]) => (name === flag ? [value] : []));
  const output = all('-o').at(-1);
  if (!output || output.endsWith('/')) throw new UserError('no output file', "name one with '-o'");
  return {
    output: asOperand(output),
    arguments: list,
    valueless: args.filter(lacksValue),
    has: (flag) => all(flag).length > 0,
    all,
    last: (flag) => all(flag).at(-1),
    lastOf: (...flags) => own.findLast(([name]) => flags.includes(name as Valued)),
  };
}

/** With a -Bdynamic after it, -Bstatic is meant for the libraries between the two, as Solaris's drivers take it. */
function meansStatic(option: string, args: readonly string[]): boolean {
  return option === '--static' || (option === '-Bstatic' && !args.includes('-Bdynamic'));
}

/** Before 2.6, GNU libtool drops those two from a library's link, and makes the shared library all the same. */
function isDroppedAsStatic(args: readonly string[], config: Config): boolean {
  const isOld = config.hasGnuScript && /^(1|2\.[0-5]\b|$)/.test(scriptText(config, 'macro_version') ?? '');
  return isOld && !!args[args.lastIndexOf('-o') + 1]?.endsWith('.la');
}

function lacksVersion(word: string, next: string | undefined): boolean {
  if (!VERSION_FLAGS.some((flag) => flag === word)) return false;
  return next === undefined || OURS_TO_LINK.test(next) || (word === '-release' ? isLinkFlag(next) : /^-\D/.test(next));
}

/** An empty make variable can leave an option with no value. The next word must not be taken in its place. */
function checkValues(token: OptionToken, disk: Disk): void {
  const [option, ...values] = token.words;
  if (option === '-L' && !disk.isDirectory(values[0] ?? ''))
    throw new UserError("'-L' has no directory", 'write -LDIR');
  requireValues(token);
  if (option === '-objectlist' && !disk.exists(values[0]!))
    throw new UserError(`the object list '${values[0]}' does not exist`, 'check the name, or write it first');
  const input = token.traits.takesInput ? undefined : values.find((value) => OURS_TO_LINK.test(value));
  if (input)
    throw new UserError(`'${option}' would take '${input}' as its value`, 'give it one of its own, or drop it');
}

function driverArgument({ words, traits }: OptionToken, buildMachine: BuildMachine): Argument {
  const [option, ...values] = words;
  const joined = option.slice(2) || values[0]!;
  if (option === '-Xcompiler' || option === '-XCClinker') return { kind: 'flag', words: values, forced: true };
  if (option.startsWith('-Wc,')) return { kind: 'flag', words: option.split(',').slice(1), forced: true };
  // `-Xlinker X` becomes `-Wl,X`, unless X has a comma for the driver to split at.
  if (option === '-Xlinker' && /^[^,]+$/.test(values[0]!))
    return { kind: 'flag', words: [`-Wl,${values[0]}`, ...values.slice(1)] };
  if (traits.linkerOnly) return { kind: 'flag', words: words.flatMap((word) => handToLinker(word, '-Wl,')) };
  if (option.length > 2 && values.length) return { kind: 'flag', words };
  if (traits.names === 'directory') return { kind: 'directory', path: buildMachine.fromUser(joined) };
  return traits.names === 'library' ? { kind: 'named', name: joined } : { kind: 'flag', words };
}

/** Makefiles give Apple's flags on every platform, since GNU libtool drops them elsewhere. */
function isForAnotherLinker(option: string, { driver_family, written, import_library }: Config): boolean {
  return driver_family === 'gcc' && (isElfHost(written) || import_library) && isOnlyForApple(option);
}

export function wantsStatic(words: LinkWords): boolean {
  return words.has('-static') || words.has('-all-static') || words.has('-static-libtool-libs');
}
