// The inputs of a library that lie in the build tree, and so will not be there for its users once it is installed.
import { isLinkerScript } from '../../../formats/binary/ar.ts';
import { dirname, isAbsolute } from '../../../paths.ts';
import { type Context, warn } from '../../../plan/context.ts';
import { buildTree, type InBuildTree } from '../../shared/build-tree.ts';
import { type Entry, librariesOf } from './dependencies.ts';
import type { LinkInputs } from './index.ts';
import { plainArchives } from './members.ts';

export interface LocalInputs {
  readonly inBuildTree: InBuildTree;
  /** The archives whose members have to go into the static library. */
  readonly archives: readonly string[];
  /** The -l flags that stand for an archive of the build tree, this library's or another's. */
  readonly absorbedFlags: readonly string[];
}

export function localInputs({ closure, absorbed }: LinkInputs, libdir: string, context: Context): LocalInputs {
  const { config, disk } = context;
  const libraries = librariesOf(closure);
  const paths = closure.flatMap(({ input }) => (input.kind === 'directory' || input.kind === 'binary' ? [input] : []));
  // With no script to show where the build tree starts, a relative path is the best sign of being in it.
  const relative = paths.filter(({ kind, path }) => !isAbsolute(path) && (!config.script || kind === 'binary'));
  const inBuildTree = buildTree(
    [
      ...libraries.filter(({ la }) => !la.installed).map(({ file }) => dirname(file)),
      ...relative.map(({ path }) => path),
    ],
    [libdir, ...libraries.map(({ la }) => la.libdir)],
    context,
  );

  const directories = paths.filter(({ kind }) => kind === 'directory').map(({ path }) => path);
  const archiveFor = ({ input }: Entry): string | undefined => {
    if (input.kind !== 'named') return plainArchives([{ input }], config)[0];
    // Under a GNU script, the installed .la keeps every -l and -L.
    if (config.hasGnuScript) return undefined;
    const names = input.name.startsWith(':')
      ? [input.name.slice(1)]
      : [config.shrext_cmds, `.${config.libext}`].map((suffix) => `lib${input.name}${suffix}`);
    const path = directories.flatMap((directory) => names.map((name) => `${directory}/${name}`)).find(disk.isFile);
    return path?.endsWith(`.${config.libext}`) ? path : undefined;
  };
  const local = closure.flatMap((entry) => {
    const path = archiveFor(entry);
    return path && disk.isFile(path) && (inBuildTree(path) || inBuildTree(dirname(path))) ? [{ entry, path }] : [];
  });
  // Any other library that asked for an archive has taken it in itself.
  const isOwn = ({ parent }: Entry): boolean => !parent || (absorbed.includes(parent.input.library) && isOwn(parent));
  const own = new Map(local.filter(({ entry }) => isOwn(entry)).map(({ path }) => [disk.real(path), path]));
  const scripts = [...own.values()].filter((path) => disk.withBytes(path, isLinkerScript));
  for (const path of scripts)
    warn(context, `'${path}' is a linker script, so a static link will lack what it names; list those files instead`);
  return {
    inBuildTree,
    archives: [...own.values()].filter((path) => !scripts.includes(path)),
    absorbedFlags: local.flatMap(({ entry: { input } }) => (input.kind === 'named' ? `-l${input.name}` : [])),
  };
}
