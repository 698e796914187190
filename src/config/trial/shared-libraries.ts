// Finds out by trial how a driver builds an ELF shared library. Each answer is judged by the file that comes out.
import { type Interview, MACHINE_QUESTION } from '../../driver/interview.ts';
import { DT_SONAME, stringsWithTag } from '../../formats/binary/elf.ts';
import { handToLinker } from '../template.ts';
import { atWorkbench, firstThatWorks, type Workbench } from './probe-source.ts';

const PIC_FLAGS = ['-fPIC', '-fpic', '-PIC', '-KPIC', '-qpic', '-hpic', '-pic'];
const SHARED_FLAGS = ['-shared', '-qmkshrobj', '-Wl,-shared', '-G'];
const WAYS_TO_THE_LINKER = ['-Wl,', '-Wl,-Wl,,', '-Xlinker ', '-Qoption ld ', '-Qoption,link,'];
const SONAME = 'libprobe.so.7';

export interface DriverHabits {
  readonly pic_flag: string;
  readonly wl: string;
  /** What stands in place of gcc's -shared. */
  readonly shared: string;
}

/** The drivers that the descriptors of hosts are written for. */
export function isGccByName(name: string): boolean {
  return /(^|-)(g?cc|[gc]\+\+|clang(\+\+)?|gfortran)(-|\.exe$|$)/.test(name);
}

/** One question that compiles nothing, which spares the trial for all the compiler wrappers that lead to gcc or clang. */
export async function takesGccOptions(compiler: Interview): Promise<boolean> {
  const { ok, output } = await compiler.ask(['-fPIC', '-shared', ...MACHINE_QUESTION]);
  return ok && /^\w+-[\w.-]+\s*$/.test(output);
}

/** Undefined if no such library comes of it. */
export function tryDriver(compiler: Interview, tag: string): Promise<DriverHabits | undefined> {
  return compiler.remember(`how it builds a shared library of ${tag}`, () => atWorkbench(compiler, tag, findHabits));
}

async function findHabits(bench: Workbench): Promise<DriverHabits | undefined> {
  const pic = await firstThatWorks(PIC_FLAGS, (flag) => bench.compiles(flag));
  // A driver that takes none of them may have no need of one.
  if (!pic && !(await bench.compiles())) return undefined;
  const shared = await firstThatWorks(SHARED_FLAGS, (flag) => bench.links(flag));
  if (!shared) return undefined;
  const wl = await firstThatWorks(WAYS_TO_THE_LINKER, async (way) => {
    const library = await bench.links(shared, ...['-soname', SONAME].flatMap((word) => handToLinker(word, way)));
    return library && stringsWithTag(library, DT_SONAME).includes(SONAME);
  });
  const macro = bench.source.startsWith('probe.c') ? ' -DPIC' : '';
  return wl === undefined ? undefined : { pic_flag: `${pic ?? ''}${macro}`.trim(), wl, shared };
}
