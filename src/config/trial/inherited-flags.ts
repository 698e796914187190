// Translates the flags that a `.la` passes on to its users (inherited_linker_flags). They are in the spelling of the
// driver that linked the library, and the driver that uses it may have another spelling, or none. So each known
// spelling is tried on a small source, and the first that works is cached.
//
// For example, gcc leaves `-fopenmp` in a `.la`, and a driver that takes only `-qopenmp` gets that. A driver that takes
// no spelling of `-pthread` gets `-lpthread`. Any other flag that it refuses is dropped.
import { unique } from '../../collections.ts';
import type { Config } from '../settings.ts';
import { firstThatWorks, type Trial, withTrial } from './probe-source.ts';
import { isGccByName } from './shared-libraries.ts';

const THREADS = ['-pthread', '-pthreads', '-mt', '-Kthread', '-kthread', '-threads', '--thread-safe'];
const OPEN_MP = ['-fopenmp', '-qopenmp', '-mp', '-qsmp=omp', '-homp', '-xopenmp', '-openmp'];
const TAKEN_BY_GCC_AND_CLANG = ['-pthread', '-fopenmp'];

/** The words that replace a flag which the driver refuses; empty to drop it. Undefined if the flag can stay. */
export async function otherSpellingOf(flag: string, driver: string, config: Config): Promise<string[] | undefined> {
  if (config.driver_family !== 'gcc' || !config.interview) return undefined;
  if (isGccByName(driver) && TAKEN_BY_GCC_AND_CLANG.includes(flag)) return undefined;
  const compiler = await config.interview();
  const taken = await compiler.remember(`its spelling of ${flag}`, () =>
    withTrial(compiler, config.tag, (trial) => findSpelling(flag, trial)),
  );
  return taken?.[0] === flag ? undefined : (taken ?? undefined);
}

async function findSpelling(flag: string, trial: Trial): Promise<string[]> {
  const isOpenMp = OPEN_MP.includes(flag) || flag.startsWith('-fopenmp=');
  const isThreads = THREADS.includes(flag);
  const taken = isOpenMp
    ? await firstThatWorks(unique([flag, ...OPEN_MP]), (word) => trial.turnsOnOpenMp(word))
    : await firstThatWorks(unique([flag, ...(isThreads ? THREADS : [])]), (word) => trial.compiles(word));
  if (taken) return [taken];
  return isThreads ? ['-lpthread'] : [];
}
