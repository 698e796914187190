// -dlopen and -dlpreopen: modules that are linked in, and the table through which libltdl finds their symbols.
import { basename } from 'node:path';
import { machineFlags } from '../../config/driver-options.ts';
import { UserError } from '../../errors.ts';
import { stem, unique } from '../../paths.ts';
import type { PreloadTableStep, Step } from '../../plan/steps.ts';
import { remark } from '../context.ts';
import { makeScratch } from './command.ts';
import { type Entry, expand, librariesOf } from './dependencies.ts';
import { definedSymbols } from './exports.ts';
import type { Input } from './inputs.ts';
import { archiveOf, commandPath, type Job } from './job.ts';
import type { Library } from './library.ts';
import { wantsStatic } from './request.ts';

export type Module = Extract<Input, { kind: 'library' | 'object' }>;
export type TableModule = PreloadTableStep['modules'][number];

const KEYWORDS = ['self', 'force'];

export function namedModules({ request, inputs }: Job, flag: '-dlopen' | '-dlpreopen'): Module[] {
  const files = request.all(flag).filter((word) => !KEYWORDS.includes(word));
  return unique(files).map((file) => {
    const input = inputs.file(file);
    if (input.kind === 'library' || input.kind === 'object') return input;
    throw new UserError(`'${flag} ${file}' names neither a .la nor a .lo`, "give a module, 'self' or 'force'");
  });
}

/** A program's modules, its libraries' among them, by whether they are linked in or left to dlopen. */
export function programModules(job: Job): { preloaded: Module[]; opened: Module[] } {
  const { request, context, inputs } = job;
  const { config } = context;
  const libraries = librariesOf(expand(job.roots, inputs, { follows: () => true }));
  const inherited = (list: 'dlopen' | 'dlpreopen'): Module[] =>
    libraries.flatMap((library) => inputs.modulesOf(library, library.la[list]) as Module[]);
  const obstacle = (module: Module): string | undefined => {
    if (wantsStatic(request) || !config.build_libtool_libs) return 'the program is linked statically';
    if (!config.dlopen_support) return 'dlopen support is not configured';
    return module.kind === 'library' && module.library.la.dlname ? undefined : 'it has no shared library';
  };
  const wished = unique([...namedModules(job, '-dlopen'), ...inherited('dlopen')]);
  for (const module of wished.filter(obstacle))
    remark(context, `${tableName(module)} is preloaded, not left to dlopen: ${obstacle(module)}`);
  const preloaded = unique([...namedModules(job, '-dlpreopen'), ...inherited('dlpreopen'), ...wished.filter(obstacle)]);
  return { preloaded, opened: wished.filter((module) => !preloaded.includes(module)) };
}

export function asRoots(modules: readonly Module[]): Entry[] {
  return modules.map((input) => ({ input }));
}

/** libltdl looks a module up by the name of its archive, or failing that by its dlname. */
function tableName(module: Module): string {
  return module.kind === 'object'
    ? basename(module.pic)
    : module.library.la.oldLibrary || basename(module.library.la.dlname);
}

/** The symbols come from the very file that is linked, since a shared library may hide some that its archive has. */
export function tableModule(
  module: Module,
  linkedShared: (library: Library) => boolean,
  { context }: Job,
): TableModule {
  const name = tableName(module);
  if (module.kind === 'object') return { name, symbols: definedSymbols([module.pic], context) };
  const { library } = module;
  if (!linkedShared(library)) return { name, symbols: definedSymbols([archiveOf(library, context)], context) };
  return { name, symbols: definedSymbols([commandPath(library.shared!, library, context)], context, true) };
}

export function tableObject(job: Job): string {
  return `${job.scratch}/${stem(job.request.output)}S.${job.context.config.objext}`;
}

export function tableSteps(job: Job, originator: string, modules: readonly TableModule[]): Step[] {
  const { config } = job.context;
  const { driver } = job.request;
  const output = tableObject(job);
  const path = output.replace(/\w+$/, 'c');
  const compiler = config.LTCC.length ? config.LTCC : driver.words;
  const flags = [...machineFlags([...config.LTCFLAGS, ...driver.args]), ...config.c_source_flag, ...config.pic_flag];
  const argv = [...compiler, ...flags, '-c', path, ...config.object_output_flag_spec.fill({ output })];
  return [
    makeScratch(job),
    { kind: 'preload-table', path, originator, modules, why: 'list the preloaded symbols for libltdl' },
    { kind: 'run', argv, makes: output, why: 'compile that list' },
  ];
}
