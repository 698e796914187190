// Where an ELF loader looks for a library, in order. From ld.so(8) for glibc; musl's differs as noted.
import { appendAll, unique } from '../../collections.ts';
import { withoutVendor } from '../../config/hosts.ts';
import { readLoaderConfig } from '../../config/ld-so-conf.ts';
import { builtInDirectories, loaderOfShell, MUSL_LOADER, readLoaderCache } from '../../config/loader-path.ts';
import { orUndefined } from '../../errors.ts';
import { type Linkage, linkageOf } from '../../formats/binary/elf-linkage.ts';
import { mentionsOrigin, withOrigin } from '../../formats/binary/elf-run-path.ts';
import { fromLatin1 } from '../../formats/bytes.ts';
import type { CacheEntry } from '../../formats/lists/loader-cache.ts';
import { basename, dirname, isAbsolute } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import { type Place, placesIn, type Setting } from './loading.ts';

export interface Loaded {
  readonly path: string;
  readonly linkage: Linkage;
  readonly loadedBy?: Loaded | undefined;
}

export interface System {
  /** Where the host's files are on this machine. Empty if it is this machine. */
  readonly root: string;
  /** Undefined if this machine lacks it, and then its libraries too. */
  readonly loader: string | undefined;
  readonly isMusl: boolean;
  readonly cached: readonly CacheEntry[];
  readonly directories: readonly string[];
  /** Those of ld.so.conf, which count only through the cache. */
  readonly configured: readonly string[];
}

export function readLinkage(path: string, { disk }: Context): Linkage | undefined {
  return orUndefined(() => disk.withBytes(path, (source) => linkageOf(source, path)));
}

/** A library names no loader, so it is taken to be for the shell's, or for one that its host's files have. */
export function systemOf({ loader: named, machine, needed }: Linkage, context: Context): System {
  const { config, disk, variable } = context;
  const roots = unique([config.lt_sysroot, variable('QEMU_LD_PREFIX') ?? '', '', `/usr/${withoutVendor(config.host)}`]);
  const loadersBelow = (root: string): string[] =>
    named
      ? [root + named]
      : [
          ...(root ? [] : [loaderOfShell(disk) ?? '']),
          ...['/lib64', '/lib'].flatMap((lib) =>
            disk.list(root + lib).flatMap((name) => (name.startsWith('ld-') ? `${root}${lib}/${name}` : [])),
          ),
        ].filter((path) => MUSL_LOADER.test(path) === needed.some((name) => /^libc\.(so$|musl)/.test(name)));
  const fitting = (root: string): string | undefined =>
    loadersBelow(root).find((path) => readLinkage(path, context)?.machine === machine);
  const root = roots.find(fitting) ?? '';
  const loader = fitting(root);
  const musl = MUSL_LOADER.exec(loader ?? '')?.[1];
  const text = (path: string): string => orUndefined(() => fromLatin1(disk.readBytes(root + path))) ?? '';
  const directories = musl
    ? (text(`/etc/${musl}.path`) || '/lib:/usr/local/lib:/usr/lib').split(/[:\n]/).filter(Boolean)
    : loader
      ? unique([...builtInDirectories(loader, context), ...(root ? ['/lib'] : [])])
      : [];
  const usesCache = !!loader && !musl;
  return {
    root,
    loader,
    isMusl: !!musl,
    cached: usesCache ? readLoaderCache(root, disk).map(({ name, path }) => ({ name, path: root + path })) : [],
    directories: directories.map((directory) => root + directory),
    configured: usesCache ? readLoaderConfig('/etc/ld.so.conf', root, disk).map((directory) => root + directory) : [],
  };
}

