// Which file the linker takes for a -l flag.
import { ARCHIVE_MAGIC } from '../../formats/binary/ar.ts';
import type { Context } from '../../plan/context.ts';

/** `directories` are those of -L. The linker stops at the first place that has a file of a kind that it may take. */
export function fileOfNamed(
  name: string,
  directories: readonly string[],
  { config, disk }: Context,
  isStatic = false,
): string | undefined {
  const suffixes = [...(isStatic ? [] : [config.shrext_cmds]), `.${config.libext}`];
  return [...directories, ...config.sys_lib_search_path_spec]
    .flatMap((directory) => suffixes.map((suffix) => `${directory}/lib${name}${suffix}`))
    .find(disk.isFile);
}

/** glibc leaves empty archives, such as libpthread.a, for the libraries that it has merged into libc. */
export function isArchiveWithMembers(path: string, { config, disk }: Context): boolean {
  return path.endsWith(`.${config.libext}`) && disk.isFile(path) && disk.size(path) > ARCHIVE_MAGIC.length;
}
