// Paths under a sysroot are stored with `=` in its place, so that a .la stays right when the sysroot moves.
import { isWithin } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';

/** A stored path, as the build machine sees it. */
export function onBuildMachine(path: string, sysroot: string): string {
  return path.startsWith('=') ? sysroot + path.slice(1) : path;
}

/** A path of the build machine, as a `.la` stores it. */
export function stored(path: string, sysroot: string): string {
  return sysroot && isWithin(sysroot, path) ? `=${path.slice(sysroot.replace(/\/+$/, '').length)}` : path;
}

/** A path as the host will see it, with no sysroot. */
export function onHost(path: string, sysroot: string): string {
  return stored(path, sysroot).replace(/^=/, '');
}

/** `$(DESTDIR)$(libdir)` may be `stage/C:/lib`, which no file on Windows can be called. It means `stage/lib`. */
export function withoutInnerDrive(word: string, { buildMachine }: Context): string {
  const [, root, rest] = /^([^-].*?)[A-Za-z]:(\/.*)$/s.exec(word) ?? [];
  return root && buildMachine.runsWindowsPrograms && !/[=]|^\/\/[?.]/.test(root)
    ? root.replace(/\/$/, '') + rest
    : word;
}
