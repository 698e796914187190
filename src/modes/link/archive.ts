// Static archives, with the members of other archives merged in.
import { basename } from 'node:path';
import type { Config } from '../../config/settings.ts';
import { ARCHIVE_MAGIC, parseArchive } from '../../formats/binary/ar.ts';
import { asOperand, beside, isPlainName, isWithin, partialName, unique } from '../../paths.ts';
import type { Argv, Step } from '../../plan/steps.ts';
import { warn } from '../context.ts';
import { inBatches, makeScratch } from './command.ts';
import { librariesOf } from './dependencies.ts';
import { archiveOf, type Job, objectsOf } from './job.ts';
import { isConvenience } from './library.ts';

/** Gives the objects, then the archives' members, under names that all differ: `ar` knows a member only by its name. */
export function gatherMembers(
  job: Job,
  objects: readonly string[],
  archives: readonly string[],
): { steps: Step[]; files: string[] } {
  const { disk } = job.context;
  const steps: Step[] = [];
  const taken = new Set(objects.map((path) => basename(path)));
  const used = new Set<string>();
  let renamed = 0;
  const freshPath = (stored: string): string => {
    // Only the last name counts, so that no member can be unpacked outside the scratch directory.
    const wanted = isPlainName(basename(stored)) ? basename(stored) : 'member';
    let name = wanted;
    while (taken.has(name)) name = `lt${++renamed}-${wanted}`;
    taken.add(name);
    return `${job.scratch}/members/${name}`;
  };
  const copied = (from: string): string => {
    const to = freshPath(from);
    steps.push({ kind: 'copy', from, to, why: `keep ${from} apart from any member of the same name` });
    return to;
  };

  const files = unique(objects).map((path) =>
    used.has(basename(path)) ? copied(path) : (used.add(basename(path)), path),
  );
  for (const archive of unique(archives)) {
    const members = [];
    for (const { name, extent } of disk.withBytes(archive, (source) => parseArchive(source, archive))) {
      const to = extent ? freshPath(name) : copied(asOperand(beside(archive, name)));
      if (extent) members.push({ ...extent, to });
      files.push(to);
    }
    if (members.length)
      steps.push({ kind: 'extract', archive, members, why: `take in the members of ${basename(archive)}` });
  }
  const room: Step[] = [
    makeScratch(job),
    { kind: 'make-directory', path: `${job.scratch}/members`, why: 'hold the members' },
  ];
  return { steps: steps.length ? [...room, ...steps] : [], files };
}

export function archiveSteps(job: Job, output: string, files: readonly string[]): Step[] {
  const { config } = job.context;
  if (!files.length)
    return [{ kind: 'write', path: output, content: ARCHIVE_MAGIC, why: 'not every ar makes an empty archive' }];
  // A thin archive only names its members, and those that we unpacked are gone after this link.
  const flags = files.some((file) => isWithin(job.scratch, file)) ? withoutThin(config.AR_FLAGS) : config.AR_FLAGS;
  // A killed ar leaves a temporary file beside its output. Only a thin archive, whose names are relative, cannot move.
  const isThin = withoutThin(flags).join() !== flags.join();
  const made = isThin ? partialName(output) : `${job.scratch}/${basename(output)}`;
  const run = (argv: Argv, why: string): Step => ({ kind: 'run', argv, makes: made, why });
  const commands = inBatches([...config.AR, ...flags, made], files, config.max_cmd_len);
  return [
    isThin ? { kind: 'remove', paths: [made], why: 'ar would add to an old archive' } : makeScratch(job),
    ...commands.map((argv) => run(argv, 'make the static library')),
    ...(needsRanlib(config) ? [run([...config.RANLIB, made], 'index it')] : []),
    { kind: 'rename', from: made, to: output, why: 'the archive appears only once it is whole' },
  ];
}

function withoutThin(flags: Argv): Argv {
  return flags.filter((word) => word !== '--thin').map((word) => word.replace(/^(-?[a-zA-Z]*)T/, '$1'));
}

/** POSIX has ar write the index itself, so a ranlib that is the same program has nothing left to do. */
function needsRanlib({ AR, AR_FLAGS, RANLIB }: Config): boolean {
  if (!RANLIB.length || RANLIB[0] === ':') return false;
  const sibling = AR[0]!.replace(/ar((-[\d.]+)?(\.exe)?)$/, 'ranlib$1');
  return RANLIB.join(' ') !== [sibling, ...AR.slice(1)].join(' ') || !!AR_FLAGS[0]?.includes('S');
}

/** Those on the command line that libtool did not make. An import library is none. */
export function plainArchives({ roots, context: { config } }: Job): string[] {
  const paths = roots.flatMap(({ input }) => (input.kind === 'binary' ? [input.path] : []));
  return paths.filter((path) => path.endsWith(`.${config.libext}`) && !path.endsWith(`dll.${config.libext}`));
}

/** The archives that an output with no .la of its own has to take in. Nothing can record any other library. */
export function archivesToMerge(job: Job, kind: string): string[] {
  const { context, roots } = job;
  if (
    roots.some(({ input }) => input.kind === 'named' || (input.kind === 'library' && !isConvenience(input.library)))
  ) {
    warn(context, `libraries other than convenience libraries are ignored for ${kind}`);
  }
  return [
    ...librariesOf(roots)
      .filter(isConvenience)
      .map((library) => archiveOf(library, context)),
    ...plainArchives(job),
  ];
}

/** `-o libfoo.a`. */
export function planArchive(job: Job): Step[] {
  const { output } = job.request;
  const { steps, files } = gatherMembers(job, objectsOf(job, 'nonPic'), archivesToMerge(job, 'an archive'));
  return [
    { kind: 'remove', paths: [output], why: 'make must not take the old archive for the result' },
    ...steps,
    ...archiveSteps(job, output, files),
  ];
}
