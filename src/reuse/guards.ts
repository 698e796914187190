// The guards under which a link that has just been run would give the same file again: on the linker, on the variables
// that it reads, on each file that it read, and on each place where it might find another file next time.
//
// For example, for `-Learly -Llate -lx`, which found late/libx.a: that file's digest, that `early` still has neither
// libx.so nor libx.a, and that `late` has no libx.so.
import type { Recorder } from '../cache/recorder.ts';
import { unique } from '../collections.ts';
import { shownLink } from '../config/probe.ts';
import { type Interview, isToolWrapper } from '../driver/interview.ts';
import { isThinArchive } from '../formats/binary/ar.ts';
import type { Interface } from '../formats/binary/elf-interface.ts';
import { findOnPath } from '../path-search.ts';
import { basename, dirname } from '../paths.ts';
import type { Context } from '../plan/context.ts';
import { INTERPOSERS } from './eligible.ts';
import { interfaceDigest, type LibraryInterface } from './interfaces.ts';
import { driverDirectories, PATH_VARIABLES, piecesOf, type Search, searchOf } from './search.ts';

/** What linkers and drivers read from the environment, besides their paths. */
const SETTINGS = ['SOURCE_DATE_EPOCH', 'GNUTARGET', 'LDEMULATION', 'CCC_OVERRIDE_OPTIONS', 'LLD_VERSION', 'MOLD_DEBUG'];

const PREFERRED_BY_COLLECT2 = ['real-ld', 'collect-ld'];

const BLIND_TO_FUNCTION_SIZES = /^(GNU ld|GNU gold|(\w+ )?LLD) /m;

export class LinkGuards {
  /** The shared libraries of the build tree, which have these in place of guards. */
  readonly interfaces: LibraryInterface[] = [];

  /** The real path of each file that is guarded, and the name that it goes by. */
  private readonly guarded = new Map<string, string>();

  private toolchainDirectories: readonly string[] = [];

  private partTaken: keyof Interface = 'withFunctionSizes';

  /** `recorded` looks through the recorder, and `real` does not. */
  constructor(
    private readonly recorder: Recorder,
    private readonly real: Context,
    private readonly recorded: Context,
  ) {}

  /** `args` are the link's, but for its output. False if there can be no such guards. */
  async add(args: readonly string[], inputs: readonly string[]): Promise<boolean> {
    const { disk, config } = this.real;
    const compiler = await config.interview!();
    const own = await shownLink(compiler);
    // A compiler wrapper is asked again at every call.
    await this.recorded.config.interview!();
    if (!(await this.addLinker(own, compiler))) return false;
    for (const name of [...PATH_VARIABLES, ...SETTINGS, ...INTERPOSERS]) {
      this.recorder.meaning = `${name} has changed`;
      this.recorder.world.variable(name);
    }
    const usersOwn = (this.real.variable('LIBRARY_PATH') ?? '').split(':').map((path) => disk.real(path || '.'));
    this.toolchainDirectories = (await driverDirectories(compiler, 'libraries'))
      .map(disk.real)
      .filter((path) => !usersOwn.includes(path));
    // lld tidies the names in its list, which is wrong where a .. follows a link.
    const files = unique([...inputs, ...piecesOf(args).filter(disk.isFile)]);
    if (files.some((path) => disk.withBytes(path, isThinArchive))) return false;
    for (const path of files) await this.addFile(path);
    const words = [...args, ...own.filter((word) => /^(-L|-R|--sysroot)/.test(word) || word.includes('/'))];
    const read = new Set(this.guarded.keys());
    for (const search of await searchOf(words, files, compiler, this.recorded, disk))
      await this.addSearch(search, read);
    // The linker may have read an earlier form of a file that is this new.
    return [...this.guarded.keys()].every((path) => disk.changed(path) < this.real.startedAt);
  }

  private async addLinker([first = '', ...own]: readonly string[], compiler: Interview): Promise<boolean> {
    const { world } = this.recorder;
    this.recorder.meaning = 'the linker has changed';
    if (BLIND_TO_FUNCTION_SIZES.test((await compiler.ask(['-Wl,--version'])).output)) this.partTaken = 'usual';
    const flavour = own.findLast((word) => word.startsWith('-fuse-ld='))?.replace('-fuse-ld=', '.') ?? '';
    const named = (await compiler.ask(['-print-prog-name=ld'])).output.trim();
    const beside = (await driverDirectories(compiler, 'programs')).filter(world.disk.isDirectory);
    const names = [
      first,
      named,
      `ld${flavour}`,
      ...beside.flatMap((directory) =>
        [`ld${flavour}`, ...PREFERRED_BY_COLLECT2].map((name) => `${directory}/${name}`),
      ),
    ];
    const programs = unique(names).flatMap((name) => findOnPath(name, world) ?? []);
    programs.forEach(world.disk.fingerprint);
    return programs.length > 0 && !programs.some((program) => isToolWrapper([program], world));
  }

  private async addFile(path: string): Promise<void> {
    const { disk, config } = this.real;
    const real = disk.real(path);
    const earlier = this.guarded.get(real);
    if (earlier) return this.recorder.require({ kind: 'same-file', path, other: earlier, result: true });
    this.guarded.set(real, path);
    const part = this.partTaken;
    const digest = basename(dirname(real)) === config.objdir && (await interfaceDigest(path, part, this.real));
    this.recorder.meaning = `'${path}' has changed`;
    if (digest) this.interfaces.push({ path, part, digest });
    // The toolchain's own files are large, and no build writes them again with the same bytes.
    else if (this.toolchainDirectories.includes(dirname(real))) this.recorder.world.disk.fingerprint(path);
    else this.recorder.watch(path);
  }

  private async addSearch(search: Search, read: ReadonlySet<string>): Promise<void> {
    const { disk } = this.real;
    const places = new Map<string, string>();
    let { names } = search;
    this.recorder.meaning = 'a directory that the linker searches has come, gone or moved';
    for (const directory of search.directories.filter(this.recorder.world.disk.isDirectory)) {
      const same = places.get(disk.real(directory));
      if (same) this.recorder.require({ kind: 'same-file', path: directory, other: same, result: true });
      else places.set(disk.real(directory), directory);
    }
    for (const directory of places.values()) {
      if (!names.length) break;
      const present = names.filter((name) => disk.isFile(`${directory}/${name}`));
      this.recorder.meaning = `the linker would find another file in '${directory}'`;
      this.recorder.require({ kind: 'lacks', directory, names: names.filter((name) => !present.includes(name)) });
      // An archive is passed over where the shared library beside it was taken.
      const isPassedOver = (path: string): boolean =>
        path.endsWith('.a') && read.has(disk.real(path.replace(/a$/, 'so')));
      for (const path of present.map((name) => `${directory}/${name}`))
        if (!isPassedOver(path)) await this.addFile(path);
      if (search.isOrdered) names = names.filter((name) => !read.has(disk.real(`${directory}/${name}`)));
    }
  }
}
