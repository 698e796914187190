// --next-version: the next -version-info, by the rules of GNU libtool's manual, from two libraries' symbols.
import { UserError } from '../errors.ts';
import type { InterfaceVersion } from '../formats/libtool/la.ts';
import { lines } from '../formats/text.ts';
import type { Context } from '../modes/context.ts';
import { openLibrary } from '../modes/link/inputs/library.ts';
import { definedSymbols } from '../modes/link/line/exports.ts';
import { asOperand } from '../paths.ts';
import type { SymbolQuery } from '../plan/steps.ts';

export interface Release {
  readonly version: InterfaceVersion | undefined;
  readonly symbols: SymbolQuery;
}

export interface Advice {
  readonly old: string;
  readonly next: string;
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly changed: boolean;
}

/** `file` is a .la, or a shared library whose real name ends in its version. */
export function openRelease(file: string, context: Context): Release {
  const { disk } = context;
  disk.expectFile(file);
  if (file.endsWith('.la')) {
    const { la, shared, archive } = openLibrary(disk.real(file), context);
    if (!shared && !archive)
      throw new UserError(`the libraries that '${file}' names are missing`, 'keep them beside it, as install does');
    return { version: la.version, symbols: definedSymbols([(shared ?? archive)!], context, !!shared) };
  }
  const [major, age, revision] = /\.so\.(\d+)\.(\d+)\.(\d+)$/.exec(disk.real(file))?.slice(1).map(BigInt) ?? [];
  const version = major === undefined ? undefined : { current: major + age!, revision: revision!, age: age! };
  return { version, symbols: definedSymbols([asOperand(file)], context, !file.endsWith(`.${context.config.libext}`)) };
}

export function advise(
  { current, revision, age }: InterfaceVersion,
  before: readonly string[],
  after: readonly string[],
  changed: boolean,
): Advice {
  const without = (names: readonly string[], others: ReadonlySet<string>): string[] =>
    names.filter((name) => !others.has(name));
  const [added, removed] = [without(after, new Set(before)), without(before, new Set(after))];
  const next =
    removed.length || changed
      ? [current + 1n, 0, 0]
      : added.length
        ? [current + 1n, 0, age + 1n]
        : [current, revision + 1n, age];
  return { old: [current, revision, age].join(':'), next: next.join(':'), added, removed, changed };
}

export function printAdvice({ old, next, added, removed, changed }: Advice): string {
  const breaking = removed.length ? 'Symbols were removed' : 'Interfaces changed, as --changed says';
  const verdict =
    removed.length || changed
      ? `${breaking}, so programs built against ${old} must be built again.`
      : `${added.length ? 'Symbols were only added' : 'The symbols are the same'}, so programs built against ${old} keep working.`;
  return lines(
    `-version-info ${next}`,
    verdict,
    ...removed.map((name) => `  removed: ${name}`),
    ...added.map((name) => `  added: ${name}`),
    ...(removed.length || changed
      ? []
      : [
          'Only names are compared: a changed type, signature or meaning cannot be seen. If there is one, add --changed.',
        ]),
  );
}
