// A linker passes over a library for another architecture, as on a system with both lib32 and lib64. So does -lNAME here.
import { orUndefined } from '../../../errors.ts';
import { architectureOf } from '../../../formats/binary/kind.ts';
import type { Context } from '../../../plan/context.ts';
import { objectsBehind } from '../../shared/control-files.ts';
import { onBuildMachine } from '../../shared/sysroot.ts';
import { fileKind } from '../arguments/file-kinds.ts';
import type { LinkRequest } from '../arguments/index.ts';
import type { Library } from './library.ts';

/** False wherever one of the two architectures is unknown. */
export function isForAnotherArchitecture(library: Library, request: LinkRequest, context: Context): boolean {
  const its = architectureAt(library.shared ?? library.archive, context);
  const ours = its && architectureOfLink(request, context);
  return !!ours && ours !== its;
}

function architectureAt(path: string | undefined, { disk }: Context): string | undefined {
  return path && orUndefined(() => disk.withBytes(path, (source) => architectureOf(source, path)));
}

/** That of the first object. With only sources or bitcode on the line, it is that of the toolchain's own files. */
function architectureOfLink(request: LinkRequest, context: Context): string | undefined {
  const { config } = context;
  const files = request.arguments.flatMap((argument) => (argument.kind === 'file' ? argument.path : []));
  const first = files.find((path) => ['lo', 'object'].includes(fileKind(path, config)));
  const { loader } = config.linkDefaults;
  const samples = [
    first?.endsWith('.lo') ? orUndefined(() => objectsBehind(first, context)[0]?.pic) : first,
    loader && config.lt_sysroot + loader,
    ...config.sys_lib_search_path_spec.map((path) => `${onBuildMachine(path, config.lt_sysroot)}/crti.o`),
  ];
  for (const path of samples) {
    const found = architectureAt(path, context);
    if (found) return found;
  }
  return undefined;
}
