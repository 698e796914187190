// The table through which libltdl finds the symbols of modules that are linked in.
import type { Config } from '../../../config/settings.ts';
import { compilePosixRegex } from '../../../formats/posix-regex.ts';
import { stem } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import { makeScratch, type PreloadTableStep, type Step } from '../../../plan/steps.ts';
import { type LinkInputs, objectsOf } from '../inputs/index.ts';
import { archiveOf, commandPath, type Library } from '../inputs/library.ts';
import { type Module, moduleName } from '../inputs/modules.ts';
import { helperCompile } from '../line/command.ts';
import { definedSymbols, exportedSymbols, withKinds } from '../line/exports/symbols.ts';
import type { ProgramLine } from '../line/program.ts';

type TableModule = PreloadTableStep['modules'][number];

const PROGRAM = '@PROGRAM@';

export function planProgramTable({ inputs, linked }: ProgramLine, context: Context): Step[] {
  const { request } = inputs;
  const opensItself = request.has('-all-static') ? context.config.dlopen_self_static : context.config.dlopen_self;
  const listsItself =
    request.all('-dlpreopen').includes('self') || (request.all('-dlopen').includes('self') && !opensItself);
  const modules = [
    ...(listsItself
      ? [{ name: PROGRAM, symbols: exportedSymbols(request, objectsOf(inputs.given, 'pic'), context) }]
      : []),
    ...inputs.preloaded.map((module) => tableModule(module, (library) => linked.includes(library), context)),
  ];
  return tableSteps(inputs, PROGRAM, modules, context.config);
}

export function planLibraryTable(inputs: LinkInputs, context: Context): Step[] {
  const modules = inputs.preloaded.map((module) => tableModule(module, ({ shared }) => !!shared, context));
  return tableSteps(inputs, stem(inputs.request.output), modules, context.config);
}

/** The symbols come from the very file that is linked, since a shared library may hide some that its archive has. */
function tableModule(module: Module, linkedShared: (library: Library) => boolean, context: Context): TableModule {
  const name = moduleName(module);
  if (module.kind === 'object') return { name, symbols: definedSymbols([module.pic], context) };
  const { library } = module;
  if (!linkedShared(library)) return { name, symbols: definedSymbols([archiveOf(library, context)], context) };
  return { name, symbols: definedSymbols([commandPath(library.shared!, library, context)], context, true) };
}

function tableSteps(inputs: LinkInputs, originator: string, modules: readonly TableModule[], config: Config): Step[] {
  const { request, preloadTable: output } = inputs;
  if (!output) return [];
  const path = output.replace(/\w+$/, 'c');
  const { exclude_expsyms } = config;
  const excluded = exclude_expsyms ? compilePosixRegex(`^(${exclude_expsyms})$`, 'exclude_expsyms') : undefined;
  const listed = modules.map(({ name, symbols }) => ({ name, symbols: { ...withKinds(symbols, config), excluded } }));
  const argv = helperCompile(
    [...config.pic_flag, '-c', path, ...config.object_output_flag_spec.fill({ output })],
    request,
    config,
  );
  return [
    makeScratch(request.scratch),
    { kind: 'preload-table', path, originator, modules: listed, why: 'list the preloaded symbols for libltdl' },
    { kind: 'run', argv, makes: output, why: 'compile that list' },
  ];
}
