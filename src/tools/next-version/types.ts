// Compares the types behind two libraries' symbols, with libabigail. abidiff finds no change where it can see no type, as
// after -g1 or -gsplit-dwarf. So abidw is asked first which symbols have types, and only those are said to be compared.
import { isElf } from '../../formats/binary/elf-layout.ts';
import { isClassData } from '../../formats/mangling.ts';
import type { Context } from '../../modes/shared/context.ts';
import { findOnPath } from '../../path-search.ts';
import { basename, dirname, isRoot, join } from '../../paths.ts';
import type { Argv } from '../../plan/steps.ts';
import type { SymbolChanges } from './symbols.ts';

/** The bits of abidiff's status that mean it could not compare. */
const FAILED = 0b11;

export type TypeComparison =
  | { readonly changed: boolean; readonly report: string; readonly unseen: readonly string[] }
  | { readonly skipped: string };

export type Run = (argv: Argv) => Promise<{ readonly status: number | null; readonly output: string }>;

export async function compareTypes(
  binaries: readonly string[],
  { kept, demangle }: SymbolChanges,
  headers: readonly string[],
  context: Context,
  run: Run,
): Promise<TypeComparison> {
  const { disk } = context;
  if (!['abidiff', 'abidw'].every((tool) => findOnPath(tool, context))) return { skipped: 'abidiff is not installed' };
  const typed: Set<string>[] = [];
  for (const binary of binaries) {
    const argv = ['abidw', ...debugDirectory('--debug-info-dir', binary, context), binary];
    const names = disk.withBytes(binary, isElf) ? symbolsWithTypes((await run(argv)).output) : new Set<string>();
    if (!names.size) return { skipped: `${basename(binary)} is no shared library with debug information` };
    typed.push(names);
  }
  const seen = new Set(kept.filter((name) => typed.every((names) => names.has(name))));
  const passedOver = [...typed[0]!, ...kept].filter((name) => !seen.has(name));

  const outcome = await context.inScratch((scratch) => {
    scratch.write('passed-over', passedOver.map(suppressionOf).join('') + privateTypes(headers));
    return run([
      ...['abidiff', '--changed-fns', '--changed-vars', '--ignore-soname', '--no-default-suppression'],
      ...['--suppressions', `${scratch.directory}/passed-over`],
      ...binaries.flatMap((binary, at) => debugDirectory(`--debug-info-dir${at + 1}`, binary, context)),
      ...binaries,
    ]);
  });
  if (!outcome || outcome.status === null || outcome.status & FAILED) return { skipped: 'abidiff could not read them' };
  // The status also tells of symbols that came or went, which are not its to judge.
  const changed = /^(Functions|Variables) changes summary: .* [1-9]\d* Changed/m.test(outcome.output);
  const unseen = kept.filter((name) => !seen.has(name) && !isClassData(name));
  return { changed, report: changed ? outcome.output.trim() : '', unseen: unseen.map(demangle) };
}

function suppressionOf(name: string): string {
  return ['function', 'variable'].map((kind) => `[suppress_${kind}]\n  symbol_name = ${name}\n`).join('');
}

/** By the files' names alone, since the two releases were built in different places. abidiff's --header-file misses that. */
function privateTypes(headers: readonly string[]): string {
  if (!headers.length) return '';
  const names = headers.map((header) => basename(header).replace(/[,;#{}[\]\\]/g, '\\$&')).join(', ');
  return `[suppress_type]\n  source_location_not_in = ${names}\n  source_location_not_regexp = ^/usr/(lib|include)/\n`;
}

/** A release that was unpacked from packages has its debug files below its own root. */
function debugDirectory(option: string, binary: string, { disk }: Context): string[] {
  for (let root = dirname(disk.real(binary)); !isRoot(root); root = dirname(root)) {
    const found = ['usr/lib/debug', 'lib/debug'].map((name) => join(root, name)).find(disk.isDirectory);
    if (found) return [option, found];
  }
  return [];
}

/** From abidw's XML. With -g1 a source's functions are all there, but each as `void f(void)`. */
function symbolsWithTypes(xml: string): Set<string> {
  const nameIn = (id: string): string => id.replace(/@.*/, '');
  const voids = new Set(Array.from(xml.matchAll(/<type-decl name='void' .*id='([^']*)'/g), ([, id]) => id));
  const hasTypes = (unit: string): boolean =>
    [...unit.matchAll(/ type-id='([^']*)'/g)].some(([, id]) => !voids.has(id));
  const names = new Set(
    xml
      .split('<abi-instr ')
      .filter(hasTypes)
      .flatMap((unit) => Array.from(unit.matchAll(/ elf-symbol-id='([^']*)'/g), ([, id]) => nameIn(id!))),
  );
  for (const [, name, aliases] of xml.matchAll(/<elf-symbol name='([^']*)'.* alias='([^']*)'/g)) {
    const all = [name!, ...aliases!.split(',').map(nameIn)];
    if (all.some((one) => names.has(one))) for (const one of all) names.add(one);
  }
  return names;
}
