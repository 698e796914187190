// A world that notes each question that it is asked, with the answer, as a guard. Plan a call through it, and whatever
// the planner read is guarded, with no list to keep. A question that no guard can ask again leaves the plan with none,
// and then it must not be stored.
//
// For example, `world.disk.readText('libfoo.la')` gives two guards: that libfoo.la is a file, and its `cksum`.
// `world.inScratch` gives none: a trial that has to be run again has had no answer that was worth keeping.
import { memo } from '../collections.ts';
import { dirname, isAbsolute, resolve } from '../paths.ts';
import type { Disk } from '../system/disk.ts';
import type { World } from '../system/world.ts';
import { sumOf } from './evaluate.ts';
import { type Condition, FILE_TESTS, type FileTest, type Guard, replyText } from './guard.ts';
import { hasSettled } from './remember.ts';

/** Larger files, such as a compiler with all of LLVM in it, are guarded by their time and not by their content. */
const LARGEST_SUMMED = 4 * 2 ** 20;

/** How closely a file is watched. With `usual`, its size decides between its `cksum` and its time. */
export type Watch = 'usual' | 'cksum and time' | 'sha256';

export class Recorder {
  readonly world: World;
  /** What a failure of the guards that are noted next will mean. */
  meaning: string | undefined;
  private readonly conditions = new Map<string, Condition>();
  /** The files that were read, each with its fingerprint at that time. */
  private readonly files = new Map<string, { fingerprint: string; watch: Watch; meaning: string | undefined }>();
  private isGuardable = true;

  /** `isHole` tells a text that stands for many, so that nothing may be decided from its letters. */
  constructor(
    private readonly real: World,
    isHole: (text: string) => boolean = () => false,
  ) {
    const { buildMachine, installation, cache, startedAt } = real;
    this.world = {
      buildMachine,
      installation,
      cache,
      startedAt,
      disk: this.recordingDisk(),
      variable: (name) => this.noted({ kind: 'variable', name, value: real.variable(name) }, real.variable(name)),
      ask: (argv) => real.ask(argv).then((reply) => this.noted({ kind: 'reply', argv, text: replyText(reply) }, reply)),
      inScratch: (work) => this.unguardable(real.inScratch(work)),
      matches: (pattern, text) => (isHole(text) ? this.unguardable(false) : real.matches(pattern, text)),
    };
  }

  require(guard: Guard): void {
    memo(this.conditions, JSON.stringify(guard), () => ({ guard, meaning: this.meaning }));
  }

  watch(path: string, watch: Watch = 'usual'): void {
    if (!this.world.disk.isFile(path) && this.world.disk.exists(path)) this.unguardable(path);
    const { fingerprint = this.real.disk.fingerprint(path), watch: earlier } = this.files.get(path) ?? {};
    if (!earlier || watch !== 'usual') this.files.set(path, { fingerprint, watch, meaning: this.meaning });
  }

  filesRead(): string[] {
    return [...this.files.keys()].filter(this.real.disk.isFile);
  }

  /** Undefined if there can be no guards, or if a file has changed since it was read. */
  async finish(): Promise<Condition[] | undefined> {
    const { disk, installation } = this.real;
    this.watch(installation.release);
    for (const path of this.filesRead()) await this.guardFile(path);
    const isUnchanged = [...this.files].every(([path, { fingerprint }]) => disk.fingerprint(path) === fingerprint);
    return this.isGuardable && isUnchanged ? [...this.conditions.values()] : undefined;
  }

  private async guardFile(path: string): Promise<void> {
    const { disk } = this.real;
    const { watch, meaning, fingerprint } = this.files.get(path)!;
    const isSettled = hasSettled(path, this.real);
    const isLarge = watch === 'usual' && disk.size(path) > LARGEST_SUMMED;
    this.meaning = meaning && `'${path}' has changed`;
    if (isLarge || watch === 'cksum and time') {
      this.require({ kind: 'same-file', path, other: disk.real(path), result: true });
      this.require({ kind: 'time', path, modified: String(disk.modified(path)) });
    }
    if (isLarge) return;
    const algorithm = watch === 'sha256' ? 'sha256' : 'cksum';
    const sum = await sumOf(path, algorithm, disk);
    if (sum) this.require({ kind: 'content', path, algorithm, sum, fingerprint: isSettled ? fingerprint : undefined });
    else this.unguardable(path);
  }

  private recordingDisk(): Disk {
    const { disk } = this.real;
    const testing = (test: FileTest) => (path: string) => {
      const result = disk[test](path);
      return this.noted({ kind: 'test', test, path, result }, result);
    };
    const tests = Object.fromEntries(FILE_TESTS.map((test) => [test, testing(test)])) as Pick<Disk, FileTest>;
    const reading =
      <T>(read: (path: string) => T) =>
      (path: string): T => {
        this.watch(path);
        return read(path);
      };
    const real = (path: string): string => {
      const result = disk.real(path);
      if (path === '/') return result;
      if (!tests.exists(path) || (!tests.isLink(path) && tests.isFile(path))) real(dirname(path));
      else this.noteSamePlace(path, result);
      return result;
    };
    return {
      ...tests,
      real,
      cwd: () => real('.'),
      absolute: (path) => (isAbsolute(path) ? disk.absolute(path) : resolve(real('.'), path)),
      relative: disk.relative,
      readText: reading(disk.readText),
      readBytes: reading(disk.readBytes),
      withBytes: (path, use) => reading((file) => disk.withBytes(file, use))(path),
      expectFile: reading(disk.expectFile),
      isReadableText: reading(disk.isReadableText),
      fingerprint: reading(disk.fingerprint),
      size: reading(disk.size),
      list: (directory, ending = '') => {
        const names = disk.list(directory, ending);
        return this.noted({ kind: 'listing', directory, ending, names }, names);
      },
      isSameFile: (path, other) => {
        const result = disk.isSameFile(path, other);
        return this.noted({ kind: 'same-file', path, other, result }, result);
      },
      owner: (path) => this.noted({ kind: 'owner', path, owner: disk.owner(path) }, disk.owner(path)),
      subdirectories: (path) => this.unguardable(disk.subdirectories(path)),
      hardLinks: (path) => this.unguardable(disk.hardLinks(path)),
      modified: (path) => this.unguardable(disk.modified(path)),
      changed: (path) => this.unguardable(disk.changed(path)),
    };
  }

  /** The two are one file, and no part of the real path has become a link to where it went. */
  private noteSamePlace(path: string, real: string): void {
    if (path !== real) this.require({ kind: 'same-file', path, other: real, result: true });
    for (let part = real; part !== '/'; part = dirname(part))
      this.require({ kind: 'test', test: 'isLink', path: part, result: false });
  }

  private noted<T>(guard: Guard, answer: T): T {
    this.require(guard);
    return answer;
  }

  private unguardable<T>(answer: T): T {
    this.isGuardable = false;
    return answer;
  }
}
