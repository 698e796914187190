// Guards that a file's modification time is unchanged, for recipes. sh cannot read a time without starting a program,
// but `test -ot` and `-nt` compare two files. So the cache holds stamps: empty files dated just before and just after
// the guarded file. A change in either direction fails the guard, as when a package installs an older compiler.
//
// For example, a file last changed at 100.5 s gets stamps 5 microseconds to each side, named in nanoseconds:
//   [ ! FILE -ot CACHE/stamps/100499995000 ] && [ ! FILE -nt CACHE/stamps/100500005000 ]
import { unique } from '../../../collections.ts';
import { succeeds } from '../../../errors.ts';
import { quote } from '../../../formats/shell.ts';
import { dirname } from '../../../paths.ts';
import { COARSE_CLOCK_MS } from '../../../remember.ts';
import { tallyWrite } from '../../cache/bound.ts';
import { createAt, makeDirectory, rename } from '../../changes.ts';
import { disk } from '../../disk.ts';
import { self } from '../self.ts';

const SECOND = 1_000_000_000n;
/** In nanoseconds. Node cannot set a time more exactly, and no file changes twice within this margin. */
const MARGIN = 5_000n;

/** Conditions that fail once any of the files appears, goes, or gets another time, earlier or later. */
export function guardsOnTimes(paths: readonly string[], cache: string): string[] | undefined {
  const guards: string[] = [];
  let newest = 0n;
  for (const path of unique(paths)) {
    const file = quote(path);
    const modified = disk.modified(path);
    if (modified === undefined) {
      guards.push(`[ ! -e ${file} ]`);
      continue;
    }
    newest = modified > newest ? modified : newest;
    const margin = modified % SECOND ? MARGIN : 0n;
    const [before, after] = [stampAt(modified - margin, cache), stampAt(modified + margin, cache)];
    if (!before || !after) return undefined;
    guards.push(
      `[ ${file} -ef ${quote(disk.real(path))} ] && [ -f ${before} ] && [ -f ${after} ]`,
      `[ ! ${file} -ot ${before} ] && [ ! ${file} -nt ${after} ]`,
    );
  }
  if (Date.now() - Number(newest / 1_000_000n) > COARSE_CLOCK_MS) return guards;
  // A file this new could change again within its second. Only a shell that sees finer times may rely on the stamps.
  const [earlier, later] = [SECOND, SECOND + SECOND / 2n].map((time) => stampAt(time, cache));
  return earlier && later ? [...guards, `[ -f ${earlier} ] && [ ${later} -nt ${earlier} ]`] : undefined;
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
      tallyWrite(0);
    });
  }
  return isRight() ? quote(stamp) : undefined;
}
