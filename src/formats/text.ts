import { UserError } from '../errors.ts';
import { decode, unsignedAt } from './bytes.ts';

/** The text of a file however an editor saved it: any byte-order mark goes, and lines end in LF. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = decodeUtf16(bytes) ?? decode(bytes);
  if (text.includes('\0'))
    throw new UserError(`'${file}' holds binary data, not text`, 'check the name, or make the file again');
  const bare = text[0] === '\ufeff' ? text.slice(1) : text;
  return bare.includes('\r') ? bare.replace(/\r\n?/g, '\n') : bare;
}

function decodeUtf16(bytes: Uint8Array): string | undefined {
  if (bytes.length < 4 || bytes.length % 2) return undefined;
  const first = unsignedAt(bytes, 0, 2, 'big');
  // With no byte-order mark, UTF-16 shows by a zero in every other byte of ASCII text.
  const isLittle = first === 0xfffe || (bytes[1] === 0 && bytes[3] === 0);
  if (!isLittle && first !== 0xfeff && !(bytes[0] === 0 && bytes[2] === 0)) return undefined;
  let text = '';
  for (let at = 0; at < bytes.length; at += 2)
    text += String.fromCharCode(unsignedAt(bytes, at, 2, isLittle ? 'little' : 'big'));
  return text;
}

/** Each argument is a line, or a list of them. */
export function lines(...content: readonly (string | readonly string[])[]): string {
  return `${content.flat().join('\n')}\n`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few names, and how many more there are. */
export function someOf(names: readonly string[], most = 8): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
