// Follows the libraries of an ELF file breadth first, as the loader does, and then looks each symbol up in all of them.
import { appendAll, groupBy, unique } from '../../collections.ts';
import { type Linkage, servesVersion, versionName } from '../../formats/binary/elf-linkage.ts';
import type { DynamicSymbol } from '../../formats/binary/elf-symbols.ts';
import { someOf } from '../../formats/text.ts';
import { basename } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import { demanglerFor } from '../demangle.ts';
import {
  type Loaded,
  nearMisses,
  placesFor,
  readLinkage,
  type System,
  systemOf,
  unjudgedDirectories,
} from './elf-search.ts';
import type { Load, Loading, Place, Setting } from './loading.ts';

/** musl's loader is its C library, and answers to the names of all its parts. */
const PARTS_OF_MUSL = /^lib(c|pthread|rt|m|dl|util|xnet)\./;

interface Image {
  readonly files: Loaded[];
  readonly byName: Map<string, Loaded | undefined>;
  readonly loads: Load[];
  /** Directories that the loader may try before those of `loads`. */
  readonly unjudged: string[];
}

export async function loadingOfElf(
  path: string,
  linkage: Linkage,
  setting: Setting,
  context: Context,
): Promise<Loading> {
  const programLinkage = setting.program && readLinkage(setting.program.path, context);
  const program =
    programLinkage?.machine === linkage.machine ? { path: setting.program!.path, linkage: programLinkage } : undefined;
  const system = systemOf(program?.linkage ?? linkage, context);
  const image: Image = { files: [], byName: new Map(), loads: [], unjudged: [] };
  const whole = program ? { ...setting, wrapperPath: setting.program!.wrapperPath } : setting;
  if (program) load(program, image, system, whole, context);
  const [filesBefore, loadsBefore] = [image.files.length, image.loads.length];
  const root = { path, linkage, loadedBy: program };
  load(root, image, system, whole, context);
  const loads = image.loads.slice(loadsBefore);

  if (!system.loader) {
    const isForThisMachine = readLinkage('/bin/sh', context)?.machine === linkage.machine;
    if (linkage.loader && isForThisMachine)
      return { loads, problems: [`missing: the loader ${linkage.loader}`], notes: [] };
    return {
      loads,
      problems: [],
      notes: ["its host's own libraries are not here, so nothing is called missing; set QEMU_LD_PREFIX"],
    };
  }
  const absent = loads
    .filter((one) => !one.path)
    .map(({ name, neededBy }) => `missing: ${name}, which ${basename(neededBy)} needs`);
  const own = image.files.slice(filesBefore);
  const problems = [...absent, ...(system.isMusl ? [] : own.flatMap((file) => missingVersions(file, image)))];
  const notes = unique(image.unjudged).map(
    (directory) => `the loader may find a library in ${directory} first; ask ldd`,
  );
  if (problems.length || image.files.some((file) => !file.linkage.exports)) return { loads, problems, notes };

  const isModule = !linkage.loader && (setting.isModule ?? !/^lib.*\.so/.test(basename(path)));
  const leftToProgram = isModule && !program && !hasIdleLibrary(root, image, system);
  const ofSymbols = await missingSymbols(own, image, leftToProgram ? root : undefined, context);
  return { loads, problems: ofSymbols.problems, notes: [...notes, ...ofSymbols.notes] };
}

