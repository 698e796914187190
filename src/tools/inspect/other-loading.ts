// Follows the libraries of a Mach-O file as dyld does, and those of a Windows program. Symbols are not looked up.
import { isSystemLibrary, parseMachO } from '../../formats/binary/mach-o/commands.ts';
import { parsePe } from '../../formats/binary/pe.ts';
import { basename, dirname, isAbsolute } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import { type Load, type Loading, type Place, placesIn, type Setting } from './loading.ts';

interface Loader {
  needed(path: string): readonly string[];
  /** `chain` starts with the file that asks, and goes on with those that loaded it. */
  placesFor(name: string, chain: readonly string[]): Place[];
  /** The system may have it, though we cannot see it. */
  isTakenOnTrust(name: string): boolean;
}

function follow(root: string, loader: Loader, { disk }: Context): Loading {
  const loads: Load[] = [];
  const chains = [[root]];
  for (const chain of chains) {
    for (const name of loader.needed(chain[0]!).filter((one) => !loads.some((load) => load.name === one))) {
      const [winner, ...others] = loader.placesFor(name, chain).filter(({ path }) => disk.isFile(path));
      const passedOver = others
        .filter(({ path }) => !disk.isSameFile(path, winner!.path))
        .map(({ path, why }) => ({ path, why: `${why} comes later` }));
      const why = winner?.why ?? (loader.isTakenOnTrust(name) ? 'left to the system' : 'not found');
      loads.push({ name, neededBy: chain[0]!, path: winner && disk.real(winner.path), why, passedOver });
      if (winner) chains.push([disk.real(winner.path), ...chain]);
    }
  }
  const missing = loads.filter(({ name, path }) => !path && !loader.isTakenOnTrust(name));
  const problems = missing.map(({ name, neededBy }) => `missing: ${name}, which ${basename(neededBy)} needs`);
  return { loads, problems, notes: ['symbols are looked up only in ELF files'] };
}

export function loadingOfMachO(root: string, { wrapperPath = [], staged }: Setting, context: Context): Loading {
  const { config, disk, variable } = context;
  const read = (path: string): ReturnType<typeof parseMachO> => disk.withBytes(path, parseMachO);
  const expanded = (name: string, owner: string): string[] =>
    isAbsolute(name)
      ? [...(staged ? [staged.root + name] : []), name]
      : [name.replace(/^@loader_path/, () => dirname(owner)).replace(/^@executable_path/, () => dirname(root))];
  const byRunPath = (name: string, owner: string): Place[] =>
    placesIn(
      (read(owner)?.runPaths ?? []).flatMap((entry) => expanded(entry, owner)),
      name.slice('@rpath/'.length),
      `run path of ${basename(owner)}`,
    );
  const loader: Loader = {
    needed: (path) => read(path)?.needed ?? [],
    placesFor: (name, chain) => [
      ...placesIn(wrapperPath, basename(name), "the wrapper's DYLD_LIBRARY_PATH"),
      ...placesIn(variable('DYLD_LIBRARY_PATH')?.split(':').filter(Boolean) ?? [], basename(name), 'DYLD_LIBRARY_PATH'),
      ...(name.startsWith('@rpath/')
        ? chain.flatMap((owner) => byRunPath(name, owner))
        : expanded(name, chain[0]!).map((path) => ({ path, why: 'its install name' }))),
    ],
    // In a cross build, a full path is one of the host's.
    isTakenOnTrust: (name) =>
      isSystemLibrary(name) || (config.cross && isAbsolute(name) && !disk.isDirectory(dirname(name))),
  };
  return follow(disk.real(root), loader, context);
}

export function loadingOfPe(root: string, { wrapperPath = [] }: Setting, context: Context): Loading {
  const { buildMachine, disk, variable } = context;
  const isHere = buildMachine.runsWindowsPrograms;
  const [pathName, separator] = isHere ? ['PATH', buildMachine.listSeparator] : ['WINEPATH', ';'];
  const searched = (variable(pathName) ?? '')
    .split(separator)
    .filter(Boolean)
    .map((entry) => (isHere ? buildMachine.fromUser(entry) : entry.replace(/^Z:/i, '').replaceAll('\\', '/')));
  const loader: Loader = {
    needed: (path) => disk.withBytes(path, (source) => parsePe(source, path))?.needed ?? [],
    placesFor: (name) => [
      ...placesIn([dirname(root)], name, 'beside it'),
      ...placesIn(wrapperPath, name, "the wrapper's PATH"),
      ...placesIn(searched, name, pathName),
    ],
    // Windows' own DLLs are many, but none has a version after a dash, as libtool's do. A DLL depends on its program's PATH.
    isTakenOnTrust: (name) => !root.endsWith('.exe') || /^(api|ext)-ms-/i.test(name) || !/-\d+\.dll$/.test(name),
  };
  return follow(root, loader, context);
}
