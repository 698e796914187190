import { unique } from '../../collections.ts';

export interface DefinedSymbol {
  /** As C source spells it, without the platform's prefix. */
  readonly name: string;
  readonly data: boolean;
  /** It is a variable in a DLL, so its address is known only once that is loaded. */
  readonly imported?: true;
}

/** An address or dashes, a type letter for a global definition, and a name with perhaps a version after it. */
const DEFINITION = /^[\da-fA-F-]* +([ABCDGRSTVWiu]) (.+)$/;

/** Names that compilers, linkers and import libraries make up for their own use. */
const TOOLCHAIN_NAMES = [
  /^(_GLOBAL_|__gnu_lto|__x86\.get_pc_thunk|DW\.ref\.|\.|__(real|xmm|ymm)@|\?\?_C@)/,
  /^(_DYNAMIC|_(init|fini|end|edata|etext)|__(bss_start|bss_end|end)_*|_bss_end__)$/,
  /^(__imp_|_imp__|__nm_|_nm__|__IMPORT_DESCRIPTOR_|__NULL_IMPORT_DESCRIPTOR$)/,
  /^_+head_\w+_(dll|exe|a|lib)$|_(dll|exe|a|lib)_iname$|_NULL_THUNK_DATA$/,
];

/** An import library has a pointer to each symbol, and a definition for the functions alone. */
export function parseImports(output: string, symbolPrefix: string): DefinedSymbol[] {
  const defined = parseNmOutput(output, symbolPrefix);
  const names = new Set(defined.map(({ name }) => name));
  const pointedAt = [...output.matchAll(new RegExp(` [DIRT] __imp_${symbolPrefix}(\\w+)\r?$`, 'gm'))].map(
    ([, name]) => name!,
  );
  return [
    ...defined,
    ...unique(pointedAt)
      .filter((name) => !names.has(name))
      .map((name) => ({ name, data: true, imported: true as const })),
  ];
}

/** Reads the global definitions from BSD-style `nm` output, sorted and without repeats. */
export function parseNmOutput(output: string, symbolPrefix: string): DefinedSymbol[] {
  const symbols = new Map<string, DefinedSymbol>();
  for (const line of output.split(/\r?\n/)) {
    const [, type, stored] = DEFINITION.exec(line) ?? [];
    if (!type || !stored || TOOLCHAIN_NAMES.some((pattern) => pattern.test(stored))) continue;
    // An absolute symbol at address zero is how a shared library lists a version's name.
    if (type === 'A' && /^0+ /.test(line)) continue;
    const unprefixed = stored.startsWith(symbolPrefix) ? stored.slice(symbolPrefix.length) : stored;
    // After an @, ELF has a version, which starts with a letter; Windows has a decoration, which is part of the name.
    const name = unprefixed.replace(/^(\w+)@@?[A-Za-z_].*$/, '$1');
    symbols.set(name, { name, data: !'TWi'.includes(type) });
  }
  return [...symbols.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
