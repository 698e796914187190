// Stage 1: the words of a call become a typed request. No input is resolved here.
import type { Driver } from '../../../driver/command.ts';
import { type LinkerState, readLinkerState } from '../../../driver/linker-state.ts';
import { UserError } from '../../../errors.ts';
import { basename, beside } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import { checkScript } from '../../shared/script-checks.ts';
import { forLibrary, forProgram, warnIfNothingIsLinked, withClSyntax } from './flags.ts';
import { argumentsAsScriptGives } from './same-bytes.ts';
import { warnOfMisspeltFlags, warnOfOwnSoname } from './slips.ts';
import { type Target, targetOf } from './target.ts';
import { type Argument, type LinkWords, parseLinkWords } from './words.ts';

export interface Relinking {
  /** Undefined for the objdir, where the binary gets a T after its name, as GNU libtool's install mode expects. */
  readonly into: string | undefined;
  /** The run path to give, in place of the one that the inputs call for. */
  readonly runPath?: readonly string[];
}

export interface LinkRequest extends LinkWords {
  readonly driver: Driver;
  readonly target: Target;
  readonly linker: LinkerState;
  /** Link only the binary, for its installed place. */
  readonly relinking: Relinking | undefined;
  /** The objdir beside the output, or the directory that a relink is to write into. */
  readonly objdir: string;
  /** For files that are needed only during this link. */
  readonly scratch: string;
}

export function readArguments(driver: Driver, relinking: Relinking | undefined, context: Context): LinkRequest {
  const { config, disk } = context;
  const words = parseLinkWords(driver.args, context);
  const { output } = words;
  if (disk.isDirectory(output)) throw new UserError(`the output '${output}' is a directory`, "give '-o' a file name");
  const target = targetOf(words, context);
  checkScript(target.kind, context);
  const kept = context.switches.sameBytes
    ? argumentsAsScriptGives(words, target, driver, context)
    : argumentsFor(target, words, context);
  warnIfNothingIsLinked(kept, context);
  warnOfMisspeltFlags(kept, context);
  const linker = readLinkerState(kept.map((argument) => (argument.kind === 'flag' ? argument.words : [])));
  warnOfOwnSoname(linker, target, context);
  const objdir = relinking?.into ?? beside(output, config.objdir);
  return {
    ...words,
    arguments: kept,
    driver,
    target,
    linker,
    relinking,
    objdir,
    scratch: `${objdir}/${basename(output)}.tmp`,
  };
}

function argumentsFor({ kind }: Target, words: LinkWords, context: Context): readonly Argument[] {
  const list = withClSyntax(words.arguments, context);
  return kind === 'program' ? forProgram(list, context) : forLibrary(list, context);
}

/** Where the linker writes the binary of this name. */
export function linkedPath({ objdir, relinking }: LinkRequest, name: string): string {
  return `${objdir}/${name}${relinking && !relinking.into ? 'T' : ''}`;
}
