// --inspect DIR: a last check of a staged install, whichever libtool made it. It looks for what would still tie a file to
// the machine that built it, and for the libraries that each file needs.
import { unique } from '../../collections.ts';
import { UserError } from '../../errors.ts';
import { isElf } from '../../formats/binary/elf-layout.ts';
import { parseMachO } from '../../formats/binary/mach-o/commands.ts';
import { hasBuildPart } from '../../formats/build-run-path.ts';
import { decode } from '../../formats/bytes.ts';
import { hasLibtoolHeader } from '../../formats/libtool/control-file.ts';
import type { LaFile } from '../../formats/libtool/la.ts';
import { counted, lines } from '../../formats/text.ts';
import { isRelativeToBinary } from '../../modes/link/arguments/target.ts';
import { fromShell, isSharedDirectory } from '../../modes/shared/build-tree.ts';
import { readLa } from '../../modes/shared/control-files.ts';
import { onBuildMachine } from '../../modes/shared/sysroot.ts';
import { basename, dirname, isAbsolute, isRoot, isWithin, resolve } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import type { Disk } from '../../system/disk.ts';
import { isAnyWrapper } from '../../wrappers/read.ts';
import { type Loaded, placesFor, readLinkage, systemOf } from './elf-search.ts';
import { placesIn } from './loading.ts';

export interface Flaw {
  readonly file: string;
  readonly problem: string;
  readonly remedy: string;
}

export interface StagedReport {
  readonly directory: string;
  /** How many programs, libraries and `.la` files there are. */
  readonly checked: number;
  readonly problems: readonly Flaw[];
  readonly notes: readonly string[];
}

type Fault = readonly [problem: string, remedy: string];

interface Stage {
  /** As it was given, and with no symbolic link. A path that was compiled in may have either form. */
  readonly roots: readonly string[];
  readonly names: ReadonlySet<string>;
  readonly notes: string[];
}

const INSTALL_PROPERLY = 'install it with --mode=install, and do not copy it from the build tree';
const USE_DESTDIR = 'configure with the final prefix, and give the staging directory as DESTDIR';

export function inspectStaged(directory: string, context: Context): StagedReport {
  const { disk } = context;
  const files = filesBelow(directory.replace(/(.)\/+$/, '$1'), disk);
  const roots = unique([disk.real(directory), fromShell(directory, context)]);
  const stage = { roots, names: new Set(files.filter(disk.isFile).map(basename)), notes: [] };
  const checked = files
    .filter((file) => disk.isFile(file) && !disk.isLink(file))
    .map((file) => ({ file, faults: faultsOf(file, stage, context) }));
  return {
    directory,
    checked: checked.filter(({ faults }) => faults).length,
    problems: checked.flatMap(({ file, faults = [] }) =>
      faults.map(([problem, remedy]) => ({ file, problem, remedy })),
    ),
    notes: stage.notes,
  };
}

export function printStaged({ directory, checked, problems, notes }: StagedReport): string {
  return lines(
    notes.map((note) => `note: ${note}`),
    problems.map(({ file, problem, remedy }) => `${file}: ${problem}; ${remedy}`),
    `${directory}: ${problems.length ? counted(problems.length, 'problem') : 'no problem'} in ${counted(checked, 'checked file')}`,
  );
}

function filesBelow(directory: string, disk: Disk): string[] {
  return disk
    .list(directory)
    .toSorted()
    .map((name) => `${directory}/${name}`)
    .flatMap((path) => (disk.isDirectory(path) && !disk.isLink(path) ? filesBelow(path, disk) : path));
}

/** Undefined for a file that is none of libtool's business. */
function faultsOf(file: string, stage: Stage, context: Context): Fault[] | undefined {
  const { disk } = context;
  try {
    if (file.endsWith('.la') && hasLibtoolHeader(decode(disk.withBytes(file, (source) => source.read(0, 1024)))))
      return faultsOfLa(readLa(file, context), stage, context);
    if (isAnyWrapper(file, disk)) return [['it is a wrapper, and not the program', INSTALL_PROPERLY]];
    const machO = disk.withBytes(file, parseMachO);
    if (machO) return faultsOfRunPath(machO.runPaths, stage, context);
    const linkage = disk.withBytes(file, isElf) ? readLinkage(file, context) : undefined;
    return (
      linkage && [
        ...faultsOfRunPath(linkage.runPath, stage, context),
        ...missingLibraries({ path: file, linkage }, stage, context),
      ]
    );
  } catch (error) {
    if (error instanceof UserError) return [[`it cannot be checked: ${error.problem}`, 'install it again']];
    throw error;
  }
}

