// Under --same-bytes: the arguments that the package's GNU script would give the driver.
import { type Driver, optimisesAtLink } from '../../../driver/command.ts';
import { fateInScript } from '../../../driver/tables/gnu-script.ts';
import { quoteAll } from '../../../formats/shell.ts';
import type { Context } from '../../../plan/context.ts';
import { notSureOf, requireUsualWays } from '../../shared/same-bytes.ts';
import { fileKind } from './file-kinds.ts';
import type { Target } from './target.ts';
import type { Argument, LinkWords } from './words.ts';

/** With one of these the script links in some way of its own. */
const BEYOND_US = ['-dlopen', '-dlpreopen', '-weak', '-no-fast-install', '-thread-safe'] as const;
/** We take these for libtool's own flags, or for a compile's, and the script may not. */
const READ_OTHERWISE = /^(--static|-Bstatic|-x.*|--language.*|@.*)$/;

export function argumentsAsScriptGives(
  words: LinkWords,
  { kind }: Target,
  driver: Driver,
  context: Context,
): readonly Argument[] {
  requireUsualWays(context.config);
  const flag =
    BEYOND_US.find((name) => driver.args.includes(name)) ??
    driver.argsAsTyped.find((word) => READ_OTHERWISE.test(word));
  if (flag) throw notSureOf(`a link with ${flag.replace(/^@.*/s, 'a response file')}`);
  if (context.switches.preserveDuplicates) throw notSureOf('a link with --preserve-dup-deps');
  if (kind === 'program') return words.arguments;
  if (kind !== 'library') throw notSureOf(`a link that makes a plain ${kind}`);

  const { CC } = context.config;
  const command = [...driver.words, ...driver.args];
  if (CC.some((word, at) => word !== command[at]) || CC.length < driver.words.length)
    throw notSureOf(`a library's link with ${quoteAll(driver.words)}, since the script would run ${quoteAll(CC)}`);
  return words.arguments.filter((argument) => reachesLibrary(argument, driver, context));
}

function reachesLibrary(argument: Argument, driver: Driver, { config }: Context): boolean {
  if (argument.kind === 'file' && argument.path && !['lo', 'la'].includes(fileKind(argument.path, config)))
    throw notSureOf('a library that takes in a file which libtool did not make');
  if (argument.kind !== 'flag' || argument.forced) return true;
  const [option = ''] = argument.words;
  const fate = fateInScript(option);
  // The script's command starts with its $CC, so a flag that is part of that is there in any case.
  if (fate === 'passed' || config.CC.includes(option)) return fate === 'passed';
  if (fate === 'unsure' || (fate === 'idle' && optimisesAtLink(driver)))
    throw notSureOf(`a library's link with ${option}`);
  return false;
}
