// Output goes straight to the descriptors: touching process.stdout would make a pipe shared with make non-blocking.
import { fstatSync, writeSync } from 'node:fs';
import { orUndefined } from '../errors.ts';
import { encode } from '../formats/bytes.ts';
import { explainFailure, pause } from './failures.ts';
import { environment, host } from './host/current.ts';

/** In execute mode the launcher reads sh commands from this descriptor, and runs them once Node is gone. */
const LAUNCHER_DESCRIPTOR = 9;
const COLOURS = { error: 31, warning: 33 };

function write(fd: number, text: string): void {
  const bytes = encode(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(fd, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || fd === 2) return;
      if (code !== 'EAGAIN') throw explainFailure(error, 'write', 'standard output');
      pause(5);
    }
  }
}

export function print(text: string): void {
  write(1, text);
}

export function printError(text: string): void {
  write(2, text);
}

export function handToLauncher(commands: string): void {
  write(LAUNCHER_DESCRIPTOR, commands);
}

export function complain(program: string, severity: keyof typeof COLOURS, message: string): void {
  const coloured =
    !environment.NO_COLOR &&
    environment.TERM !== 'dumb' &&
    (host.isPosix || environment.TERM) &&
    orUndefined(() => fstatSync(2).isCharacterDevice());
  const label = coloured ? `\x1b[1;${COLOURS[severity]}m${severity}:\x1b[0m` : `${severity}:`;
  printError(`${program}: ${label} ${message}\n`);
}
