// make's jobserver: a pipe that holds one byte, a token, for each job slot that is free. Whoever runs a further job reads
// a token first, and writes it back afterwards. MAKEFLAGS names the pipe:
//   --jobserver-auth=fifo:PATH   make 4.4: a named pipe
//   --jobserver-auth=3,4         make 4.2 and 4.3: the descriptors of its two ends. Before 4.2 it is --jobserver-fds.
//
// make closes those descriptors for an ordinary recipe, so in our process the numbers may stand for anything. Linux lets us
// open make's own as /proc/PID/fd/3. That also gives us a descriptor that does not wait, whatever make's does.
import { files } from '#runtime/files';
import { processes } from '#runtime/processes';
import { orUndefined } from '../errors.ts';
import { fromLatin1 } from '../formats/bytes.ts';
import { basename } from '../paths.ts';
import { environment } from './current.ts';
import type { Status } from './runtime.ts';

export interface Jobserver {
  readonly path: string;
  /** What was at that path when it was found. */
  readonly pipe: Status;
}

const PROC_CHUNK = 2 ** 14;
const [OWNER_READS, OWNER_WRITES] = [0o400, 0o200];

/** The words of MAKEFLAGS before its variables. A backslash keeps a blank within a word. */
function makeOptions(flags = ''): string[] {
  const words = flags.replaceAll('\\ ', '\0').split(' ');
  return words.slice(0, words.includes('--') ? words.indexOf('--') : undefined);
}

function addressIn(options: readonly string[]): string | undefined {
  const word = options.findLast((one) => one.startsWith('--jobserver-auth=') || one.startsWith('--jobserver-fds='));
  return word?.slice(word.indexOf('=') + 1).replaceAll('\0', ' ');
}

/** Such a file has no size, and may be of any length. */
function readProcFile(process: string, name: string): string {
  const descriptor = files.open(`/proc/${process}/${name}`, 'read');
  try {
    let text = '';
    for (let chunk; (chunk = files.read(descriptor, PROC_CHUNK)).length;) text += fromLatin1(chunk);
    return text;
  } finally {
    files.close(descriptor);
  }
}

/** `stat` starts with `PID (NAME) STATE PARENT`, and the name may hold anything. */
function parentOf(process: string): string {
  const stat = readProcFile(process, 'stat');
  return stat.slice(stat.lastIndexOf(')')).split(' ', 3)[2]!;
}

/** The environment that the process was started with. */
function variablesOf(process: string): (name: string) => string | undefined {
  const entries = readProcFile(process, 'environ').split('\0');
  return (name) => entries.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1);
}

/**
 * The make whose recipe we are in. The shells in between were started with our MAKELEVEL and our jobserver, and that
 * make with a level of one less. Undefined if it is any other process that has set them.
 */
function makeThatNamed(address: string): string | undefined {
  const level = Number(environment.MAKELEVEL);
  for (let process = parentOf('self'); ; process = parentOf(process)) {
    const variable = variablesOf(process);
    const itsLevel = Number(variable('MAKELEVEL') ?? 0);
    if (itsLevel === level && addressIn(makeOptions(variable('MAKEFLAGS'))) === address) continue;
    const isMake = basename(files.realPath(`/proc/${process}/exe`)).includes('make');
    return isMake && itsLevel === level - 1 ? process : undefined;
  }
}

function isSamePipe(one: Status | undefined, other: Status | undefined): one is Status {
  return one?.kind === 'pipe' && one.device === other?.device && one.inode === other.inode;
}

/** Undefined unless the two descriptors of that process are the reading and the writing end of one pipe. */
function pipeOf(process: string, address: string): Jobserver | undefined {
  const [path = '', writing = ''] = address.split(',').map((end) => `/proc/${process}/fd/${Number(end)}`);
  const isOpenTo = (end: string, permission: number): boolean => !!((files.linkStatus(end)?.mode ?? 0) & permission);
  const pipe = files.status(path);
  const areEnds = isOpenTo(path, OWNER_READS) && isOpenTo(writing, OWNER_WRITES);
  return areEnds && isSamePipe(pipe, files.status(writing)) ? { path, pipe } : undefined;
}

/** Other programs offer a jobserver too, and leave its descriptors open. A pipe that our parent lacks is one of our own. */
function inheritedPipe(address: string): Jobserver | undefined {
  const ours = pipeOf('self', address);
  return ours && isSamePipe(ours.pipe, pipeOf(parentOf('self'), address)?.pipe) ? ours : undefined;
}

function pipeAt(address: string): Jobserver | undefined {
  if (!address.startsWith('fifo:')) {
    const make = orUndefined(() => makeThatNamed(address));
    return make ? pipeOf(make, address) : inheritedPipe(address);
  }
  const path = address.slice('fifo:'.length);
  const pipe = files.status(path);
  return pipe?.kind === 'pipe' ? { path, pipe } : undefined;
}

/** The jobserver if it has a slot free at this moment, or else the reason that there is no slot. */
export function jobserverWithFreeSlot(): Jobserver | string {
  const options = makeOptions(environment.MAKEFLAGS);
  const address = addressIn(options);
  if (!address) return "there is no jobserver, which 'make -jN' provides";
  if (options.some((word) => word.startsWith('-l'))) return "make's -l limits the load, which only make can judge";
  const jobserver = orUndefined(() => pipeAt(address));
  if (!jobserver) return `make's jobserver (${address}) cannot be reached for certain`;
  const giveBack = takeSlot(jobserver);
  giveBack?.();
  return giveBack ? jobserver : 'make has no job slot free';
}

/** Never waits. Gives the function that returns the slot, which may be called more than once. */
export function takeSlot({ path, pipe }: Jobserver): (() => void) | undefined {
  const opened: number[] = [];
  const token = orUndefined(() => {
    // The way back is opened first, so that nothing can fail once we have the token.
    for (const how of ['update', 'read'] as const) opened.push(files.open(path, how));
    if (!opened.every((descriptor) => isSamePipe(pipe, files.statusOf(descriptor)))) return undefined;
    processes.catchStopSignals('all');
    return files.read(opened[1]!, 1);
  });
  const giveBack = (): void => {
    if (token?.length && opened.length) files.write(opened[0]!, token);
    opened.splice(0).forEach(files.close);
  };
  return token?.length ? giveBack : void giveBack();
}
