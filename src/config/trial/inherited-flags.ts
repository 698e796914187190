// A `.la` passes on flags in the spelling of the driver that linked it. Another driver may have its own, or none.
import { unique } from '../../collections.ts';
import type { Config } from '../settings.ts';
import { atWorkbench, firstThatWorks, type Workbench } from './probe-source.ts';
import { isGccByName } from './shared-libraries.ts';

const THREADS = ['-pthread', '-pthreads', '-mt', '-Kthread', '-kthread', '-threads', '--thread-safe'];
const OPEN_MP = ['-fopenmp', '-qopenmp', '-mp', '-qsmp=omp', '-homp', '-xopenmp', '-openmp'];
const TAKEN_BY_GCC_AND_CLANG = ['-pthread', '-fopenmp'];

/** For each flag that the driver does not take, what to give it: another spelling, or nothing. */
export type Spellings = ReadonlyMap<string, readonly string[]>;

export async function spellingsFor(flags: Iterable<string>, name: string, config: Config): Promise<Spellings> {
  const spellings = new Map<string, readonly string[]>();
  if (config.driver_family !== 'gcc' || !config.interview) return spellings;
  for (const flag of flags) {
    if (isGccByName(name) && TAKEN_BY_GCC_AND_CLANG.includes(flag)) continue;
    const compiler = await config.interview();
    const taken = await compiler.remember(`its spelling of ${flag}`, () =>
      atWorkbench(compiler.compiler, config.tag, (bench) => findSpelling(flag, bench)),
    );
    if (taken && taken[0] !== flag) spellings.set(flag, taken);
  }
  return spellings;
}

async function findSpelling(flag: string, bench: Workbench): Promise<string[]> {
  const isOpenMp = OPEN_MP.includes(flag) || flag.startsWith('-fopenmp=');
  const isThreads = THREADS.includes(flag);
  const taken = isOpenMp
    ? await firstThatWorks(unique([flag, ...OPEN_MP]), (word) => bench.turnsOnOpenMp(word))
    : await firstThatWorks(unique([flag, ...(isThreads ? THREADS : [])]), (word) => bench.compiles(word));
  if (taken) return [taken];
  return isThreads ? ['-lpthread'] : [];
}
