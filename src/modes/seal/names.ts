// Which names of an archive are private, and what they become.
//
// A private name has to stay global, for one member finds another by it. Making it local would take a partial link, after
// which a program gets all of the library or none. So it is renamed instead, in every member, to something that no other
// code has or can spell: `helper` becomes `helper.sealed.1234`. Demanglers take such an ending for a compiler's clone.
import type { ObjectSymbol, ObjectSymbols } from '../../formats/binary/elf-object.ts';

type Member = Pick<ObjectSymbols, 'globals' | 'groups'>;

/** Whether the shared form exports a name. `isHidden` says that some member gives it hidden visibility. */
export type Exported = (name: string, isHidden: boolean) => boolean;

const MARK = '.sealed.';
/** clang's instrumented code tells its run-time library things through these, and that library is the program's. */
const FOR_RUN_TIME = /^__llvm_profile_/;

/** `.symver` leaves names such as `open@@V2`. */
function unversioned({ name }: ObjectSymbol): string {
  const at = name.indexOf('@');
  return at < 0 ? name : name.slice(0, at);
}

export function sortNames(
  members: readonly Member[],
  isExported: Exported,
): { open: Set<string>; sealed: Set<string> } {
  const globals = members.flatMap((member) => member.globals);
  const hidden = new Set(globals.filter(({ isHidden }) => isHidden).map(unversioned));
  const defined = globals.filter(({ isDefined }) => isDefined).map(unversioned);
  const open = new Set(defined.filter((name) => isExported(name, hidden.has(name))));
  // The linker may drop a group for the program's copy, which has only the old names. So a group's names go together.
  for (const names of members.flatMap(({ groups }) => groups.map(({ defines }) => defines.map(unversioned))))
    if (names.some((name) => open.has(name))) for (const name of names) open.add(name);
  const isPrivate = (name: string): boolean => !open.has(name) && !FOR_RUN_TIME.test(name) && !name.includes(MARK);
  return { open, sealed: new Set(defined.filter(isPrivate)) };
}

/** The new name of each symbol that gets one, by its index. A group of private names needs a private signature too. */
export function newNames(
  { globals, groups }: Member,
  sealed: ReadonlySet<string>,
  number: number,
): Map<number, string> {
  const isSealed = (symbol: ObjectSymbol): boolean => sealed.has(unversioned(symbol));
  const signatures = groups.filter(({ defines }) => defines.some(isSealed)).map(({ signature }) => signature);
  return new Map(
    [...globals.filter(isSealed), ...signatures].map((symbol) => {
      const name = unversioned(symbol);
      return [symbol.index, name + MARK + number + symbol.name.slice(name.length)];
    }),
  );
}
