// Link mode's part of --seal-archives: it leaves the record. The build tree's archive stays open, for the package's tests.
import { type Context, remark, warn } from '../../plan/context.ts';
import { makeScratch, type Step } from '../../plan/steps.ts';
import type { LinkInputs } from '../link/inputs/index.ts';
import { helperCompile } from '../link/line/command.ts';
import { planExports } from '../link/line/exports/list.ts';
import { definedSymbols } from '../link/line/exports/symbols.ts';
import { toolchainFlags, unbuiltNamesFlag } from '../link/line/exports/unbuilt.ts';
import type { LinkLine } from '../link/line/index.ts';
import { sealRecordName } from './record.ts';

/** The steps come after those that make the archive. */
export async function planSealRecord(line: LinkLine, context: Context): Promise<Step[]> {
  const { config, disk, switches } = context;
  const { request } = line.inputs;
  const isInstalled = line.kind === 'library' && !!line.target.libdir && line.target.archived;
  if (request.relinking || (line.kind !== 'archive' && !isInstalled)) return [];
  const record = `${request.objdir}/${sealRecordName(request.output)}`;
  const stale: Step[] = disk.exists(record)
    ? [{ kind: 'remove', paths: [record], why: 'it is of an earlier link' }]
    : [];
  const [flag] = request.lastOf('-export-symbols', '-export-symbols-regex') ?? [];
  if (!switches.sealArchives) {
    if (flag && line.kind === 'archive')
      warn(context, `'${flag}' hides nothing in ${request.output}; with --seal-archives, install mode obeys it`);
    return stale;
  }

  const archive = line.kind === 'library' ? `${request.objdir}/${line.target.names.archive}` : request.output;
  const hasShared = line.kind === 'library' && !!line.shared;
  if (flag && !hasShared) remark(context, `'${flag}' takes effect when ${archive} is installed`);
  const needsStandIn =
    !hasShared && config.export_format === 'version-script' && (flag || request.linker.hasExportList);
  return [
    ...stale,
    { kind: 'make-directory', path: request.objdir, why: 'hold the record for --seal-archives' },
    ...(needsStandIn
      ? await standInSteps(archive, record, line.inputs, context)
      : [{ kind: 'write', path: record, content: '', why: 'tell install to seal the archive' } as const]),
  ];
}

/** The linker itself says what the export lists let through. The archive's code may not be fit for a shared library. */
async function standInSteps(archive: string, record: string, inputs: LinkInputs, context: Context): Promise<Step[]> {
  const { config } = context;
  const { request } = inputs;
  const [source, object] = ['c', config.objext].map((suffix) => `${request.scratch}/names.${suffix}`) as [
    string,
    string,
  ];
  const exports = planExports(inputs, [archive], { soname: request.output, frame: undefined }, context);
  const ownScripts = request.linker.options
    .filter(({ name }) => name === '-version-script')
    .flatMap(({ values }) => ['-Xlinker', `--version-script=${values[0]}`]);
  const link = [
    ...request.driver.words,
    ...toolchainFlags(request, context),
    '-shared',
    '-nostdlib',
    object,
    ...ownScripts,
    ...[...exports.parts, await unbuiltNamesFlag(request, context)].flatMap(({ words }) => words),
    '-o',
    record,
  ];
  return [
    makeScratch(request.scratch),
    ...exports.steps,
    {
      kind: 'export-list',
      path: source,
      format: 'definitions',
      symbols: definedSymbols([archive], context),
      preamble: '',
      frame: undefined,
      ifEmpty: undefined,
      why: "define each of the archive's names",
    },
    {
      kind: 'run',
      argv: helperCompile([...config.pic_flag, '-c', source, '-o', object], request, config),
      why: 'compile those',
    },
    { kind: 'run', argv: link, makes: record, why: 'learn which of them a shared library would export' },
  ];
}