function faultsOfRunPath(runPath: readonly string[], stage: Stage, context: Context): Fault[] {
  if (hasBuildPart(runPath))
    return [["its run path still has tlibtool's entries for the build tree, and their padding", INSTALL_PROPERLY]];
  return runPath.flatMap((entry): Fault[] => {
    if (isStaged(entry, stage)) return [[`its run path ${entry} leads into the staging directory`, USE_DESTDIR]];
    if (!isInBuildTree(entry, stage, context)) return [];
    return [
      [
        `its run path ${entry} leads into a build tree`,
        `${INSTALL_PROPERLY}, or link it without that -R or -Wl,-rpath`,
      ],
    ];
  });
}

function faultsOfLa(la: LaFile, stage: Stage, context: Context): Fault[] {
  const { config, disk } = context;
  if (!la.installed) return [['it is the .la of the build tree', INSTALL_PROPERLY]];
  return unique([la.libdir, ...la.dependencies, ...la.dlopen, ...la.dlpreopen]).flatMap((word): Fault[] => {
    const path = word.replace(/^-[LR]/, '');
    if (!path || path.startsWith('-') || isRelativeToBinary(path)) return [];
    const onHost = path.replace(/^=/, '');
    if (isStaged(onHost, stage)) return [[`it names ${word}, in the staging directory`, USE_DESTDIR]];
    const isRelativeSearch = word.startsWith('-L') && !isAbsolute(onHost);
    if (isRelativeSearch || isInBuildTree(onHost, stage, context))
      return [
        [
          `it names ${word}, in a build tree`,
          'name the library by its .la in the link, or leave this file out with --omit-la-files',
        ],
      ];
    const places = [stage.roots[0] + onHost, onBuildMachine(path, config.lt_sysroot), config.lt_sysroot + onHost];
    if (!word.endsWith('.la') || places.some(disk.isFile)) return [];
    return [
      [`it names ${word}, which exists nowhere`, 'install that file too, or leave both out with --omit-la-files'],
    ];
  });
}

function isStaged(path: string, { roots }: Stage): boolean {
  return isAbsolute(path) && roots.some((root) => !isRoot(root) && isWithin(root, resolve(path)));
}

/** An objdir shows by its name, even where the tree is gone. Any other directory shows only by what is in or above it. */
function isInBuildTree(path: string, { roots }: Stage, context: Context): boolean {
  const { config, disk } = context;
  if (isAbsolute(path) && disk.exists(roots[0] + path)) return false;
  if (path.split('/').includes(config.objdir)) return true;
  if (!isAbsolute(path)) return false;
  for (let place = resolve(path); !isSharedDirectory(place, context); place = dirname(place))
    if (disk.isFile(`${place}/config.status`) || disk.isDirectory(`${place}/${config.objdir}`)) return true;
  return false;
}

function missingLibraries(user: Loaded, { roots, names, notes }: Stage, context: Context): Fault[] {
  if (!user.linkage.needed.length) return [];
  const system = systemOf(user.linkage, context);
  const root = roots[0]!;
  const usual = [...system.directories, ...system.configured].map(
    (directory) => root + directory.slice(system.root.length),
  );
  return user.linkage.needed.flatMap((name): Fault[] => {
    const places = [
      ...placesIn(usual, name, ''),
      ...placesFor(name, user, system, { staged: { root, libdir: '' } }, context),
    ];
    const isFound = places.some(({ path }) => readLinkage(path, context)?.machine === user.linkage.machine);
    // With no loader for its host, this machine cannot say what that host has.
    if (isFound || !system.loader) return [];
    if (!names.has(name))
      return [[`it needs ${name}, which is neither here nor on this system`, 'install that library too']];
    notes.push(
      `${user.path} needs ${name}, which is here, but not in its run path or where the loader looks by itself`,
    );
    return [];
  });
}
