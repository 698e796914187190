// Paths under a sysroot are stored with `=` in its place, so that a .la stays right when the sysroot moves.
import { isWithin } from '../../paths.ts';

/** As the build machine sees it. */
export function onBuildMachine(path: string, sysroot: string): string {
  return path.startsWith('=') ? sysroot + path.slice(1) : path;
}

/** As a `.la` stores it. */
export function stored(path: string, sysroot: string): string {
  return sysroot && isWithin(sysroot, path) ? `=${path.slice(sysroot.replace(/\/+$/, '').length)}` : path;
}

/** As the host will see it. */
export function onHost(path: string, sysroot: string): string {
  return stored(path, sysroot).replace(/^=/, '');
}
