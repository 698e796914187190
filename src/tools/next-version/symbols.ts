// Which exported symbols came, went or changed size, as far as a program can notice.
import { groupBy } from '../../collections.ts';
import { servesVersion, versionName } from '../../formats/binary/elf-linkage.ts';
import { isClassData, isMangled, isStandardOrLocal, leadingNames } from '../../formats/mangling.ts';
import type { Context } from '../../plan/context.ts';
import { type Demangler, demanglerFor } from '../demangle.ts';
import type { PublicHeaders } from './headers.ts';
import type { Export, Release } from './release.ts';

export interface SymbolChanges {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly resized: readonly string[];
  /** The weak copies that went and were not counted, the library's own first. */
  readonly ignored: readonly string[];
  /** The names, as the binaries have them, that both releases export for programs to use. */
  readonly kept: readonly string[];
  readonly demangle: Demangler;
}

export async function compareSymbols(
  before: Release,
  after: Release,
  headers: PublicHeaders | undefined,
  context: Context,
): Promise<SymbolChanges> {
  const demangle = await demanglerFor(
    [...before.exports, ...after.exports].map(({ name }) => name),
    context,
  );
  const counts = (symbol: Export): boolean => !isCopy(symbol, demangle(symbol.name), headers);
  const shown = ({ name, version }: Export): string => demangle(name) + (version && `@${versionName(version)}`);
  const [old, present] = [before, after].map(({ exports }) => groupBy(exports, ({ name }) => name));

  // A program also asks for each of its versions by name, so that has to be there even for a symbol with none.
  const successorOf = ({ name, version }: Export): Export | undefined =>
    version && !after.symbolVersions.includes(versionName(version))
      ? undefined
      : present!.get(name)?.find((symbol) => servesVersion(symbol, version));
  const isNew = ({ name, version }: Export): boolean =>
    !old!.get(name)?.some((symbol) => !version || versionName(symbol.version) === versionName(version));
  const [gone, come] = [before.exports.filter((symbol) => !successorOf(symbol)), after.exports.filter(isNew)];
  const kept = before.exports.filter((symbol) => counts(symbol) && successorOf(symbol));
  const sizeOf = ({ size }: Export): string => (size === undefined ? 'a function' : `${size} bytes`);
  return {
    added: come.filter(counts).map(shown),
    removed: gone.filter(counts).map(shown),
    resized: kept
      .filter((symbol) => symbol.size !== successorOf(symbol)!.size)
      .map((symbol) => `${shown(symbol)}, from ${sizeOf(symbol)} to ${sizeOf(successorOf(symbol)!)}`),
    ignored: gone
      .filter((symbol) => !counts(symbol))
      .toSorted((a, b) => Number(isStandardOrLocal(a.name)) - Number(isStandardOrLocal(b.name)))
      .map(shown),
    kept: kept.map(({ name }) => name),
    demangle,
  };
}

/**
 * Each file that uses an inline function or a template gets a weak copy of its own, so no program needs the library's.
 * But the library's own templates may be instantiated only there, and so is the virtual table of a class.
 */
function isCopy({ name, isWeak }: Export, readable: string, headers: PublicHeaders | undefined): boolean {
  if (!isWeak || !isMangled(name)) return false;
  if (headers?.externTemplates.some((names) => names.every((word) => readable.includes(word)))) return false;
  if (isStandardOrLocal(name)) return true;
  const { names, isTemplate } = leadingNames(name);
  if (headers && names.length && !headers.words.has(names.at(-1)!)) return true;
  return !isTemplate && !isClassData(name);
}
