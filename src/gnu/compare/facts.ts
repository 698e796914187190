// Reads what one link has left on the disk, as install would put it in place. Either libtool may have made it.
import type { LaFile } from '../../formats/libtool/la.ts';
import { fileKind } from '../../modes/link/arguments/file-kinds.ts';
import type { LinkedBy } from '../../modes/methods/method.ts';
import { binaryPath, filesOf, installedFormName, readLa } from '../../modes/shared/control-files.ts';
import { basename } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import { readDirectRecord } from '../../wrappers/direct-record.ts';
import { readWrapper } from '../../wrappers/read.ts';
import { type BinaryFacts, binaryFacts, globalSymbols } from './binary-facts.ts';

export interface FileFacts {
  /** Where it leads, if it is a symbolic link. */
  readonly target?: string;
  readonly binary?: BinaryFacts | undefined;
  /** What an archive or an object defines. */
  readonly symbols?: readonly string[];
}

export interface Facts {
  /** By the name under which each is installed. */
  readonly files: ReadonlyMap<string, FileFacts>;
  /** The `.la` as it will be installed, if the link made one. */
  readonly la: LaFile | undefined;
}

export async function factsOf(output: string, maker: 'gnu' | 'tlibtool', context: Context): Promise<Facts> {
  const { config, disk } = context;
  const files = new Map<string, FileFacts>();
  if (!disk.isFile(output)) return { files, la: undefined };
  if (!output.endsWith('.la')) {
    const program = readWrapper(output, disk, config.objdir)?.program ?? output;
    const linkedBy = readDirectRecord(output, disk, config.objdir) ?? maker;
    return { files: files.set(basename(output), await fileFacts(program, linkedBy, context)), la: undefined };
  }
  const la = readLa(output, context);
  for (const name of filesOf(la)) {
    const path = binaryPath(output, la, name, context);
    if (disk.isLink(path)) files.set(name, { target: basename(disk.real(path)) });
    else if (disk.isFile(path)) files.set(name, await fileFacts(path, maker, context));
  }
  const installed = binaryPath(output, la, installedFormName(output), context);
  return { files, la: la.libdir && disk.isFile(installed) ? readLa(installed, context) : la };
}

async function fileFacts(path: string, linkedBy: LinkedBy, context: Context): Promise<FileFacts> {
  const kind = fileKind(path, context.config);
  if (kind === 'archive' || kind === 'object') return { symbols: await globalSymbols(path, context) };
  return { binary: await binaryFacts(path, linkedBy, context) };
}
