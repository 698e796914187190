// Runs a tool whose messages we have to read: to put the user's names into them, to follow them with a remedy, or to
// leave out what the first compile of a source has said already. Holding them must not cost the user anything. So on a
// terminal, where a tool would lose its colour, it writes there itself, and is asked again only if we need its words.
import { parseDriver } from '../driver/command.ts';
import { GCC_DIALECT } from '../driver/dialect.ts';
import { tokenise } from '../driver/tokens.ts';
import { newMessages } from '../formats/diagnostics.ts';
import { inScratchDirectory } from '../system/scratch.ts';
import { errorsGoToTerminal, printError } from '../system/terminal.ts';
import { type Command, type Outcome, runCommand } from '../system/tools.ts';
import type { Argv } from './steps.ts';

/** A full disk cuts the held file off at a block's end. Its first block is ours from the start, so shorter text is whole. */
const SMALLEST_BLOCK = 500;

export interface Held extends Outcome {
  /** Its messages went straight to the user, and the outcome has none. */
  readonly wasShown: boolean;
}

export async function runHolding(command: Command & { hold: 'errors' | 'all' }): Promise<Held> {
  if (command.hold === 'all' || !errorsGoToTerminal()) {
    const held = await runCommand(command);
    const isCutOff = held.errorOutput.length > SMALLEST_BLOCK && !held.errorOutput.endsWith('\n');
    if (!isCutOff || held.signal) return { ...held, wasShown: false };
  }
  return { ...(await runCommand({ ...command, hold: undefined })), wasShown: true };
}

/** The words of a link that has failed on a terminal. */
export async function messagesOfFailure(argv: Argv): Promise<string> {
  return (await runCommand({ argv, capture: true })).errorOutput;
}

/** Shows what only the second compile of a source said. `earlier` is undefined if the first one's words were not held. */
export async function showNewMessages(said: string, earlier: string | undefined, first: Argv): Promise<void> {
  let fresh = newMessages(said, earlier ?? '');
  // Most messages come from the front end, which is quick to run again.
  for (const extra of earlier === undefined ? [['-fsyntax-only'], []] : [])
    if (fresh) fresh = newMessages(fresh, await compileAgain([...first, ...extra]));
  printError(fresh);
}

/** Gives the compiler's messages, and writes no file of the build's. */
async function compileAgain(argv: Argv): Promise<string> {
  const { words, args } = parseDriver(argv);
  const kept = tokenise(args, GCC_DIALECT).flatMap((token) =>
    token.kind === 'operand'
      ? token.word
      : /^(-o$|-M(M?D|[FTQP].*)$|-Wp,-M|[-/]Fo)/.test(token.words[0])
        ? []
        : token.words,
  );
  const again = await inScratchDirectory((directory) =>
    runCommand({ argv: [...words, ...kept, '-o', `${directory}/again.o`], hold: 'all' }),
  );
  return again?.errorOutput ?? '';
}
