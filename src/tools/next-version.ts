// --next-version: the next -version-info, by the rules of GNU libtool's manual, from two libraries' symbols.
import { UserError } from '../errors.ts';
import type { InterfaceVersion } from '../formats/libtool/la.ts';
import { lines } from '../formats/text.ts';
import { openLibrary } from '../modes/link/inputs/library.ts';
import { definedSymbols } from '../modes/link/line/exports/symbols.ts';
import type { Context } from '../modes/shared/context.ts';
import { asOperand } from '../paths.ts';
import type { SymbolQuery } from '../plan/steps.ts';
import type { TypeComparison } from './abi.ts';

export interface Release {
  readonly version: InterfaceVersion | undefined;
  readonly binary: string;
  readonly symbols: SymbolQuery;
}

export interface Advice {
  readonly old: string;
  readonly next: string;
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly changed: boolean;
  readonly types: TypeComparison;
}

/** `file` is a .la, or a shared library whose real name ends in its version. */
export function openRelease(file: string, context: Context): Release {
  const { disk } = context;
  disk.expectFile(file);
  if (file.endsWith('.la')) {
    const { la, shared, archive } = openLibrary(disk.real(file), context);
    if (!shared && !archive)
      throw new UserError(`the libraries that '${file}' names are missing`, 'keep them beside it, as install does');
    return {
      version: la.version,
      binary: (shared ?? archive)!,
      symbols: definedSymbols([(shared ?? archive)!], context, !!shared),
    };
  }
  const [major, age, revision] = /\.so\.(\d+)\.(\d+)\.(\d+)$/.exec(disk.real(file))?.slice(1).map(BigInt) ?? [];
  const version = major === undefined ? undefined : { current: major + age!, revision: revision!, age: age! };
  return {
    version,
    binary: asOperand(file),
    symbols: definedSymbols([asOperand(file)], context, !file.endsWith(`.${context.config.libext}`)),
  };
}

export function advise(
  { current, revision, age }: InterfaceVersion,
  before: readonly string[],
  after: readonly string[],
  saidChanged: boolean,
  types: TypeComparison,
): Advice {
  const changed = saidChanged || ('changed' in types && types.changed);
  const without = (names: readonly string[], others: ReadonlySet<string>): string[] =>
    names.filter((name) => !others.has(name));
  const [added, removed] = [without(after, new Set(before)), without(before, new Set(after))];
  const next =
    removed.length || changed
      ? [current + 1n, 0, 0]
      : added.length
        ? [current + 1n, 0, age + 1n]
        : [current, revision + 1n, age];
  return { old: [current, revision, age].join(':'), next: next.join(':'), added, removed, changed, types };
}

export function printAdvice({ old, next, added, removed, changed, types }: Advice): string {
  const report = 'changed' in types && types.changed ? types.report : undefined;
  const breaking = removed.length
    ? 'Symbols were removed'
    : `Interfaces changed, as ${report ? 'abidiff' : '--changed'} says`;
  const isCompatible = !removed.length && !changed;
  const verdict = isCompatible
    ? `${added.length ? 'Symbols were only added' : 'The symbols are the same'}, so programs built against ${old} keep working.`
    : `${breaking}, so programs built against ${old} must be built again.`;
  const limit =
    'skipped' in types
      ? `Only symbol names were compared, since ${types.skipped}. If a type, a signature or a meaning has changed, add --changed.`
      : 'abidiff found no change of type. If a meaning has changed, add --changed.';
  return lines(
    `-version-info ${next}`,
    verdict,
    ...removed.map((name) => `  removed: ${name}`),
    ...added.map((name) => `  added: ${name}`),
    ...(isCompatible ? [limit] : []),
    ...(report && !removed.length ? [report] : []),
  );
}
