// The members of archives, for an output that takes them in one by one.
import { basename } from 'node:path';
import type { Config } from '../../../config/settings.ts';
import { parseArchive } from '../../../formats/binary/ar.ts';
import { asOperand, beside, isPlainName, unique } from '../../../paths.ts';
import type { Step } from '../../../plan/steps.ts';
import type { Disk } from '../../../system/disk.ts';
import { type Context, warn } from '../../context.ts';
import { type Entry, librariesOf } from './dependencies.ts';
import { archiveOf, isConvenience } from './library.ts';

export interface Members {
  /** What has to be done before `files` are there. */
  readonly steps: readonly Step[];
  readonly files: readonly string[];
}

export function makeScratch(scratch: string): Step {
  return { kind: 'make-scratch', path: scratch, why: 'hold files that only this link needs' };
}

/** Gives the objects, then the archives' members, under names that all differ: `ar` knows a member only by its name. */
export function gatherMembers(
  objects: readonly string[],
  archives: readonly string[],
  scratch: string,
  disk: Disk,
): Members {
  const steps: Step[] = [];
  const taken = new Set(objects.map((path) => basename(path)));
  let renamed = 0;
  const freshPath = (stored: string): string => {
    // Only the last name counts, so that no member can be unpacked outside the scratch directory.
    const wanted = isPlainName(basename(stored)) ? basename(stored) : 'member';
    let name = wanted;
    while (taken.has(name)) name = `lt${++renamed}-${wanted}`;
    taken.add(name);
    return `${scratch}/members/${name}`;
  };
  const copied = (from: string): string => {
    const to = freshPath(from);
    steps.push({ kind: 'copy', from, to, why: `keep ${from} apart from any member of the same name` });
    return to;
  };

  const firstOfItsName = new Map(objects.toReversed().map((path) => [basename(path), path]));
  const files = unique(objects).map((path) => (firstOfItsName.get(basename(path)) === path ? path : copied(path)));
  for (const archive of unique(archives)) {
    const members = [];
    for (const { name, extent } of disk.withBytes(archive, (source) => parseArchive(source, archive))) {
      const to = extent ? freshPath(name) : copied(asOperand(beside(archive, name)));
      if (extent) members.push({ extent, to });
      files.push(to);
    }
    steps.push({ kind: 'extract', archive, members, why: `take in the members of ${basename(archive)}` });
  }
  const room: Step[] = [
    makeScratch(scratch),
    { kind: 'make-directory', path: `${scratch}/members`, why: 'hold the members' },
  ];
  return { steps: steps.length ? [...room, ...steps] : [], files };
}

/** Those on the command line that libtool did not make. An import library is none. */
export function plainArchives(given: readonly Entry[], { libext }: Config): string[] {
  const paths = given.flatMap(({ input }) => (input.kind === 'binary' ? [input.path] : []));
  return paths.filter((path) => path.endsWith(`.${libext}`) && !path.endsWith(`dll.${libext}`));
}

/** The archives that an output with no .la of its own has to take in. Nothing can record any other library. */
export function archivesToMerge(given: readonly Entry[], kind: string, context: Context): string[] {
  const plain = plainArchives(given, context.config);
  const ignored = given.flatMap(({ input }) => {
    if (input.kind === 'named') return `-l${input.name}`;
    if (input.kind === 'binary') return plain.includes(input.path) ? [] : input.path;
    return input.kind === 'library' && !isConvenience(input.library) ? basename(input.library.file) : [];
  });
  if (ignored.length)
    warn(context, `libraries other than convenience libraries are ignored for ${kind}: ${ignored.join(' ')}`);
  const convenience = librariesOf(given).filter(isConvenience);
  return [...convenience.map((library) => archiveOf(library, context)), ...plain];
}
