// Reading .lo and .la files from disk, and finding the files that they name.
import { unique } from '../../collections.ts';
import { UserError } from '../../errors.ts';
import { type LaFile, parseLa } from '../../formats/libtool/la.ts';
import { type LoFile, parseLo } from '../../formats/libtool/lo.ts';
import { counted } from '../../formats/text.ts';
import { asOperand, basename, beside, isAbsolute, isPlainName, stem } from '../../paths.ts';
import { type Context, warn } from '../../plan/context.ts';
import type { Disk } from '../../system/disk.ts';

export function readLa(path: string, context: Pick<Context, 'buildMachine' | 'disk' | 'findings'>): LaFile {
  const { fromUser } = context.buildMachine;
  const la = parseLa(context.disk.readText(path), path, (slip, loses) => warn(context, slip, loses));
  return {
    ...la,
    dlname: fromUser(la.dlname),
    libdir: fromUser(la.libdir),
    dependencies: la.dependencies.map(fromUser),
  };
}

export function readLo(path: string, { buildMachine, disk }: Pick<Context, 'buildMachine' | 'disk'>): LoFile {
  return parseLo(buildMachine.fromUser(disk.readText(path)), path);
}

/** The files that a field of a `.lo` names. A package may list several there, but a name may also have a blank in it. */
export function objectsNamed(value: string | undefined, lo: string, disk: Disk): string[] {
  const located = (name: string): string => asOperand(beside(lo, name));
  if (!value) return [];
  if (!/\s/.test(value) || disk.exists(located(value))) return [located(value)];
  // GNU libtool puts the directory of the .lo before the first name only.
  const listed = value
    .trim()
    .split(/\s+/)
    .map((name) => (disk.exists(located(name)) ? located(name) : asOperand(name)));
  return listed.every(disk.exists) ? listed : [located(value)];
}

/** Each object for a shared library, and the one for all else. Where there is only one kind, it serves as both. */
export function objectsBehind(
  lo: string,
  context: Pick<Context, 'buildMachine' | 'disk'>,
): { pic: string; nonPic: string }[] {
  const { pic, nonPic } = readLo(lo, context);
  const [shared = [], others = []] = [pic ?? nonPic, nonPic ?? pic].map((value) =>
    objectsNamed(value, lo, context.disk),
  );
  if (shared.length !== others.length)
    throw new UserError(
      `'${lo}' names ${counted(shared.length, 'object')} of one kind and ${others.length} of the other`,
      'make it again',
    );
  return shared.map((path, at) => ({ pic: path, nonPic: others[at]! }));
}

/** The shared library, its links and the archive. */
export function filesOf(la: LaFile): string[] {
  return unique([...la.libraryNames, la.dlname, la.oldLibrary]).filter(Boolean);
}

/** Where a library's files are, by the name given for its `.la`: in the objdir until it is installed. */
export function binaryPath(laPath: string, la: LaFile, name: string, { config, disk, buildMachine }: Context): string {
  const inObjdir = beside(laPath, `${config.objdir}/${name}`);
  const direct = beside(laPath, name);
  // Packages also reach the .la through its link, or its copy, in the objdir.
  return la.installed ||
    (!disk.exists(inObjdir) && (disk.isLink(laPath) || !buildMachine.hasSymbolicLinks) && disk.exists(direct))
    ? direct
    : inObjdir;
}

/** The installed form of a `.la`, which link mode leaves in the objdir. */
export function installedFormName(laPath: string): string {
  return `${basename(laPath)}i`;
}

/** A name in a `.la` must not lead out of its directory, but for a DLL, which lives with the programs. */
export function isOwnFile(la: LaFile, name: string): boolean {
  if (isPlainName(name)) return true;
  if (name !== la.dlname || isAbsolute(name) || !name.endsWith('.dll')) return false;
  const library = /^(?:lib)?(.+?)[._]dll\.(a|lib)$/.exec(la.libraryNames[0] ?? '')?.[1];
  return !!library && (basename(name).includes(library) || /(^|\/)bin\/[^/]+$/.test(name));
}

export function strayName(file: string, name: string): UserError {
  return new UserError(
    `'${file}' names '${name}', which is outside its directory`,
    'correct the file, or make it again',
  );
}

/** make looks only at the .lo, .la or wrapper, and so does not build such a file again by itself. */
export function goneFromObjdir(path: string): UserError {
  return new UserError(`'${path}' is missing, though make takes it to be built`, 'run make clean, then run make again');
}

/** What a link may leave in the objdir besides the library itself. */
export function exportListNames(laPath: string): { 'version-script': string; 'symbol-list': string; def: string } {
  return {
    'version-script': `${stem(laPath)}.ver`,
    'symbol-list': `${stem(laPath)}.exp`,
    def: `${stem(laPath)}-exports.def`,
  };
}
