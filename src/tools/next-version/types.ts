// Compares the types behind two libraries' symbols, with libabigail. abidiff finds no change where it can see no type, as
// after -g1 or -gsplit-dwarf. So abidw is asked first which symbols have types, and only those are said to be compared.
import { unique } from '../../collections.ts';
import { isElf } from '../../formats/binary/elf-layout.ts';
import { isClassData } from '../../formats/mangling.ts';
import { findOnPath } from '../../path-search.ts';
import { basename, dirname, isRoot, join } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import type { Argv } from '../../plan/steps.ts';
import type { PublicHeaders } from './headers.ts';
import { comparePublicTypes, type PublicChanges } from './public-types.ts';
import type { SymbolChanges } from './symbols.ts';

/** The bits of abidiff's status that mean it could not compare. */
const FAILED = 0b11;
const STANDARD_LIBRARY = '[suppress_function]\n  name_regexp = ^(std|__gnu_cxx)::\n';
/** A parameter or a result now points to a type of another name. That is public, though both types may be private. */
const OTHER_TYPE =
  /^ {4}(parameter \d+ |return type).*\n(.*(pointed to|referenced) type.*\n)? +(type name|entity) changed/m;

export interface ComparedTypes {
  readonly changed: boolean;
  readonly report: string;
  /** The symbols that have no types, and the types that the debug information only declares. */
  readonly unseen: readonly string[];
  /** The changed types that the public headers do not define. */
  readonly private: readonly string[];
  /** Undefined without --headers. */
  readonly public?: PublicChanges;
}

export type TypeComparison = ComparedTypes | { readonly skipped: string };

export type Run = (argv: Argv) => Promise<{ readonly status: number | null; readonly output: string }>;

export async function compareTypes(
  binaries: readonly string[],
  { kept, demangle }: SymbolChanges,
  headers: PublicHeaders | undefined,
  context: Context,
  run: Run,
): Promise<TypeComparison> {
  if (!['abidiff', 'abidw'].every((tool) => findOnPath(tool, context))) return { skipped: 'abidiff is not installed' };
  const descriptions: string[] = [];
  for (const binary of binaries) {
    const argv = [
      'abidw',
      ...(headers ? ['--load-all-types'] : []),
      ...debugDirectory('--debug-info-dir', binary, context),
      binary,
    ];
    descriptions.push(context.disk.withBytes(binary, isElf) ? (await run(argv)).output : '');
  }
  const typed = descriptions.map(symbolsWithTypes);
  const bare = binaries.find((_, at) => !typed[at]!.size);
  if (bare) return { skipped: `${basename(bare)} is no shared library with debug information` };
  const seen = new Set(kept.filter((name) => typed.every((names) => names.has(name))));
  const passedOver = unique([...typed[0]!, ...kept]).filter((name) => !seen.has(name));
  const usual = STANDARD_LIBRARY + passedOver.map((name) => suppressionOf(name, demangle(name))).join('');

  const all = await changesBetween(binaries, usual, context, run);
  const counted =
    all && headers && !OTHER_TYPE.test(all)
      ? await changesBetween(binaries, usual + privateTypes(headers), context, run)
      : all;
  if (counted === undefined) return { skipped: 'abidiff could not read them' };
  const declared = unique(descriptions.flatMap(typesOnlyDeclared)).filter(
    (name) => !headers || headers.definedTypes.includes(name),
  );
  const ofHeaders = headers && comparePublicTypes(descriptions, headers);
  return {
    changed: !!counted || !!ofHeaders?.changed.length,
    ...(ofHeaders && { public: ofHeaders }),
    report: counted,
    unseen: [...kept.filter((name) => !seen.has(name) && !isClassData(name)).map(demangle), ...declared],
    private: counted
      ? []
      : unique(Array.from(all!.matchAll(/'((?:struct|class|union|enum) [^']+)'/g), ([, name]) => name!)),
  };
}

/** abidiff's report: empty if no type has changed, and undefined if it failed. */
async function changesBetween(
  binaries: readonly string[],
  suppressions: string,
  context: Context,
  run: Run,
): Promise<string | undefined> {
  const outcome = await context.inScratch((scratch) => {
    scratch.write('passed-over', suppressions);
    return run([
      ...['abidiff', '--changed-fns', '--changed-vars', '--ignore-soname', '--no-default-suppression'],
      ...['--suppressions', `${scratch.directory}/passed-over`],
      ...binaries.flatMap((binary, at) => debugDirectory(`--debug-info-dir${at + 1}`, binary, context)),
      ...binaries,
    ]);
  });
  if (!outcome || outcome.status === null || outcome.status & FAILED) return undefined;
  // The status also tells of symbols that came or went, which are not its to judge.
  return /^(Functions|Variables) changes summary: .* [1-9]\d* Changed/m.test(outcome.output)
    ? outcome.output.trim()
    : '';
}

/** By its symbol alone, a suppression would also hide each function that has none, as a pure virtual one. */
function suppressionOf(symbol: string, readable: string): string {
  const name = /^[\w:~]+(?=$|\()/.exec(readable)?.[0];
  return name
    ? ['function', 'variable']
        .map((kind) => `[suppress_${kind}]\n  name = ${name}\n  symbol_name = ${symbol}\n`)
        .join('')
    : '';
}

/** Files go by their names alone, since the releases were built in different places. A type may have come from another. */
function privateTypes({ files, definedTypes }: PublicHeaders): string {
  const names = files.map((header) => basename(header).replace(/[,;#{}[\]\\]/g, '\\$&')).join(', ');
  const defined = definedTypes.length ? `  name_not_regexp = (^|::)(${unique(definedTypes).join('|')})($|<)\n` : '';
  return `[suppress_type]\n  source_location_not_in = ${names}\n  source_location_not_regexp = ^/usr/(lib|include)/\n${defined}`;
}

/** Compilers leave a C++ class out if they expect another file to describe it. Reserved names are the system's. */
function typesOnlyDeclared(xml: string): string[] {
  const types = Array.from(xml.matchAll(/<(?:class|union)-decl name='([A-Za-z]\w*)'(.*)/g));
  const defined = new Set(types.flatMap(([, name, rest]) => (rest!.includes('is-declaration-only') ? [] : name)));
  return types.map(([, name]) => name!).filter((name) => !defined.has(name));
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
