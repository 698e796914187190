// This process. The installed `tlibtool` is a short script, which starts the executable with the directory of
// tlibtool's files and the script's own name, and then the user's arguments.
import { posixMachine } from '../build-machine/posix.ts';
import { chooseCache } from '../cache-place.ts';
import type { Self } from '../runtime.ts';
import { native } from './native.ts';

const CPUS: Record<string, string> = { amd64: 'x86_64', arm64: 'aarch64', i86pc: 'x86_64' };
const SYSTEMS: Record<string, string> = { Linux: 'linux-gnu', Darwin: 'apple-darwin', SunOS: 'solaris2' };

const { words, processId, userId, system, processor } = native;
// In a prefix that can be moved, the script names these from where it is itself.
const [executable = '', root = ''] = words
  .slice(0, 2)
  .map((path) => (path.includes('/../') ? native.files.realPath(path) : path));
/** A compiler finds its linker through PATH, so if that is unset we give our tools one. */
export const addedForTools: Record<string, string> =
  native.environment.PATH === undefined ? { PATH: '/usr/local/bin:/usr/bin:/bin' } : {};
const environment = Object.assign(native.environment, addedForTools);
const program = `${root}/bin/tlibtool`;

export const self: Self = {
  arguments: () => words.slice(3),
  environment,
  buildMachine: posixMachine(`${CPUS[processor] ?? processor}-${SYSTEMS[system] ?? system.toLowerCase()}`),
  installation: { root, program, release: executable, userId },
  command: [program],
  shell: '/bin/sh',
  cache: chooseCache(native, native.files),
  processId,
  startedAt: Date.now(),
  runtime: `the executable, with ${native.engine}`,
  needsRebuild: !native.bytecodeIsGood,
  overlapsCompiles: true,
  sleep: native.processes.sleep,
};
