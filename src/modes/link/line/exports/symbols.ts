// Which symbols to ask nm for.
import type { Config } from '../../../../config/settings.ts';
import { UserError } from '../../../../errors.ts';
import { parseSymbolFile } from '../../../../formats/lists/export-lists.ts';
import { compilePosixRegex } from '../../../../formats/posix-regex.ts';
import { type Context, warn } from '../../../../plan/context.ts';
import type { SymbolQuery } from '../../../../plan/steps.ts';
import { inBatches } from '../../../shared/limits.ts';
import { notSureOf } from '../../../shared/same-bytes.ts';
import { scriptText } from '../../../shared/script-checks.ts';
import type { LinkRequest } from '../../arguments/index.ts';

/** A global_symbol_pipe that takes the names which C could have, with one call of sed, and then perhaps drops GCC's marks of -flto. */
const USUAL_FILTER = /^\S+ -n -e '[^']*\[_A-Za-z\]\[_A-Za-z0-9\]\*[^';]*'( \| \S+ '\/ __gnu_lto\/d')?$/;

export function definedSymbols(
  files: readonly string[],
  { config }: Pick<Context, 'config'>,
  shared = false,
): SymbolQuery {
  const throughImports = shared && config.import_library;
  // With -g, llvm-nm 14 hides an import library's pointers, which are all that it has for a variable.
  const command = [...config.NM, ...(throughImports ? [] : ['-g']), ...(shared ? config.nm_shared_flag : [])];
  return {
    commands: files.length ? inBatches(command, files, config.max_cmd_len) : [],
    symbolPrefix: config.symbol_prefix,
    throughImports,
  };
}

/** The symbols of `files` that the export flags let through. */
export function exportedSymbols(request: LinkRequest, files: readonly string[], context: Context): SymbolQuery {
  const [list, regex] = [request.last('-export-symbols'), request.last('-export-symbols-regex')];
  if (list !== undefined && regex !== undefined)
    throw new UserError("'-export-symbols' and '-export-symbols-regex' are both given", 'keep one');
  const defined = definedSymbols(files, context);
  if (
    list === undefined &&
    context.switches.sameBytes &&
    !USUAL_FILTER.test(scriptText(context.config, 'global_symbol_pipe') ?? '')
  )
    throw notSureOf('an export pattern with a global_symbol_pipe that is not the usual one');
  if (list === undefined)
    return {
      ...defined,
      letters: lettersOfScript(context.config),
      plainNames: context.switches.sameBytes,
      pattern: regex === undefined ? undefined : compilePosixRegex(regex, '-export-symbols-regex'),
    };
  const { symbols: wanted, warnings } = parseSymbolFile(context.disk.readText(list), list);
  for (const text of warnings) warn(context, text);
  if (!wanted.length)
    warn(context, `'${list}' names no symbol, so nothing is exported; make that file again if it should`);
  return { ...defined, wanted };
}

/** Only a table that holds addresses has to tell thread-local variables from others. */
export function withKinds(query: SymbolQuery, { NM, nm_kinds_flag }: Config): SymbolQuery {
  if (!nm_kinds_flag.length) return query;
  return { ...query, kindCommands: query.commands.map((argv) => [...NM, ...nm_kinds_flag, ...argv.slice(NM.length)]) };
}

/** GNU's script takes only some kinds of symbol from nm. It leaves out `i`, say, so a pattern never exported an ifunc. */
function lettersOfScript(config: Config): string | undefined {
  return config.hasGnuScript
    ? /\[([A-Z]{2,}[a-z]*)\]/.exec(scriptText(config, 'global_symbol_pipe') ?? '')?.[1]
    : undefined;
}
