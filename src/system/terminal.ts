// The standard streams. Nothing is buffered, so our lines and those of the tools come out in the order that they were written.
import { files } from '#runtime/files';
import { concat, decode, encode } from '../formats/bytes.ts';
import { buildMachine, environment, self } from './current.ts';
import { errorCode, explainFailure } from './failures.ts';

const CHUNK_SIZE = 2 ** 16;
const COLOURS = { error: 31, warning: 33 };

export function writeText(fd: number, text: string): void {
  const bytes = encode(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += files.write(fd, bytes.subarray(written));
    } catch (error) {
      const code = errorCode(error);
      if (code === 'EPIPE' || fd === 2) return;
      if (code !== 'EAGAIN') throw explainFailure(error, 'write', 'standard output');
      self.sleep(5);
    }
  }
}

export function print(text: string): void {
  writeText(1, text);
}

export function printError(text: string): void {
  writeText(2, text);
}

export function errorsGoToTerminal(): boolean {
  return files.isTerminal(2);
}

export function complain(program: string, severity: keyof typeof COLOURS, message: string): void {
  const coloured =
    !environment.NO_COLOR && environment.TERM !== 'dumb' && buildMachine.showsColour && errorsGoToTerminal();
  const label = coloured ? `\x1b[1;${COLOURS[severity]}m${severity}:\x1b[0m` : `${severity}:`;
  printError(`${program}: ${label} ${message}\n`);
}

/** All that is left to read from a descriptor. */
export function readToEnd(fd: number): string {
  const chunks = [];
  for (let chunk; (chunk = files.read(fd, CHUNK_SIZE)).length;) chunks.push(chunk);
  return decode(concat(chunks));
}
