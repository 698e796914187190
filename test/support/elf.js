// Makes a small ELF file by hand, for the machines and layouts that no linker here would give.
const [SHT_STRTAB, SHT_DYNAMIC, SHT_DYNSYM] = [3, 6, 11];

/** A text among the `entries` or as a symbol's name stands for its place in `strings`, where it may be another's tail. */
export function elfFile({ word = 8, big = false, machine = 62, strings, entries, symbols = [], sections = true }) {
  const number = (value, size = word) => {
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64LE(BigInt(typeof value === 'string' ? table.indexOf(`${value}\0`) : value));
    return big ? bytes.subarray(0, size).reverse() : bytes.subarray(0, size);
  };
  const table = Buffer.from(`\0${strings.join('\0')}\0`);
  const symbol = ({ name, info = 0x12, section = 1, value = 8 }) => {
    const [kind, place] = [
      [number(info, 1), number(0, 1), number(section, 2)],
      [number(value), number(4)],
    ];
    return [number(name, 4), ...(word === 8 ? [...kind, ...place] : [...place, ...kind])];
  };
  const [headerSize, segmentSize] = [40 + 3 * word, 8 + 6 * word];
  const stringsAt = headerSize + 2 * segmentSize;
  const located = sections
    ? []
    : [
        [5, stringsAt + 0x1000],
        [10, table.length],
      ];
  const dynamic = Buffer.concat([...entries, ...located, [0, 0]].flat().map((value) => number(value)));
  const symbolTable = Buffer.concat(symbols.flatMap(symbol));
  const dynamicAt = stringsAt + table.length;
  const symbolsAt = dynamicAt + dynamic.length;
  const segment = (type, offset, size) => [
    number(type, 4),
    Buffer.alloc(word - 4),
    ...[offset, offset + 0x1000, 0, size].map((value) => number(value)),
    Buffer.alloc(8 + word),
  ];
  const section = (type, offset, size, link) => [
    number(0, 4),
    number(type, 4),
    ...[0, 0, offset, size].map((value) => number(value)),
    number(link, 4),
    Buffer.alloc(4 + 2 * word),
  ];
  return Buffer.concat([
    Buffer.concat([Buffer.from([0x7f, 69, 76, 70, word / 4, big ? 2 : 1, 1])], 16),
    ...[number(3, 2), number(machine, 2), number(1, 4), number(0), number(headerSize)],
    number(sections ? symbolsAt + symbolTable.length : 0),
    number(0, 4),
    ...[headerSize, segmentSize, 2, 16 + 6 * word, sections ? 4 : 0, 0].map((value) => number(value, 2)),
    ...segment(1, 0, symbolsAt),
    ...segment(2, dynamicAt, dynamic.length),
    ...[table, dynamic, symbolTable],
    ...section(0, 0, 0, 0),
    ...section(SHT_STRTAB, stringsAt, table.length, 0),
    ...section(SHT_DYNAMIC, dynamicAt, dynamic.length, 1),
    ...section(SHT_DYNSYM, symbolsAt, symbolTable.length, 1),
  ]);
}
