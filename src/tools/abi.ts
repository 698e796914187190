// Compares the types of two shared libraries with abidiff, from libabigail, where that can be done.
import { isElf } from '../formats/binary/elf-layout.ts';
import { holdsText } from '../formats/bytes.ts';
import type { Context } from '../modes/shared/context.ts';
import { findOnPath } from '../path-search.ts';
import { basename } from '../paths.ts';
import type { Argv } from '../plan/steps.ts';

/** The bits of abidiff's status that mean it could not compare. */
const FAILED = 0b11;

export type TypeComparison = { readonly changed: boolean; readonly report: string } | { readonly skipped: string };

export type Run = (argv: Argv) => Promise<{ readonly status: number | null; readonly output: string }>;

export async function compareTypes(binaries: readonly string[], context: Context, run: Run): Promise<TypeComparison> {
  if (!findOnPath('abidiff', context)) return { skipped: 'abidiff is not installed' };
  const lacksTypes = (binary: string): boolean =>
    !context.disk.withBytes(binary, (source) => isElf(source) && holdsText(source.read(0, source.size), 'debug_info'));
  const bare = binaries.find(lacksTypes);
  if (bare) return { skipped: `${basename(bare)} is no shared library with debug information` };
  const { status, output } = await run(['abidiff', '--no-added-syms', '--ignore-soname', ...binaries]);
  if (status === null || status & FAILED) return { skipped: 'abidiff could not read them' };
  return { changed: status !== 0, report: output.trim() };
}
