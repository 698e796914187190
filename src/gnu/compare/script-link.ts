// Has the package's GNU script do a link, with its output in a scratch directory. Where it would link again at install, it
// does that too, since the installed file is the one that counts.
import { unique } from '../../collections.ts';
import { librariesOf } from '../../modes/link/inputs/dependencies.ts';
import type { LinkInputs } from '../../modes/link/inputs/index.ts';
import { onHost } from '../../modes/shared/sysroot.ts';
import type { Mode } from '../../options/commands.ts';
import type { Options } from '../../options/table.ts';
import { basename } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import { makeDirectory, makeSymlink } from '../../system/changes.ts';
import { type Outcome, runCommand } from '../../system/tools.ts';
import { scriptArguments, withScript } from '../run-script.ts';
import { outputOfLink, type Products, productsOf } from './products.ts';

export interface ScriptsLink {
  /** Undefined if it failed. */
  readonly products: Products | undefined;
  /** What it printed, which includes its commands, and what it complained of. */
  readonly log: string;
  readonly complaint: string;
}

export async function linkByScript(
  options: Options,
  inputs: LinkInputs,
  directory: string,
  context: Context,
): Promise<ScriptsLink> {
  const { config } = context;
  const { request } = inputs;
  makeDirectory(directory);
  const at = options.rest.findLastIndex(
    (word, place) => options.rest[place - 1] === '-o' && basename(word) === basename(request.output),
  );
  if (at < 0) return { products: undefined, log: '', complaint: "there is no '-o' among its arguments" };
  const rest = options.rest.with(at, `${directory}/${basename(request.output)}`);
  const run = (mode: Mode, words: readonly string[]): Promise<Outcome> =>
    withScript(config.script!, context, (argv, variables) =>
      runCommand({
        argv: [...argv, ...scriptArguments({ ...options, mode, quiet: false, rest: words }, config)],
        variables,
        capture: true,
        verbatim: true,
      }),
    );

  const first = await run('link', rest);
  if (first.failure) return { products: undefined, log: first.output, complaint: first.errorOutput };
  const products = productsOf(`${directory}/${basename(outputOfLink(request))}`, 'gnu', context);
  const built = products.get(`${basename(request.output)} in the build tree`);
  const name = built?.kind === 'la' && built.la.relinkCommand ? built.la.libraryNames[0]! : '';
  const binary = products.get(name);
  if (binary?.kind !== 'binary') return { products, log: first.output, complaint: '' };

  const again = await run('relink', [...rest, '-inst-prefix-dir', staged(inputs, `${directory}/stage`, context)]);
  if (again.failure) return { products: undefined, log: again.output, complaint: again.errorOutput };
  products.set(name, { ...binary, path: `${binary.path}T` });
  return { products, log: again.output, complaint: '' };
}

/** A tree in which the build tree's libraries seem to be installed, since the script looks for them by name. */
function staged({ closure }: LinkInputs, root: string, { config }: Context): string {
  for (const { la, shared, place } of unique(librariesOf(closure))) {
    if (!shared || place !== 'build-tree') continue;
    const libdir = root + onHost(la.libdir, config.lt_sysroot);
    makeDirectory(libdir);
    for (const name of unique(la.libraryNames)) makeSymlink(`${libdir}/${name}`, shared);
  }
  return root;
}
