// The list that tells the linker which symbols a shared library shows: -export-symbols and -export-symbols-regex.
import type { VersionScriptText } from '../../../../formats/libtool/command-template.ts';
import { parseSymbolFile } from '../../../../formats/lists/export-lists.ts';
import { lines } from '../../../../formats/text.ts';
import { stem } from '../../../../paths.ts';
import { type Context, remark, warn } from '../../../../plan/context.ts';
import type { Part, Step } from '../../../../plan/steps.ts';
import { exportListNames } from '../../../shared/control-files.ts';
import { scriptText } from '../../../shared/script-checks.ts';
import { fileKind } from '../../arguments/file-kinds.ts';
import type { LinkInputs } from '../../inputs/index.ts';
import { withLibraryName } from './definitions.ts';
import { exportedSymbols } from './symbols.ts';

export interface Exports {
  readonly steps: readonly Step[];
  readonly parts: readonly Part[];
  /** The list that the linker is given, if there is one. */
  readonly file?: string;
  /** The warning to give if the library turns out to export nothing, which the list alone cannot show. */
  readonly ifNothingExported?: string | undefined;
}

export function planExports(
  { request }: LinkInputs,
  files: readonly string[],
  { soname, frame }: { soname: string; frame: VersionScriptText | undefined },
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
  const hidesSymbols = !scriptText(config, 'export_flag_spec')?.includes('retain-symbols-file');
  if (!hidesSymbols)
    remark(
      context,
      `'${asked}' hides no symbol from programs, just as with ${config.script}, whose template has -retain-symbols-file`,
    );
  if (config.export_format === 'none' || (ownList && hidesSymbols)) {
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
  const path = `${request.objdir}/${exportListNames(request.output)[format === 'localise' || format === 'json' ? 'symbol-list' : format]}`;
  const text = list !== undefined && disk.exists(list) ? disk.readText(list) : '';
  if (format === 'def' && parseSymbolFile(text, list ?? '').moduleDefinition) {
    // Written out again, because linkers go by the suffix and read only plain text.
    const content = withLibraryName(`${text.replace(/^[ \t]*#.*$/gm, '')}\n`, soname);
    return {
      steps: [{ kind: 'write', path, content, why: `give the linker ${list}` }],
      parts: flags(path),
      file: path,
    };
  }
  // Only a module definition has to tell data from code, and so needs nm even when the names are given.
  const query = symbols.wanted && format !== 'def' ? { ...symbols, commands: [] } : symbols;
  const regex = request.last('-export-symbols-regex');
  const exportsNothingBecause = (reason: string): string =>
    `${soname} exports nothing, since ${reason}; look for a slip there`;
  const ifEmpty =
    regex && files.length && hidesSymbols
      ? exportsNothingBecause(`no symbol that ${config.NM[0]} lists matches '${regex}'`)
      : undefined;
  const statements = config.def_preamble.fill({ name: stem(soname) });
  const preamble = statements.length ? lines(statements) : '';
  return {
    steps: [
      {
        kind: 'export-list',
        path,
        format,
        symbols: { ...query, added: config.include_expsyms },
        preamble,
        frame,
        ifEmpty,
        why,
      },
    ],
    ifNothingExported: symbols.wanted?.length
      ? exportsNothingBecause(`it defines no symbol that '${list}' names`)
      : undefined,
    parts: flags(path),
    file: path,
  };
}
