// Link mode's arguments: libtool's own flags become fields, and all else stays in a list, in the user's order.
import { takesValue } from '../../../config/driver-options.ts';
import type { Driver } from '../../../config/driver.ts';
import { UserError } from '../../../errors.ts';
import { parseObjectList, parseResponseFile } from '../../../formats/lists/word-lists.ts';
import { asOperand } from '../../../paths.ts';
import type { Disk } from '../../../system/disk.ts';

export type Argument =
  /** `forced` flags came through -Wc, or the like, and reach the driver whatever they are. */
  | { readonly kind: 'flag'; readonly words: readonly string[]; readonly forced?: boolean }
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'named'; readonly name: string }
  | { readonly kind: 'directory'; readonly path: string };

export const SWITCHES = [
  '-all-static',
  '-static',
  '-static-libtool-libs',
  '-shared',
  '-avoid-version',
  '-export-dynamic',
  '-module',
  '-no-fast-install',
  '-no-install',
  '-no-undefined',
  '-allow-undefined',
  // Compile mode's, which reach link mode through CFLAGS.
  '-prefer-pic',
  '-prefer-non-pic',
  '-no-suppress',
] as const;

export const VALUED = [
  '-o',
  '-bindir',
  '-dlopen',
  '-dlpreopen',
  '-export-symbols',
  '-export-symbols-regex',
  '-inst-prefix-dir',
  '-os2dllname',
  '-precious-files-regex',
  '-release',
  '-rpath',
  '-R',
  '-shrext',
  '-version-info',
  '-version-number',
  '-weak',
] as const;

export const VERSION_FLAGS = ['-version-info', '-version-number', '-release'] as const;

export type Switch = (typeof SWITCHES)[number];
export type Valued = (typeof VALUED)[number];

export interface LinkWords {
  readonly output: string;
  readonly arguments: readonly Argument[];
  has(flag: Switch): boolean;
  all(flag: Valued): readonly string[];
  last(flag: Valued): string | undefined;
}

const RESPONSE_FILE_DEPTH = 32;

export function parseLinkWords(driver: Driver, disk: Disk): LinkWords {
  const words = expandResponseFiles(driver.args, disk, 0);
  const list: Argument[] = [];
  const switches = new Set<string>();
  const values = new Map<string, string[]>(VALUED.map((flag) => [flag, []]));
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    const next = (): string => {
      if (++at < words.length) return words[at]!;
      throw new UserError(`'${word}' needs a value`, 'give it as the next argument');
    };
    const attached = (): string => word.slice(2) || next();
    if (!word.startsWith('-')) list.push({ kind: 'file', path: word });
    else if ((SWITCHES as readonly string[]).includes(word)) switches.add(word);
    else if (values.has(word)) values.get(word)!.push(next());
    else if (word === '-objectlist')
      for (const path of parseObjectList(disk.readText(next()), disk.exists))
        list.push({ kind: 'file', path: asOperand(path) });
    else if (word === '-Xcompiler' || word === '-XCClinker') list.push({ kind: 'flag', words: [next()], forced: true });
    else if (word === '-Xlinker') list.push({ kind: 'flag', words: forLinker(next()) });
    else if (word === '-L' && !disk.isDirectory(words[at + 1] ?? '')) {
      // Most likely a variable was empty, and the next word is not meant for it.
      throw new UserError("'-L' has no directory", 'write -LDIR');
    } else if (word.startsWith('-Wc,')) list.push({ kind: 'flag', words: word.split(',').slice(1), forced: true });
    else if (takesValue(word) || (word === '-s' && /^\w+=/.test(words[at + 1] ?? '')))
      list.push({ kind: 'flag', words: [word, next()] });
    else if (/^-R[/=.$]/.test(word)) values.get('-R')!.push(attached());
    else if (/^-L(?!D$|Dd$|ANG:)/.test(word)) list.push({ kind: 'directory', path: attached() });
    else if (/^-l(?!ink$)/.test(word)) list.push({ kind: 'named', name: attached() });
    else list.push({ kind: 'flag', words: [word] });
  }

  const output = values.get('-o')!.at(-1);
  if (!output || output.endsWith('/')) throw new UserError('no output file', "name one with '-o'");
  return {
    output: asOperand(output),
    arguments: list,
    has: (flag) => switches.has(flag),
    all: (flag) => values.get(flag)!,
    last: (flag) => values.get(flag)!.at(-1),
  };
}

/** One spelling for both, where the option has no comma for the driver to split at. */
function forLinker(option: string): string[] {
  return /^[^,]+$/.test(option) ? [`-Wl,${option}`] : ['-Xlinker', option];
}

/** We read them rather than the driver, because they may name .lo and .la files. */
function expandResponseFiles(words: readonly string[], disk: Disk, depth: number): readonly string[] {
  return words.flatMap((word, at) => {
    if (!word.startsWith('@') || takesValue(words[at - 1] ?? '') || !disk.isFile(word.slice(1))) return word;
    if (depth < RESPONSE_FILE_DEPTH)
      return expandResponseFiles(parseResponseFile(disk.readText(word.slice(1))), disk, depth + 1);
    throw new UserError(
      `'${word}' nests response files more than ${RESPONSE_FILE_DEPTH} deep`,
      'look for one that names itself',
    );
  });
}

export function wantsStatic(words: LinkWords): boolean {
  return words.has('-static') || words.has('-all-static') || words.has('-static-libtool-libs');
}
