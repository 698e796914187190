// Finds out by trial how an unknown driver builds an ELF shared library. That takes three things: its flag for
// position-independent code, its flag for a shared library, and its way to pass an option to the linker. Known
// spellings are tried in turn. A driver may accept a flag and ignore it, so a link is judged by the file that it makes.
//
// For example, a Fortran driver that behaves like NAG's gives:
//   pic_flag  -PIC         the first flag that compiles with no complaint
//   shared    -Wl,-shared  the first that links a file with a dynamic section
//   wl        -Wl,-Wl,,    the first with which -soname really sets DT_SONAME
import { type Interview, MACHINE_QUESTION } from '../../driver/interview.ts';
import { DT_SONAME, stringsWithTag } from '../../formats/binary/elf.ts';
import { handToLinker } from '../template.ts';
import { firstThatWorks, type Trial, withTrial } from './probe-source.ts';

const PIC_FLAGS = ['-fPIC', '-fpic', '-PIC', '-KPIC', '-qpic', '-hpic', '-pic'];
const SHARED_FLAGS = ['-shared', '-qmkshrobj', '-Wl,-shared', '-G'];
const WAYS_TO_THE_LINKER = ['-Wl,', '-Wl,-Wl,,', '-Xlinker ', '-Qoption ld ', '-Qoption,link,'];
const SONAME = 'libprobe.so.7';

export interface DriverFlags {
  readonly pic_flag: string;
  readonly wl: string;
  /** What stands in place of gcc's -shared. */
  readonly shared: string;
}

/** Whether the name is gcc's or clang's, the drivers that the hosts' descriptors are written for. */
export function isGccByName(name: string): boolean {
  return /(^|-)(g?cc|[gc]\+\+|clang(\+\+)?|gfortran)(-|\.exe$|$)/.test(name);
}

/** One question that compiles nothing. It spares the trial for compiler wrappers that run gcc or clang. */
export async function takesGccOptions(compiler: Interview): Promise<boolean> {
  const { ok, output } = await compiler.ask(['-fPIC', '-shared', ...MACHINE_QUESTION]);
  return ok && /^\w+-[\w.-]+\s*$/.test(output);
}

/** Null if the driver makes no such library, and undefined if we could not tell. */
export async function tryDriver(compiler: Interview, tag: string): Promise<DriverFlags | null | undefined> {
  let madeNone = false;
  const flags = await compiler.remember(`how it builds a shared library of ${tag}`, () =>
    withTrial(compiler, tag, async (trial) => {
      const found = await findFlags(trial);
      // No control run shows that the linker works, so this no is not kept.
      madeNone = !found;
      return found ?? undefined;
    }),
  );
  return madeNone ? null : flags;
}

async function findFlags(trial: Trial): Promise<DriverFlags | null> {
  const pic = await firstThatWorks(PIC_FLAGS, (flag) => trial.compiles(flag));
  // A driver that takes none of the PIC flags may need none.
  if (!pic && !(await trial.compiles())) return null;
  const shared = await firstThatWorks(SHARED_FLAGS, (flag) => trial.links([flag]));
  if (!shared) return null;
  const wl = await firstThatWorks(WAYS_TO_THE_LINKER, async (way) => {
    const library = await trial.links([shared, ...['-soname', SONAME].flatMap((word) => handToLinker(word, way))]);
    return library && stringsWithTag(library, DT_SONAME).includes(SONAME);
  });
  const macro = trial.source.startsWith('probe.c') ? ' -DPIC' : '';
  return wl === undefined ? null : { pic_flag: `${pic ?? ''}${macro}`.trim(), wl, shared };
}
