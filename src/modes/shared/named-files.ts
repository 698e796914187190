// What the linker takes for a -l flag.
import { ARCHIVE_MAGIC } from '../../formats/binary/ar.ts';
import type { Context } from '../../plan/context.ts';

/** False only if `-lNAME` is known to be a shared library, or empty. `directories` are those of -L. */
export function mayBeArchive(name: string, directories: readonly string[], { config, disk }: Context): boolean {
  const suffixes = [config.shrext_cmds, `.${config.libext}`];
  const found = [...directories, ...config.sys_lib_search_path_spec]
    .flatMap((directory) => suffixes.map((suffix) => `${directory}/lib${name}${suffix}`))
    .find(disk.isFile);
  // glibc leaves empty archives, such as libpthread.a, for the libraries that it has merged into libc.
  return !found || (!found.endsWith(config.shrext_cmds) && disk.size(found) > ARCHIVE_MAGIC.length);
}
