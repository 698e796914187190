// The tools for a trial: a test compile or link of a small C, C++ or Fortran source, in a scratch directory. Exit
// status is not enough, since many drivers only warn of an unknown option. So an option counts as taken only if the
// output file appears, and the driver makes no new complaint.
//
// For example, `compiles('-KPIC')` runs `DRIVER -o probe.o -c probe.c -KPIC`. It gives false if the driver prints
// "ignoring unknown option", even with status 0.
//
// A trial has a third result besides yes and no: that we could not tell, as when a licence server is down for a moment.
// That one is never stored, and nothing is dropped on its account.
import type { Interview } from '../../driver/interview.ts';
import { orUndefined } from '../../errors.ts';
import { type DynamicSection, parseDynamicSection } from '../../formats/binary/elf.ts';
import type { Disk } from '../../system/disk.ts';
import type { Reply } from '../../system/tools.ts';
import type { Scratch } from '../../system/world.ts';

interface Probe {
  readonly file: string;
  /** Source that uses a global, so that its object suits a shared library only if it is position-independent. */
  readonly text: string;
  /** Source that compiles only with OpenMP on. */
  readonly openMp: string;
}

const C = { text: 'int probe_count;\nint *probe(void) { return &probe_count; }\n', openMp: 'int probe = _OPENMP;\n' };
const FORTRAN = {
  text: '      subroutine probe\n      common /counts/ n\n      n = 1\n      end\n',
  openMp: '      subroutine probe\n!$    end\n',
};
const SOURCES: Record<string, Probe> = {
  CC: { file: 'probe.c', ...C },
  CXX: { file: 'probe.cc', ...C },
  F77: { file: 'probe.f', ...FORTRAN },
  FC: { file: 'probe.f90', ...FORTRAN },
};

export function canBeTried(tag: string): boolean {
  return tag in SOURCES;
}

export interface Trial {
  readonly source: string;
  /** Compiles the source to probe.o. False if the driver refuses one of the options, or says that it passes it over. */
  compiles(...options: string[]): Promise<boolean>;
  /** That a driver takes an option is not enough: to gcc, -homp is a soname. */
  turnsOnOpenMp(option: string): Promise<boolean>;
  /** Links probe.o, and gives the dynamic section of the result if the driver made an ELF file that has one. */
  links(options: readonly string[]): Promise<DynamicSection | undefined>;
}

const COMPLAINT = /unrecogni[sz]ed|unknown|unsupported|invalid|illegal|ignor/i;

/** Thrown from a trial whose driver fails for some other reason than the option that is tried. */
class Outage extends Error {}

/** Null if the driver reads none of our languages, as an assembler does not. Undefined if we could not tell. */
export function withTrial<T>(
  { compiler, inScratch }: Interview,
  tag: string,
  work: (trial: Trial) => Promise<T>,
): Promise<T | null | undefined> {
  return inScratch(async (scratch) => {
    // The driver runs in the scratch directory, where it may leave files of its own.
    const driver = compiler.map((word) => (/^[^-/][^=]*\//.test(word) ? scratch.disk.absolute(word) : word));
    let isInDoubt = false;
    const noteOutage = (error: unknown): undefined => {
      if (!(error instanceof Outage)) throw error;
      isInDoubt = true;
    };
    // With no --tag, a driver of an unknown name is taken for a C compiler. It may be Fortran's, so try that too.
    for (const probe of [SOURCES[tag] ?? SOURCES.CC!, ...(tag === 'CC' ? [SOURCES.FC!] : [])]) {
      const trial = await startTrial(driver, probe, scratch).catch(noteOutage);
      if (trial) return work(trial).catch(noteOutage);
    }
    return isInDoubt ? undefined : null;
  });
}

/** Undefined if the driver does not compile this source. */
async function startTrial(
  driver: readonly string[],
  { file: source, text, openMp }: Probe,
  scratch: Scratch,
): Promise<Trial | undefined> {
  const { directory, disk } = scratch;
  let last!: Reply;
  const tries = async (file: string, args: readonly string[]): Promise<Reply | undefined> => {
    scratch.remove(file);
    const reply = await scratch.run([...driver, '-o', file, ...args]);
    last = reply;
    return reply.ok && disk.isFile(`${directory}/${file}`) ? reply : undefined;
  };
  const control = (): Promise<Reply | undefined> => tries('control.o', ['-c', source]);
  const requireControl = async (): Promise<void> => {
    if (!(await control())) throw new Outage();
  };
  /** A failure means no only if it comes twice, with a control run that works after each. */
  const makes = async (file: string, args: readonly string[]): Promise<boolean> => {
    for (let failures = 0; failures < 2; failures++, await requireControl()) if (await tries(file, args)) return true;
    return false;
  };

  scratch.write(source, text);
  scratch.write(`open-${source}`, openMp);
  const usual = (await control()) ?? (await control());
  // A driver that works makes nothing and says that all is well, or else points at a line of the source.
  if (!usual && !last.ok && !last.errorOutput.includes(`${source}:`)) throw new Outage();
  if (!usual) return undefined;
  /** Undefined if the driver takes the options. Otherwise what it says against them, which may be nothing. */
  const objection = async (options: readonly string[]): Promise<string | undefined> => {
    const made = await tries('probe.o', ['-c', source, ...options]);
    const said = last.errorOutput;
    const isClean = made && (said === usual.errorOutput || !COMPLAINT.test(said));
    return isClean ? undefined : said;
  };
  const compiles = async (...options: string[]): Promise<boolean> => {
    const objections: string[] = [];
    for (; objections.length < 2; await requireControl()) {
      const text = await objection(options);
      if (text === undefined) return true;
      objections.push(text);
    }
    // Any other failure, such as for want of a licence for one feature, says nothing about the option.
    const [first = '', second] = objections;
    const isRefusal =
      options.some((word) => first.includes(word)) || (first === second && (!first || COMPLAINT.test(first)));
    if (!isRefusal) throw new Outage();
    return false;
  };
  return {
    source,
    compiles,
    turnsOnOpenMp: async (option) => (await compiles(option)) && makes('probe.o', ['-c', `open-${source}`, option]),
    links: async (options) =>
      (await makes('probe.so', ['probe.o', ...options])) ? dynamicSectionOf(`${directory}/probe.so`, disk) : undefined,
  };
}

export async function firstThatWorks<T>(
  candidates: readonly T[],
  works: (candidate: T) => Promise<unknown>,
): Promise<T | undefined> {
  for (const candidate of candidates) if (await works(candidate)) return candidate;
  return undefined;
}

export function dynamicSectionOf(path: string, disk: Disk): DynamicSection | undefined {
  return orUndefined(() => disk.withBytes(path, (source) => parseDynamicSection(source, path)));
}
