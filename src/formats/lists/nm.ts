import { unique } from '../../collections.ts';

export interface DefinedSymbol {
  /** As C source spells it, without the platform's prefix. */
  readonly name: string;
  readonly kind: 'code' | 'data' | 'thread-local';
  /** The symbol is a variable in a DLL, so its address is known only once the DLL is loaded. */
  readonly imported?: true;
}

/** An address or dashes, a type letter for a global definition, and a name with perhaps a version after it. */
const DEFINITION = /^[\da-fA-F-]* +([ABCDGRSTVWiu]) (.+)$/;

/** Names that toolchains make up and store as they are, such as `__imp_puts`, `.refptr.x` and `__real@3ff0`. */
const STORED_BY_TOOLCHAINS = [
  /^(\.|__(real|xmm|ymm)@|\?\?_C@)/,
  /^(__imp_|__nm_|__IMPORT_DESCRIPTOR_|__NULL_IMPORT_DESCRIPTOR$)|_NULL_THUNK_DATA$/,
];
/** Names that toolchains make up and store with the host's symbol prefix, such as `_init` and `_head_libx_a`. */
const NAMED_BY_TOOLCHAINS = [
  /^(_GLOBAL_|__gnu_lto|__x86\.get_pc_thunk|DW\.ref\.|_imp__|_nm__)/,
  /^(_DYNAMIC|_(init|fini|end|edata|etext)|__(bss_start|bss_end|end)_*|_bss_end__)$/,
  /^_+head_\w+_(dll|exe|a|lib)$|_(dll|exe|a|lib)_iname$/,
];
/** After an @, ELF has a version, which starts with a letter. Windows has a decoration, which is part of the name. */
const VERSIONED = /^(\w+)@@?[A-Za-z_].*$/;
/** A line of `nm -f sysv` for ELF, and of `nm -m` for Mach-O. */
const THREAD_LOCAL = /^(\S+?) *\|.*\| *TLS *\||,__thread_vars\).* (\S+)$/gm;
/** All that a GCC object for -flto shows to an nm that lacks GCC's plugin. */
const UNREAD_LTO = / _*__gnu_lto_slim\r?$/m;

function asInC(stored: string, symbolPrefix: string): string {
  return (stored.startsWith(symbolPrefix) ? stored.slice(symbolPrefix.length) : stored).replace(VERSIONED, '$1');
}

export function isNamedByToolchain(name: string): boolean {
  return NAMED_BY_TOOLCHAINS.some((pattern) => pattern.test(name));
}

export function parseThreadLocals(output: string, symbolPrefix: string): string[] {
  return [...output.matchAll(THREAD_LOCAL)].map(([, elf, machO]) => asInC((elf ?? machO)!, symbolPrefix));
}

export function showsUnreadLto(output: string): boolean {
  return UNREAD_LTO.test(output);
}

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
      .map((name): DefinedSymbol => ({ name, kind: 'data', imported: true })),
  ];
}

/** Only what GNU's script would read: each name that C could have, whoever made it up, if it has one of these letters. */
export function parsePlainNames(output: string, letters: string): DefinedSymbol[] {
  const found = [...output.matchAll(new RegExp(` ([${letters}]) ([A-Za-z_]\\w*)$`, 'gm'))];
  const kinds = new Map(found.map(([, type, name]) => [name!, kindOf(type!)]));
  return [...kinds.keys()]
    .filter((name) => !name.startsWith('__gnu_lto'))
    .sort()
    .map((name) => ({ name, kind: kinds.get(name)! }));
}

function kindOf(letter: string): DefinedSymbol['kind'] {
  return 'TWi'.includes(letter) ? 'code' : 'data';
}

/** Reads the global definitions from BSD-style `nm` output, sorted and without repeats. */
export function parseNmOutput(output: string, symbolPrefix: string, letters?: string): DefinedSymbol[] {
  const symbols = new Map<string, DefinedSymbol>();
  for (const line of output.split(/\r?\n/)) {
    const [, type, stored] = DEFINITION.exec(line) ?? [];
    if (
      !type ||
      !stored ||
      letters?.includes(type) === false ||
      STORED_BY_TOOLCHAINS.some((pattern) => pattern.test(stored))
    )
      continue;
    // An absolute symbol at address zero is how a shared library lists a version's name.
    if (type === 'A' && /^0+ /.test(line)) continue;
    const name = asInC(stored, symbolPrefix);
    if (isNamedByToolchain(name)) continue;
    symbols.set(name, { name, kind: kindOf(type) });
  }
  return [...symbols.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
