// The files that hold a binary's debug information, where that is not in the binary itself.
import { orUndefined } from '../../errors.ts';
import { pdbOf } from '../../formats/binary/pe.ts';
import { basename, beside, dirname } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';

function inObjdir(binary: string, objdir: string, suffix: string): string {
  const name = basename(binary) + suffix;
  return beside(binary, basename(dirname(binary)) === objdir ? name : `${objdir}/${name}`);
}

/** What `install -s` leaves of an ELF file to which it has given a new build ID. */
export function unstrippedCopyOf(binary: string, objdir: string): string {
  return inObjdir(binary, objdir, '.unstripped');
}

/** A Mach-O file only points to its objects' debug information, so what -flto makes has to stay. It may be a directory. */
export function ltoObjectOf(binary: string, objdir: string): string {
  return inObjdir(binary, objdir, '.lto');
}

/** The .pdb that a Windows program or DLL names, as the linker wrote its path. */
export function namedPdb(binary: string, { config, disk }: Context): string | undefined {
  if (!config.import_library && !binary.endsWith('.exe')) return undefined;
  const path = orUndefined(() => disk.withBytes(binary, (source) => pdbOf(source, binary)));
  return path?.endsWith('.pdb') ? path.replaceAll('\\', '/') : undefined;
}

/** Debuggers look for it beside the binary too. */
export function pdbBeside(binary: string, context: Context): string[] {
  const path = namedPdb(binary, context);
  return path ? [beside(binary, basename(path))] : [];
}
