// All that a linker can take from a shared library. Code, data and their addresses are not part of it.
import { type ByteSource, fromLatin1 } from '../bytes.ts';
import { isElf, Layout, readSections, readSegments } from './elf-layout.ts';
import { type DynamicSymbol, dynamicSymbols, SHN_ABS, SHN_UNDEF } from './elf-symbols.ts';
import { holdsVersions } from './elf-versions.ts';
import { holdsString, parseDynamicSection, sectionNames } from './elf.ts';
import { otherThanShared } from './kind.ts';

const FUNCTION_TYPES = [2, 10];
const FLAG_TAGS = [30, 0x6ffffffb];
const PT_GNU_RELRO = 0x6474e552;
/** Sections in which a library speaks to the linker. */
const FOR_THE_LINKER = /^\.note\.gnu\.property$|^\.gnu\.warning|attributes$|abiflags$/;

/** Two libraries have equal texts only if linking against either would give the same program. */
export interface Interface {
  readonly usual: string;
  /** For a linker that copies the size of a function into the program's symbols, as mold does. */
  readonly withFunctionSizes: string;
}

/** Undefined if the file does not tell. */
export function interfaceOf(source: ByteSource, file: string): Interface | undefined {
  // From a program, as with --just-symbols, a linker does take addresses.
  const dynamic = isElf(source) && !otherThanShared(source, file) ? parseDynamicSection(source, file) : undefined;
  const layout = dynamic && new Layout(source, file);
  const symbols = layout && dynamicSymbols(layout);
  if (!symbols) return undefined;
  const sections = readSections(layout);
  const names = sectionNames(layout, sections);
  const protectedLater = readSegments(layout).filter(({ type }) => type === PT_GNU_RELRO);
  const variables = symbols.filter(({ type, size }) => size && !FUNCTION_TYPES.includes(type));
  const firstAt = new Map(variables.map(({ address, name }) => [address, name] as const).reverse());

  // A program may keep its own copy of a variable, with the same size, alignment, protection and other names.
  const asVariable = ({ address, size, section }: DynamicSymbol): unknown[] => {
    const { alignment = 0, flags, type } = sections[section] ?? {};
    const isProtected = protectedLater.some((part) => part.address <= address && address < part.address + part.size);
    const place = [Math.min(alignment, Number(address & -address)), flags, type, names[section], isProtected];
    return [size, ...(size ? place : []), firstAt.get(address)];
  };
  const factsOf = (symbol: DynamicSymbol): unknown[] => {
    if (symbol.section === SHN_UNDEF) return ['undefined'];
    if (symbol.section === SHN_ABS) return ['absolute', String(symbol.address), symbol.size];
    return FUNCTION_TYPES.includes(symbol.type) ? ['function'] : asVariable(symbol);
  };

  const raw = (offset: number, size: number): string => fromLatin1(layout.bytes(offset, size));
  const usual = JSON.stringify([
    // The identity, kind and machine, and then the machine's flags.
    [raw(0, 24), raw(24 + 3 * layout.wordSize, 4)],
    fromLatin1(dynamic.strings),
    dynamic.entries.flatMap((entry) =>
      holdsString(entry) || FLAG_TAGS.includes(entry.tag) ? `${entry.tag} ${entry.value}` : [],
    ),
    sections.flatMap((section, at) =>
      holdsVersions(section) || FOR_THE_LINKER.test(names[at] ?? '')
        ? [names[at], raw(section.offset, section.size)]
        : [],
    ),
    symbols.map((symbol) => [symbol.name, symbol.type, symbol.binding, symbol.other, ...factsOf(symbol)]),
  ]);
  return { usual, withFunctionSizes: usual + symbols.map(({ size }) => size).join() };
}
