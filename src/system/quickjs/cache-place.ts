// Where the user's cache is. bin/tlibtool makes the same choice for Node, in sh.
import { succeeds } from '../../errors.ts';
import { dirname } from '../../paths.ts';
import { native } from './native.ts';

const { files, environment, userId } = native;

function isWritableDirectory(path: string): boolean {
  return files.status(path)?.kind === 'directory' && succeeds(() => files.access(path, 'write'));
}

function isOurs(path: string): boolean {
  return files.status(path)?.owner === userId && isWritableDirectory(path);
}

/** The directory may not exist yet. Undefined if there is to be no cache. */
export function chooseCache(): string | undefined {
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
  const shared = `${TMPDIR.startsWith('/') ? TMPDIR : '/tmp'}/tlibtool.cache`;
  return [shared, `${shared}-${LOGNAME}`, `${shared}-${native.parentId}`].find((path) => {
    const found = files.linkStatus(path);
    // Under fakeroot every file seems ours. Only its owner can write to a directory with this mode.
    return !found || (found.kind === 'directory' && (found.mode & 0o777) === 0o700 && isOurs(path));
  });
}
