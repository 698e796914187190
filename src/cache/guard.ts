// A guard is one fact that a stored result rests on. The result may be used again only while all of its guards hold.
//
// Guards are data. recorder.ts makes them from whatever is read through it, and `holds` checks them. For Node's compile
// recipe they are also printed as sh, and test/cache/agreement.test.js holds the two to the same answers.
// For example, a link that found no libm.la and read libfoo.la has these among its guards:
//   { kind: 'test', test: 'isFile', path: './libm.la', result: false }
//   { kind: 'file', path: 'libfoo.la', fingerprint: '1a2b 2c8 ...' }
import { sha256OfFile } from '../formats/digests.ts';
import { findOnPath } from '../path-search.ts';
import type { Disk } from '../system/disk.ts';
import type { Reply } from '../system/tools.ts';
import type { World } from '../system/world.ts';

/** The questions of a Disk that have yes or no for an answer. */
export const FILE_TESTS = [
  'exists',
  'isFile',
  'isDirectory',
  'isLink',
  'isSpecial',
  'isExecutable',
  'isReadable',
  'isWritable',
] as const;
export type FileTest = (typeof FILE_TESTS)[number];

export type Fact =
  | { readonly kind: 'variable'; readonly name: string; readonly value: string | undefined }
  | { readonly kind: 'test'; readonly test: FileTest; readonly path: string; readonly result: boolean }
  | { readonly kind: 'same-file'; readonly path: string; readonly other: string; readonly result: boolean }
  /** Undefined if there is no such file. */
  | { readonly kind: 'owner'; readonly path: string; readonly owner: number | undefined }
  | { readonly kind: 'one-link'; readonly path: string }
  /** The directory has just these names, of those with that ending. */
  | { readonly kind: 'listing'; readonly directory: string; readonly ending: string; readonly names: readonly string[] }
  /** The directory has no file under any of these names. */
  | { readonly kind: 'lacks'; readonly directory: string; readonly names: readonly string[] }
  /** The file has not been written since it had this fingerprint, or else its bytes still have this SHA-256 digest. */
  | {
      readonly kind: 'file';
      readonly path: string;
      readonly fingerprint: string | undefined;
      readonly digest?: string | undefined;
    }
  /** What a command that only reports says, on its error output and then its output. */
  | { readonly kind: 'reply'; readonly argv: readonly string[]; readonly text: string };

/** `meaning` is what to tell the user if the guard fails. */
export type Guard = Fact & { readonly meaning?: string | undefined };

export function replyText({ output, errorOutput }: Reply): string {
  return (errorOutput + output).replace(/\n+$/, '');
}

/** Undefined if the file cannot be read. */
export async function digestOf(path: string, disk: Disk): Promise<string | undefined> {
  return disk.isFile(path) && disk.isReadable(path) ? sha256OfFile(path, disk.withBytes) : undefined;
}

/** Most guards are answered at once, and a promise for each would cost more than they do. */
export function holds(guard: Guard, world: World): boolean | Promise<boolean> {
  const { disk } = world;
  switch (guard.kind) {
    case 'variable':
      return world.variable(guard.name) === guard.value;
    case 'test':
      return disk[guard.test](guard.path) === guard.result;
    case 'same-file':
      return disk.isSameFile(guard.path, guard.other) === guard.result;
    case 'owner':
      return disk.owner(guard.path) === guard.owner;
    case 'one-link':
      return disk.hardLinks(guard.path) === 1;
    case 'listing':
      return disk.list(guard.directory, guard.ending).join('/') === guard.names.join('/');
    case 'lacks':
      return guard.names.every((name) => disk.fingerprint(`${guard.directory}/${name}`) === 'absent');
    case 'file':
      if (disk.fingerprint(guard.path) === guard.fingerprint) return true;
      return !!guard.digest && digestOf(guard.path, disk).then((digest) => digest === guard.digest);
    case 'reply':
      if (!findOnPath(guard.argv[0]!, world)) return false;
      return world.ask(guard.argv).then((reply) => replyText(reply) === guard.text);
  }
}

export async function firstThatFails(guards: readonly Guard[], world: World): Promise<Guard | undefined> {
  for (const guard of guards) {
    const result = holds(guard, world);
    if (result !== true && !(await result)) return guard;
  }
  return undefined;
}
