// `@file` arguments. We read them rather than the driver, because they may hold our flags, and .lo and .la files.
import { UserError } from '../errors.ts';
import { parseResponseFile } from '../formats/lists/word-lists.ts';
import type { Disk } from '../system/disk.ts';
import type { Driver } from './command.ts';
import { GCC_DIALECT } from './dialect.ts';
import { LINK_ROWS } from './link-flags.ts';

const DEPTH_LIMIT = 32;
const MACH_O_NAME = /^@(rpath|loader_path|executable_path)(\/|$)/;

export function withResponseFiles(driver: Driver, disk: Disk): Driver {
  if (!driver.args.some((word) => word.startsWith('@'))) return driver;
  const dialect = GCC_DIALECT.with(LINK_ROWS);
  const expand = (words: readonly string[], depth: number): string[] =>
    words.flatMap((word, at) => {
      const isValue = words[at - 1]?.startsWith('-') && dialect.traitsOf(words[at - 1]!).values;
      const file = word.slice(1);
      if (!word.startsWith('@') || isValue) return word;
      if (!disk.exists(file) && (disk.exists(word) || MACH_O_NAME.test(word))) return word;
      if (depth < DEPTH_LIMIT) return expand(parseResponseFile(disk.readText(file)), depth + 1);
      throw new UserError(
        `'${word}' nests response files more than ${DEPTH_LIMIT} deep`,
        'look for one that names itself',
      );
    });
  return { ...driver, args: expand(driver.args, 0) };
}
