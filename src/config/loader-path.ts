// The directories that the dynamic loader searches unasked, and that so need no run path.
import { unique } from '../collections.ts';
import type { World } from '../system/world.ts';
import { withoutVendor } from './hosts.ts';
import { readLoaderConfig } from './ld-so-conf.ts';
import type { Config } from './settings.ts';

export function loaderDirectories(config: Config, { disk, environment }: World): string[] {
  const known = [...config.sys_lib_dlsearch_path_spec];
  if (config.loader_config && config.written.get('sys_lib_dlsearch_path_spec')?.origin !== config.script) {
    known.push(...['/lib', '/usr/lib'].map((base) => `${base}/${withoutVendor(config.host)}`));
    if (config.lt_sysroot || !config.cross)
      known.push(...readLoaderConfig(config.loader_config, config.lt_sysroot, disk));
  }
  // An empty entry in the variable stands for what we know; with none, the variable replaces that.
  const entries = (environment.LT_SYS_LIBRARY_PATH ?? config.configure_time_lt_sys_library_path).split(':');
  return unique(entries.flatMap((entry) => (entry ? [entry] : known)));
}
