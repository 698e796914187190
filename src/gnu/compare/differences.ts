// Says in what two files differ, the script's first and ours second.
import { unique } from '../../collections.ts';
import { memberSource, parseArchive } from '../../formats/binary/ar.ts';
import { areEqualSources } from '../../formats/bytes.ts';
import { type LaFile, printLa } from '../../formats/libtool/la.ts';
import { type Assignment, parseAssignments } from '../../formats/shell.ts';
import { asOperand } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import type { Disk } from '../../system/disk.ts';
import type { BinaryFacts } from './binary-facts.ts';

const MOST_NAMES_SHOWN = 5;

export function listed(names: readonly string[]): string {
  const more = names.length - MOST_NAMES_SHOWN;
  return names.slice(0, MOST_NAMES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** One text for each side that has names which the other lacks. */
export function onlyInOne(title: string, theirs: readonly string[], ours: readonly string[]): string[] {
  const onlyWith = (side: string, names: readonly string[], others: ReadonlySet<string>): string[] => {
    const only = unique(names).filter((name) => !others.has(name));
    return only.length ? [`${title} only with ${side}: ${listed(only)}`] : [];
  };
  return [...onlyWith('GNU libtool', theirs, new Set(ours)), ...onlyWith('tlibtool', ours, new Set(theirs))];
}

export function unlike(title: string, theirs = '', ours = ''): string[] {
  const shown = (value: string): string => (value ? `'${value}'` : 'none');
  return theirs === ours ? [] : [`the ${title} is ${shown(theirs)} with GNU libtool and ${shown(ours)} with tlibtool`];
}

/** The names that both lists have, from the first place at which their orders part. */
export function inOtherOrder(title: string, theirs: readonly string[], ours: readonly string[]): string[] {
  const shared = (names: readonly string[], others: ReadonlySet<string>): string[] =>
    unique(names).filter((name) => others.has(name));
  const [before, after] = [shared(theirs, new Set(ours)), shared(ours, new Set(theirs))];
  const at = before.findIndex((name, place) => name !== after[place]);
  const from = (names: readonly string[]): string => names.slice(at, at + MOST_NAMES_SHOWN).join(' ');
  return at < 0 ? [] : unlike(`order of ${title}`, from(before), from(after));
}

export function factDifferences(theirs: BinaryFacts, ours: BinaryFacts): string[] {
  const traits = unique([...Object.keys(theirs.traits), ...Object.keys(ours.traits)]).filter(
    // Only a run path that both have can be of another kind.
    (name) => name !== 'kind of run path' || (theirs.runPath.length && ours.runPath.length),
  );
  return [
    ...traits.flatMap((name) => unlike(name, theirs.traits[name], ours.traits[name])),
    ...onlyInOne('needed', theirs.needed, ours.needed),
    ...inOtherOrder('needed libraries', theirs.needed, ours.needed),
    ...onlyInOne('in the run path', theirs.runPath, ours.runPath),
    ...inOtherOrder('the run path', theirs.runPath, ours.runPath),
    ...onlyInOne('exported', theirs.exports, ours.exports),
  ];
}

/** For two files whose bytes differ. With `-a`, nm also lists the source of each object that went in. */
export async function codeDifferences(theirs: string, ours: string, { config, ask }: Context): Promise<string[]> {
  const namesIn = async (path: string): Promise<string[]> => {
    const { output } = await ask([...config.NM, '-a', '-n', asOperand(path)]);
    return [...output.matchAll(/^\w+ [A-Za-z] ([^.\s].*)$/gm)].map(([, name]) => name!);
  };
  const [before, after] = [await namesIn(theirs), await namesIn(ours)];
  const found = [...onlyInOne('linked in', before, after), ...inOtherOrder('the code', before, after)];
  return found.length ? found.slice(0, 2) : ['the bytes differ, though the symbols are the same'];
}

export function memberDifferences(theirs: string, ours: string, disk: Disk): string[] {
  return disk.withBytes(theirs, (first) =>
    disk.withBytes(ours, (second) => {
      const [before, after] = [parseArchive(first, theirs), parseArchive(second, ours)];
      const [names, ourNames] = [before.map(({ name }) => name), after.map(({ name }) => name)];
      if (names.join('/') !== ourNames.join('/')) {
        const found = [...onlyInOne('a member', names, ourNames), ...inOtherOrder('the members', names, ourNames)];
        return found.length ? found : unlike('number of members', `${names.length}`, `${ourNames.length}`);
      }
      const changed = before.filter(({ extent }, at) => {
        const other = after[at]!.extent;
        return !extent || !other || !areEqualSources(memberSource(extent, first), memberSource(other, second));
      });
      if (changed.length) return [`these members have other bytes: ${listed(changed.map(({ name }) => name))}`];
      return first.size === second.size ? [] : ['the index of symbols differs'];
    }),
  );
}

export function laDifferences(theirs: LaFile, ours: LaFile): string[] {
  // How to link again is each tool's own affair. A convenience library has no version, but the script gives it that of a
  // library which it needs.
  const fieldsOf = (la: LaFile): Map<string, Assignment> =>
    parseAssignments(
      printLa('', { ...la, relinkCommand: '', host: '', version: la.libdir ? la.version : undefined }),
      '',
      'skip',
    );
  const after = fieldsOf(ours);
  return [...fieldsOf(theirs)].flatMap(([name, { value }]) =>
    unlike(name, value.trim(), after.get(name)?.value.trim()),
  );
}
