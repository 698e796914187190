// What one link has made, as install would put it in place. Either libtool may have made it.
import type { LaFile } from '../../formats/libtool/la.ts';
import { fileKind } from '../../modes/link/arguments/file-kinds.ts';
import type { LinkRequest } from '../../modes/link/arguments/index.ts';
import type { LinkedBy } from '../../modes/methods/method.ts';
import { binaryPath, filesOf, installedFormName, readLa } from '../../modes/shared/control-files.ts';
import { basename, beside, stem } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import { readDirectRecord } from '../../wrappers/direct-record.ts';
import { readWrapper } from '../../wrappers/read.ts';

export type Product =
  | { readonly kind: 'symlink'; readonly target: string }
  | { readonly kind: 'binary'; readonly path: string; readonly linkedBy: LinkedBy }
  | { readonly kind: 'archive' | 'object'; readonly path: string }
  /** The fields of a `.la`: its installed form, and the one that later links read. */
  | { readonly kind: 'la'; readonly la: LaFile };

/** By the name under which each is installed. */
export type Products = ReadonlyMap<string, Product>;

export function outputOfLink({ target, output }: LinkRequest): string {
  return target.kind === 'program' ? target.file : output;
}

export function productsOf(output: string, maker: 'gnu' | 'tlibtool', context: Context): Map<string, Product> {
  const { config, disk } = context;
  const products = new Map<string, Product>();
  const add = (name: string, path: string, linkedBy: LinkedBy): void => {
    const kind = fileKind(path, config);
    if (disk.isFile(path))
      products.set(name, kind === 'archive' || kind === 'object' ? { kind, path } : { kind: 'binary', path, linkedBy });
  };
  if (!disk.isFile(output)) return products;
  if (output.endsWith('.lo')) {
    add(`${stem(output)}.${config.objext}`, beside(output, `${config.objdir}/${stem(output)}.${config.objext}`), maker);
  } else if (!output.endsWith('.la')) {
    const program = readWrapper(output, disk, config.objdir)?.program ?? output;
    add(basename(output), program, readDirectRecord(output, disk, config.objdir) ?? maker);
  } else {
    const la = readLa(output, context);
    for (const name of filesOf(la)) {
      const path = binaryPath(output, la, name, context);
      if (disk.isLink(path)) products.set(name, { kind: 'symlink', target: basename(disk.real(path)) });
      else add(name, path, maker);
    }
    const installed = binaryPath(output, la, installedFormName(output), context);
    if (disk.isFile(installed)) products.set(basename(output), { kind: 'la', la: readLa(installed, context) });
    products.set(`${basename(output)} in the build tree`, { kind: 'la', la });
  }
  return products;
}