export function placesFor(name: string, user: Loaded, system: System, setting: Setting, context: Context): Place[] {
  const { disk, variable } = context;
  const expanded = (entry: string, owner: Loaded): string[] => {
    // Only a program's own path is resolved by the kernel.
    const origin = dirname(owner.loadedBy ? owner.path : disk.real(owner.path));
    const roots = isAbsolute(entry) ? [...[setting.staged?.root, system.root].filter((root) => !!root), ''] : [''];
    return roots.map((root) => root + (withOrigin(entry, origin) || '.'));
  };
  if (name.includes('/')) return expanded(name, user).map((path) => ({ path, why: 'named by its path' }));

  const runPathOf = (owner: Loaded): Place[] => {
    const why = `${owner.linkage.isRunpath ? 'RUNPATH' : 'RPATH'} of ${basename(owner.path)}`;
    return placesIn(
      owner.linkage.runPath.flatMap((entry) => expanded(entry, owner)),
      name,
      why,
    );
  };
  const chain: Loaded[] = [];
  for (let link: Loaded | undefined = user; link; link = link.loadedBy) chain.push(link);
  const usersPath =
    variable('LD_LIBRARY_PATH')
      ?.split(/[:;]/)
      .flatMap((entry) => (mentionsOrigin(entry) ? expanded(entry, chain.at(-1)!) : entry || '.')) ?? [];
  const byVariable = [
    ...placesIn(setting.wrapperPath ?? [], name, "the wrapper's LD_LIBRARY_PATH"),
    ...placesIn(variable('LD_LIBRARY_PATH') ? usersPath : [], name, 'LD_LIBRARY_PATH'),
  ];
  const bySystem = [
    ...placesIn(setting.staged ? [setting.staged.root + setting.staged.libdir] : [], name, 'staged with it'),
    ...systemPlaces(name, user, system, context),
  ];
  // musl knows one kind of run path, which comes after the variable and serves indirect libraries too.
  if (system.isMusl) return [...byVariable, ...chain.flatMap(runPathOf), ...bySystem];
  if (user.linkage.isRunpath) return [...byVariable, ...runPathOf(user), ...bySystem];
  return [...chain.filter(({ linkage }) => !linkage.isRunpath).flatMap(runPathOf), ...byVariable, ...bySystem];
}

function systemPlaces(name: string, { linkage }: Loaded, system: System, context: Context): Place[] {
  const isForOthers = (path: string): boolean => (readLinkage(path, context) ?? linkage).machine !== linkage.machine;
  const entries = system.cached.filter((entry) => entry.name === name && !isForOthers(entry.path));
  const shunsDefaults = linkage.shunsDefaults && !system.isMusl;
  const isShunned = (path: string): boolean =>
    shunsDefaults && system.directories.some((top) => path.startsWith(`${top}/`));
  // The loader asks the cache once. If that entry is of no use, it tries no other.
  const isOfUse = !!entries[0] && context.disk.isFile(entries[0].path) && !isShunned(entries[0].path);
  return [
    ...(isOfUse ? entries.map(({ path }) => ({ path, why: "the loader's cache" })) : []),
    ...placesIn(shunsDefaults ? [] : system.directories, name, "the loader's own directories"),
  ];
}

/** The directories that glibc's loader makes of these places, by the processor or by how that loader was built. */
export function unjudgedDirectories(places: readonly Place[], { disk }: Context): string[] {
  return places.flatMap(({ path }) => {
    if (/\$\{?(LIB|PLATFORM)\b/.test(path)) return dirname(path);
    const hwcaps = `${dirname(path)}/glibc-hwcaps`;
    return disk.subdirectories(hwcaps).some((level) => disk.isFile(`${hwcaps}/${level}/${basename(path)}`))
      ? hwcaps
      : [];
  });
}

/** Places where a user may well expect the loader to look, though it does not. */
export function nearMisses(name: string, user: Loaded, system: System, { disk }: Context): Place[] {
  const above: Place[] = [];
  for (let link = user.loadedBy; link; link = link.loadedBy) {
    const { path, linkage } = link;
    const directories = linkage.runPath.map((entry) => withOrigin(entry, dirname(disk.real(path))));
    if (linkage.isRunpath)
      appendAll(
        above,
        placesIn(directories, name, `the RUNPATH of ${basename(path)} serves only what that names itself`),
      );
  }
  const shunned = user.linkage.shunsDefaults ? system.directories : [];
  return [
    ...above,
    ...placesIn(shunned, name, `${basename(user.path)} was linked with -z nodefaultlib`),
    ...placesIn(system.configured, name, "it is not in the loader's cache, so run ldconfig"),
  ];
}
