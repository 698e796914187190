// -dlopen and -dlpreopen: which modules are linked in, and which are left to dlopen.
import { unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { UserError } from '../../../errors.ts';
import { basename, stem } from '../../../paths.ts';
import { type Context, remark } from '../../../plan/context.ts';
import type { LinkRequest } from '../arguments/index.ts';
import { wantsStatic } from '../arguments/words.ts';
import { type Entry, expand, type Input, librariesOf } from './dependencies.ts';
import type { Resolver } from './resolver.ts';

export type Module = Extract<Input, { kind: 'library' | 'object' }>;

export interface Modules {
  readonly preloaded: readonly Module[];
  readonly opened: readonly Module[];
  /** The object that lists the preloaded symbols for libltdl, if the output has one. */
  readonly preloadTable: string | undefined;
}

const KEYWORDS = ['self', 'force'];

export function chooseModules(
  request: LinkRequest,
  given: readonly Entry[],
  resolver: Resolver,
  context: Context,
): Modules {
  const named = (flag: '-dlopen' | '-dlpreopen'): Module[] =>
    unique(request.all(flag).filter((word) => !KEYWORDS.includes(word))).flatMap((file) => {
      const inputs = resolver.files(file);
      if (inputs.every((input) => input.kind === 'library' || input.kind === 'object')) return inputs;
      throw new UserError(`'${flag} ${file}' names neither a .la nor a .lo`, "give a module, 'self' or 'force'");
    });
  const table = `${request.scratch}/${stem(request.output)}S.${context.config.objext}`;
  if (request.target.kind === 'library') {
    const preloaded = named('-dlpreopen');
    return { preloaded, opened: named('-dlopen'), preloadTable: preloaded.length ? table : undefined };
  }
  if (request.target.kind !== 'program') return { preloaded: [], opened: [], preloadTable: undefined };

  const libraries = librariesOf(expand(given, resolver));
  const inherited = (list: 'dlopen' | 'dlpreopen'): Module[] =>
    libraries.flatMap((library) => resolver.modulesOf(library, library.la[list]) as Module[]);
  const wished = unique([...named('-dlopen'), ...inherited('dlopen')]);
  const unopenable = wished.filter((module) => {
    const obstacle = obstacleToDlopen(module, request, context.config);
    if (obstacle) remark(context, `${moduleName(module)} is preloaded, not left to dlopen: ${obstacle}`);
    return obstacle;
  });
  const preloaded = unique([...named('-dlpreopen'), ...inherited('dlpreopen'), ...unopenable]);
  const hasTable = [request.all('-dlopen'), request.all('-dlpreopen'), preloaded, wished].some(({ length }) => length);
  return {
    preloaded,
    opened: wished.filter((module) => !preloaded.includes(module)),
    preloadTable: hasTable ? table : undefined,
  };
}

function obstacleToDlopen(module: Module, request: LinkRequest, config: Config): string | undefined {
  const { target } = request;
  if (wantsStatic(request) || (target.kind === 'program' && target.isStatic) || !config.build_libtool_libs)
    return 'the program is linked statically';
  if (!config.dlopen_support) return 'dlopen support is not configured';
  return module.kind === 'library' && module.library.la.dlname ? undefined : 'it has no shared library';
}

export function asRoots(modules: readonly Module[]): Entry[] {
  return modules.map((input) => ({ input }));
}

/** libltdl looks a module up by the name of its archive, or failing that by its dlname. */
export function moduleName(module: Module): string {
  return module.kind === 'object'
    ? basename(module.pic)
    : module.library.la.oldLibrary || basename(module.library.la.dlname);
}
