// Where the user's cache is. It holds commands that we run, so it has to be the user's alone.
import { succeeds } from '../errors.ts';
import { dirname } from '../paths.ts';
import type { Environment } from './build-machine/build-machine.ts';
import type { Files } from './runtime.ts';

interface Caller {
  readonly environment: Environment;
  readonly userId: number;
  readonly parentId: number;
}

/** The directory may not exist yet. Undefined if there is to be no cache. */
export function chooseCache({ environment, userId, parentId }: Caller, files: Files): string | undefined {
  const isWritableDirectory = (path: string): boolean =>
    files.status(path)?.kind === 'directory' && succeeds(() => files.access(path, 'write'));
  const isOurs = (path: string): boolean => files.status(path)?.owner === userId && isWritableDirectory(path);

  const { XDG_CACHE_HOME: chosen, HOME, TMPDIR = '', LOGNAME = '' } = environment;
  const caches = chosen || (HOME ? `${HOME}/.cache` : '');
  if (caches === '/dev/null') return undefined;
  if (caches.startsWith('/')) {
    const cache = `${caches}/tlibtool`;
    if (isOurs(cache)) return cache;
    // Root, run with a user's HOME, must leave nothing there that the user cannot replace.
    const parent = files.status(caches) ? caches : dirname(caches);
    if (!files.status(cache) && (chosen ? isWritableDirectory(parent) : isOurs(parent))) return cache;
  }
  // Users who share this directory each take the first free name.
  const shared = `${TMPDIR.startsWith('/') ? TMPDIR : '/tmp'}/tlibtool.cache`;
  return [shared, `${shared}-${LOGNAME}`, `${shared}-${parentId}`].find((path) => {
    const found = files.linkStatus(path);
    // Under fakeroot every file seems ours. Only its owner can write to a directory with this mode.
    return !found || (found.kind === 'directory' && (found.mode & 0o777) === 0o700 && isOurs(path));
  });
}

export function chooseCacheOnWindows({ XDG_CACHE_HOME: chosen = '', LOCALAPPDATA }: Environment): string | undefined {
  if (/^(\/dev\/null|nul)$/i.test(chosen)) return undefined;
  const parent = /^[A-Za-z]:/.test(chosen) ? chosen : LOCALAPPDATA;
  return parent ? `${parent}/tlibtool` : undefined;
}
