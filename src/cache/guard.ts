// A guard is one fact that a stored plan rests on. The plan may be used again only while all of its guards hold.
//
// Guards are data. recorder.ts makes them from whatever a planner reads, evaluate.ts checks them in TypeScript, and
// src/system/node/recipes/print-guards.ts prints them as sh. test/guards/ holds those two to the same answers.
// For example, a link that found no libm.la and read libfoo.la has these among its guards:
//   { kind: 'test', test: 'isFile', path: './libm.la', result: false }
//   { kind: 'content', path: 'libfoo.la', algorithm: 'cksum', sum: '3915528286 712' }
import type { Reply } from '../system/tools.ts';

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

/**
 * `cksum` is quick, and enough for text and for tools. But data that ends in its own CRC has the same `cksum` whatever it
 * holds, so bytes that go into a program need `sha256`.
 */
export type Algorithm = 'cksum' | 'sha256';

export type Guard =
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
  /** While the file has that fingerprint, it need not be read again. One that had only just been written has none. */
  | {
      readonly kind: 'content';
      readonly path: string;
      readonly algorithm: Algorithm;
      readonly sum: string;
      readonly fingerprint?: string | undefined;
    }
  /** In nanoseconds, as text since JSON has no such large numbers. */
  | { readonly kind: 'time'; readonly path: string; readonly modified: string }
  /** The cache has noted that a shared library with these bytes offers this interface to a linker. */
  | { readonly kind: 'interface'; readonly path: string; readonly digest: string }
  /** What a command that only reports says, on its error output and then its output. */
  | { readonly kind: 'reply'; readonly argv: readonly string[]; readonly text: string };

/** A guard, and what to tell the user if it fails. */
export interface Condition {
  readonly guard: Guard;
  readonly meaning?: string | undefined;
}

export function replyText({ output, errorOutput }: Reply): string {
  return (errorOutput + output).replace(/\n+$/, '');
}

/** The empty file in the cache that stands for the `interface` guard's note. `sum` is the library's `cksum`. */
export function interfaceNote(sum: string, digest: string): string {
  return `interfaces/${sum.replace(' ', '-')}-${digest}`;
}
