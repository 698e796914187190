// What a build leaves in .libs for the next make. None of it is a stored format: what cannot be read is built again.
//
//   sub/.libs/a.lo.command     two lines from the recipe of sub/a.lo: `<SIGNATURE>`, and the directories to install in
//   .libs/Makefile.toolchain   the toolchain's variables in the last make that built anything
//   .libs/Makefile.built       empty, and newer than the Makefile if `all` was made since that was edited
import { groupBy } from '../../collections.ts';
import { orUndefined } from '../../errors.ts';
import { basename, directoryPrefix } from '../../paths.ts';
import type { Disk } from '../../system/disk.ts';
import type { OwnText } from './own-text.ts';
import { files, literal, named } from './syntax.ts';

export interface CommandRecord {
  readonly signature: string;
  readonly places: string;
}

export function recordOf(file: string): string {
  const directory = directoryPrefix(file);
  return `${directory}.libs/${file.slice(directory.length)}.command`;
}

export function readRecord(file: string, disk: Disk): CommandRecord | undefined {
  const [signature = '', places = ''] = orUndefined(() => disk.readText(recordOf(file)))?.split('\n') ?? [];
  return signature.startsWith('<') ? { signature, places } : undefined;
}

export class LastBuild {
  readonly toolchainFile: string;
  readonly stamp: string;
  /** Release 0.4.0 kept its notes in this. */
  readonly olderFile: string;
  private readonly editedAt: bigint;
  private readonly isStampCurrent: boolean;

  constructor(
    own: OwnText,
    private readonly disk: Disk,
  ) {
    const start = `.libs/${basename(own.main ?? 'Makefile')}`;
    [this.toolchainFile, this.stamp, this.olderFile] = [`${start}.toolchain`, `${start}.built`, `${start}.last-build`];
    this.editedAt = own.files.reduce((latest, file) => maximum(latest, disk.modified(file) ?? 0n), 0n);
    this.isStampCurrent = this.isSinceEdit(this.stamp);
  }

  get needsStamp(): boolean {
    return !this.isStampCurrent && this.disk.isWritable([this.stamp, '.libs'].find(this.disk.exists) ?? '.');
  }

  /** Whether the Makefile was edited after the note was written, and no make of `all` has followed. */
  isBeforeEdit(note: string): boolean {
    return !this.isStampCurrent && !this.isSinceEdit(note);
  }

  /** The variables by which share/make/build.mk knows the records of these files. */
  variablesFor(records: readonly (readonly [file: string, record: CommandRecord])[]): string[] {
    const signatures = records.map(([file, { signature }]) => `tlt.last.${named(file)} := ${literal(signature)}`);
    const edited = records.filter(([file]) => this.isBeforeEdit(recordOf(file))).map(([file]) => markEdited(file));
    const places = Array.from(
      groupBy(records, ([, record]) => record.places),
      ([text, group]) => `${files(group.map(([file]) => file))}: tlt.last_places := ${literal(text)}`,
    );
    return signatures.concat(edited, places);
  }

  private isSinceEdit(file: string): boolean {
    return (this.disk.modified(file) ?? -1n) >= this.editedAt;
  }
}

export function markEdited(file: string): string {
  return `tlt.edited.${named(file)} := yes`;
}

function maximum(one: bigint, other: bigint): bigint {
  return one > other ? one : other;
}