function load(root: Loaded, image: Image, system: System, setting: Setting, context: Context): void {
  const { disk } = context;
  const queue: Loaded[] = [];
  const add = (file: Loaded): Loaded => {
    const known = image.files.find(({ path }) => disk.isSameFile(path, file.path));
    if (known) return known;
    image.files.push(file);
    queue.push(file);
    if (file.linkage.soname && !image.byName.has(file.linkage.soname)) image.byName.set(file.linkage.soname, file);
    return file;
  };
  add(root);
  for (const user of queue) {
    // musl knows no filters.
    const filtees = system.isMusl ? [] : user.linkage.filtees;
    for (const name of [...user.linkage.needed, ...filtees.map((one) => one.name)]) {
      if (image.byName.has(name)) continue;
      const isLoader =
        system.loader && (name === basename(system.loader) || (system.isMusl && PARTS_OF_MUSL.test(name)));
      const places = isLoader
        ? [{ path: system.loader, why: 'the loader itself' }]
        : placesFor(name, user, system, setting, context);
      const present = places.filter(({ path }) => disk.isFile(path));
      const fits = (path: string): boolean => readLinkage(path, context)?.machine === root.linkage.machine;
      // glibc passes over a sound library for another machine. At any other file the search ends, and with musl at every one.
      const last = present.find(({ path }) => system.isMusl || fits(path) || !readLinkage(path, context));
      const winner = last && fits(last.path) ? last : undefined;
      const tried = last ? places.slice(0, places.indexOf(last) + 1) : places;
      if (!system.isMusl) appendAll(image.unjudged, unjudgedDirectories(tried, context));
      const whyNot = (place: Place): string =>
        fits(place.path)
          ? `${place.why} comes later`
          : `it is no library for this machine${place === last ? ', and the loader stops at it' : ''}`;
      const losers = [
        ...present.map((place) => ({ path: place.path, why: whyNot(place) })),
        ...(winner ? [] : nearMisses(name, user, system, context).filter(({ path }) => disk.isFile(path))),
      ].filter(({ path }) => !winner || !disk.isSameFile(path, winner.path));
      if (!winner && filtees.some((one) => one.name === name && one.isOptional)) continue;
      image.byName.set(
        name,
        winner && add({ path: winner.path, linkage: readLinkage(winner.path, context)!, loadedBy: user }),
      );
      image.loads.push({
        name,
        neededBy: user.path,
        path: winner && shown(winner.path, context),
        why: winner?.why ?? 'not found',
        passedOver: [...groupBy(losers, ({ path }) => disk.real(path)).values()].map(([first]) => ({
          ...first!,
          path: shown(first!.path, context),
        })),
      });
    }
    // A filtee goes before its filter, so its own libraries are the next to be looked for.
    const next = queue.indexOf(user) + 1;
    const rank = (file: Loaded): number => Number(!filtees.some(({ name }) => image.byName.get(name) === file));
    if (filtees.length)
      appendAll(
        queue,
        queue.splice(next).sort((a, b) => rank(a) - rank(b)),
      );
  }
}

/** With no `..` or doubled slash, but under the name that was asked for. */
function shown(path: string, { disk }: Context): string {
  return /\/\.\.?\/|\/\/|^[^/]/.test(path)
    ? `${disk.real(path.slice(0, -basename(path).length) || '.')}/${basename(path)}`
    : path;
}

function missingVersions({ path, linkage }: Loaded, { byName }: Image): string[] {
  return linkage.neededVersions.flatMap(({ version, library }) => {
    const found = byName.get(library);
    return !found?.linkage.exports || found.linkage.versions.includes(version)
      ? []
      : `missing: version ${version} of ${library}, which ${basename(path)} needs`;
  });
}

/** A module that takes nothing from one of its libraries has more likely lost a symbol there than left it to the program. */
function hasIdleLibrary({ linkage }: Loaded, { byName }: Image, { directories, cached }: System): boolean {
  const wanted = new Set(linkage.imports.map(({ name }) => name));
  return linkage.needed.some((name) => {
    const { path, linkage: library } = byName.get(name)!;
    const isSystems =
      cached.some((entry) => entry.path === path) || directories.some((directory) => path.startsWith(directory));
    return !isSystems && !library.exports!.some((symbol) => wanted.has(symbol.name));
  });
}

/** `module` is a file whose undefined symbols may come from a program that we have not been shown. */
async function missingSymbols(
  files: readonly Loaded[],
  image: Image,
  module: Loaded | undefined,
  context: Context,
): Promise<Omit<Loading, 'loads'>> {
  const defined = groupBy(
    image.files.flatMap(({ linkage }) => linkage.exports!),
    ({ name }) => name,
  );
  const isMissing = ({ name, version }: DynamicSymbol): boolean =>
    !defined.get(name)?.some((symbol) => servesVersion(symbol, version));
  const missing = files.flatMap((file) => file.linkage.imports.filter(isMissing).map((symbol) => ({ file, symbol })));
  const demangle = await demanglerFor(
    missing.map(({ symbol }) => symbol.name),
    context,
  );
  const nameOf = ({ name, version }: DynamicSymbol): string => demangle(name) + (version && `@${versionName(version)}`);

  const open = missing.filter(({ symbol }) => module && !symbol.version);
  const byFile = groupBy(
    missing.filter((one) => !open.includes(one)),
    ({ file }) => basename(file.path),
  );
  return {
    problems: [...byFile].map(
      ([name, list]) => `missing: the symbol ${someOf(list.map(({ symbol }) => nameOf(symbol)))}, which ${name} needs`,
    ),
    notes: open.length
      ? [
          `the program that loads it must define ${someOf(unique(open.map(({ symbol }) => nameOf(symbol))))}; name that program first, to check`,
        ]
      : [],
  };
}
