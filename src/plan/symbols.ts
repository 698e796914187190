// Runs the tools whose output a step needs.
import { UserError } from '../errors.ts';
import {
  type DefinedSymbol,
  parseImports,
  parseNmOutput,
  parsePlainNames,
  parseThreadLocals,
  showsUnreadLto,
} from '../formats/lists/nm.ts';
import { printError } from '../system/terminal.ts';
import { ask, runCommand } from '../system/tools.ts';
import { toolFailure } from './failure/messages.ts';
import type { Argv, SymbolQuery } from './steps.ts';

/** What nm says of an object that is only empty. */
const NO_SYMBOLS = /^.*: no symbols\r?\n/gm;

/** What the tool says on standard error is shown even if it succeeds, as when nm cannot read one member of an archive. */
export async function outputOf(argv: Argv): Promise<string> {
  const { failure, output, errorOutput } = await runCommand({ argv, capture: true, variables: { LC_ALL: 'C' } });
  printError(errorOutput.replace(NO_SYMBOLS, ''));
  if (failure) throw await toolFailure(argv[0]!, failure);
  return output;
}

async function definitionsOf({
  commands,
  kindCommands = [],
  symbolPrefix,
  letters,
  plainNames,
  throughImports,
}: SymbolQuery): Promise<DefinedSymbol[]> {
  let output = '';
  for (const argv of commands) output += await outputOf(argv);
  if (showsUnreadLto(output))
    throw new UserError(`'${commands[0]![0]}' cannot read the symbols of objects from gcc -flto`, 'set NM=gcc-nm');
  if (plainNames && letters) return parsePlainNames(output, letters);
  const threadLocal = new Set<string>();
  for (const argv of kindCommands) {
    // An nm that lacks the option says nothing of kinds, and then the linker has the last word.
    const listing = (await ask(argv)).output;
    for (const name of parseThreadLocals(listing, symbolPrefix)) threadLocal.add(name);
  }
  return (throughImports ? parseImports(output, symbolPrefix) : parseNmOutput(output, symbolPrefix, letters)).map(
    (symbol) => (threadLocal.has(symbol.name) ? { ...symbol, kind: 'thread-local' } : symbol),
  );
}

export async function symbolsOf(query: SymbolQuery): Promise<readonly DefinedSymbol[]> {
  const { pattern, wanted, excluded, added = [] } = query;
  const defined = await definitionsOf(query);
  const variables = new Map(defined.filter(({ kind }) => kind !== 'code').map(({ name, kind }) => [name, kind]));
  const chosen = (wanted ?? defined.filter(({ name }) => pattern?.test(name) ?? true)).filter(
    ({ name }) => !excluded?.test(name),
  );
  const more = added
    .filter((name) => !chosen.some((symbol) => symbol.name === name))
    .map((name): DefinedSymbol => ({ name, kind: 'code' }));
  return [...chosen, ...more].map((symbol) => ({ ...symbol, kind: variables.get(symbol.name) ?? symbol.kind }));
}
