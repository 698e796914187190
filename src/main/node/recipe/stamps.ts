// Guards that a file's modification time is unchanged, for recipes. sh cannot read a time without starting a program,
// but `test -ot` and `-nt` compare two files. So the cache holds stamps: empty files dated just before and just after
// the guarded file. A change in either direction fails the guard, as when a package installs an older compiler.
//
// For example, a file last changed at 100.5 s gets stamps 5 microseconds to each side, named in nanoseconds:
//   [ ! FILE -ot CACHE/stamps/100499995000 ] && [ ! FILE -nt CACHE/stamps/100500005000 ]
import { countWrite } from '../../../cache/bound.ts';
import { COARSE_CLOCK_MS } from '../../../cache/store.ts';
import { succeeds } from '../../../errors.ts';
import { quote } from '../../../formats/shell.ts';
import { dirname } from '../../../paths.ts';
import { createAt, makeDirectory, rename } from '../../../system/changes.ts';
import { disk } from '../../../system/disk.ts';
import { self } from '../../../system/node/self.ts';

const SECOND = 1_000_000_000n;
/** In nanoseconds. Node cannot set a time more exactly, and no file changes twice within this margin. */
const MARGIN = 5_000n;

/** sh that fails once the file goes, or gets any other time. `file` is quoted. Undefined if the cache cannot hold a stamp. */
export function printTimeGuard(file: string, modified: bigint, cache: string): string | undefined {
  const margin = modified % SECOND ? MARGIN : 0n;
  // A file this new could change again within its second. Only a shell that sees finer times may rely on the stamps.
  const isFresh = Date.now() - Number(modified / 1_000_000n) <= COARSE_CLOCK_MS;
  const stamps = [modified - margin, modified + margin, ...(isFresh ? [SECOND, SECOND + SECOND / 2n] : [])].map(
    (time) => stampAt(time, cache),
  );
  if (stamps.includes(undefined)) return undefined;
  const [before, after, earlier, later] = stamps;
  return [
    ...[file, ...stamps].map((path) => `[ -e ${path} ]`),
    `[ ! ${file} -ot ${before} ] && [ ! ${file} -nt ${after} ]`,
    ...(isFresh ? [`[ ${later} -nt ${earlier} ]`] : []),
  ].join(' && ');
}

/** The quoted name of a file with this time, in nanoseconds. Undefined if the cache cannot hold one. */
function stampAt(time: bigint, cache: string): string | undefined {
  const stamp = `${cache}/stamps/${time}`;
  const isRight = (): boolean => Math.abs(Number((disk.modified(stamp) ?? -SECOND) - time)) < MARGIN / 2n;
  if (!isRight()) {
    const partial = `${stamp}.${self.processId}`;
    succeeds(() => {
      makeDirectory(dirname(stamp), 0o700);
      createAt(partial, Number(time / SECOND) + Number(time % SECOND) / 1e9);
      rename(partial, stamp);
      countWrite(0);
    });
  }
  return isRight() ? quote(stamp) : undefined;
}
