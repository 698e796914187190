// C++ symbols by the names that their authors wrote.
import { appendAll } from '../collections.ts';
import { isMangled } from '../formats/mangling.ts';
import { inBatches } from '../modes/shared/limits.ts';
import { findOnPath } from '../path-search.ts';
import type { Context } from '../plan/context.ts';

export type Demangler = (name: string) => string;

/** Any other name stays as it is, and so do all where there is no tool for it. */
export async function demanglerFor(names: readonly string[], context: Context): Promise<Demangler> {
  const mangled = names.filter(isMangled);
  const tool = ['c++filt', 'llvm-cxxfilt'].find((name) => mangled.length && findOnPath(name, context));
  const readable: string[] = [];
  for (const argv of tool ? inBatches([tool, '-n'], mangled, context.config.max_cmd_len) : [])
    appendAll(readable, (await context.ask(argv)).output.split(/\r?\n/).filter(Boolean));
  const table = new Map(readable.length === mangled.length ? mangled.map((name, at) => [name, readable[at]!]) : []);
  return (name) => table.get(name) ?? name;
}
