// The members of archives, for an output that takes them in one by one.
import { memo, unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { UserError } from '../../../errors.ts';
import { isLinkerScript, type Member, type MemberExtent, parseArchive } from '../../../formats/binary/ar.ts';
import { asOperand, basename, beside, isPlainName } from '../../../paths.ts';
import { type Context, warn } from '../../../plan/context.ts';
import { makeScratch, type Step } from '../../../plan/steps.ts';
import type { Disk } from '../../../system/disk.ts';
import { type Entry, librariesOf } from './dependencies.ts';
import { archiveOf, isConvenience } from './library.ts';

export interface Members {
  /** What has to be done before `files` are there. */
  readonly steps: readonly Step[];
  readonly files: readonly string[];
}

/**
 * `by-name` is the way of GNU's script: each archive's members are sorted, and two names clash only if they are equal.
 */
export type MemberOrder = 'as-stored' | 'by-name';

/** One key for names that macOS and Windows take as equal: they ignore case, and how an accent is spelled. */
function nameOnDisk(path: string): string {
  return basename(path).normalize('NFD').toUpperCase().toLowerCase();
}

/** Each member with the file that holds it. One with no extent is that whole file. */
function membersOf(archive: string, disk: Disk): (Member & { file: string })[] {
  const lists = new Map<string, Member[]>();
  const list = (file: string): Member[] =>
    memo(lists, file, () => disk.withBytes(file, (source) => parseArchive(source, file)));
  return list(archive).map((member) => {
    if (member.extent) return { ...member, file: archive };
    const file = asOperand(beside(archive, member.name));
    const nested = member.header === undefined ? member : list(file).find(({ header }) => header === member.header);
    if (nested) return { ...nested, file };
    throw new UserError(`'${file}' has changed since the thin archive '${archive}' was made`, 'make that again');
  });
}

/** Gives the objects, then the archives' members, under names that all differ: `ar` knows a member only by its name. */
export function gatherMembers(
  objects: readonly string[],
  archives: readonly string[],
  scratch: string,
  disk: Disk,
  order: MemberOrder = 'as-stored',
): Members {
  const steps: Step[] = [];
  const keyOf = order === 'by-name' ? basename : nameOnDisk;
  const taken = new Set(objects.map(keyOf));
  const onDisk = new Set<string>();
  let renamed = 0;
  const freshPath = (stored: string): string => {
    // Only the last name counts, so that no member can be unpacked outside the scratch directory.
    const wanted = isPlainName(basename(stored)) ? basename(stored) : 'member';
    let name = wanted;
    while (taken.has(keyOf(name))) name = `lt${++renamed}-${wanted}`;
    taken.add(keyOf(name));
    const directory = onDisk.has(nameOnDisk(name)) ? `${scratch}/members-${taken.size}` : `${scratch}/members`;
    if (onDisk.has(nameOnDisk(name)))
      steps.push({ kind: 'make-directory', path: directory, why: 'the disk may ignore case' });
    onDisk.add(nameOnDisk(name));
    return `${directory}/${name}`;
  };
  const copied = (from: string): string => {
    const to = freshPath(from);
    steps.push({ kind: 'copy', from, to, why: `keep ${from} apart from any member of the same name` });
    return to;
  };

  const firstOfItsName = new Map(objects.toReversed().map((path) => [keyOf(path), path]));
  const files = unique(objects).map((path) => (firstOfItsName.get(keyOf(path)) === path ? path : copied(path)));
  for (const archive of unique(archives)) {
    const unpacked = new Map<string, { extent: MemberExtent; to: string }[]>([[archive, []]]);
    const members = membersOf(archive, disk);
    if (order === 'by-name') members.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
    for (const { file, name, extent } of members) {
      const to = extent ? freshPath(name) : copied(file);
      if (extent)
        unpacked
          .set(file, unpacked.get(file) ?? [])
          .get(file)!
          .push({ extent, to });
      files.push(to);
    }
    for (const [file, members] of unpacked)
      steps.push({ kind: 'extract', archive: file, members, why: `take in the members of ${basename(file)}` });
  }
  const room: Step[] = [
    makeScratch(scratch),
    { kind: 'make-directory', path: `${scratch}/members`, why: 'hold the members' },
  ];
  return { steps: steps.length ? [...room, ...steps] : [], files };
}

/** The archives on the command line that libtool did not make, except import libraries. */
export function plainArchives(given: readonly Entry[], { libext }: Config): string[] {
  const paths = given.flatMap(({ input }) => (input.kind === 'binary' ? [input.path] : []));
  return paths.filter((path) => path.endsWith(`.${libext}`) && !path.endsWith(`dll.${libext}`));
}

/** The archives that an output with no .la of its own has to take in. Nothing can record any other library. */
export function archivesToMerge(given: readonly Entry[], kind: string, context: Context): string[] {
  const isScript = (path: string): boolean => context.disk.withBytes(path, isLinkerScript);
  const plain = plainArchives(given, context.config).filter((path) => !isScript(path));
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
