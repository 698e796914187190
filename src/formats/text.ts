import { UserError } from '../errors.ts';
import { decode } from './bytes.ts';

/** The text of a file however an editor saved it: any byte-order mark goes, and lines end in LF. */
export function decodeText(bytes: Buffer, file: string): string {
  const text = decodeUtf16(bytes) ?? decode(bytes);
  if (text.includes('\0'))
    throw new UserError(`'${file}' holds binary data, not text`, 'check the name, or make the file again');
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}

function decodeUtf16(bytes: Buffer): string | undefined {
  if (bytes.length < 4 || bytes.length % 2) return undefined;
  const mark = bytes.readUInt16BE(0);
  // With no mark, ASCII text gives itself away by a zero in every other byte.
  if (mark === 0xfffe || (bytes[1] === 0 && bytes[3] === 0)) return bytes.toString('utf16le');
  if (mark === 0xfeff || (bytes[0] === 0 && bytes[2] === 0)) return Buffer.from(bytes).swap16().toString('utf16le');
  return undefined;
}

export function lines(...content: readonly string[]): string {
  return `${content.join('\n')}\n`;
}
