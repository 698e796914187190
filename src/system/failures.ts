import { UserError } from '../errors.ts';

const EXPLANATIONS: Record<string, readonly [cause: string, remedy: string]> = {
  ENOENT: ['no such file or directory', 'check the name, or build it first'],
  ENOTDIR: ['part of the path is not a directory', 'check the name'],
  EEXIST: ['a file is in the way', 'move that file'],
  EISDIR: ['it is a directory', 'check the name'],
  EACCES: ['permission denied', 'check the permissions of the file and its directory'],
  EPERM: ['operation not permitted', 'check the owner of the file and its directory'],
  EBUSY: ['another program has it open', 'close that program and run again'],
  EROFS: ['the file system is read-only', 'use a writable directory'],
  ENOSPC: ['no space left on the device', 'free some space and run again'],
  EDQUOT: ['disk quota exceeded', 'free some space and run again'],
  EFBIG: ['the file size limit was reached', 'raise the limit and run again'],
  ELOOP: ['too many levels of symbolic links', 'remove the link that leads back to itself'],
  ENAMETOOLONG: ['the name is too long', 'use a shorter one'],
  E2BIG: ['the command is too long', 'lower max_cmd_len in the libtool script or descriptor'],
};

/** errno's name, if the error is the operating system's. */
export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string }).code;
}

/** Turns what the operating system refused into a message for the user. */
export function explainFailure(error: unknown, action: string, subject: string): unknown {
  const code = errorCode(error);
  if (!code) return error;
  const [cause, remedy] = EXPLANATIONS[code] ?? [(error as Error).message];
  return new UserError(`cannot ${action} '${subject}': ${cause}`, remedy);
}

export function attempt<T>(action: string, subject: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw explainFailure(error, action, subject);
  }
}

const HELD_OPEN = ['EBUSY', 'EPERM', 'EACCES', 'ENOTEMPTY'];
const PAUSES_MS = [5, 20, 75, 200, 400, 800];

/** On Windows a virus scanner or an indexer opens each new file, and for that moment it cannot be moved or removed. */
export function whileHeldOpen(change: () => void, sleep: (milliseconds: number) => void): void {
  for (const milliseconds of PAUSES_MS) {
    try {
      return change();
    } catch (error) {
      if (!HELD_OPEN.includes(errorCode(error) ?? '')) throw error;
      sleep(milliseconds);
    }
  }
  change();
}
