// Which libtool linked a binary, as the files beside it say.
import { runPathOf } from '../../formats/binary/elf-run-path.ts';
import { parseDynamicSection } from '../../formats/binary/elf.ts';
import { isBuildEntry } from '../../formats/build-run-path.ts';
import { basename, beside, dirname, join, stem } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import { readDirectRecord, recordedPrograms } from '../../wrappers/direct-record.ts';
import { readWrapper } from '../../wrappers/read.ts';
import type { LinkedBy } from '../methods/method.ts';
import { filesOf, readLa } from '../shared/control-files.ts';

/** Only our own control files and wrappers record a host. */
export function whoLinked({ host }: { readonly host: string }): LinkedBy {
  return host ? 'tlibtool' : 'gnu';
}

/** For a binary that is named directly, as Makefiles do with `.libs/NAME`. Undefined for a foreign one. */
export function whoLinkedBinary(path: string, context: Context): LinkedBy | undefined {
  const { config, disk } = context;
  if (!disk.isFile(path)) return undefined;
  const file = disk.real(path);
  const name = basename(file);
  const record = readDirectRecord(file, disk, config.objdir);
  if (record || basename(dirname(file)) !== config.objdir) return record;
  const home = dirname(dirname(file));

  const wrapper = readWrapper(join(home, name), disk, config.objdir);
  if (wrapper) return whoLinked(wrapper);
  const candidates = disk.list(home).filter((entry) => entry.endsWith('.la') && name.includes(stem(entry)));
  const la = candidates
    .map((entry) => readLa(join(home, entry), context))
    .find((found) => filesOf(found).includes(name));
  return la && whoLinked(la);
}

/** A program with no wrapper that this unknown file may be a copy of: both have the same run path, with no `///`. */
export function likelyOriginal(path: string, { config, disk }: Context): string | undefined {
  const programs = disk.isFile(path) ? recordedPrograms(beside(path, config.objdir), disk) : [];
  const dynamic = programs.length ? disk.withBytes(path, (bytes) => parseDynamicSection(bytes, path)) : undefined;
  const present = dynamic ? runPathOf(dynamic) : [];
  return programs.find((name) => {
    const record = present.length ? readDirectRecord(beside(path, name), disk, config.objdir) : undefined;
    return record?.runPath.every((directory) => present.includes(directory) && !isBuildEntry(directory));
  });
}
