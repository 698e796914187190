import type { Config } from '../../../config/settings.ts';
import { isSharedLibraryName } from '../../../formats/library-names.ts';

export type FileKind = 'lo' | 'la' | 'object' | 'archive' | 'shared' | 'def' | 'other';

export function fileKind(path: string, { objext, libext, export_format }: Config): FileKind {
  const suffix = path.slice(path.lastIndexOf('.') + 1);
  if (!path.includes('.')) return 'other';
  if (suffix === 'lo' || suffix === 'la') return suffix;
  if ([objext, 'o', 'obj', 'res', 'coff', 'bc'].includes(suffix)) return 'object';
  if ([libext, 'a', 'lib', 'Lib', 'LIB'].includes(suffix)) return 'archive';
  if (suffix === 'def' && export_format === 'def') return 'def';
  return isSharedLibraryName(path) ? 'shared' : 'other';
}
