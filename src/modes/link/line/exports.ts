// Which symbols a shared library shows: -export-symbols and -export-symbols-regex.
import type { Config } from '../../../config/settings.ts';
import { UserError } from '../../../errors.ts';
import type { Frame } from '../../../formats/libtool/command-template.ts';
import { parseSymbolFile } from '../../../formats/lists/export-lists.ts';
import { compilePosixRegex } from '../../../formats/posix-regex.ts';
import { lines } from '../../../formats/text.ts';
import { stem } from '../../../paths.ts';
import { makeScratch, type Part, type Step, type SymbolQuery } from '../../../plan/steps.ts';
import { type Context, warn } from '../../context.ts';
import { exportListNames } from '../../control-files.ts';
import { inBatches } from '../../limits.ts';
import { fileKind } from '../arguments/file-kinds.ts';
import type { LinkRequest } from '../arguments/index.ts';
import type { LinkInputs } from '../inputs/index.ts';
import { linkSteps } from './command.ts';

export interface Exports {
  readonly steps: readonly Step[];
  readonly parts: readonly Part[];
  /** The list that the linker is given, if there is one. */
  readonly file?: string;
}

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
  if (list === undefined)
    return { ...defined, pattern: regex === undefined ? undefined : compilePosixRegex(regex, '-export-symbols-regex') };
  const { symbols: wanted, warnings } = parseSymbolFile(context.disk.readText(list), list);
  for (const text of warnings) warn(context, text);
  if (!wanted.length)
    warn(context, `'${list}' names no symbol, so nothing is exported; make that file again if it should`);
  return { ...defined, wanted };
}

export function joinedObject(request: LinkRequest, config: Config): string {
  return `${request.scratch}/${stem(request.output)}.${config.objext}`;
}

/** For a linker that takes no list: the objects are joined, and all that the list does not name is made local. */
export function localisingSteps(
  objects: readonly string[],
  list: string | undefined,
  request: LinkRequest,
  context: Context,
): Step[] {
  const { config } = context;
  const object = joinedObject(request, config);
  const join = {
    parts: [{ words: [...config.partial_link_flag, ...objects] }],
    output: object,
    why: 'join the objects',
  };
  const localise = (export_symbols: string): Step => ({
    kind: 'run',
    argv: config.localise_command.fill({ export_symbols, object }),
    why: 'hide the symbols that are not to be exported',
  });
  return [makeScratch(request.scratch), ...linkSteps(join, request, context), ...(list ? [localise(list)] : [])];
}

export function planExports(
  { request }: LinkInputs,
  files: readonly string[],
  { soname, frame }: { soname: string; frame: Frame | undefined },
  context: Context,
): Exports {
  const { config, disk } = context;
  const list = request.last('-export-symbols');
  const asked = (['-export-symbols', '-export-symbols-regex'] as const).find(
    (flag) => request.last(flag) !== undefined,
  );
  const ownList =
    request.arguments.some((argument) => argument.kind === 'file' && fileKind(argument.path, config) === 'def') ||
    request.linker.hasExportList;
  const none = { steps: [], parts: [] };
  if (!asked && (!config.always_export_symbols || ownList)) return none;
  const symbols = exportedSymbols(request, files, context);
  if (config.export_format === 'none' || ownList) {
    warn(
      context,
      `'${asked}' has no effect: ${ownList ? 'the linker is given a list of your own' : 'this linker takes no export list'}`,
    );
    return none;
  }

  const why = asked ? `export only what ${asked} names` : 'this platform exports only what is listed';
  const flags = (file: string): Part[] => [
    { words: config.export_flag_spec.fill({ wl: config.wl, export_symbols: file }), why },
  ];
  const format = config.export_format;
  const path = `${request.objdir}/${exportListNames(request.output)[format === 'localise' ? 'symbol-list' : format]}`;
  const text = list !== undefined && disk.exists(list) ? disk.readText(list) : '';
  if (format === 'def' && parseSymbolFile(text, list ?? '').moduleDefinition) {
    // Written out again, because linkers go by the suffix and read only plain text.
    const content = `${text.replace(/^[ \t]*#.*$/gm, '')}\n`;
    return {
      steps: [{ kind: 'write', path, content, why: `give the linker ${list}` }],
      parts: flags(path),
      file: path,
    };
  }
  // Only a module definition has to tell data from code, and so needs nm even when the names are given.
  const query = symbols.wanted && format !== 'def' ? { ...symbols, commands: [] } : symbols;
  const statements = config.def_preamble.fill({ name: stem(soname) });
  const preamble = statements.length ? lines(...statements) : '';
  return {
    steps: [
      { kind: 'export-list', path, format, symbols: { ...query, added: config.include_expsyms }, preamble, frame, why },
    ],
    parts: flags(path),
    file: path,
  };
}
