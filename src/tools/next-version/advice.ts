// The next -version-info, by the rules of GNU libtool's manual, and whether a library's own is high enough.
import type { InterfaceVersion } from '../../formats/libtool/la.ts';
import { lines, someOf } from '../../formats/text.ts';
import type { PublicChanges } from './public-types.ts';
import type { SymbolChanges } from './symbols.ts';
import type { TypeComparison } from './types.ts';

export interface Advice extends Pick<SymbolChanges, 'added' | 'removed' | 'resized' | 'ignored'> {
  readonly old: string;
  readonly next: string;
  readonly changed: boolean;
  readonly types: TypeComparison;
  /** With --check: the new library's own version, and whether that will do. */
  readonly check?: { readonly version: string; readonly passed: boolean };
}

export interface Versioned {
  readonly version: InterfaceVersion;
  readonly soname: string | undefined;
}

function printVersion({ current, revision, age }: InterfaceVersion): string {
  return [current, revision, age].join(':');
}

function breaks({ removed, changed }: Pick<Advice, 'removed' | 'changed'>): boolean {
  return removed.length > 0 || changed;
}

function ofHeaders(types: TypeComparison): PublicChanges | undefined {
  return 'skipped' in types ? undefined : types.public;
}

export function advise(
  old: InterfaceVersion,
  { removed, resized, ignored, ...symbols }: SymbolChanges,
  saidChanged: boolean,
  types: TypeComparison,
): Advice {
  const { current, revision, age } = old;
  const added = [...symbols.added, ...(ofHeaders(types)?.added ?? [])];
  const changed = saidChanged || resized.length > 0 || ('changed' in types && types.changed);
  const next = breaks({ removed, changed })
    ? { current: current + 1n, revision: 0n, age: 0n }
    : added.length
      ? { current: current + 1n, revision: 0n, age: age + 1n }
      : { current, revision: revision + 1n, age };
  return { old: printVersion(old), next: printVersion(next), added, removed, resized, ignored, changed, types };
}

/** The revision may stay while no interface changes, so that a project's CI passes between releases. */
export function withCheck(advice: Advice, before: Versioned, after: Versioned): Advice {
  const [old, own] = [before.version, after.version];
  const [oldMajor, ownMajor] = [old.current - old.age, own.current - own.age];
  // -release gives a new soname too, whatever the numbers are.
  const stemOf = ({ soname = '' }: Versioned, major: bigint): string =>
    soname.replace(new RegExp(`[.-]${major}(\\.dylib|\\.dll)?$`), '');
  const isRenamed =
    !!before.soname &&
    !!after.soname &&
    before.soname !== after.soname &&
    stemOf(before, oldMajor) !== stemOf(after, ownMajor);
  const hasRisen =
    own.current > old.current || (own.current === old.current && !advice.added.length && own.revision >= old.revision);
  const passed = isRenamed || ownMajor > oldMajor || (ownMajor === oldMajor && !breaks(advice) && hasRisen);
  return { ...advice, check: { version: printVersion(own), passed } };
}

export function printAdvice(advice: Advice): string {
  const { old, next, added, removed, resized, ignored, types, check } = advice;
  const report = 'report' in types ? types.report : '';
  const retyped = ofHeaders(types)?.changed ?? [];
  const breaking = removed.length
    ? 'Symbols were removed'
    : resized.length
      ? 'Variables changed their size'
      : retyped.length && !report
        ? 'Types of the public headers changed'
        : `Interfaces changed, as ${report ? 'abidiff' : '--changed'} says`;
  const verdict = breaks(advice)
    ? `${breaking}, so programs built against ${old} must be built again.`
    : `${added.length ? 'Symbols were only added' : 'The symbols are the same'}, so programs built against ${old} keep working, as far as was compared.`;
  return lines(
    `-version-info ${next}`,
    verdict,
    removed.map((name) => `  removed: ${name}`),
    resized.map((name) => `  resized: ${name}`),
    retyped.map((change) => `  changed: ${change}`),
    added.map((name) => `  added: ${name}`),
    breaks(advice) ? [] : passedOver(ignored, types),
    breaks(advice) ? [] : [limitOf(types)],
    report && !removed.length ? [report] : [],
    check
      ? [`The new library has ${check.version}, which ${check.passed ? 'will do' : `is too low; give it ${next}`}.`]
      : [],
  );
}

/** What was not counted, each with what would make it count. */
function passedOver(copies: readonly string[], types: TypeComparison): string[] {
  const own = 'private' in types ? types.private : [];
  const uncompared = ofHeaders(types)?.uncompared ?? [];
  return [
    ...(uncompared.length
      ? [
          `Not compared: ${someOf(uncompared)}, which the debug information of one library lacks. For unused types, build both with -fno-eliminate-unused-debug-types.`,
        ]
      : []),
    ...(copies.length
      ? [
          `Not counted: weak copies that are gone, ${someOf(copies, 3)}. Programs have their own, unless a header says 'extern template' or 'weak'.`,
        ]
      : []),
    ...(own.length ? [`Not counted: changes in ${someOf(own)}, which the public headers do not define.`] : []),
  ];
}

/** What was not compared. */
function limitOf(types: TypeComparison): string {
  const remedy = 'If a type, a signature or a meaning has changed, add --changed.';
  if ('skipped' in types) return `Only symbol names were compared, since ${types.skipped}. ${remedy}`;
  const { unseen } = types;
  if (!unseen.length && !types.public)
    return `abidiff found no change of type in what the symbols reach; --headers compares the other public types too. ${remedy}`;
  if (!unseen.length)
    return 'abidiff found no change of type in the debug information. If a macro, an inline function, the width of a bit-field or a meaning has changed, add --changed.';
  return `Only symbol names were compared for ${someOf(unseen)}, whose types could not be seen. abidiff found the others unchanged. ${remedy}`;
}
