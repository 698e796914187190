// `@file` arguments. We read them rather than the driver, because they may hold our flags, and .lo and .la files.
import { UserError } from '../errors.ts';
import { parseResponseFile, type Quoting } from '../formats/lists/word-lists.ts';
import type { Disk } from '../system/disk.ts';
import type { World } from '../system/world.ts';
import type { Driver } from './command.ts';
import { dialectOf, type DriverFamily } from './dialect.ts';
import { LINK_ROWS } from './tables/link-mode.ts';

const DEPTH_LIMIT = 32;
const MACH_O_NAME = /^@(rpath|loader_path|executable_path)(\/|$)/;
/** A library or object with an odd name, or a placeholder that configure has left. Clean mode is given both. */
const FILE_NAME = /\.l[ao]$|^@\w+@/;

/** `isLiteral` picks the words that start with @ and yet are no response file. */
function expand(
  words: readonly string[],
  isLiteral: (word: string, before: string) => boolean,
  read: (file: string) => string[],
  depth = 0,
): string[] {
  return words.flatMap((word, at) => {
    if (!word.startsWith('@') || isLiteral(word, words[at - 1] ?? '')) return word;
    if (depth < DEPTH_LIMIT) return expand(read(word.slice(1)), isLiteral, read, depth + 1);
    throw new UserError(
      `'${word}' nests response files more than ${DEPTH_LIMIT} deep`,
      'look for one that names itself',
    );
  });
}

export function quotingOf(family: DriverFamily): Quoting {
  return family === 'cl' ? 'windows' : 'gnu';
}

export function withResponseFiles(driver: Driver, family: DriverFamily, disk: Disk): Driver {
  const dialect = dialectOf(family).with(LINK_ROWS);
  const read = (file: string): string[] => parseResponseFile(disk.readText(file), quotingOf(family));
  const isLiteral = (word: string, before: string): boolean =>
    (before.startsWith('-') && !!dialect.traitsOf(before).values) ||
    (!disk.exists(word.slice(1)) && (disk.exists(word) || MACH_O_NAME.test(word)));
  return { ...driver, args: expand(driver.args, isLiteral, read) };
}

/** Expands `@file` in the modes whose arguments are files. A file whose name really starts with @ comes first. */
export function withListedFiles(args: readonly string[], { disk, buildMachine }: World): string[] {
  const isPresent = (word: string): boolean => disk.exists(word) || disk.isDirectory(word.replace(/\/.*/s, ''));
  return expand(
    args,
    (word) => isPresent(word) || FILE_NAME.test(word),
    (file) => parseResponseFile(disk.readText(file), buildMachine.quoting),
  );
}
