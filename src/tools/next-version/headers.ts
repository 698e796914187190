// The public headers that --headers names, and what can be read from them with no compiler.
import { UserError } from '../../errors.ts';
import { fromLatin1 } from '../../formats/bytes.ts';
import { dirname } from '../../paths.ts';
import type { Disk } from '../../system/disk.ts';

const HEADER = /\.(h|hh|hpp|hxx|h\+\+|H|inc|inl|ipp|tcc)$/;
/** Comments, the preprocessor's lines and attributes, which may stand anywhere in a definition. */
const ASIDES =
  /\/\*[^]*?\*\/|\/\/.*|^[ \t]*#(?:.*\\\r?\n)*.*|\[\[.*?\]\]|\b(?:__attribute__|__declspec|alignas)\s*\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/gm;
/** `struct NAME {`, and the `} NAME;` or `} *NAME;` of a typedef. */
const DEFINED_TYPE =
  /\b(?:struct|class|union|enum)\b[^;{}():]*?(\w+)\s*(?:final\s*)?(?::[^;{}]*)?\{|\}[\s*]*(\w+)\s*[;,[]/g;
const FIRST_ENUMERATOR = /(?<!typedef\s+)\benum\s*(?::[^;{}]*)?\{\s*(\w+)/g;

export interface PublicHeaders {
  readonly files: readonly string[];
  readonly words: ReadonlySet<string>;
  readonly definedTypes: readonly string[];
  /** Of each enum that has no tag. */
  readonly firstEnumerators: readonly string[];
  /** The names in each `extern template` declaration, whose instances programs take from the library. */
  readonly externTemplates: readonly (readonly string[])[];
}

/** Each path is a header, or a directory with some below it. What those include from beside them is public too. */
export function readHeaders(paths: readonly string[], disk: Disk): PublicHeaders {
  const texts = new Map<string, string>();
  const read = (file: string): void => {
    if (texts.has(file)) return;
    const text = fromLatin1(disk.readBytes(file));
    texts.set(file, text);
    const places = [dirname(file), dirname(dirname(file)), ...paths];
    for (const [, name] of text.matchAll(/^\s*#\s*include\s*["<]([^">]+)/gm)) {
      const found = places.map((place) => `${place}/${name}`).find(disk.isFile);
      if (found) read(disk.real(found));
    }
  };
  for (const path of paths) headersAt(path, disk).map(disk.real).forEach(read);

  const all = [...texts.values()].join('\n');
  const code = all.replace(ASIDES, ' ');
  const namesIn = (declaration: string): string[] =>
    declaration.replace(/\b(class|struct)\b/g, '').match(/\w+(?=\s*[<>,])/g) ?? [];
  return {
    files: [...texts.keys()],
    words: new Set(all.match(/\w+/g)),
    definedTypes: Array.from(code.matchAll(DEFINED_TYPE), ([, tag, alias]) => (tag ?? alias)!),
    firstEnumerators: Array.from(code.matchAll(FIRST_ENUMERATOR), ([, name]) => name!),
    externTemplates: Array.from(all.matchAll(/\bextern\s+template\b([^;]*)/g), ([, declaration]) =>
      namesIn(declaration!),
    ),
  };
}

function headersAt(path: string, disk: Disk): string[] {
  const below = (directory: string): string[] => [
    ...disk.list(directory).flatMap((name) => (HEADER.test(name) ? `${directory}/${name}` : [])),
    ...disk.subdirectories(directory).flatMap((name) => below(`${directory}/${name}`)),
  ];
  if (!disk.isDirectory(path)) disk.expectFile(path);
  const headers = disk.isDirectory(path) ? below(path).filter(disk.isFile) : [path];
  if (!headers.length) throw new UserError(`there is no header in '${path}'`, "give '--headers' the public ones");
  return headers;
}
