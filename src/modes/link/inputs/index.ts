// Stage 2: the names in a request become files, with all that those depend on.
import { unique } from '../../../collections.ts';
import { basename } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { LinkRequest } from '../arguments/index.ts';
import { type Entry, expand, librariesOf, type LibraryEntry } from './dependencies.ts';
import { isConvenience, type Library } from './library.ts';
import { asRoots, chooseModules, type Modules } from './modules.ts';
import { type GoneLibrary, Resolver } from './resolver.ts';

export interface LinkInputs extends Modules {
  readonly request: LinkRequest;
  readonly graph: Resolver;
  /** The command line's inputs and flags, in order. */
  readonly given: readonly Entry[];
  /** `given`, then the preloaded modules. */
  readonly roots: readonly Entry[];
  /** Everything that the roots lead to. */
  readonly closure: readonly Entry[];
  readonly gone: readonly GoneLibrary[];
  /** The libraries whose archives become part of the library that is being made. */
  readonly absorbed: readonly Library[];
  /** Whether the output itself stands for this library, which is then neither linked nor recorded. */
  readonly provided: (entry: LibraryEntry) => boolean;
}

export function resolveInputs(request: LinkRequest, context: Context): LinkInputs {
  const resolver = new Resolver(request, context);
  const given = request.arguments.flatMap((argument, at) =>
    resolver.ofArgument(argument).map((input) => ({ input, position: request.linker.positions[at] })),
  );
  const modules = chooseModules(request, given, resolver, context);
  const roots = [...given, ...asRoots(modules.preloaded)];
  const closure = expand(roots, resolver);
  const supply =
    request.target.kind === 'library'
      ? suppliedByLibrary(request, given, modules, closure)
      : suppliedByProgram(given, modules);
  return { request, graph: resolver, gone: resolver.gone, given, roots, closure, ...modules, ...supply };
}

export function objectsOf(entries: readonly Entry[], which: 'pic' | 'nonPic'): string[] {
  return entries.flatMap(({ input }) => (input.kind === 'object' ? [input[which]] : []));
}

type Supply = Pick<LinkInputs, 'absorbed' | 'provided'>;

function weakNamesOf(entries: readonly Entry[]): string[] {
  return librariesOf(entries).flatMap(({ la }) => la.weakNames.map((name) => basename(name)));
}

/** A library takes in convenience libraries and static modules, and supplies its -weak libraries to its modules. */
function suppliedByLibrary(
  request: LinkRequest,
  given: readonly Entry[],
  modules: Modules,
  closure: readonly Entry[],
): Supply {
  const preloaded = librariesOf(asRoots(modules.preloaded));
  const absorbed = unique([...librariesOf(given).filter(isConvenience), ...preloaded.filter(({ shared }) => !shared)]);
  const weak = preloaded.length ? [...request.all('-weak').map((name) => basename(name)), ...weakNamesOf(closure)] : [];
  return {
    absorbed,
    provided: ({ parent, input: { library } }) =>
      absorbed.includes(library) || (!!parent && weak.includes(basename(library.file))),
  };
}

/** A program's libraries supply their -weak libraries to the modules that are linked in. */
function suppliedByProgram(given: readonly Entry[], { preloaded }: Modules): Supply {
  const weak = weakNamesOf(given);
  const fromModule = ({ parent }: LibraryEntry): boolean =>
    !!parent && (preloaded.includes(parent.input) || fromModule(parent));
  return { absorbed: [], provided: (entry) => weak.includes(basename(entry.input.library.file)) && fromModule(entry) };
}
