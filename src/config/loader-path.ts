// The directories that the dynamic loader searches unasked, and that so need no run path.
import { unique } from '../collections.ts';
import { orUndefined } from '../errors.ts';
import { loaderOf } from '../formats/binary/elf.ts';
import { fromLatin1, indexOfText } from '../formats/bytes.ts';
import { type CacheEntry, parseLoaderCache } from '../formats/lists/loader-cache.ts';
import type { Disk } from '../system/disk.ts';
import type { World } from '../system/world.ts';
import { withoutVendor } from './hosts.ts';
import { readLoaderConfig } from './ld-so-conf.ts';
import type { Config } from './settings.ts';

/** glibc's loader holds its own list as strings such as `/usr/lib64/`. Reading it works for another machine's too. */
const BUILT_IN_DIRECTORY = /^(?:\/[\w.+-]+)*\/lib[\w.+/-]*$/;
export const MUSL_LOADER = /\/(ld-musl-[^/]+)\.so\.1$/;

export function loaderDirectories(config: Config, world: World): string[] {
  const isScripts = config.written.get('sys_lib_dlsearch_path_spec')?.origin === config.script;
  const known = isScripts ? config.sys_lib_dlsearch_path_spec : askLoader(config, world);
  // An empty entry in LT_SYS_LIBRARY_PATH stands for the known directories; with none, the variable replaces them.
  const entries = (world.variable('LT_SYS_LIBRARY_PATH') ?? config.configure_time_lt_sys_library_path).split(':');
  return unique(entries.flatMap((entry) => (entry ? [entry] : known)));
}

function askLoader(config: Config, world: World): readonly string[] {
  const { disk } = world;
  const { lt_sysroot: root, loader_config, sys_lib_dlsearch_path_spec: described } = config;
  if (!loader_config && !config.linkDefaults.loader) return described;
  const loader = config.linkDefaults.loader ?? (config.cross || root ? undefined : loaderOfShell(disk));
  const muslName = MUSL_LOADER.exec(loader ?? '')?.[1];
  const muslList = muslName && `${root}/etc/${muslName}.path`;
  if (muslList) return disk.isFile(muslList) ? disk.readText(muslList).split(/[:\n]/).filter(Boolean) : described;
  if (!loader_config) return described;

  // If the build machine has the loader, it runs such programs too, as with -m32, so its ld.so.conf applies.
  const isHere = !!loader && disk.isFile(root + loader);
  const configured = isHere || root || !config.cross ? readLoaderConfig(loader_config, root, disk) : [];
  const builtIn = isHere
    ? builtInDirectories(root + loader, world)
    : ['/lib', '/usr/lib'].map((base) => `${base}/${withoutVendor(config.host)}`);
  // libltdl searches in this order, and where there is a lib64, /lib holds another machine's libraries.
  const first = isHere ? builtIn.filter((directory) => !configured.includes(directory)) : [];
  return [...first, ...described, ...configured, ...builtIn];
}

export function builtInDirectories(loader: string, { disk }: World): string[] {
  const bytes = disk.withBytes(loader, (source) => source.read(0, source.size));
  const found: string[] = [];
  for (let end = -1; (end = indexOfText(bytes, '/\0', end + 1)) >= 0;)
    found.push(fromLatin1(bytes.subarray(bytes.lastIndexOf(0, end) + 1, end)));
  return found.filter((text) => BUILT_IN_DIRECTORY.test(text));
}

/** Empty where there is none. */
export function readLoaderCache(root: string, disk: Disk): CacheEntry[] {
  return orUndefined(() => parseLoaderCache(disk.readBytes(`${root}/etc/ld.so.cache`))) ?? [];
}

/** The loader of /bin/sh, for a call with no compiler to ask. */
export function loaderOfShell(disk: Disk): string | undefined {
  return orUndefined(() => disk.withBytes('/bin/sh', (source) => loaderOf(source, '/bin/sh')));
}
