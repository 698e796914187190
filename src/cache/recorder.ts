// A world that notes each question that it is asked, with the answer, as a guard. Work a result out through it, and
// whatever was read is guarded. A question that no guard can ask again leaves the result with none, and then it must not
// be stored.
//
// For example, `world.disk.readText('libfoo.la')` gives a guard on that file. `world.inScratch` gives none: a trial that
// has to be run again has had no answer that was worth keeping.
import { memo } from '../collections.ts';
import { dirname, isAbsolute, isRoot, resolve } from '../paths.ts';
import type { Disk } from '../system/disk.ts';
import type { World } from '../system/world.ts';
import { digestOf, type Fact, FILE_TESTS, type FileTest, type Guard, replyText } from './guard.ts';

/** A file as it was just before it was first read. */
interface Watched {
  readonly fingerprint: string;
  readonly hadSettled: boolean;
  readonly meaning: string | undefined;
  /** Its fingerprint itself was asked for, so other bytes are not the only change that counts. */
  byFingerprint: boolean;
}

export class Recorder {
  readonly world: World;
  /** What a failure of the guards that are noted next will mean. */
  meaning: string | undefined;
  private readonly guards = new Map<string, Guard>();
  private readonly files = new Map<string, Watched>();
  private isGuardable = true;

  /** With `by content`, a file that is written again with the same bytes has not changed. That costs a digest of each. */
  constructor(
    private readonly real: World,
    private readonly comparison: 'by fingerprint' | 'by content' = 'by fingerprint',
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
    };
  }

  require(fact: Fact): void {
    memo(this.guards, JSON.stringify(fact), () => ({ ...fact, meaning: this.meaning }));
  }

  /** Guards a file as if it had been read. */
  watch(path: string): void {
    const { disk, cache } = this.real;
    if (disk.isFile(path)) {
      memo(this.files, path, () => ({
        fingerprint: disk.fingerprint(path),
        hadSettled: cache.hasSettled(path),
        meaning: this.meaning && `'${path}' has changed`,
        byFingerprint: this.comparison === 'by fingerprint',
      }));
    } else if (this.world.disk.exists(path)) this.unguardable(path);
  }

  /** Undefined if there can be no guards, or if a file may have changed since it was read. */
  async finish(): Promise<Guard[] | undefined> {
    const { disk, installation } = this.real;
    // A result holds only for the code that worked it out.
    this.world.disk.fingerprint(installation.release);
    const guards = [...this.guards.values()].filter(
      (guard) => !(guard.kind === 'test' && guard.test === 'isFile' && guard.result && this.files.has(guard.path)),
    );
    for (const [path, { fingerprint, hadSettled, byFingerprint, meaning }] of this.files) {
      const digest = byFingerprint ? undefined : await digestOf(path, disk);
      if (!(hadSettled || digest) || disk.fingerprint(path) !== fingerprint) return undefined;
      guards.push({ kind: 'file', path, fingerprint: hadSettled ? fingerprint : undefined, digest, meaning });
    }
    return this.isGuardable ? guards : undefined;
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
      if (isRoot(path)) return result;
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
      fingerprint: (path) => {
        this.watch(path);
        const watched = this.files.get(path);
        if (watched) watched.byFingerprint = true;
        return disk.fingerprint(path);
      },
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
    for (let part = real; !isRoot(part); part = dirname(part))
      this.require({ kind: 'test', test: 'isLink', path: part, result: false });
  }

  private noted<T>(fact: Fact, answer: T): T {
    this.require(fact);
    return answer;
  }

  private unguardable<T>(answer: T): T {
    this.isGuardable = false;
    return answer;
  }
}
