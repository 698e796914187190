// One of the two libraries that --next-version compares: its version, and what it exports.
import { UserError } from '../../errors.ts';
import { isData, isWeak, type Linkage, linkageOf } from '../../formats/binary/elf-linkage.ts';
import { sonameOf } from '../../formats/binary/kind.ts';
import type { InterfaceVersion } from '../../formats/libtool/la.ts';
import { isNamedByToolchain } from '../../formats/lists/nm.ts';
import { openLibrary } from '../../modes/link/inputs/library.ts';
import { definedSymbols } from '../../modes/link/line/exports/symbols.ts';
import { asOperand, basename } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import { symbolsOf } from '../../plan/symbols.ts';

export interface Export {
  readonly name: string;
  /** `@@V1` for the version that new programs get, `@V1` for another, or nothing. */
  readonly version: string;
  readonly hasFirstVersion?: boolean;
  readonly isWeak: boolean;
  /** For a variable, since a program keeps its own copy of that many bytes. */
  readonly size?: number | undefined;
}

export interface Release {
  readonly version: InterfaceVersion | undefined;
  readonly binary: string;
  /** The name by which programs ask for it. Undefined for an archive. */
  readonly soname: string | undefined;
  readonly exports: readonly Export[];
  readonly symbolVersions: readonly string[];
}

/** `file` is a .la, or a shared library whose real name ends in its version. */
export async function openRelease(file: string, context: Context): Promise<Release> {
  const { disk } = context;
  disk.expectFile(file);
  const { version, binary, isShared, dlname } = file.endsWith('.la') ? behindLa(file, context) : named(file, context);
  const linkage = disk.withBytes(binary, (source) => linkageOf(source, binary));
  return {
    version,
    binary,
    soname: dlname || disk.withBytes(binary, (source) => sonameOf(source, binary)),
    exports: (linkage && exportsOfElf(linkage)) ?? (await exportsByNm(binary, isShared, context)),
    symbolVersions: linkage?.versions ?? [],
  };
}

interface Binary extends Pick<Release, 'version' | 'binary'> {
  readonly isShared: boolean;
  readonly dlname: string;
}

function behindLa(file: string, context: Context): Binary {
  const { la, shared, archive } = openLibrary(context.disk.real(file), context);
  const binary = shared ?? archive;
  if (!binary)
    throw new UserError(`the libraries that '${file}' names are missing`, 'keep them beside it, as install does');
  return { version: la.version, binary, isShared: !!shared, dlname: basename(la.dlname) };
}

function named(file: string, { config, disk }: Context): Binary {
  const [major, age, revision] = /\.so\.(\d+)\.(\d+)\.(\d+)$/.exec(disk.real(file))?.slice(1).map(BigInt) ?? [];
  const version = major === undefined ? undefined : { current: major + age!, revision: revision!, age: age! };
  return { version, binary: asOperand(file), isShared: !file.endsWith(`.${config.libext}`), dlname: '' };
}

function exportsOfElf({ exports }: Linkage): Export[] | undefined {
  return exports
    ?.filter(({ name }) => !isNamedByToolchain(name))
    .map((symbol) => ({ ...symbol, isWeak: isWeak(symbol), size: isData(symbol) ? symbol.size : undefined }))
    .sort((a, b) => (a.name + a.version < b.name + b.version ? -1 : 1));
}

async function exportsByNm(binary: string, isShared: boolean, context: Context): Promise<Export[]> {
  const query = definedSymbols([binary], context, isShared);
  const weak = new Set(
    query.throughImports ? [] : (await symbolsOf({ ...query, letters: 'VWu' })).map(({ name }) => name),
  );
  return (await symbolsOf(query)).map(({ name }) => ({ name, version: '', isWeak: weak.has(name) }));
}
