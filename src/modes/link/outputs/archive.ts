// Static archives.
import type { Config } from '../../../config/settings.ts';
import { isToolWrapper } from '../../../driver/interview.ts';
import { ARCHIVE_MAGIC } from '../../../formats/binary/ar.ts';
import { basename, isWithin, partialName } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import { type Argv, makeScratch, type Step } from '../../../plan/steps.ts';
import { inBatches } from '../../shared/limits.ts';
import { type LinkInputs, objectsOf } from '../inputs/index.ts';
import { archivesToMerge, gatherMembers, type Members } from '../inputs/members.ts';

export function archiveSteps(output: string, { steps, files }: Members, scratch: string, context: Context): Step[] {
  const { config } = context;
  if (!files.length)
    return [{ kind: 'write', path: output, content: ARCHIVE_MAGIC, why: 'not every ar makes an empty archive' }];
  // A thin archive only names its members, and those that we unpacked are gone after this link.
  const asked = withoutUpdate(config.AR_FLAGS);
  const flags = files.some((file) => isWithin(scratch, file)) ? withoutThin(asked) : asked;
  // A killed ar leaves a temporary file, so it works in scratch. A thin archive has relative names, and cannot.
  const isThin = withoutThin(flags).join() !== flags.join();
  const isSeen = [config.AR, ...(needsRanlib(config) ? [config.RANLIB] : [])].some((tool) =>
    isToolWrapper(tool, context),
  );
  const made = isSeen ? output : isThin ? partialName(output) : `${scratch}/${basename(output)}`;
  const messages = { names: { [made]: output, [`${scratch}/members/`]: '' }, hints: [] };
  const run = (argv: Argv, why: string): Step => ({ kind: 'run', argv, makes: made, messages, why });
  const commands = inBatches([...config.AR, ...flags, made], files, config.max_cmd_len);
  return [
    ...steps,
    isThin || isSeen ? { kind: 'remove', paths: [made], why: 'ar would add to an old archive' } : makeScratch(scratch),
    ...commands.map((argv) => run(argv, 'make the static library')),
    ...(needsRanlib(config) ? [run([...config.RANLIB, made], 'index it')] : []),
    ...(isSeen
      ? []
      : [{ kind: 'rename', from: made, to: output, why: 'the archive appears only once it is whole' } as const]),
  ];
}

/** The archive is always new, so the `u` of `cru` means nothing, and GNU ar complains of it. */
function withoutUpdate(flags: Argv): Argv {
  return flags
    .filter((word) => word !== '-u')
    .map((word) => (/^-?[cqrsuvDPSTU]+$/.test(word) ? word.replace('u', '') : word));
}

function withoutThin(flags: Argv): Argv {
  return flags.filter((word) => word !== '--thin').map((word) => word.replace(/^(-?[a-zA-Z]*)T/, '$1'));
}

/** Where ar writes the index itself, as POSIX has it, a ranlib that is the same program has nothing left to do. */
function needsRanlib({ AR, AR_FLAGS, RANLIB, ar_writes_index }: Config): boolean {
  if (!RANLIB.length || RANLIB[0] === ':') return false;
  if (!ar_writes_index) return true;
  const sibling = AR[0]!.replace(/ar((-[\d.]+)?(\.exe)?)$/, 'ranlib$1');
  return RANLIB.join(' ') !== [sibling, ...AR.slice(1)].join(' ') || !!AR_FLAGS[0]?.includes('S');
}

/** `-o libfoo.a`. */
export function planArchive({ request, given }: LinkInputs, context: Context): Step[] {
  const { output, scratch } = request;
  const members = gatherMembers(
    objectsOf(given, 'nonPic'),
    archivesToMerge(given, 'an archive', context),
    scratch,
    context.disk,
  );
  return [
    { kind: 'remove', paths: [output], why: 'make must not take the old archive for the result' },
    ...archiveSteps(output, members, scratch, context),
  ];
}
