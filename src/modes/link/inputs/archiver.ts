// An object from -flto has no ordinary symbols. An ar that does not find the compiler's plugin, as in conda's toolchain,
// succeeds all the same, and writes an index with none of its names. So ar is tried on such an object first.
import { optimisesAtLink } from '../../../driver/command.ts';
import { holdsText } from '../../../formats/bytes.ts';
import { findOnPath } from '../../../path-search.ts';
import { basename, beside } from '../../../paths.ts';
import { type Context, remark, warn } from '../../../plan/context.ts';
import type { Argv } from '../../../plan/steps.ts';
import type { Scratch } from '../../../system/world.ts';
import type { LinkRequest } from '../arguments/index.ts';

const NAME = 'tlibtool_probe';
/** The index comes first in an archive, and with one name it ends well before this. */
const INDEX_END = 128;

/** The context with an AR that can index this link's objects. */
export async function withArchiverForLto({ driver, target }: LinkRequest, context: Context): Promise<Context> {
  const { config } = context;
  const isArchived = target.kind === 'archive' || (target.kind === 'library' && target.archived);
  const isSlim = optimisesAtLink(driver) && ![...driver.words, ...driver.args].includes('-ffat-lto-objects');
  if (!isArchived || !isSlim || config.driver_family !== 'gcc' || !config.interview) return context;

  const { compiler } = await config.interview();
  const archiver = await context.inScratch(async (scratch) => {
    scratch.write('probe.c', `int ${NAME}(void) { return 0; }\n`);
    const [source, object] = [`${scratch.directory}/probe.c`, `${scratch.directory}/probe.o`];
    if (!(await scratch.ask([...compiler, '-flto', '-x', 'c', '-c', source, '-o', object])).ok) return undefined;
    for (const ar of [config.AR, ...archiversOf(compiler, context)]) if (await indexes(ar, object, scratch)) return ar;
    return undefined;
  });
  if (!archiver || archiver === config.AR) return context;

  const problem = `'${config.AR.join(' ')}' cannot index objects from -flto`;
  if (config.hasGnuScript && (target.kind === 'archive' || target.libdir)) {
    // What the package's script would install is not ours to change.
    warn(context, `${problem}, so nothing can link with the archive; configure with AR=${archiver[0]} RANLIB=:`);
    return context;
  }
  remark(context, `${problem}, so ${archiver[0]} does its work`);
  return { ...context, config: { ...config, AR: archiver, RANLIB: [] } };
}

async function indexes(ar: Argv, object: string, { directory, disk, ask, remove }: Scratch): Promise<boolean> {
  const archive = `${directory}/probe.a`;
  remove('probe.a');
  if (!(await ask([...ar, 'crs', archive, object])).ok || !disk.isFile(archive)) return false;
  return disk.withBytes(archive, (source) => holdsText(source.read(0, INDEX_END), NAME));
}

/** `arm-gcc-12` has `arm-gcc-ar-12` beside it, and clang has llvm-ar. */
function archiversOf(compiler: Argv, context: Context): Argv[] {
  const files = compiler.flatMap((word) => (word.startsWith('-') ? [] : (findOnPath(word, context) ?? [])));
  const siblings = files
    .flatMap((file) => [file, context.disk.real(file)])
    .flatMap((file) => {
      const [, prefix = '', name, version = ''] = /^(.*-)?([a-z+]+)(-[\d.]+)?(?:\.exe)?$/.exec(basename(file)) ?? [];
      if (!name) return [];
      return beside(file, name.startsWith('clang') ? `llvm-ar${version}` : `${prefix}gcc-ar${version}`);
    });
  return [...siblings, 'gcc-ar', 'llvm-ar'].filter((tool) => findOnPath(tool, context)).map((tool) => [tool]);
}
