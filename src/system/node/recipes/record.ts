// A world that notes all that is asked of it, and then gives those answers as sh conditions. So whatever a planner
// reads is guarded, with no list to keep. A question that sh cannot ask again leaves the plan without a recipe.
import { quoteAll, singleQuote } from '../../../formats/shell.ts';
import { asOperand, dirname, isAbsolute, isWithin, resolve } from '../../../paths.ts';
import { installation } from '../../current.ts';
import type { Disk } from '../../disk.ts';
import type { Reply } from '../../tools.ts';
import type { World } from '../../world.ts';
import { guardsOnTimes } from './stamps.ts';

/** Larger files, such as a compiler with all of LLVM in it, are guarded by their time and not by their content. */
const LARGEST_SUMMED = 4 * 2 ** 20;

export function guardOnVariable(name: string, value: string | undefined): string {
  return value === undefined
    ? `[ -z "\${${name}+set}" ]`
    : `[ "\${${name}+=}\${${name}-}" = ${singleQuote(`=${value}`)} ]`;
}

/** A compiler answers on one stream or the other, so the order of the two is seldom in doubt. If it is, the guard fails. */
function guardOnReply(argv: readonly string[], { output, errorOutput }: Reply): string {
  const text = (errorOutput + output).replace(/\n+$/, '');
  return `[ "$(LC_ALL=C ${quoteAll(argv)} 2>&1 </dev/null)" = ${singleQuote(text)} ]`;
}

export class Recorder {
  readonly world: World;
  private readonly conditions = new Set<string>();
  /** The files that were read, each as it was then. */
  private readonly contents = new Map<string, string>();
  private readonly alwaysSummed = new Set<string>();
  private guardable = true;

  /** `spell` gives a path as sh, with any holes in it. */
  constructor(
    private readonly real: World,
    private readonly spell: (path: string) => string,
  ) {
    const environment = new Proxy(real.environment, {
      get: (variables, name: string): string | undefined =>
        this.noted(guardOnVariable(name, variables[name]), variables[name]),
      has: (): boolean => this.unguardable(false),
      ownKeys: (): string[] => this.unguardable([]),
    });
    const ask = async (argv: readonly string[]): Promise<Reply> => {
      const reply = await real.ask(argv);
      return this.noted(guardOnReply(argv, reply), reply);
    };
    const { buildMachine, installation, cache, inScratch } = real;
    this.world = { buildMachine, installation, cache, inScratch, disk: this.recordingDisk(), environment, ask };
  }

  /** A condition of the caller's own. */
  require(condition: string): void {
    this.conditions.add(condition);
  }

  /** Guards a file by its content, however large it is. */
  sum(path: string): void {
    this.world.disk.fingerprint(path);
    this.alwaysSummed.add(path);
  }

  filesRead(): string[] {
    return [...this.contents.keys()].filter(this.real.disk.isFile);
  }

  async guards(cache: string): Promise<string[] | undefined> {
    const { disk } = this.real;
    this.world.disk.fingerprint(installation.release);
    const files = this.filesRead();
    const isSummed = (path: string): boolean => this.alwaysSummed.has(path) || disk.size(path) <= LARGEST_SUMMED;
    const summed = files.filter(isSummed).map(asOperand);
    const timed = guardsOnTimes(
      files.filter((path) => !isSummed(path)),
      cache,
    );
    const sums = await this.real.ask(['cksum', ...summed]);
    const unchanged = [...this.contents].every(([path, then]) => disk.fingerprint(path) === then);
    if (!this.guardable || !timed || !sums.ok || !unchanged) return undefined;
    // cksum fails for a file that is gone. The test only keeps it from waiting on a pipe, which no descriptor of ours is.
    const needless = new Set(
      summed
        .filter((path) => isWithin(`${installation.root}/platform`, path))
        .map((path) => `[ -f ${this.spell(path)} ]`),
    );
    return [
      ...[...this.conditions].filter((condition) => !needless.has(condition)),
      ...timed,
      `tlt_unchanged ${singleQuote(sums.output.replace(/\n$/, ''))} ${quoteAll(summed)}`,
    ];
  }

  private recordingDisk(): Disk {
    const { disk } = this.real;
    const tested =
      (answer: (path: string) => boolean, condition: (file: string) => string) =>
      (path: string): boolean => {
        const result = answer(path);
        return this.noted(`${result ? '' : '! '}${condition(this.spell(path))}`, result);
      };
    const isFile = tested(disk.isFile, (file) => `[ -f ${file} ]`);
    const exists = tested(disk.exists, (file) => `{ [ -e ${file} ] || [ -h ${file} ]; }`);
    const isLink = tested(disk.isLink, (file) => `[ -h ${file} ]`);
    const reading =
      <Rest extends unknown[], T>(read: (path: string, ...rest: Rest) => T) =>
      (path: string, ...rest: Rest): T => {
        if (!isFile(path) && exists(path)) this.unguardable(path);
        if (!this.contents.has(path)) this.contents.set(path, disk.fingerprint(path));
        return read(path, ...rest);
      };
    const real = (path: string): string => {
      const result = disk.real(path);
      if (path === '/') return result;
      if (!exists(path)) real(dirname(path));
      else if (!isLink(path) && isFile(path)) real(dirname(path));
      else this.noteSamePlace(path, result);
      return result;
    };
    return {
      isFile,
      exists,
      isLink,
      real,
      isDirectory: tested(disk.isDirectory, (file) => `[ -d ${file} ]`),
      isExecutable: tested(disk.isExecutable, (file) => `{ [ -f ${file} ] && [ -x ${file} ]; }`),
      isReadable: tested(disk.isReadable, (file) => `[ -r ${file} ]`),
      isWritable: tested(disk.isWritable, (file) => `[ -w ${file} ]`),
      isSpecial: tested(
        disk.isSpecial,
        (file) => `{ [ -e ${file} ] && [ ! -f ${file} ] && [ ! -d ${file} ] && [ ! -h ${file} ]; }`,
      ),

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
        const given = [`/${names.join('/')}/`, String(names.length), ending].map(singleQuote).join(' ');
        return this.noted(`tlt_lists ${this.spell(directory)} ${given}`, names);
      },
      owner: (path) => this.noteOwner(path),
      modified: (path) => this.unguardable(disk.modified(path)),
      changed: (path) => this.unguardable(disk.changed(path)),
    };
  }

  /** The two are one file, and no part of the real path has become a link to where it went. */
  private noteSamePlace(path: string, real: string): void {
    if (path !== real) this.conditions.add(`[ ${this.spell(path)} -ef ${this.spell(real)} ]`);
    for (let part = real; part !== '/'; part = dirname(part)) this.conditions.add(`! [ -h ${this.spell(part)} ]`);
  }

  private noteOwner(path: string): number | undefined {
    const owner = this.real.disk.owner(path);
    const file = this.spell(asOperand(path));
    if (owner === undefined) return this.noted(`! [ -e ${file} ]`, owner);
    return this.noted(
      owner === installation.userId ? `[ -O ${file} ]` : `[ -n "$(find -H ${file} -prune -user ${owner})" ]`,
      owner,
    );
  }

  private noted<T>(condition: string, answer: T): T {
    this.conditions.add(condition);
    return answer;
  }

  private unguardable<T>(answer: T): T {
    this.guardable = false;
    return answer;
  }
}
