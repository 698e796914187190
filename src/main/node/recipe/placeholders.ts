// The placeholders with which a link is planned for a recipe, and how real values are put back. The planner knows
// nothing of recipes, so it is given names that look like ordinary files. Afterwards they are replaced all through the
// plan: by the call's real names, to check the plan, and by sh variables, to print it.
//
// For example:
//   key      -o TLTxSTEM TLTxOBJECTS
//   planned  -o TLTxStem-of_the+0utput TLTxFIRST.o TLTxLAST.o
//   checked  -o prog main.o a.o b.o
//   printed  -o "$tlt_stem" $tlt_objects
import { printLo } from '../../../formats/libtool/lo.ts';
import { stem as stemOf } from '../../../paths.ts';
import type { Disk } from '../../../system/disk.ts';

/** Every placeholder starts with this prefix. The launcher uses no link recipe for a call that holds it. */
export const PLACEHOLDER_PREFIX = 'TLTx';
/** Long and of many kinds of character, so that a planner which cuts or respells the name is found out. */
export const STEM = 'TLTxStem-of_the+0utput';

/** A row has two placeholders, to show that the planner keeps the objects together and in order. */
const rowOf = (suffix: string): string[] => [`TLTxFIRST${suffix}`, `TLTxLAST${suffix}`];
export const ROWS = { objects: rowOf('.o'), los: rowOf('.lo'), pic: rowOf('-pic.o'), nonPic: rowOf('-plain.o') };

export type Filling = { readonly stem: string } & Readonly<Record<keyof typeof ROWS, readonly string[]>>;

/** The words of a call, from the key that share/recipes/link-key.sh made of it. */
export function withPlaceholders(key: readonly string[], row: readonly string[]): string[] {
  return key.flatMap((word) => (word === 'TLTxOBJECTS' ? row : word.replace('TLTxSTEM', STEM)));
}

/** A disk that has the placeholder objects, and no earlier `.la`. The recipe checks the real ones in sh. */
export function diskForLibrary(disk: Disk, output: string): Disk {
  const textOf = (lo: string): string => printLo(lo, { pic: `${stemOf(lo)}-pic.o`, nonPic: `${stemOf(lo)}-plain.o` });
  return {
    ...disk,
    readText: (path) => (ROWS.los.includes(path) ? textOf(path) : disk.readText(path)),
    isFile: (path) => ROWS.pic.includes(path) || (path !== output && disk.isFile(path)),
  };
}

/** For steps, or for guards. */
export function filled<T>(items: readonly T[], filling: Filling): T[] {
  const rows = Object.entries(ROWS).map(([name, row]) => ({ row, words: filling[name as keyof typeof ROWS] }));
  const fill = (value: unknown): unknown => {
    if (typeof value === 'string') {
      const named = value.replaceAll(STEM, filling.stem);
      return rows.reduce((text, { row, words }) => text.replaceAll(row.join(' '), words.join(' ')), named);
    }
    if (Array.isArray(value)) return rows.reduce(withRow, value as unknown[]).map(fill);
    const isPlain = typeof value === 'object' && value?.constructor === Object;
    return isPlain ? Object.fromEntries(Object.entries(value).map((entry) => entry.map(fill))) : value;
  };
  return fill(items) as T[];
}

function withRow(list: unknown[], { row, words }: { row: string[]; words: readonly string[] }): unknown[] {
  const at = list.findIndex((word, index) => word === row[0] && list[index + 1] === row[1]);
  return at < 0 ? list : list.toSpliced(at, row.length, ...words);
}
