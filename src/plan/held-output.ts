// Runs a tool whose messages we have to read: to put the user's names into them, to follow them with a remedy, or to
// leave out what the first compile of a source has said already. Holding them must not cost the user anything. So on a
// terminal, where a tool would lose its colour, it writes there itself, and is asked again only if we need its words.
import { parseDriver } from '../driver/command.ts';
import { GCC_DIALECT } from '../driver/dialect.ts';
import { type OptionToken, tokenise } from '../driver/tokens.ts';
import { newMessages } from '../formats/diagnostics.ts';
import { inScratchDirectory } from '../system/scratch.ts';
import { errorsGoToTerminal, printError } from '../system/terminal.ts';
import { type Command, type Outcome, processes, runCommand } from '../system/tools.ts';
import type { Argv } from './steps.ts';

export interface Held extends Outcome {
  /** Its messages went straight to the user, and the outcome has none. */
  readonly wasShown: boolean;
}

export async function runHolding(command: Command): Promise<Held> {
  if (command.hold !== 'errors' || !errorsGoToTerminal()) {
    const held = await runCommand(command);
    // cl has its errors on standard output. clang aborts if it cannot write its messages.
    const lacksWords = held.isCutOff || (command.hold === 'only errors' && !!held.status && !held.errorOutput);
    if (!lacksWords || processes.wasStopped()) return { ...held, wasShown: false };
  }
  return { ...(await runCommand({ ...command, hold: undefined })), wasShown: true };
}

/** The words of a link that has failed on a terminal. */
export async function messagesOfFailure(argv: Argv): Promise<string> {
  return (await runCommand({ argv, capture: true })).errorOutput;
}

/** Shows what only the second compile of a source said. `earlier` is undefined if the first one's words were not held. */
export async function showNewMessages(said: string, earlier: string | undefined, first: Argv): Promise<void> {
  if (!said) return;
  let fresh = newMessages(said, earlier ?? '');
  // Most messages come from the front end, which is quick to run again.
  for (const extra of earlier === undefined ? [['-fsyntax-only'], []] : [])
    if (fresh) fresh = newMessages(fresh, await compileAgain([...first, ...extra]));
  printError(fresh);
}

/** The options that name the object or the list of its dependencies. */
const NAMES_AN_OUTPUT = /^(-o$|-M(M?D|[FTQP].*)$|-Wp,-M|[-/]Fo)/;
/** Of the options with a value, those that are known to name no file to write. */
const ONLY_READS = /^(-[DUIx]|-i[a-z]+|--?(sysroot|param|target|arch))$/;

/** Gives the compiler's messages. It gives none if running it again might write a file of the build's. */
async function compileAgain(argv: Argv): Promise<string> {
  const { words, args } = parseDriver(argv);
  const tokens = tokenise(args, GCC_DIALECT).filter(
    (token) => token.kind === 'operand' || !NAMES_AN_OUTPUT.test(token.words[0]),
  );
  const mayWrite = ({ words: [option, value], traits }: OptionToken): boolean =>
    !!traits.sideFiles || GCC_DIALECT.lacks(option) || (value !== undefined && !ONLY_READS.test(option));
  if (tokens.some((token) => token.kind === 'option' && mayWrite(token))) return '';
  const kept = tokens.flatMap((token) => (token.kind === 'operand' ? token.word : token.words));
  const again = await inScratchDirectory((directory) =>
    runCommand({ argv: [...words, ...kept, '-o', `${directory}/again.o`], hold: 'all' }),
  );
  return again?.errorOutput ?? '';
}
