// Compares the types of the public headers, whether a symbol reaches them or not: an enum that functions return as `int`,
// or a structure that is passed as `void *`. This reads abidw's description of each library. abidiff has an option for
// such types, but release 2.2 pairs enums that have no tag with the wrong ones.
import { unique } from '../../collections.ts';
import { basename } from '../../paths.ts';
import type { PublicHeaders } from './headers.ts';
import { type Shape, shapesIn } from './shapes.ts';

export interface PublicChanges {
  /** What makes old programs go wrong, one line each. */
  readonly changed: readonly string[];
  /** New enumerators, and new members of unions. */
  readonly added: readonly string[];
  /** The types that the debug information of either library lacks. */
  readonly uncompared: readonly string[];
}

export function comparePublicTypes(descriptions: readonly string[], headers: PublicHeaders): PublicChanges {
  const files = new Set(headers.files.map((file) => basename(file)));
  const isPublicFile = (path: string): boolean => files.has(basename(path));
  // The releases were built in different places, and a header of the system's may have the name of a public one.
  const isPublic = ({ file, name, parts }: Shape): boolean =>
    isPublicFile(file) && headers.words.has(name.replace(/<.*/, '') || [...parts.keys()][0]!);
  const [before, after] = descriptions.map((xml) => shapesIn(xml, isPublicFile)) as [
    Map<string, Shape>,
    Map<string, Shape>,
  ];
  const byEnumerator = new Map(
    [...before].flatMap(([key, shape]) => enumeratorKeys(key, shape).map((one) => [one, shape])),
  );

  const [changed, added, compared] = [[] as string[], [] as string[], new Set<string>()];
  const unmatched = new Set(before.values());
  for (const [key, shape] of after) {
    const old =
      before.get(key) ??
      enumeratorKeys(key, shape)
        .map((one) => byEnumerator.get(one))
        .find(Boolean);
    if (old) unmatched.delete(old);
    if (!old || !isPublic(shape)) continue;
    const title = shape.name ? key.replace(/^typedef /, '') : 'an enum';
    const difference = differenceOf(old, shape);
    if (difference.changed.length) changed.push(`${title}: ${difference.changed.join('; ')}`);
    for (const name of difference.added) added.push(`${name}, in ${title}`);
    namesOf(shape).forEach((name) => compared.add(name));
  }
  const formerlyPublic = [...unmatched].filter(({ file }) => isPublicFile(file)).map((old) => namesOf(old)[0]!);
  const expected = [...headers.definedTypes, ...headers.firstEnumerators, ...formerlyPublic];
  return { changed, added, uncompared: unique(expected.filter((name) => !compared.has(name))) };
}

/** What a header may call a type. In `struct { ... } member;`, a member's name stands for its type, which has none. */
function namesOf({ name, kind, parts }: Shape): string[] {
  const isNameless = ([, place]: [string, string]): boolean => /^(struct|enum)\b/.test(place);
  const members = [...parts].filter((part) => kind === 'enum' || isNameless(part));
  return [name.replace(/<.*/, ''), ...members.map(([member]) => member.replace(/.*\./, ''))].filter(Boolean);
}

/** An enum with no name is known by any of its enumerators. */
function enumeratorKeys(key: string, { kind, parts }: Shape): string[] {
  return kind === 'enum' ? [...parts.keys()].map((name) => key.replace(/[^:]*$/, '') + name) : [];
}

/** The parts that `other` lacks. One that has only got another name is no change to a program that is built already. */
function partsOnlyIn({ parts }: Shape, other: Shape): string[] {
  const renamed = new Set([...other.parts].flatMap(([name, place]) => (parts.has(name) ? [] : place)));
  return [...parts].flatMap(([name, place]) => (other.parts.has(name) || renamed.has(place) ? [] : name));
}

function differenceOf(old: Shape, shape: Shape): { changed: string[]; added: string[] } {
  const [gone, come] = [partsOnlyIn(old, shape), partsOnlyIn(shape, old)];
  const moved = [...old.parts].filter(([name, place]) => (shape.parts.get(name) ?? place) !== place);
  const mayGrow = shape.kind !== 'other';
  return {
    changed: [
      ...(old.size === shape.size ? [] : [`was ${old.size}, and is ${shape.size}`]),
      ...moved.map(([name, place]) => `${name} was ${place}, and is ${shape.parts.get(name)}`),
      ...gone.map((name) => `${name} is gone`),
      ...(mayGrow ? [] : come.map((name) => `${name} is new`)),
    ],
    added: mayGrow ? come : [],
  };
}
