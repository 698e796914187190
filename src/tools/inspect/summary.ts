// --inspect FILE, for a report that a build has written under --report.
import { orUndefined } from '../../errors.ts';
import { decode, startsWith } from '../../formats/bytes.ts';
import { counted } from '../../formats/text.ts';
import { reasonsForLeaving, repeatedWarnings } from '../../gnu/switch/closing-lines.ts';
import { type Verdict, verdictOn } from '../../gnu/verdict.ts';
import type { Disk } from '../../system/disk.ts';
import type { TallyEntry } from '../../system/tally.ts';

/** A build in which nothing was compared leaves an empty report. An empty library is no such thing. */
export function isReport(path: string, disk: Disk): boolean {
  if (!disk.isFile(path)) return false;
  if (!disk.size(path)) return !/\.(l[ao]i?|[oa]|so[.\d]*)$/.test(path);
  return disk.withBytes(path, (source) => startsWith(source, '{"kind"'));
}

export function sumUp(paths: readonly string[], disk: Disk): Verdict & { readonly remarks: readonly string[] } {
  const texts = paths.flatMap((path) =>
    decode(disk.withBytes(path, (source) => source.read(0, source.size))).split('\n'),
  );
  const parsed = texts.filter(Boolean).map((line) => orUndefined(() => JSON.parse(line) as unknown));
  const entries = parsed.filter(isReportEntry);
  const damaged = parsed.length - entries.length;
  return {
    ...verdictOn(entries, damaged ? [`${counted(damaged, 'line')} of the report cannot be read`] : []),
    remarks: [...repeatedWarnings(entries), ...reasonsForLeaving(entries)],
  };
}

function isReportEntry(value: unknown): value is TallyEntry {
  const entry = value as Partial<Record<string, unknown>> | undefined;
  if (entry?.kind === 'warning') return typeof entry.text === 'string';
  if (entry?.kind !== 'compared') return entry?.kind === 'left' || entry?.kind === 'missed';
  const { differences, harmless, doubts } = entry;
  return [harmless, doubts].every(Array.isArray) && Array.isArray(differences) && differences.every(Boolean);
}
